import { execFileSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { CALCULATOR, GREETER } from '../support/own-build-trees';
import { SURVEY } from '../support/source-tree';
import { workspace } from './targetry';

function withSurvey() {
  const space = workspace({ format: 3, project: { name: 'demo' } });
  for (const [path, text] of Object.entries(SURVEY)) space.write(`survey/${path}`, text);
  return space;
}

test('scan and adopt give a build that runs and passes its test', { timeout: 120_000 }, () => {
  const { targetry, filesIn, dir, path } = withSurvey();
  const scanned = targetry(['scan', 'survey', '--out', 'design.json']);
  expect(scanned).toMatchObject({ status: 0, stdout: expect.stringContaining('to design.json') });
  expect(scanned.stderr).toContain('→ geo: app/main.c:2 has #include <survey/geo.h>.');
  expect(filesIn('survey')).toEqual(SURVEY);
  expect(targetry(['generate', 'design.json', '--out', 'survey', '--adopt']).status).toBe(0);
  const run = (program, ...args) => execFileSync(program, args, { cwd: dir, encoding: 'utf8' });
  run('cmake', '-S', 'survey', '-B', 'out', '-G', 'Ninja');
  run('cmake', '--build', 'out');
  expect(run(path('out/bin/app'))).toBe('5 m on posix\n');
  expect(run('ctest', '--test-dir', 'out')).toContain('0 tests failed out of 1');
  expect(JSON.parse(targetry(['check', 'survey', '--json']).stdout)).toEqual({ problems: [] });
  expect(targetry(['status', 'survey'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('nothing has built it'),
  });
});

test.each([
  ['Makefile', CALCULATOR, 'sum', '125 2.5 linux\n'],
  ['configure.ac', GREETER, 'hello', 'greet 3.1 3.1 please 78 /usr/local/share/greet\n'],
])(
  'a program that needs what its %s says builds and runs',
  { timeout: 120_000 },
  (_, files, program, output) => {
    const { targetry, write, dir, path, filesIn } = workspace();
    for (const [name, text] of Object.entries(files)) write(`tree/${name}`, text);
    expect(targetry(['scan', 'tree', '--out', 'design.json']).status).toBe(0);
    expect(targetry(['generate', 'design.json', '--out', 'tree', '--adopt'])).toMatchObject({ status: 0 });
    const adopted = filesIn('tree');
    const run = (name, ...args) => execFileSync(name, args, { cwd: dir, encoding: 'utf8' });
    run('cmake', '-S', 'tree', '-B', 'out', '-G', 'Ninja');
    run('cmake', '--build', 'out');
    expect(run(path(`out/bin/${program}`))).toBe(output);
    expect(filesIn('tree')).toEqual(adopted);
    const { problems } = JSON.parse(targetry(['check', 'tree', '--json']).stdout);
    expect(problems.filter(({ code }) => code !== 'unchecked-cmake')).toEqual([]);
  },
);

test('check calls a scanned design a proposal until it is marked as built, and prints its report', () => {
  const { targetry, read, write } = withSurvey();
  targetry(['scan', 'survey', '--out', 'design.json']);
  const link = targetry(['link', 'design.json', '--base', 'http://localhost/']).stdout.trim();
  const checked = targetry(['check', link, '--report']);
  expect(checked).toMatchObject({ status: 0, stdout: expect.stringContaining('tests/inputs/bad.c') });
  expect(checked.stderr).toMatch(/^This design is a proposal, and nothing has built it/);
  expect(checked.stderr).not.toContain('No problems');
  const design = JSON.parse(read('design.json'));
  design.project.proposal.built = true;
  write('design.json', JSON.stringify(design));
  expect(targetry(['check', 'design.json'])).toEqual({ status: 0, stdout: '', stderr: 'No problems.\n' });
});

test('a zip scans like its folder, and --out keeps the design of another project', () => {
  const { targetry, write, read } = withSurvey();
  write(
    'code.zip',
    zipSync(
      Object.fromEntries(
        Object.entries(SURVEY).map(([path, text]) => [`survey-main/${path}`, Buffer.from(text)]),
      ),
    ),
  );
  const earlier = read('demo.json');
  targetry(['scan', 'survey', '--out', 'design.json']);
  expect(targetry(['scan', 'code.zip', '--out', 'demo.json']).stderr).toContain(
    'It is kept as demo.old.json',
  );
  expect([read('demo.json'), read('demo.old.json')]).toEqual([read('design.json'), earlier]);
  expect(targetry(['scan', 'survey', '--out', 'survey/README.md'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a design'),
  });
});

test('link loops, a binary and a tree with no sources each get a message', () => {
  const { targetry, write, path } = workspace();
  write('tree/blob.c', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0, 0, 0]));
  symlinkSync('.', path('tree/again'));
  symlinkSync('self.c', path('tree/self.c'));
  const refused = targetry(['scan', 'tree', '--out', 'design.json']);
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('tree has no C or C++ sources'),
  });
  expect(existsSync(path('design.json'))).toBe(false);
  write('tree/main.c', 'int main(void) { return 0; }');
  const { status, stderr } = targetry(['scan', 'tree', '--out', 'design.json']);
  expect(status).toBe(0);
  for (const words of [/blob.c: it holds binary data/, /again: it is a symbolic link/, /self.c: .*loop/])
    expect(stderr).toMatch(words);
});
