appId: skybench.desktop.app
productName: Skybench
copyright: The Skybench contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  buildResources: assets
publish: null
toolsets:
  # The default runtime needs libfuse2, which current Ubuntu, Debian and Fedora lack.
  appimage: 1.0.3

extraMetadata:
  desktopName: skybench-desktop.desktop
  # The deb target refuses to build without this key, and the project has no address of its own.
  homepage: ''

files:
  - out/**
  - assets/icon.png
  - LICENSE
  # The fuses forbid running as Node, so the command line could not start here.
  - '!out/main/cli.cjs'
  - '!out/main/code-cache{,/**}'
  - '!node_modules/**/node-addon-api{,/**}'
  - '!node_modules/@serialport/bindings-cpp/src{,/**}'
  - '!node_modules/**/{*.map,*.ts,*.mts,.releaserc,CODE_OF_CONDUCT.md,SECURITY.md}'

# serialport ships N-API binaries, which suit every Electron.
npmRebuild: false
asar:
  smartUnpack: false
asarUnpack: '**/*.node'
electronLanguages: [en, en-US]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # grantFileProtocolExtraPrivileges is left alone: Electron 25 has no such fuse, and the app refuses file://.
  # Flipping a fuse breaks the signature, and Apple silicon runs nothing unsigned.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: skylog
    name: Skybench session
    description: Skybench session
    mimeType: application/x-skylog
    role: Viewer

# Each system keeps its own serialport binaries. A list of nothing but exclusions would take in the whole project.
win:
  files: [package.json, '!node_modules/**/prebuilds/!(win32-*){,/**}']
  icon: assets/icon.png
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  # electron-builder supports file associations only in an installation for all users.
  perMachine: true

mac:
  files: [package.json, '!node_modules/**/prebuilds/!(darwin-*){,/**}']
  icon: assets/icon.png
  category: public.app-category.developer-tools
  # Ad hoc, since the project has no certificate.
  identity: '-'
  hardenedRuntime: false
  target:
    - target: dmg
      arch: [x64, arm64]

linux:
  files: [package.json, '!node_modules/**/prebuilds/!(linux-*){,/**}']
  icon: assets/icon.svg
  category: Development;Electronics
  maintainer: The Skybench contributors
  # The deb links this name into /usr/bin, where `skybench` is the command line's.
  executableName: skybench-desktop
  syncDesktopName: true
  # Paths rather than URLs.
  executableArgs: ['%F']
  target: [AppImage, deb, tar.gz]
appImage:
  # With some toolsets the default is --no-sandbox.
  executableArgs: []
deb:
  # This replaces electron-builder's list, which lacks the last two. Debian 13 and Ubuntu 24.04 renamed ALSA's
  # library, and there the old name can be met by a stand-in that Chromium cannot use.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libasound2t64 | libasound2
    - libgbm1
