name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu that is not being retired: a frozen build runs on no system older than the one that made it.
        os: [ubuntu-24.04, windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: packaging/constraints.txt
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress
      - name: Test, lint and install
        if: runner.os == 'Linux'
        run: bash .ci/run
      - name: Test and install
        if: runner.os != 'Linux'
        run: |
          python packaging/bootstrap.py test
          .venv/${{ runner.os == 'Windows' && 'Scripts' || 'bin' }}/python packaging/check_install.py
      - name: Freeze and try the frozen program
        run: python packaging/freeze.py
      - name: Try the installer
        if: runner.os == 'Windows'
        run: .venv/Scripts/python packaging/check_installer.py dist/*-setup.exe
      - uses: actions/upload-artifact@v7
        with:
          name: holdings-editor-${{ runner.os }}
          path: |
            dist/*-setup.exe
            dist/*.zip
            dist/*.tar.gz
            dist/*.whl
          if-no-files-found: error
