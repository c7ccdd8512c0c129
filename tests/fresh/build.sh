#!/usr/bin/env bash
# The part of scripts/test-fresh that needs the network. The build is first, as in scripts/run.
set -euo pipefail
source scripts/packages.sh
scripts/build >/dev/null
scripts/test --plain
scripts/package

# The test of the last release left its source here.
build-3ea5ad4/scripts/package

install_packages clang
CC=clang scripts/build build-clang -DSPC_WERROR=ON | tail -n 20
