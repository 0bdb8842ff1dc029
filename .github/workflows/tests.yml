name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # Some tests need root, and none may be skipped. The image is Debian with git, gcc, Python and Node.js.
    container:
      image: node:22-bookworm
      # Tests leave orphans on purpose, which an init must collect, and keep projects in /dev/shm.
      options: --init --shm-size 2g
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/sdk
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      # The container's home belongs to the runner's user, and Wine and git refuse what root does not own.
      - run: |
          chown -R root: "$GITHUB_WORKSPACE"
          HOME=/root .ci/run

  system:
    strategy:
      fail-fast: false
      matrix:
        machine: [macos-15, windows-2025, ubuntu-24.04-arm]
    runs-on: ${{ matrix.machine }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/sdk
      - run: .ci/system
