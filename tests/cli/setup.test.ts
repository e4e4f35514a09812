import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, workspace } from './targetry';

const SCRIPTS = pathToFileURL(`${ROOT}scripts`);

/** Runs set-up code on a make-believe machine whose PATH holds only the given shell scripts. */
function onMachine(programs, code, env = {}) {
  const machine = workspace();
  for (const [name, script] of Object.entries(programs)) {
    machine.write(name, `#!/bin/sh\n${script}\n`);
    chmodSync(machine.path(name), 0o755);
  }
  const options = { env: { PATH: machine.dir, HERE: machine.dir, ...env }, encoding: 'utf8' };
  return { ...machine, ...spawnSync(process.execPath, ['--input-type=module', '-e', code], options) };
}

const installAs = (uid) => `
  import { existsSync } from 'node:fs';
  import { installSystemPackages } from '${SCRIPTS}/system-packages.mjs';
  process.getuid = () => ${uid};
  installSystemPackages({ here: () => true, 'ninja-build': () => existsSync(process.env.HERE + '/installed') });`;

const APT = { env: 'shift; "$@"', 'apt-get': 'echo "$@" >> "$HERE/installed"' };

test.each([
  ['root', 0, {}],
  ['a user with passwordless sudo', 1000, { sudo: 'shift; "$@"' }],
])('%s gets the missing packages installed', (_, uid, more) => {
  const { status, read } = onMachine({ ...APT, ...more }, installAs(uid));
  expect(status).toBe(0);
  expect(read('installed').toString()).toMatch(
    /update\n.* install -y --no-install-recommends ninja-build\n$/,
  );
});

test('any other user gets the one command to run, and the run fails', () => {
  const { status, stderr, path } = onMachine({ ...APT, sudo: 'exit 1' }, installAs(1000));
  expect([status, existsSync(path('installed'))]).toEqual([1, false]);
  expect(stderr).toContain(
    'sudo apt-get update && sudo apt-get install -y --no-install-recommends ninja-build\n',
  );
});

test('a tool that is still missing fails the run, with or without apt-get', () => {
  for (const programs of [{}, { ...APT, 'apt-get': '' }])
    expect(onMachine(programs, installAs(0))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('ninja-build'),
    });
});

test('the browser is the setting, else one on PATH, else left to Playwright', () => {
  const code = `import { findBrowser } from '${SCRIPTS}/browser.mjs'; console.log(findBrowser());`;
  const programs = { chromium: '', mine: '' };
  expect(onMachine(programs, code, { TARGETRY_BROWSER: 'mine' }).stdout).toMatch(/\/mine\n$/);
  expect(onMachine(programs, code).stdout).toMatch(/\/chromium\n$/);
  expect(onMachine({}, code).stdout).toBe('undefined\n');
  expect(onMachine(programs, code, { TARGETRY_BROWSER: 'typo' }).stderr).toContain(
    'typo, which is not a program',
  );
});

test.each([
  ['linux', { dnf: '' }, 'sudo dnf install ninja-build\n'],
  ['linux', { pacman: '' }, 'sudo pacman -S --needed ninja\n'],
  ['darwin', {}, 'brew install ninja\n'],
  ['win32', {}, 'winget install Ninja-build.Ninja\n'],
])('on %s with %j, what is missing is named in the terms of that system', (platform, programs, command) => {
  const code = `${installAs(1000).replace('process.getuid', `Object.defineProperty(process, 'platform', { value: '${platform}' });\n$&`)}`;
  expect(onMachine(programs, code)).toMatchObject({ status: 1, stderr: expect.stringContaining(command) });
});

test('without micromamba, the matrix says how to get it and fails', () => {
  const code = `import { ENVIRONMENTS, installCondaPackages } from '${SCRIPTS}/conda-packages.mjs';
    ENVIRONMENTS.absent = ['cmake'];
    installCondaPackages(['absent']);`;
  expect(onMachine({}, code)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('micromamba-installation'),
  });
});
