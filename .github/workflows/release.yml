name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  version:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: .ci/release check "$GITHUB_REF_NAME"

  tests:
    needs: version
    uses: ./.github/workflows/tests.yml

  native:
    needs: version
    strategy:
      matrix:
        include:
          - { runtime: linux-x64, machine: ubuntu-24.04 }
          - { runtime: linux-arm64, machine: ubuntu-24.04-arm }
          - { runtime: osx-x64, machine: macos-15-intel }
          - { runtime: osx-arm64, machine: macos-15 }
          - { runtime: win-x64, machine: windows-2025, ending: .exe }
          - { runtime: win-arm64, machine: windows-11-arm, ending: .exe }
    runs-on: ${{ matrix.machine }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/sdk
      - run: .ci/release native artifacts/release ${{ matrix.runtime }}
      - run: .ci/smoke artifacts/native/archives/*/sprk${{ matrix.ending }}
      - uses: actions/upload-artifact@v6
        with:
          name: native-${{ matrix.runtime }}
          path: artifacts/release
          if-no-files-found: error

  rest:
    needs: native
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/sdk
      - uses: actions/download-artifact@v7
        with:
          pattern: native-*
          path: artifacts/release
          merge-multiple: true
      - run: .ci/release packages artifacts/release
      - run: .ci/release extension artifacts/release
      - run: .ci/release checksums artifacts/release
      - uses: actions/upload-artifact@v6
        with:
          name: release
          path: artifacts/release
          if-no-files-found: error

  # The only job that may write, so it runs none of the code that a build fetches.
  draft:
    needs: [tests, rest]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: release
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
