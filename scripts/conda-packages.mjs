// What Debian 12 lacks comes from conda-forge. Only the matrix and the random designs need it.
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from './browser.mjs';
import { ROOT, run, stop } from './run.mjs';

/** Each environment, with its arguments to `micromamba create`. None is on PATH, where it would hide the system's programs. */
export const ENVIRONMENTS = {
  cmake: ['cmake=4.4', 'ninja=1.13', 'actionlint'],
  gcc: ['gcc_linux-64=16', 'gxx_linux-64=16'],
  clang: ['clangxx=23'],
  // clang-tidy is a release behind, and needs the built-in headers of its own Clang.
  tidy: ['clang-tools=22', 'clang-22'],
  // Only for its copy of macOS's C headers, and its stub of the system library.
  macos: ['--no-deps', 'zig_impl_linux-64=0.15'],
  firefox: ['geckodriver=0.37'],
  windows: ['--platform', 'win-64', 'nodejs=22'],
};

function prefixOf(name) {
  return join(realpathSync(join(ROOT, 'node_modules')), '.cache', 'conda', name);
}

function stampOf(name) {
  return join(prefixOf(name), 'installed.txt');
}

function isInstalled(name) {
  const installed = existsSync(stampOf(name)) ? readFileSync(stampOf(name), 'utf8').split(' ') : [];
  return ENVIRONMENTS[name].every((word) => installed.includes(word));
}

/** @returns {string} A path in one of the environments. */
export function condaPath(name, ...path) {
  if (!isInstalled(name))
    throw new Error(`The ${name} tools are missing. \`npm run test:matrix\` installs them.`);
  return join(prefixOf(name), ...path);
}

export function installCondaPackages(names = Object.keys(ENVIRONMENTS)) {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length > 0 && !findProgram('micromamba'))
    stop(
      'These tests take CMake 4 and the newest compilers from conda-forge, and need micromamba on PATH for that.\n' +
        'Install it, and run this again: https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html',
    );
  for (const name of missing) {
    console.log(
      `Installing from conda-forge: ${ENVIRONMENTS[name].filter((word) => /=/.test(word)).join(' ')}`,
    );
    rmSync(prefixOf(name), { recursive: true, force: true });
    const place = ['--prefix', prefixOf(name), '--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', '--quiet', ...place, ...ENVIRONMENTS[name]]);
    writeFileSync(stampOf(name), ENVIRONMENTS[name].join(' '));
  }
}
