import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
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

test('adopting names the user presets that it breaks', () => {
  const { targetry, write } = tree();
  const presets = (preset) => JSON.stringify({ version: 3, configurePresets: [preset] });
  write('tree/CMakePresets.json', presets({ name: 'site', binaryDir: 'out' }));
  write('tree/CMakeUserPresets.json', presets({ name: 'mine', inherits: 'site' }));
  expect(targetry(ADOPT).stderr).toMatch(/^CMakeUserPresets\.json: .*"mine" needs .*"site"/m);
});

const WITH_SUBMODULES = {
  format: 2,
  project: { name: 'packer', language: 'c', ownSources: true },
  nodes: [
    { kind: 'executable', name: 'app', dir: '.', sources: ['main.c'] },
    {
      kind: 'library',
      name: 'zip',
      dir: 'ext/zip',
      glob: true,
      sources: ['src/zip.c'],
      headers: ['zip.h', 'detail/string.h'],
      options: ['SHELL:-include {folder}/level.h'],
    },
    { kind: 'library', name: 'bits', type: 'interface', dir: 'ext/zip/bits', headers: ['bits/one.h'] },
  ],
  edges: [
    { from: 'app', to: 'zip' },
    { from: 'app', to: 'bits' },
  ],
};

test('neither adopting nor an update writes into a submodule, and a fresh clone builds', () => {
  const { targetry, write, path } = workspace(WITH_SUBMODULES);
  const settings = ['user.name=Test', 'user.email=test@example.org', 'protocol.file.allow=always'];
  const git = (dir, ...args) =>
    execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], {
      cwd: path(dir),
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const commit = (dir, files = {}) => {
    for (const [name, text] of Object.entries(files)) write(`${dir}/${name}`, text);
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Work']]) git(dir, ...args);
  };
  commit('zip', {
    'CMakeLists.txt': 'message(FATAL_ERROR "Not ours")\n',
    'zip.h': '#include <string.h>\n#include "detail/string.h"\nint zip(void);\n',
    'detail/string.h': '#define WORD "abc"\n',
    'level.h': '#define LEVEL 4\nint level(void);\n',
    'bits/bits/one.h': '#define ONE 1\n',
    'src/zip.c': '#include "zip.h"\nint zip(void) { return (int)strlen(WORD) + level(); }\n',
    'src/level.c': 'int level(void) { return LEVEL; }\n',
  });
  commit('modules', { 'Shared.cmake': '' });
  commit('tree', {
    'main.c': '#include <bits/one.h>\n#include <zip.h>\nint main(void) { return zip() + ONE - 8; }\n',
  });
  git('tree', 'submodule', 'add', path('zip'), 'ext/zip');
  git('tree', 'submodule', 'add', path('modules'), 'cmake');

  const adopted = targetry(ADOPT);
  expect(adopted.stderr).toContain('goes into ext/zip-cmake');
  expect(adopted.status).toBe(0);
  const update = (patch) => {
    const design = structuredClone(WITH_SUBMODULES);
    Object.assign(design.nodes[1], patch);
    write('demo.json', JSON.stringify(design));
    return targetry(ADOPT.slice(0, -1));
  };
  expect(update({ defines: ['FAST'] }).stdout).toContain('updated ext/zip-cmake/CMakeLists.txt');
  expect(update({ sources: ['new.c'] })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ext/zip/new.c would change'),
  });
  for (const dir of ['tree/ext/zip', 'tree/cmake']) expect(git(dir, 'status', '--porcelain')).toBe('');

  commit('tree');
  git('.', 'clone', '--recurse-submodules', 'tree', 'clone');
  expect(targetry(['status', 'clone'])).toMatchObject({ status: 0, stdout: '' });
  execFileSync('cmake', ['-S', path('clone'), '-B', path('out'), '-G', 'Ninja']);
  execFileSync('cmake', ['--build', path('out')]);
  execFileSync(path('out/bin/app'));
  execFileSync('cmake', ['--install', path('out'), '--prefix', path('prefix')]);
  expect(existsSync(path('prefix/include/detail/string.h'))).toBe(true);
});
