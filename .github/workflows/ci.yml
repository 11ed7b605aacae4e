name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
        node: ["20", "22", "24", latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 25
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: .ci/run

  windows:
    strategy:
      fail-fast: false
      matrix:
        node: ["20", latest]
    runs-on: windows-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm start '--' --modify-path
      - run: npm test
      - run: npm run release -- "$env:RUNNER_TEMP/release"
      - name: Upgrade with install.ps1, on the PowerShell that every Windows has
        shell: powershell
        run: '& "$env:RUNNER_TEMP/release/install.ps1" -ModifyPath'
      - name: Run Myst from cmd.exe
        shell: cmd
        run: '"%USERPROFILE%\.mtenv\shims\myst" examples\calendar.mt'
      - name: Run Myst from Git Bash, then implode
        shell: bash
        run: |
          eval "$("$HOME/.mtenv/shims/mtenv" init bash)"
          test "$(myst -e 'puts(6 * 7)')" = 42
          mtenv implode --yes
          test ! -e "$HOME/.mtenv"

  # Only this compiler gives the committed bytes.
  windows-programs:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
      - run: apt-get update -qq && apt-get install -qq -y --no-install-recommends gcc-mingw-w64-x86-64-win32
      - run: sh installers/windows/compile.sh --check

  action:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
      - id: myst
        uses: ./installers/action
        with:
          version: "0.6"
      - run: test "v$(myst -v)" = "$INSTALLED" && test "$INSTALLED" = v0.6.2
        shell: bash
        env:
          INSTALLED: ${{ steps.myst.outputs.version }}
