import { expect, test } from 'vitest';
import { freeName } from '../../util/free-name';
import { fromFileForm, toFileForm, withoutFiles } from './file-form';
import { writeDesign } from './print-json';

const designOf = (nodes, edges = [], project = {}) =>
  fromFileForm({ format: 3, project: { name: 'demo', ...project }, nodes, edges });

test('defaults are left out', () => {
  const core = {
    kind: 'library',
    name: 'core',
    id: 'core',
    type: 'static',
    dir: 'libs/core',
    sources: [{ value: 'src/core.c', scope: 'private', when: { config: [] } }],
    headers: ['include/demo/core.h'],
    language: 'c',
    install: true,
    files: {},
  };
  const edge = { from: 'core', to: 'core', scope: 'private', when: {} };
  expect(toFileForm(designOf([core], [edge], { language: 'c', version: '0.1.0' }))).toStrictEqual({
    format: 3,
    project: { name: 'demo', language: 'c' },
    nodes: [{ kind: 'library', name: 'core' }],
    edges: [{ from: 'core', to: 'core' }],
  });
});

test('an empty value that differs from the default is kept', () => {
  const nodes = [
    { kind: 'executable', name: 'app', sources: [], pgo: {} },
    { kind: 'test', name: 'unit', install: true },
    { kind: 'generator', name: 'gen', outputs: [] },
    { kind: 'package', name: 'threads', vcpkg: [] },
  ];
  expect(toFileForm(designOf(nodes)).nodes).toEqual(nodes);
});

test('paths get forward slashes, and other text keeps its backslashes', () => {
  const written = (slash) => [
    {
      kind: 'library',
      name: 'a',
      dir: `x${slash}y`,
      includeDirs: [{ value: `i${slash}j`, scope: 'public' }],
      options: ['\\W4'],
    },
    { kind: 'package', name: 'b', debug: { library: `d${slash}b.dll` }, files: { [`d${slash}b.dll`]: '\\' } },
    { kind: 'generator', name: 'c', command: ['a\\b'], inputs: [`i${slash}n`], outputs: [`o${slash}t`] },
  ];
  expect(toFileForm(designOf(written('\\'))).nodes).toEqual(written('/'));
});

test('a made-up id takes no name or id of another node', () => {
  const nodes = [{ name: 'a' }, { name: 'a' }, { name: 'a_1' }, { name: 'b' }, { name: 'c', id: 'b' }];
  const ids = designOf(nodes.map((node) => ({ kind: 'library', ...node }))).nodes.map((node) => node.id);
  expect(ids).toEqual(['a', 'a_2', 'a_1', 'b_3', 'b']);
});

test('a free name counts on from the stem', () => {
  expect(freeName('app2', (name) => ['app2', 'app3'].includes(name))).toBe('app4');
});

test('the written file has a fixed order and a line for each field of a node', () => {
  const nodes = [
    { position: { y: 2, x: 1 }, name: 'app', kind: 'executable' },
    { files: { 'a.txt': 'x' }, name: 'assets', kind: 'resources' },
  ];
  expect(writeDesign(withoutFiles(designOf(nodes, [{ to: 'assets', from: 'app' }])))).toBe(`{
  "format": 3,
  "project": { "name": "demo" },
  "nodes": [
    {
      "kind": "executable",
      "name": "app",
      "position": { "x": 1, "y": 2 }
    },
    {
      "kind": "resources",
      "name": "assets"
    }
  ],
  "edges": [{ "from": "app", "to": "assets" }]
}
`);
});
