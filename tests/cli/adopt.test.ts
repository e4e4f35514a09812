import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workspace } from './targetry';

const DESIGN = {
  format: 1,
  project: { name: 'old', language: 'c', makefile: true },
  nodes: [
    { kind: 'library', name: 'one', dir: 'cmake', sources: ['one.c'], headers: [] },
    { kind: 'library', name: 'two', dir: 'build', sources: ['two.c'], headers: [] },
    { kind: 'executable', name: 'app', dir: '.', sources: ['main.c'] },
    { kind: 'test', name: 'again', dir: 'test', sources: ['../main.c', 'stubs.c'] },
  ],
  edges: [
    { from: 'app', to: 'one' },
    { from: 'app', to: 'two' },
  ],
};

const TREE = {
  'main.c': 'int one(void);\nint two(void);\nint main(void) { return one() + two() - 3; }\n',
  'cmake/one.c': 'int one(void) { return 1; }\n',
  'cmake/FindThing.cmake': '# Ours.\n',
  'build/two.c': 'int two(void) { return 2; }\n',
  'test/stubs.c': 'int one(void) { return 2; }\nint two(void) { return 1; }\n',
  'README.md': '# Old\n',
  Makefile: 'all:\n',
  '.gitignore': '*.o\n',
};
const OLD_BUILD = 'project(old C)\r\n';
const ADOPT = ['generate', 'demo.json', '--out', 'tree', '--adopt'];

function tree() {
  const space = workspace(DESIGN);
  for (const [path, text] of Object.entries({ ...TREE, 'CMakeLists.txt': OLD_BUILD }))
    space.write(`tree/${path}`, text);
  return space;
}

test('an adopted tree keeps its own files, builds, and then updates like any project', () => {
  const { targetry, filesIn, path, read, write } = tree();
  const before = filesIn('tree');
  expect(targetry([...ADOPT, '--dry-run']).stdout).toContain('-project(old C)');
  expect(filesIn('tree')).toEqual(before);

  const { status, stderr } = targetry(ADOPT);
  expect(stderr).toContain('kept whole as .targetry/replaced/CMakeLists.txt');
  expect(status).toBe(0);
  expect(filesIn('tree')).toMatchObject({ ...TREE, '.targetry/replaced/CMakeLists.txt': OLD_BUILD });
  const sources = (files: object) => Object.keys(files).filter((name) => name.endsWith('.c'));
  expect(sources(filesIn('tree')).sort()).toEqual(sources(TREE).sort());
  for (const design of ['tree/targetry.json', 'tree'])
    expect(targetry(['generate', design, '--out', 'tree']).stdout).toBe('tree is up to date\n');

  const design = JSON.parse(read('tree/targetry.json').toString());
  design.nodes.push({ kind: 'executable', name: 'tool' });
  write('tree/targetry.json', JSON.stringify(design));
  expect(targetry(['generate', 'tree/targetry.json', '--out', 'tree']).status).toBe(0);
  expect(filesIn('tree')).toMatchObject(TREE);
  execFileSync('cmake', ['-S', path('tree'), '-B', path('out'), '-G', 'Ninja']);
  execFileSync('cmake', ['--build', path('out')]);
  execFileSync(path('out/bin/app'));
});

test('adopting names a listed file that is missing, and writes no starter for it', () => {
  const { targetry, write, filesIn } = tree();
  write('demo.json', JSON.stringify(DESIGN).replace('"stubs.c"', '"stubs.c","gone.c"'));
  expect(targetry(ADOPT).stderr).toContain('test/gone.c');
  expect(filesIn('tree')).not.toHaveProperty(['test/gone.c']);
});
