name: Tests and installers
on:
  workflow_dispatch:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      SCREEN: ${{ startsWith(matrix.os, 'ubuntu') && 'xvfb-run --auto-servernum' || '' }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install a screen and Qt's libraries
        if: runner.os == 'Linux'
        run: sudo python3 packaging/launch.py libraries && sudo apt-get update && sudo apt-get install -y xvfb
      - name: Run the tests
        run: python packaging/launch.py test
        env:
          PYTHONUTF8: "1" # for the tests' own files; the window below gets the system's code page
      - name: Try the window
        if: ${{ !cancelled() }}
        run: ${{ env.SCREEN }} python packaging/launch.py verify --window

  build:
    if: github.event_name == 'workflow_dispatch' || github.ref_type == 'tag'
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            console: dist/steelbeta/steelbeta
            window: xvfb-run --auto-servernum dist/steelbeta/steelbeta
          - os: windows-latest
            console: dist/steelbeta/steelbeta-cli.exe
            window: dist/steelbeta/steelbeta.exe
          - os: macos-latest
            console: dist/steelbeta/steelbeta-cli
            window: dist/steelbeta.app/Contents/MacOS/steelbeta
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install a screen and Qt's libraries
        if: runner.os == 'Linux'
        run: sudo python3 packaging/launch.py libraries && sudo apt-get update && sudo apt-get install -y xvfb
      - name: Install Inno Setup
        if: runner.os == 'Windows'
        run: choco install innosetup --no-progress
      - name: Build
        run: python packaging/launch.py build
      - name: Verify the frozen program
        run: ${{ matrix.console }} verify --report verification.pdf
      - name: Try the frozen window
        run: ${{ matrix.window }} verify --window
      - uses: actions/upload-artifact@v4
        with:
          name: steelbeta-${{ runner.os }}
          path: |
            dist/steelbeta[-_]*
            verification.pdf
