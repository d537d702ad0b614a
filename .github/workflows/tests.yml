# This workflow has never run. docs/testing.md says what to expect of it.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  CARGO_INCREMENTAL: "0"

jobs:
  linux:
    runs-on: ubuntu-latest
    # The tests pin what Debian 12's Mesa can do, and the scripts install Debian's packages.
    container: rust:1-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and scripts/lint calls git.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: rustup component add clippy rustfmt
      - run: scripts/test
      - run: scripts/test-drivers
        if: ${{ !cancelled() }}
      - run: scripts/lint
        if: ${{ !cancelled() }}

  # Direct3D on WARP, Windows' software driver, and Metal on a virtual GPU.
  native:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      # Tests compare files byte by byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - name: Install Direct3D's debug layers
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          if (-not (Test-Path "$env:SystemRoot\System32\d3d12SDKLayers.dll")) {
            Add-WindowsCapability -Online -Name 'Tools.Graphics.DirectX~~~~0.0.1.0'
          }
      - run: cargo test --locked --workspace --no-fail-fast
      - run: cargo run --locked -p oriel -- info --check
        if: ${{ !cancelled() }}
      - name: Keep the images of failed tests
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: images-${{ matrix.os }}
          path: target/tmp/**/*.png
          if-no-files-found: ignore
