import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser, findProgram } from './browser.mjs';
import { howToInstall } from './package-names.mjs';
import { run, runTool, stop, succeeds } from './run.mjs';

const program = (name) => () => findProgram(name) !== undefined;

const header =
  (...names) =>
  () =>
    names.some((name) =>
      succeeds('c++', ['-std=c++17', '-E', '-x', 'c++', '-'], {
        input: `#include <${name}>\n`,
        stdio: ['pipe', 'ignore', 'ignore'],
      }),
    );

const debian = (name) => () =>
  spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}\n', name], { encoding: 'utf8' })
    .stdout?.split('\n')
    .includes('installed');

/** Each Debian package, with a probe that also accepts a copy from elsewhere. */
export const TEST_PACKAGES = {
  cmake: program('cmake'),
  'ninja-build': program('ninja'),
  make: program('make'),
  gcc: program('cc'),
  'g++': program('c++'),
  gfortran: program('gfortran'),
  bison: program('bison'),
  git: program('git'),
  unzip: program('unzip'),
  'pkg-config': program('pkg-config'),
  'clang-tidy': program('clang-tidy'),
  'libgtest-dev': header('gtest/gtest.h'),
  'libgmock-dev': header('gmock/gmock.h'),
  'libfmt-dev': header('fmt/core.h'),
  catch2: header('catch2/catch.hpp', 'catch2/catch_test_macros.hpp'),
  'doctest-dev': header('doctest/doctest.h'),
  clangd: program('clangd'),
  'zlib1g-dev': header('zlib.h'),
};

const CATALOGUE_PACKAGES = `
  libspdlog-dev nlohmann-json3-dev libtomlplusplus-dev libtinyxml2-dev libpugixml-dev libxml2-dev libexpat1-dev
  libcli11-dev libcxxopts-dev libboost-dev libboost-program-options-dev libbz2-dev liblzma-dev libarchive-dev
  libssl-dev libcurl4-openssl-dev libsqlite3-dev libeigen3-dev libglm-dev libsdl2-dev libglfw3-dev libgl-dev
  libpng-dev libjpeg-dev libfreetype-dev libtbb-dev libbenchmark-dev qt6-base-dev`;

export const BENCH_PACKAGES = { 'universal-ctags': program('ctags-universal') };

export const MATRIX_PACKAGES = {
  ...TEST_PACKAGES,
  clang: program('clang++'),
  llvm: program('llvm-profdata'),
  'g++-mingw-w64-x86-64-posix': program('x86_64-w64-mingw32-g++-posix'),
  lld: program('lld-link'),
  wine: program('wine'),
  // Without it, about one start in 7,000 fails, because Linux puts the heap at an address that Wine needs.
  'wine64-preloader': debian('wine64-preloader'),
  'firefox-esr': program('firefox-esr'),
  'webkit2gtk-driver': program('WebKitWebDriver'),
  xvfb: program('xvfb-run'),
  xauth: program('xauth'),
  lintian: program('lintian'),
  'dpkg-dev': program('dpkg-shlibdeps'),
  file: program('file'),
  ccache: program('ccache'),
  meson: program('meson'),
  dash: program('dash'),
  ...Object.fromEntries(
    `libclang-rt-dev wine64 ${CATALOGUE_PACKAGES}`.split(/\s+/).map((name) => [name, debian(name)]),
  ),
};

function missingFrom(packages) {
  return Object.keys(packages).filter((name) => !packages[name]());
}

export function installSystemPackages(packages) {
  const missing = missingFrom(packages);
  if (missing.length === 0) return;
  if (!findProgram('apt-get')) stop(howToInstall(missing));
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !succeeds('sudo', ['-n', 'true']))
    stop(
      `The tests need system packages. Install them and run this again:\n  sudo apt-get update && sudo apt-get ${install.join(' ')}`,
    );

  const [command, ...start] = [
    ...(isRoot ? [] : ['sudo', '-n']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
  ];
  const patience = ['-o', 'DPkg::Lock::Timeout=300', '-o', 'Acquire::Retries=3'];
  // One broken source fails the update, but the install may not need that source.
  succeeds(command, [...start, ...patience, 'update'], { stdio: 'inherit' });
  run(command, [...start, ...patience, ...install]);
  const still = missingFrom(packages);
  if (still.length > 0)
    stop(`These are installed but cannot be found. Check your PATH:\n  ${still.join(' ')}`);
}

/** Ubuntu's chromium is a snap that Playwright cannot drive, so only Debian's is asked for. */
function isDebian() {
  return succeeds('grep', ['-qx', 'ID=debian', '/etc/os-release']);
}

/** The system packages that a browser needs. Where the system has none to offer, installs Playwright's. */
export async function browserPackages() {
  const { chromium } = await import('@playwright/test');
  try {
    if (findBrowser() || existsSync(chromium.executablePath())) return {};
  } catch (error) {
    stop(error.message);
  }
  if (isDebian()) return { chromium: program('chromium') };
  const mayInstall = process.getuid?.() === 0 || succeeds('sudo', ['-n', 'true']);
  runTool('playwright', ['install', ...(mayInstall ? ['--with-deps'] : []), 'chromium']);
  return {};
}
