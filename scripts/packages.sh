# shellcheck shell=bash disable=SC2034
# The Debian packages that each script needs, and how they are installed. Sourced, not run.

BUILD_PACKAGES=(gcc libc6-dev cmake ninja-build pkg-config cc65 libuv1-dev libinih-dev
    libserialport-dev libcairo2-dev zlib1g-dev fonts-dejavu-core libwebsockets-dev libwebsockets-evlib-uv
    libcrypt-dev libjs-xterm)
# Debian 12's libjs-xterm lacks its script.
if grep -qs bookworm /etc/os-release; then
    BUILD_PACKAGES+=(node-xterm)
fi
TEST_PACKAGES=(libcmocka-dev python3 inetutils-telnet lrzsz ser2net python3-serial netpbm
    ghostscript poppler-utils qpdf time gkermit git tmux openssh-client libnss-wrapper socat
    chromium chromium-driver openssl)
PACKAGE_PACKAGES=(dpkg-dev)
FUZZ_PACKAGES=(clang libclang-rt-dev)
FRESH_PACKAGES=(git mmdebstrap systemd-container debian-archive-keyring)
LINT_PACKAGES=(clang clang-format clang-tidy flake8 shellcheck eslint node-typescript)

install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian; going on as if these were installed: $*" >&2
        return
    fi
    local missing=() package sudo=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        sudo=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# unpack_server PACKAGE
# Installing a server would start it on every address, so the tests get only its files, in build/.
unpack_server() {
    local folder=build/servers/$1 needs
    if [[ -d $folder ]] || ! command -v dpkg-query >/dev/null; then
        return
    fi
    mapfile -t needs < <(apt-cache depends "$1" | sed -n 's/^ *Depends: \(lib[^ ]*\)$/\1/p')
    install_packages "${needs[@]}"
    mkdir -p "$folder.part"
    if (cd "$folder.part" && apt-get download -qq -o APT::Sandbox::User=root "$1" &&
        dpkg-deb --extract ./*.deb .); then
        mv "$folder.part" "$folder"
    else
        echo "Cannot get $1, so its tests will show as skipped. Try apt-get update." >&2
    fi
}
