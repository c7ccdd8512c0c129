"""The last release's programs, built once from the repository's own history."""
import fcntl
import os
import subprocess
import unittest

from harness import ROOT

COMMIT = "3ea5ad4"
SOURCE = ROOT / f"build-{COMMIT}"
BUILD = SOURCE / "build"


def build():
    if subprocess.run(["git", "cat-file", "-e", COMMIT], cwd=ROOT, capture_output=True).returncode:
        raise unittest.SkipTest(f"this copy's history lacks the commit {COMMIT}")
    SOURCE.mkdir(exist_ok=True)
    with open(SOURCE / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        archive = subprocess.check_output(["git", "archive", COMMIT], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=archive, cwd=SOURCE, check=True)
        subprocess.run([SOURCE / "scripts" / "build"], env={**os.environ, "CC": "gcc"}, check=True,
                       stdout=subprocess.DEVNULL)
