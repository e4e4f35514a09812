import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, expectApp, serving, workspace } from '../cli/targetry';

// As in a user's shell: what `npm test` set for this project must not steer npm in another folder.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|npm_(package|lifecycle|config_local_prefix))/.test(name),
  ),
);
Object.assign(env, {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
});

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

let clone;

/** A repository of the files as they are now, committed or not, with nothing installed or built. */
beforeAll(async () => {
  clone = mkdtempSync(join(tmpdir(), 'targetry-clone-'));
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  await run(clone, 'git', 'init');
  await run(clone, 'git', 'add', '.');
  const settings = [
    'user.name=test',
    'user.email=test@example.org',
    'commit.gpgsign=false',
    'core.hooksPath=none',
  ];
  await run(clone, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Test');
});

afterAll(() => rmSync(clone, { recursive: true, force: true }));

async function expectInstallWorks(source) {
  const { dir, path, write, read } = workspace();
  write('package.json', '{}');
  await run(dir, 'npm', 'install', source);
  expect(readdirSync(path('node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['targetry']);
  const bin = path('node_modules/.bin/targetry');
  await expectApp(await serving(bin, ['--port', '0'], { cwd: dir }));
  await run(dir, bin, 'generate', 'demo.json', '--out', 'out');
  expect(read('out/CMakeLists.txt').toString()).toMatch(/project\(\s*demo/);
}

test('on a fresh clone npm start alone runs the app, and npm pack makes a package that works', async () => {
  await expectApp(await serving('npm', ['start', '--', '--port', '0'], { cwd: clone, env }));
  const builtAt = () => statSync(join(clone, 'dist/cli/targetry.js')).mtimeMs;
  const first = builtAt();
  const [{ filename }] = JSON.parse(await run(clone, 'npm', 'pack', '--json'));
  expect(builtAt(), 'nothing changed, so nothing is built again').toBe(first);
  await expectInstallWorks(join(clone, filename));
});

test('the package works when installed from a git URL', async () => {
  await expectInstallWorks(`git+${pathToFileURL(clone)}`);
});
