# shellcheck shell=bash disable=SC2154
# Sourced after scripts/lib/setup.sh. Prepares a compiler and the libraries for a target.

# Unpacks the distribution's sources of the compiled libraries. APT gets lists of its own, so that the system's
# configuration stays as it is.
fetch_library_sources() {
    local origin package
    for origin in Debian Ubuntu; do
        # shellcheck disable=SC2016
        apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' "Origin: $origin"
    done | sort -u >sources.list
    [[ -s sources.list ]] || fail "APT knows no archive of Debian or Ubuntu; run: apt-get update"
    mkdir -p apt/lists/partial
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$PWD/apt/lists" -o "Dir::Cache=$PWD/apt" -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update
    for package in abseil fmtlib libedit libmd tree-sitter utf8proc; do
        (cd apt && "${apt[@]}" source --only-source --download-only "$package" >/dev/null)
        # APT has checked the files against the archive's signature.
        dpkg-source --no-check --no-copy --extract apt/"$package"_*.dsc "$package" >/dev/null
    done
    rm -r apt
}

# write_tool NAME ZIG_ARGUMENT...: CMake and ccache want each tool to be one program.
write_tool() {
    printf '#!/usr/bin/env bash\nexec%s "$@"\n' "$(printf ' %q' "$zig/zig" "${@:2}")" >"$toolchain/bin/$1"
    chmod +x "$toolchain/bin/$1"
}

write_tools() {
    # Zig compiles the C and C++ runtimes anew for each set of these options, so even CMake's probes get them.
    local options=(-target "$1" -O2 -g0 -s)
    [[ $1 == *-macos* ]] || options+=(-fomit-frame-pointer)
    [[ $1 != *-linux* ]] || options+=(-fPIE -pie)
    mkdir -p "$toolchain/bin"
    write_tool clang cc "${options[@]}"
    write_tool clang++ c++ "${options[@]}"
    write_tool ar ar
    write_tool ranlib ranlib
    write_tool rc rc
    cp -p "$root/packaging/release/Toolchain.cmake" "$toolchain"
}

build_libraries() {
    cmake -S "$root/packaging/release/libraries" -B build -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release \
        --toolchain "$toolchain/Toolchain.cmake" --install-prefix "$PWD" \
        -Dsources="$cache/library-sources" -Dzig="$zig" >/dev/null
    cmake --build build >build.log || fail "$(cat build.log)"
    cmake --install build >/dev/null
    rm -r build build.log
}

# need_compiler ZIG_TARGET: sets `toolchain` to the folder of Toolchain.cmake, and `zig` to Zig's own.
need_compiler() {
    need_wheel ziglang
    zig=$(echo "$wheel"/lib/python3*/site-packages/ziglang)
    toolchain=$cache/cross/$1
    export ZIG_GLOBAL_CACHE_DIR=$cache/zig ZIG_LOCAL_CACHE_DIR=$cache/zig
    write_tools "$1"
}

# need_toolchain ZIG_TARGET: the compiler and the libraries, which are built again when their recipe changes.
need_toolchain() {
    need_compiler "$1"
    once "$cache/library-sources" fetch_library_sources
    local recipe
    recipe=$(cd "$root/packaging/release" && find libraries Toolchain.cmake -type f | LC_ALL=C sort |
        xargs cat "$toolchain/bin/clang" "$cache"/library-sources/*/debian/changelog | sha256sum)
    grep -qsxF "$recipe" "$toolchain/libraries/recipe" || rm -rf "$toolchain/libraries"
    once "$toolchain/libraries" build_libraries
    echo "$recipe" >"$toolchain/libraries/recipe"
}
