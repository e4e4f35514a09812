import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, statSync, symlinkSync, watch } from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, DEMO, workspace } from './targetry';

const UPDATE = ['generate', 'next.json', '--out', 'out'];

/** DEMO exported into `out`, with the changed design beside it as next.json. */
function project(change, design = DEMO) {
  const space = workspace(design);
  space.targetry(['generate', 'demo.json', '--out', 'out']);
  space.write('next.json', change(JSON.stringify(design)));
  const edit = (name, how) => space.write(name, how(space.read(name).toString()));
  return { ...space, edit };
}

const renaming = (text) => text.replaceAll('"core"', '"engine"').replaceAll('"assets"', '"data"');

test('--dry-run writes nothing, and prints a patch that git applies to the same effect', () => {
  const { targetry, edit, path, filesIn } = project(renaming);
  edit('out/CMakeLists.txt', (text) => `${text}#\tmine\n`);
  const before = filesIn('out');
  const { status, stdout } = targetry([...UPDATE, '--dry-run']);
  expect([status, filesIn('out')]).toEqual([0, before]);
  cpSync(path('out'), path('patched'), { recursive: true });
  execFileSync('git', ['apply'], { cwd: path('patched'), input: stdout, stdio: 'pipe' });
  expect(targetry(UPDATE).stdout).toMatch(
    /^merged {2}CMakeLists.txt\n[^]*moved +resources\/assets\/run.sh → resources\/data\/run.sh\n/m,
  );
  const record = { '.targetry/record.json': expect.any(String) };
  expect(filesIn('out')).toEqual({ ...filesIn('patched'), ...record });
});

test('--dry-run makes no folder', () => {
  const { targetry, path } = workspace();
  expect(targetry(['generate', 'demo.json', '--out', 'out', '--dry-run']).stdout).toContain(
    '+++ b/CMakeLists.txt\n',
  );
  expect(existsSync(path('out'))).toBe(false);
});

test("a project's own design file may count on the sources in its folder", () => {
  const app = {
    kind: 'executable',
    name: 'app',
    sources: [],
    glob: true,
    files: { 'a.c': 'int main() {}\n' },
  };
  const { targetry } = project((text) => text, { ...DEMO, nodes: [app], edges: [] });
  expect(targetry(['generate', 'out/targetry.json', '--out', 'out']).stdout).toBe('out is up to date\n');
});

test('a file that moves keeps its mode, and leaves no empty folder', () => {
  const { targetry, path } = project(renaming);
  chmodSync(path('out/resources/assets/greeting.txt'), 0o750);
  targetry(UPDATE);
  expect(statSync(path('out/resources/data/greeting.txt')).mode & 0o777).toBe(0o750);
  expect(['libs', 'resources', '.targetry'].map((dir) => readdirSync(path('out', dir)))).toEqual([
    ['engine'],
    ['data'],
    ['.gitattributes', 'record.json'],
  ]);
});

test('a conflict ends with status 1, shows both sides and changes nothing until a side is chosen', () => {
  const { targetry, edit, read, filesIn } = project((text) =>
    text.replace('"demo"', '"demo", "version": "0.2.0"'),
  );
  edit('out/CMakeLists.txt', (text) => text.replace('0.1.0', '7.7.7'));
  const before = filesIn('out');
  expect(targetry(UPDATE)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(
      /^Conflict in CMakeLists.txt, line \d+:\n<{7} mine\n.*7.7.7.*\n={7}\n.*0.2.0.*\n>{7} design\n/,
    ),
  });
  expect(filesIn('out')).toEqual(before);
  expect(targetry([...UPDATE, '--choose', 'design', '--choose', './CMakeLists.txt=mine']).status).toBe(0);
  expect(read('out/CMakeLists.txt').toString()).toContain('7.7.7');
  expect(targetry(UPDATE).stdout).toBe('out is up to date\n');
});

test('in a folder that Targetry did not make, everything in the way is named and nothing is written', () => {
  const { targetry, write, filesIn } = workspace();
  for (const name of ['apps/app/src/main.cpp', 'CMakeLists.txt', 'libs']) write(`out/${name}`, 'mine\n');
  const before = filesIn('out');
  const { status, stderr } = targetry(['generate', 'demo.json', '--out', 'out']);
  expect([status, filesIn('out')]).toEqual([1, before]);
  expect(stderr).toContain('  CMakeLists.txt would be overwritten');
  expect(stderr).toContain('  apps/app/src/main.cpp would be overwritten');
  expect(stderr).toContain('  libs is a file, and the project needs a folder there.\n');
});

test.each([
  ['libs/engine', '../../elsewhere'],
  ['resources/data', '../../elsewhere'],
  ['README.md', '../elsewhere/absent'],
  ['.targetry', '../elsewhere'],
])('nothing is written through %s when it links to outside the folder', (name, target) => {
  const { targetry, path } = project(renaming);
  mkdirSync(path('elsewhere'));
  execFileSync('rm', ['-rf', path('out', name)]);
  symlinkSync(target, path('out', name));
  expect(targetry(UPDATE)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${name} cannot be written: it is a symbolic link`),
  });
  expect(readdirSync(path('elsewhere'))).toEqual([]);
});

test('an update that is killed leaves every file whole, and the next run finishes it', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 400 }, (_, index) => [`${index}.txt`, `${index}\n`.repeat(500)]),
  );
  const { targetry, dir, path, filesIn } = project(renaming, {
    ...DEMO,
    nodes: DEMO.nodes.with(2, { ...DEMO.nodes[2], files }),
  });
  targetry(['generate', 'next.json', '--out', 'expected']);
  const watcher = watch(path('out/resources'), () => child.kill('SIGKILL'));
  const child = spawn(process.execPath, [BIN, ...UPDATE], { cwd: dir });
  await once(child, 'close');
  watcher.close();
  for (const [name, text] of Object.entries(filesIn('out/resources')))
    expect(text).toBe(files[name.split('/')[1]]);
  expect(targetry(['generate', 'out', '--zip', 'meanwhile.zip']).status).toBe(0);
  expect(targetry(UPDATE).status).toBe(0);
  expect(filesIn('out')).toEqual(filesIn('expected'));
});
