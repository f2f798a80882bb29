# shellcheck shell=bash disable=SC2154
# Sourced by setup.sh. Installs what packages.txt lists on Debian and Ubuntu, and elsewhere says how to.
# It must run in the Bash 3.2 of macOS.

# Prints debian, fedora, macos, msys2 or other. Ubuntu counts as Debian.
this_system() {
    case $(uname -s) in
        Darwin) echo macos ;;
        MINGW* | MSYS*) echo msys2 ;;
        *) grep -sE '^ID(_LIKE)?=' /etc/os-release | grep -owE -m 1 'debian|fedora' || echo other ;;
    esac
}

# The folders under which libraries are installed, one a line.
library_prefixes() {
    printf '%s\n' "${CMAKE_PREFIX_PATH:-}" "${HOMEBREW_PREFIX:-}" "${MINGW_PREFIX:-}" /usr/local /usr | tr : '\n' | grep .
}

# is_present KIND NAME, as in packages.txt.
is_present() {
    local prefix
    case $1 in
        program) command -v "$2" >/dev/null ;;
        module) pkg-config --exists "$2" 2>/dev/null ;;
        *)
            while read -r prefix; do
                [[ ! -e $prefix/include/$2 && ! -e $prefix/share/$2 ]] || return 0
            done < <(library_prefixes)
            return 1
            ;;
    esac
}

# Prints the packages of a system that are not known to be there, one a line.
wanted_packages() {
    local kind name debian fedora macos msys2 package
    while read -r kind name debian fedora macos msys2; do
        case $1 in
            debian) package=$debian ;;
            fedora) package=$fedora ;;
            macos) package=$macos ;;
            msys2) package=$msys2 ;;
            *) package=$name ;;
        esac
        [[ $package != - ]] || continue
        [[ $1 != msys2 ]] || package=$MINGW_PACKAGE_PREFIX-$package
        # On Debian, dpkg is asked instead. But any Boost will do, and to install the default would remove another.
        if [[ $1 == debian && $name != boost/* ]] || ! is_present "$kind" "$name"; then echo "$package"; fi
    done < <(grep '^[a-z]' "$root/scripts/lib/packages.txt")
}

use_homebrew() {
    xcode-select --print-path >/dev/null 2>&1 || fail "there is no compiler; run: xcode-select --install"
    command -v brew >/dev/null || fail "the libraries come from Homebrew; install it from https://brew.sh"
    HOMEBREW_PREFIX=$(brew --prefix)
    # Homebrew keeps what macOS also has out of the usual folders.
    local opt=$HOMEBREW_PREFIX/opt
    export PKG_CONFIG_PATH=$opt/libedit/lib/pkgconfig:$opt/libmd/lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
}

need_build_packages() {
    local system packages
    system=$(this_system)
    [[ $system != macos ]] || use_homebrew
    [[ $system != msys2 || -n ${MINGW_PACKAGE_PREFIX:-} ]] || fail "run this in the UCRT64 shell of MSYS2"
    packages=$(wanted_packages "$system" | paste -s -d ' ' -)
    [[ -n $packages ]] || return 0
    # shellcheck disable=SC2086
    case $system in
        debian) need_debian $packages ccache git ;;
        fedora) fail "some packages are missing; run: sudo dnf install $packages" ;;
        macos) fail "some packages are missing; run: brew install $packages" ;;
        msys2) fail "some packages are missing; run: pacman -S --needed $packages" ;;
        *) fail "these were not found: $packages. scripts/lib/packages.txt names their packages on other systems" ;;
    esac
}
