// What the tests need, in the terms of the systems that have no apt-get.
import { findProgram } from './browser.mjs';

/** Each installer's program, and its command. The order is that of the columns below. */
const INSTALLERS = [
  ['dnf', 'sudo dnf install'],
  ['pacman', 'sudo pacman -S --needed'],
  ['brew', 'brew install'],
  ['winget', 'winget install'],
];
const USUAL_INSTALLER = { darwin: 'brew', win32: 'winget' };

/** By Debian's name. An empty name means that the installer has no such package. */
// prettier-ignore
const NAMES = {
  //               Fedora                 Arch         Homebrew      Windows
  cmake:          ['cmake',               'cmake',     'cmake',      'Kitware.CMake'],
  'ninja-build':  ['ninja-build',         'ninja',     'ninja',      'Ninja-build.Ninja'],
  make:           ['make',                'make',      'make',       'ezwinports.make'],
  gcc:            ['gcc',                 'gcc',       'gcc',        'BrechtSanders.WinLibs.POSIX.UCRT'],
  'g++':          ['gcc-c++',             'gcc',       'gcc',        'BrechtSanders.WinLibs.POSIX.UCRT'],
  gfortran:       ['gcc-gfortran',        'gcc-fortran', 'gcc',      'BrechtSanders.WinLibs.POSIX.UCRT'],
  bison:          ['bison',               'bison',     'bison',      ''],
  git:            ['git',                 'git',       'git',        'Git.Git'],
  unzip:          ['unzip',               'unzip',     'unzip',      ''],
  'pkg-config':   ['pkgconf-pkg-config',  'pkgconf',   'pkgconf',    'bloodrock.pkg-config-lite'],
  'clang-tidy':   ['clang-tools-extra',   'clang',     'llvm',       'LLVM.LLVM'],
  clangd:         ['clang-tools-extra',   'clang',     'llvm',       'LLVM.LLVM'],
  'libgtest-dev': ['gtest-devel',         'gtest',     'googletest', ''],
  'libgmock-dev': ['gmock-devel',         'gtest',     'googletest', ''],
  'libfmt-dev':   ['fmt-devel',           'fmt',       'fmt',        ''],
  catch2:         ['catch-devel',         'catch2',    'catch2',     ''],
  'doctest-dev':  ['doctest-devel',       'doctest',   'doctest',    ''],
  'zlib1g-dev':   ['zlib-devel',          'zlib',      'zlib',       ''],
};

const REMARKS = {
  brew: 'Then put $(brew --prefix llvm)/bin on PATH, and $(brew --prefix)/include on CPATH.',
  winget:
    'The build tests expect a Unix shell, so WSL with Debian is the surest way: wsl --install -d Debian',
};

/** @param {string[]} missing Debian's names. */
export function howToInstall(missing) {
  const usual = USUAL_INSTALLER[process.platform];
  const column = INSTALLERS.findIndex(([program]) => (usual ? program === usual : findProgram(program)));
  const [program, command] = INSTALLERS[column] ?? [];
  const names = new Set(missing.flatMap((name) => NAMES[name]?.[column] || []));
  const others = missing.filter((name) => !NAMES[name]?.[column]);
  return [
    'The tests need system packages. Install them and run this again.',
    names.size > 0 && `  ${command} ${[...names].join(' ')}`,
    others.length > 0 && `These are known here only by their Debian names:\n  ${others.join(' ')}`,
    REMARKS[program],
  ]
    .filter(Boolean)
    .join('\n');
}
