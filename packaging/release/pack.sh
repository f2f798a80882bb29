# shellcheck shell=bash disable=SC2154
# Sourced by scripts/release, after build.sh. Packs a built program into the files of a release.

dist=$root/build/dist
version=$(sed -n 's/^project(graphcal-ls VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")

# pack_archive INSTALLATION
pack_archive() {
    local name=${1##*/}
    if [[ $zig_target == *-windows* ]]; then
        (cd "$1/.." && cmake -E tar cf "$dist/$name.zip" --format=zip "$name")
    else
        tar --create --gzip --file "$dist/$name.tar.gz" --sort=name --owner=0 --group=0 --numeric-owner -C "$1/.." "$name"
    fi
}

# pack_extension INSTALLATION SCRATCH_FOLDER
pack_extension() {
    mkdir -p "$2/share/doc/graphcal-ls"
    cp "$1"/bin/graphcal-ls* "$2"
    cp -r "$1/share/doc/graphcal-ls/licences" "$2/share/doc/graphcal-ls"
    package_extension_for "$2" "$vscode_target" "$dist/${1##*/}.vsix" >/dev/null
}

project_field() { sed -n "s/^$1 = \"\(.*\)\"\$/\1/p" "$root/pyproject.toml"; }

# pack_wheel INSTALLATION SCRATCH_FOLDER: the same content as pip gets by compiling.
pack_wheel() {
    local data=$2/graphcal_ls-$version.data info=$2/graphcal_ls-$version.dist-info platform
    mkdir -p "$data/data" "$info/licenses"
    cp -r "$1/bin" "$data/scripts"
    cp -r "$1/share" "$data/data"
    cp "$root/LICENSE" "$info/licenses"
    cat - "$root/README.md" >"$info/METADATA" <<END
Metadata-Version: 2.1
Name: graphcal-ls
Version: $version
Summary: $(project_field description)
License: MIT
Requires-Python: $(project_field requires-python)
Description-Content-Type: text/markdown

END
    printf 'Wheel-Version: 1.0\nGenerator: scripts/release\nRoot-Is-Purelib: false\n' >"$info/WHEEL"
    for platform in ${wheel_platform//./ }; do echo "Tag: py3-none-$platform"; done >>"$info/WHEEL"
    need_wheel wheel
    "$wheel/bin/wheel" pack --dest-dir "$dist" "$2" >/dev/null
}

# pack_target NAME GENERATOR: the generator is a graphcal-ls that runs on this machine.
pack_target() {
    read_target "$1"
    say "Packing $1"
    local stage=$build_folder/stage
    local installation=$stage/graphcal-ls-$version-$1
    rm -rf "$stage"
    GRAPHCAL_GENERATOR=$2 cmake --install "$build_folder" --prefix "$installation" >/dev/null
    pack_archive "$installation"
    pack_extension "$installation" "$stage/vsix"
    pack_wheel "$installation" "$stage/wheel"
    rm -r "$stage"
}
