# Cross-builds the release's files, tests each program on its own kind of machine, and attaches the files to the
# tag's release. When it is started by hand, it publishes nothing.
name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 300
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates curl
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      # The Action and the hooks look for the files under the tag of their own version.
      - name: Compare the tag with the version
        if: github.event_name == 'push'
        run: |
          if ! grep -qF "project(graphcal-ls VERSION ${GITHUB_REF_NAME#v} " CMakeLists.txt; then
            echo "::error::the tag $GITHUB_REF_NAME is not the version in CMakeLists.txt"
            exit 1
          fi
      - uses: dtolnay/rust-toolchain@stable
      - run: scripts/release
      - run: scripts/test-release
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: build/dist/
          if-no-files-found: error

  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    env:
      GRAPHCAL_LS_RELEASE: ${{ github.workspace }}/build/dist
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: build/dist
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      # The tests of plugins assemble their modules with wat2wasm.
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y wabt
      - if: runner.os == 'macOS'
        run: brew install wabt
      - if: runner.os == 'Windows'
        id: msys2
        uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: wabt:p
      - name: Test the archive's program
        env:
          MSYS2: ${{ steps.msys2.outputs.msys2-location }}
        run: |
          editors/ci/download build/unpacked
          # At the end of the PATH, MSYS2's libraries and Python hide none of the system's.
          [[ -z $MSYS2 ]] || PATH=$PATH:$(cygpath "$MSYS2")/ucrt64/bin
          .github/test-program build/unpacked/graphcal-ls*
      - name: Test the Action
        uses: ./
        with:
          paths: examples/microgrid
      - name: Test the wheel, by way of the hooks
        run: |
          python -m pip install "$(grep '^pre-commit==' scripts/lib/tools.txt)"
          pre-commit try-repo . --verbose --files examples/feeder.gcl

  publish:
    needs: [test, try]
    if: github.event_name == 'push'
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
      - run: sha256sum --check SHA256SUMS
      # The release exists already if the tag was made on GitHub's page for releases.
      - run: |
          if gh release view "$GITHUB_REF_NAME" >/dev/null 2>&1; then
            gh release upload "$GITHUB_REF_NAME" ./*
          else
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ./*
          fi
