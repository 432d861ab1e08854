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
        # The oldest Ubuntu that the pinned Qt runs on, so that the frozen build runs on as many systems as it can.
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: packaging/constraints.txt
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
      - uses: actions/upload-artifact@v4
        with:
          name: holdings-editor-${{ runner.os }}
          path: |
            dist/*.zip
            dist/*.tar.gz
            dist/*.whl
          if-no-files-found: error
