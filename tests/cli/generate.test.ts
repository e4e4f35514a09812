import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDesignFile } from '../../src/formats/design-file';
import { zipProject } from '../../src/project/zip-project';
import { DEMO, workspace } from './targetry';

const MAIN = 'out/apps/app/src/main.cpp';

test('the zip is the same from a file, link, zip or folder, in any time zone', async () => {
  const { targetry, read } = workspace();
  const expected = Buffer.from(await zipProject(readDesignFile(read('demo.json'))));
  const link = targetry(['link', 'demo.json']).stdout.trim();
  targetry(['generate', 'demo.json', '--out', 'out']);
  for (const [source, zip, TZ] of [
    ['demo.json', 'a.zip', 'Pacific/Kiritimati'],
    [`${link}.`, 'b.zip', 'America/Los_Angeles'],
    ['a.zip', 'c.zip', 'Asia/Kathmandu'],
    ['out', 'new/d.zip', 'UTC'],
  ]) {
    expect(targetry(['generate', source, '--zip', zip], { env: { ...process.env, TZ } }).stdout).toBe(
      `Wrote ${zip}\n`,
    );
    expect(read(zip).equals(expected), `from ${source}`).toBe(true);
  }
});

test('--out writes what the zip holds into the folder itself', () => {
  const { targetry, dir, path, filesIn } = workspace();
  expect(targetry(['generate', 'demo.json', '--out', 'out'])).toMatchObject({ status: 0, stderr: '' });
  targetry(['generate', 'demo.json', '--zip', 'demo.zip']);
  execFileSync('unzip', ['-q', 'demo.zip'], { cwd: dir });
  expect(filesIn('out')).toEqual(filesIn('demo'));
  expect(
    ['run.sh', 'greeting.txt'].map((name) => statSync(path('out/resources/assets', name)).mode & 0o100),
  ).toEqual([0o100, 0]);
});

test('a second run touches nothing, and brings back a deleted file only on request', () => {
  const { targetry, path } = workspace();
  targetry(['generate', 'demo.json', '--out', 'out']);
  utimesSync(path(MAIN), 1000, 1000);
  expect(targetry(['generate', 'out', '--out', 'out']).stdout).toBe('out is up to date\n');
  rmSync(path('out/CMakeLists.txt'));
  const update = ['generate', 'demo.json', '--out', 'out'];
  expect(targetry(update).stderr).toContain('--restore CMakeLists.txt');
  expect(targetry(['status', 'out', '--json'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"path": "CMakeLists.txt"'),
  });
  expect(targetry([...update, '--restore', 'CMakeLists.txt']).stdout).toBe('Wrote 1 file to out\n');
  expect(targetry(['status', 'out']).status).toBe(0);
  expect(statSync(path(MAIN)).mtimeMs).toBe(1_000_000);
});

test('nothing is read through one either, and the command says so', () => {
  const { targetry, path, filesIn } = workspace();
  targetry(['generate', 'demo.json', '--out', 'out']);
  symlinkSync(path('demo.json'), path('out/resources/assets/outside'));
  symlinkSync('greeting.txt', path('out/resources/assets/inside'));
  expect(targetry(['generate', 'out', '--out', 'copy']).stderr).toMatch(
    /^resources\/assets\/outside was not read: it is a symbolic link/,
  );
  expect(filesIn('copy/resources/assets')).toEqual({ ...DEMO.nodes[2].files, inside: 'Hello\n' });
});

test('sources that were added to the folder are offered, and listed on request', () => {
  const { targetry, write, read } = workspace();
  targetry(['generate', 'demo.json', '--out', 'out']);
  write('out/libs/core/src/more.cpp', '// more\n');
  expect(targetry(['generate', 'out', '--out', 'out'])).toMatchObject({
    stdout: 'out is up to date\n',
    stderr: expect.stringMatching(/--add-sources.\n {2}core: src\/more.cpp\n$/),
  });
  targetry(['generate', 'out', '--out', 'out', '--add-sources']);
  for (const path of ['targetry.json', 'libs/core/CMakeLists.txt'])
    expect(read(`out/${path}`).toString()).toContain('src/more.cpp');
});

test('what a design from a link would run is shown', () => {
  const step = { kind: 'step', name: 'deploy', command: ['cmake', '-E', 'echo', 'surprise'] };
  const { targetry } = workspace({ ...DEMO, nodes: [...DEMO.nodes, step] });
  const link = targetry(['link', 'demo.json']).stdout;
  expect(targetry(['generate', link, '--out', 'a']).stderr).toMatch(
    /came from a link[^]*deploy \(command\): .*surprise/,
  );
  expect(targetry(['generate', 'demo.json', '--out', 'b']).stderr).not.toContain('surprise');
});

test('link prints the link alone, and says what it leaves out and when it is long', () => {
  const noise = (length) => ({ base64: randomBytes(length).toString('base64') });
  const assets = {
    kind: 'resources',
    name: 'assets',
    files: { 'small.bin': noise(3000), 'big.bin': noise(90_000) },
  };
  const { targetry } = workspace({ ...DEMO, nodes: DEMO.nodes.with(2, assets) });
  const { stdout, stderr } = targetry(['link', 'demo.json', '--base', 'https://example.org/my tools/']);
  expect(stdout).toMatch(/^https:\/\/example\.org\/my%20tools\/#design-1-[\w-]+\n$/);
  expect(stderr).toMatch(/\n {2}assets: big.bin \(90,000 bytes\)\nThe link has [\d,]+ characters/);
});

test('a rarer licence gets its text from each command, and gives way to the next one', () => {
  const under = (license) => JSON.stringify({ ...DEMO, project: { name: 'demo', license } });
  const { targetry, read, write } = workspace();
  write('rare.json', under('Artistic-2.0'));
  targetry(['generate', 'rare.json', '--out', 'out']);
  expect(read('out/LICENSE').toString()).toMatch(/^The Artistic License 2.0/);
  expect(targetry(['status', 'out']).status).toBe(0);
  expect(targetry(['generate', 'out', '--zip', 'out.zip'])).toMatchObject({ status: 0, stderr: '' });

  write('common.json', under('MIT'));
  expect(targetry(['generate', 'common.json', '--out', 'out']).status).toBe(0);
  expect(read('out/LICENSE').toString()).toMatch(/^MIT License/);

  write('own/apps/app/src/main.cpp', 'int main() {}\n');
  expect(targetry(['generate', 'rare.json', '--out', 'own', '--adopt']).status).toBe(0);
  expect(read('own/LICENSE').toString()).toMatch(/^The Artistic License 2.0/);
});

test('--zip keeps a copy of another zip that it replaces', () => {
  const { targetry, write, read } = workspace();
  const zip = () => targetry(['generate', 'demo.json', '--zip', 'demo.zip']).stderr;
  zip();
  const first = read('demo.zip');
  expect(zip()).toBe('');
  write('demo.json', JSON.stringify({ ...DEMO, project: { name: 'other' } }));
  expect(zip()).toContain('It is kept as demo.old.zip');
  expect(read('demo.old.zip')).toEqual(first);
});
