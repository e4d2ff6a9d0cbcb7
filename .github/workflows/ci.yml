name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test-and-package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Provide Node 26, for the test of serial reads
        if: runner.os == 'Linux'
        uses: actions/setup-node@v4
        with:
          node-version: 26
      - if: runner.os == 'Linux'
        run: echo "SKYBENCH_NODE_26=$(command -v node)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm

      - name: Install Linux packages
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends socat gpsbabel rtklib gpsd udev xvfb xauth \
            libgtk-3-0t64 libnss3 libasound2t64 libgbm1 fonts-dejavu-core
          # Ubuntu denies unknown programs the user namespaces that Chromium's sandbox needs.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0

      - run: npm ci
      - name: Download the official Electron, so that the stand-in is never used
        run: npx --no install-electron

      - name: Check the source
        if: runner.os == 'Linux'
        run: npm run check
      - run: npm test
      - name: Test the packages
        if: runner.os == 'Linux'
        run: npm run test:package
      - run: npm run dist
        if: ${{ !cancelled() }}

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: skybench-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
            dist/*.tar.gz
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
