import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { applyEdits } from '../../design/edits';
import { fromFileForm } from '../../design/schema/file-form';
import { writeDesign } from '../../design/schema/print-json';
import { treeOf } from '../../formats/file-tree';
import { zipTree } from '../../formats/unzip';
import { projectFiles } from '../../generate';
import { contentBytes } from '../../util/content';
import { listAdded } from '../folder/unlisted-files';
import { exportedFiles } from '../record/record';
import { zipProject } from '../zip-project';
import { readProject } from './read-project';

const design = fromFileForm({
  format: 3,
  project: { name: 'demo' },
  nodes: [
    { kind: 'executable', name: 'app', dir: '.', position: { x: 3, y: -4 } },
    { kind: 'library', name: 'middle', type: 'shared' },
    {
      kind: 'library',
      name: 'core',
      id: 'n2',
      sources: ['src/core.cpp', '../../common/extra.cpp'],
      files: {
        'src/core.cpp': '// mine\n',
        'src/private.hpp': '#pragma once\n',
        '../../common/extra.cpp': '// too\n',
      },
    },
    {
      kind: 'library',
      name: 'vendored',
      files: { 'include/demo/vendored.hpp': '// only the header is mine\n' },
    },
    {
      kind: 'resources',
      name: 'assets',
      files: Object.fromEntries([
        ['__proto__', 'a'],
        ['.hidden', ''],
        ['deep/é.bin', { base64: 'AP8=' }],
        ['sample/CMakeCache.txt', 'data, not a build tree'],
      ]),
    },
    { kind: 'resources', name: 'empty' },
    {
      kind: 'package',
      name: 'sdk',
      source: 'prebuilt',
      includeDirs: ['include'],
      release: { library: 'lib/libsdk.a' },
      files: { 'lib/libsdk.a': { base64: 'AAE=' }, 'include/sdk.h': '' },
    },
    {
      kind: 'generator',
      name: 'gen',
      command: ['cmake', '-E', 'copy', '{inputs}', '{out}/t.h'],
      inputs: ['t.in'],
      outputs: ['t.h'],
      files: { 't.in': '// t\n' },
    },
  ],
  edges: [
    ['app', 'middle'],
    ['middle', 'n2'],
    ['app', 'vendored'],
    ['app', 'assets'],
    ['app', 'empty'],
    ['n2', 'sdk'],
    ['n2', 'gen'],
  ].map(([from, to]) => ({ from, to })),
});

const exported = () => new Map(exportedFiles(design).map((file) => [file.path, file.content]));

function folderOf(files, opened = []) {
  const entry = ([path, content]) => {
    const bytes = contentBytes(content);
    return { kind: 'file', path, size: bytes.length, read: async () => opened.push(path) && bytes };
  };
  return treeOf([...files].map(entry));
}

test('a zip gives back its design, with no starter attached', async () => {
  expect(await readProject(zipTree(await zipProject(design)))).toEqual({ design, notes: [], added: [] });
});

test('so does a zip made again under other folders, with backslashes and litter', async () => {
  const files = Object.entries(unzipSync(await zipProject(design))).flatMap(([path, bytes]) => [
    [`repo-main/${path}`.replaceAll('/', '\\'), bytes],
    [`__MACOSX/repo-main/${path}`, strToU8('fork')],
  ]);
  files.push(['repo-main/demo/resources/assets/.DS_Store', strToU8('x')]);
  expect((await readProject(zipTree(zipSync(Object.fromEntries(files))))).design).toEqual(design);
});

test('.git, build trees and the settings of tools are not read', async () => {
  const others = [
    '.git/config',
    '.vscode/settings.json',
    'out/debug/CMakeCache.txt',
    'out/debug/app',
    'libs/core/b/CMakeCache.txt',
    'libs/core/b/core.o',
  ];
  const opened = [];
  const read = await readProject(folderOf([...exported(), ...others.map((path) => [path, 'x'])], opened));
  expect(read.design).toEqual(design);
  expect(opened.filter((path) => others.includes(path))).toEqual([]);
});

test('starters that git has given other line endings are still starters', async () => {
  const files = exported();
  for (const path of ['src/main.cpp', 'libs/middle/src/middle.cpp'])
    files.set(path, files.get(path).replaceAll('\n', '\r\n'));
  expect((await readProject(folderOf(files))).design).toEqual(design);
});

test('edited and added files are attached, and the project comes out as it went in', async () => {
  const files = exported();
  files.set('libs/middle/src/middle.cpp', `${files.get('libs/middle/src/middle.cpp')}// edited\n`);
  files.set('libs/middle/src/added.hpp', '// new\n').set('resources/empty/new.txt', 'new');
  const { design: read } = await readProject(folderOf(files));
  expect(read.nodes[1].files['src/added.hpp']).toBe('// new\n');
  const own = projectFiles(read).filter((file) => file.role !== 'build' && files.has(file.path));
  expect(own.map((file) => file.path)).toEqual(
    expect.arrayContaining(['src/main.cpp', 'resources/empty/new.txt']),
  );
  for (const { path, content } of own) expect(content).toEqual(files.get(path));
});

test('sources and public headers that no target lists are offered', async () => {
  const files = exported();
  for (const path of ['src/more.c', 'src/inner.hpp', 'include/demo/more.hpp'])
    files.set(`libs/middle/${path}`, '');
  const { design: read, added } = await readProject(folderOf(files.set('resources/assets/data.cpp', '')));
  expect(added).toHaveLength(2);
  expect(applyEdits(read, listAdded(read, added)).nodes[1]).toMatchObject({
    sources: ['src/middle.cpp', 'src/more.c'],
    headers: ['include/demo/middle.hpp', 'include/demo/more.hpp'],
  });
});

test('a target at the root does not take files that it could not export', async () => {
  const files = exported()
    .set('CMakeUserPresets.json', '{}')
    .set('cmake/Mine.cmake', '')
    .set('build/log', '');
  expect((await readProject(folderOf(files))).design).toEqual(design);
});

test('a design that was edited into an error still opens with its files', async () => {
  const cyclic = { ...design, edges: [...design.edges, { id: 'e9', from: 'n2', to: 'middle' }] };
  const bare = { ...cyclic, nodes: cyclic.nodes.map((node) => ({ ...node, files: undefined })) };
  const { design: read } = await readProject(folderOf(exported().set('targetry.json', writeDesign(bare))));
  expect(read.edges.at(-1)).toMatchObject({ from: 'n2', to: 'middle' });
  expect(read.nodes[2].files).toMatchObject(design.nodes[2].files);
});

test('a tree with no project, two projects or a bad design file says so', async () => {
  const open = (...paths) => readProject(folderOf(paths.map((path) => [path, '{\n"format": x'])));
  await expect(open('CMakeLists.txt')).rejects.toThrow('There is no targetry.json here');
  await expect(open('a/targetry.json', 'b/targetry.json')).rejects.toThrow('2 projects here (a, b)');
  await expect(open('targetry.json')).rejects.toThrow('targetry.json: Line 2, column 11');
});

test.each([
  [2 ** 29 + 1, 'more than 512 MiB'],
  [2 ** 28 + 1, 'huge is larger than 256 MiB'],
])('a file of %d bytes is refused before it is read', async (size, message) => {
  const tree = treeOf([
    {
      kind: 'file',
      path: 'targetry.json',
      size: 1,
      read: async () => strToU8(exported().get('targetry.json')),
    },
    {
      kind: 'file',
      path: 'resources/assets/huge',
      size,
      read: () => Promise.reject(new Error('read')),
    },
  ]);
  await expect(readProject(tree)).rejects.toThrow(message);
});
