# shellcheck shell=bash disable=SC2034,SC2154
# Sourced by scripts/release, after scripts/lib/setup.sh. Builds the program for a target.

# shellcheck source=toolchain.sh
source "$root/packaging/release/toolchain.sh"

# read_target NAME: sets a variable for each column of targets.txt, and `build_folder`.
read_target() {
    local table=$root/packaging/release/targets.txt name
    while read -r name zig_target rust_target vscode_target wheel_platform; do
        build_folder=$root/build/cross/$zig_target
        [[ $name != "$1" || $name == "#"* || -z $name ]] || return 0
    done <"$table"
    fail "there is no target '$1'; the targets are $(grep -o '^[^# ]\+' "$table" | xargs)"
}

# build_target NAME
build_target() {
    read_target "$1"
    need_toolchain "$zig_target"
    rustup target list --installed | grep -qx "$rust_target" || rustup target add "$rust_target"
    say "Building $1"
    # The toolchain has only static libraries, and Zig links the C++ runtime in, so GRAPHCAL_STATIC has nothing to do.
    cmake -S "$root" -B "$build_folder" -G Ninja --log-level=WARNING --toolchain "$toolchain/Toolchain.cmake" \
        -DCMAKE_BUILD_TYPE=Release -DGRAPHCAL_TESTS=OFF -DGRAPHCAL_STATIC=OFF -DGRAPHCAL_PLUGINS=ON \
        -DGRAPHCAL_RUST_TARGET="$rust_target" -DGRAPHCAL_LICENCES="$toolchain/libraries/licences" >/dev/null
    # The compiler is a script that is written each time, so its date says nothing. Its text names Zig's version.
    CCACHE_COMPILERCHECK=content CCACHE_BASEDIR=$root \
        cmake --build "$build_folder" --parallel "$(nproc)" --target graphcal-ls
}
