# Builds each change with each system's own compiler and libraries, and tests it there.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

concurrency:
  group: test-${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  linux:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y git bzip2 ca-certificates curl
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      # The scripts take the editors and actionlint from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run
      - run: scripts/test-ci Schemas Hooks Action GitLab

  macos:
    runs-on: macos-26
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Install the build's packages
        run: awk '/^[a-z]/ && $5 != "-" { print $5 }' scripts/lib/packages.txt | xargs brew install
      - run: scripts/build -DGRAPHCAL_PLUGINS=ON -DGRAPHCAL_STATIC=OFF
      - run: cmake --build --preset release
      # macOS does not let a process limit its memory, as that test does.
      - run: ctest --preset release --parallel 3 --exclude-regex '^cli-limits$'

  windows:
    runs-on: windows-2025
    timeout-minutes: 90
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - run: git config --global core.autocrlf false
        shell: bash
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          install: git
          pacboy: rust:p
      - name: Install the build's packages
        run: |
          awk -v prefix="$MINGW_PACKAGE_PREFIX" '/^[a-z]/ && $6 != "-" { print prefix "-" $6 }' scripts/lib/packages.txt |
            xargs pacman -S --needed --noconfirm
      - run: scripts/build -DGRAPHCAL_PLUGINS=ON -DGRAPHCAL_STATIC=OFF -DGRAPHCAL_TESTS=OFF
      - run: .github/test-program build/graphcal-ls.exe
