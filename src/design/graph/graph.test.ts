import { expect, test } from 'vitest';
import { NODE_FIELDS } from '../schema';
import { fromFileForm } from '../schema/file-form';
import { resolve } from '.';
import { meaningOf, invalidEdgeMessage } from './edge-kinds';

const graphOf = (nodes, edges = []) =>
  resolve(fromFileForm({ format: 3, project: { name: 'demo' }, nodes, edges }));
const values = (items) => items.map((item) => item.value);

test('the defaults are those of the format', () => {
  const { byId, project } = graphOf([
    { kind: 'executable', name: 'app' },
    { kind: 'library', name: 'core', language: 'c' },
    { kind: 'test', name: 'unit' },
    { kind: 'package', name: 'z', package: 'ZLIB' },
  ]);
  expect(project).toMatchObject({ version: '0.1.0', language: 'c++', cxxStandard: 20, cStandard: 17 });
  expect(byId.get('app')).toMatchObject({
    dir: 'apps/app',
    sources: [{ value: 'src/main.cpp' }],
    install: true,
  });
  expect(values(byId.get('core').sources)).toEqual(['src/core.c']);
  expect(values(byId.get('core').headers)).toEqual(['include/demo/core.h']);
  expect(byId.get('unit')).toMatchObject({ dir: 'tests/unit', install: false, framework: 'none' });
  expect(byId.get('z')).toMatchObject({ dir: 'packages/z', source: 'find', targets: ['ZLIB::ZLIB'] });
});

test('a header-only library has no sources, and passes everything on', () => {
  const nodes = [
    { kind: 'library', name: 'math', type: 'interface', defines: ['FAST'] },
    { kind: 'library', name: 'core' },
  ];
  const math = graphOf(nodes, [{ from: 'math', to: 'core', scope: 'public' }]).byId.get('math');
  expect(math).toMatchObject({
    sources: [],
    defines: [{ scope: 'interface' }],
    out: [{ scope: 'interface' }],
  });
});

test('the order of the file does not reach the graph, and invalidEdges edges are set apart', () => {
  const nodes = ['b', 'a', 'c'].map((name) => ({ kind: name === 'a' ? 'executable' : 'library', name }));
  const edges = ['ac', 'ba', 'ab'].map(([from, to]) => ({ from, to }));
  const ends = (list) => list.map((edge) => edge.from.name + edge.to.name);
  for (const graph of [graphOf(nodes, edges), graphOf(nodes.toReversed(), edges.toReversed())]) {
    expect(graph.nodes.map((node) => node.name)).toEqual(['a', 'b', 'c']);
    expect([ends(graph.edges), ends(graph.invalidEdges)]).toEqual([['ab', 'ac'], ['ba']]);
  }
});

test.each([
  ['test', 'library', 'link'],
  ['plugin', 'package', 'link'],
  ['library', 'resources', 'resources'],
  ['library', 'generator', 'generated'],
  ['executable', 'plugin', 'loads'],
  ['plugin', 'executable', 'host'],
  ['step', 'executable', 'tool'],
  ['library', 'step', 'order'],
  ['library', 'plugin', undefined],
  ['library', 'executable', undefined],
  ['package', 'library', undefined],
])('an edge from %s to %s means %s', (from, to, meaning) => {
  expect(meaningOf({ kind: from, name: 'a' }, { kind: to, name: 'b' })).toBe(meaning);
});

test('every edge with no meaning says what to do instead', () => {
  const kinds = Object.keys(NODE_FIELDS);
  const pairs = kinds.flatMap((from) =>
    kinds.map((to) => [
      { kind: from, name: 'a' },
      { kind: to, name: 'b' },
    ]),
  );
  const refused = pairs.filter(([from, to]) => !meaningOf(from, to));
  expect(refused.length).toBeGreaterThan(20);
  for (const [from, to] of refused)
    expect(invalidEdgeMessage(from, to)).toMatch(/\. (Draw|Link|Remove|Point|Make|Move) /);
});
