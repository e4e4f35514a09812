import { expect, test } from 'vitest';
import { resolve } from '../graph';
import { fromFileForm } from '../schema/file-form';
import { VARIANT_LABELS, variantOf } from '../schema/kinds';
import { applyEdit, applyEdits, newNode } from '.';

const design = fromFileForm({
  format: 3,
  project: { name: 'demo' },
  nodes: [
    { kind: 'executable', name: 'app' },
    { kind: 'library', name: 'core', type: 'shared' },
    { kind: 'library', name: 'Engine' },
  ],
  edges: [
    { from: 'app', to: 'core' },
    { from: 'app', to: 'Engine' },
  ],
});

test('a rename keeps the edges, and the defaults follow it', () => {
  const graph = resolve(applyEdit(design, { op: 'setNode', id: 'core', patch: { name: 'base' } }));
  expect(graph.byId.get('core')).toMatchObject({ dir: 'libs/base', sources: [{ value: 'src/base.cpp' }] });
  expect(graph.byId.get('app').out.map((edge) => edge.to.name)).toEqual(['Engine', 'base']);
});

test('an edit leaves the old design as it was, and shares what it does not touch', () => {
  const next = applyEdit(design, { op: 'setNode', id: 'core', patch: { type: undefined } });
  expect(next.nodes[1]).toStrictEqual({ kind: 'library', name: 'core', id: 'core' });
  expect(design.nodes[1].type).toBe('shared');
  expect(next.nodes[0]).toBe(design.nodes[0]);
  expect(next.edges).toBe(design.edges);
});

test('removing a node removes its edges, and a new edge gets an unused id', () => {
  const next = applyEdits(design, [
    { op: 'removeNodes', ids: ['core'] },
    { op: 'addEdges', edges: [{ from: 'Engine', to: 'app' }] },
    { op: 'setEdge', id: 'e3', patch: { kind: 'order' } },
  ]);
  expect(next.edges).toEqual([
    { id: 'e2', from: 'app', to: 'Engine' },
    { id: 'e3', from: 'Engine', to: 'app', kind: 'order' },
  ]);
});

test('a move lands on whole pixels', () => {
  const next = applyEdit(design, { op: 'moveNodes', positions: [['app', { x: 1.6, y: -0.2 }]] });
  expect(next.nodes[0].position).toEqual({ x: 2, y: 0 });
});

test('a new node is of the variant asked for, under a name that is free in any case', () => {
  const variants = Object.keys(VARIANT_LABELS);
  expect(variants.map((variant) => variantOf(newNode(design, variant)))).toEqual(variants);
  expect(newNode(design, 'shared')).toMatchObject({
    id: expect.stringMatching(/^engine2~\w{8}$/),
    name: 'engine2',
  });
  expect(newNode(design, 'shared').id).not.toBe(newNode(design, 'shared').id);
});

/** A package after it has had each of the names in turn. */
function renamedPackage(fields: object, ...names: string[]) {
  const start = {
    ...design,
    nodes: [{ ...newNode(design, 'package'), id: 'threads', ...fields }],
    edges: [],
  };
  const edits = names.map((name) => ({ op: 'setNode', id: 'threads', patch: { name } }) as const);
  return resolve(applyEdits(start, edits)).nodes[0];
}

const keyByKey = (name: string) => [...name].map((_, index) => name.slice(0, index + 1));

test.each([
  ['fmt', 'fmt', 'fmt::fmt'],
  ['FMT', 'fmt', 'fmt::fmt'],
  ['zlib', 'ZLIB', 'ZLIB::ZLIB'],
  ['curl', 'CURL', 'CURL::libcurl'],
  ['boost_options', 'Boost', 'Boost::program_options'],
  ['boosted', 'boosted', 'boosted::boosted'],
  ['SDL3', 'SDL3', 'SDL3::SDL3'],
])('a new package renamed %s finds %s', (name, found, target) => {
  const expected = { package: found, targets: [target] };
  expect(renamedPackage({}, name)).toMatchObject(expected);
  expect(renamedPackage({ name: 'threads2' }, name)).toMatchObject(expected);
});

test('a package that was chosen stays the same package under a name of the user’s', () => {
  expect(renamedPackage({}, 'zlib', 'compression')).toMatchObject({ package: 'ZLIB', vcpkg: ['zlib'] });
  expect(renamedPackage({}, 'qt_widgets', 'qt')).toMatchObject({ targets: ['Qt6::Widgets'] });
  expect(renamedPackage({ name: 'fmt', package: undefined }, 'text').package).toBe('fmt');
  expect(renamedPackage({ name: 'lz', package: undefined, git: 'x' }, 'packer').targets).toEqual(['lz::lz']);
  expect(renamedPackage({}, 'SLD3', 'SDL3').package).toBe('SDL3');
  expect(renamedPackage({}, 'zlib', 'fmt').package).toBe('fmt');
});

test('a rename keeps the fields of a package that were set by hand', () => {
  const own = { version: '9', targets: ['fmt::fmt-header-only'] };
  expect(renamedPackage(own, 'boost', 'fmt')).toMatchObject({ ...own, package: 'fmt' });
  expect(renamedPackage({ package: 'ZLIB' }, ...keyByKey('zlib_ng')).package).toBe('ZLIB');
  const headers = { targets: ['Boost::headers'] };
  expect(renamedPackage(headers, ...keyByKey('boost_all'))).toMatchObject(headers);
  expect(renamedPackage({ source: 'pkg-config' }, 'zlib').package).toBe('zlib');
});
