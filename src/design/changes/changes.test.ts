import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyDesign } from '../../../tests/support/arbitraries';
import { readDesignData } from '../../formats/design-file';
import { applyEdits } from '../edits';
import { fromFileForm, toFileForm } from '../schema/file-form';
import { applyChanges, changeDescriber, changesBetween, mergeDesigns } from '.';

const SEEDED = { seed: 19, numRuns: 150 };

/** The order of nodes and edges means nothing. */
function content(design) {
  const { project, nodes, edges } = toFileForm(design);
  const byId = Object.fromEntries(nodes.map((node, index) => [design.nodes[index].id, node]));
  return { project, byId, edges: edges.map((edge) => JSON.stringify(edge)).sort() };
}

/** Gives each node the id of its kind and place, so that two random designs have nodes in common. */
const relatedDesign = anyDesign.map((design) => {
  const ids = new Map(design.nodes.map(({ id }, index) => [id, `n${index}`]));
  const nodes = design.nodes.map((node) => ({ ...node, id: ids.get(node.id) }));
  const edges = design.edges.map((edge) => ({ ...edge, from: ids.get(edge.from), to: ids.get(edge.to) }));
  return fromFileForm(toFileForm({ ...design, nodes, edges }));
});

describe('for any designs', () => {
  test('the changes from one to another, sent as JSON, make the other', () =>
    fc.assert(
      fc.property(relatedDesign, relatedDesign, (a, b) => {
        const changes = JSON.parse(JSON.stringify(changesBetween(a, b)));
        expect(content(applyChanges(a, changes))).toEqual(content(b));
        expect(changesBetween(b, b)).toEqual([]);
        for (const text of changes.map(changeDescriber(b, a))) expect(text).not.toContain('undefined');
      }),
      SEEDED,
    ));

  test('a merge with a side that changed nothing, or the same, is the other side', () =>
    fc.assert(
      fc.property(relatedDesign, relatedDesign, (base, changed) => {
        for (const [ours, theirs] of [
          [base, changed],
          [changed, base],
          [changed, changed],
        ]) {
          const { design, conflicts } = mergeDesigns(base, ours, theirs);
          expect([content(design), conflicts]).toEqual([content(changed), []]);
        }
      }),
      SEEDED,
    ));

  test('a merge is a valid design, and each change is made or is in a conflict', () =>
    fc.assert(
      fc.property(relatedDesign, relatedDesign, relatedDesign, (base, ours, theirs) => {
        const { design, conflicts, taken } = mergeDesigns(base, ours, theirs);
        expect(content(readDesignData(JSON.parse(JSON.stringify(toFileForm(design)))))).toEqual(
          content(design),
        );
        const paths = (changes) => changes.map(({ path }) => JSON.stringify(path));
        const known = [...taken, ...conflicts.flatMap((each) => each.theirs), ...changesBetween(base, ours)];
        expect(paths(known)).toEqual(expect.arrayContaining(paths(changesBetween(base, theirs))));
        const mirrored = mergeDesigns(base, theirs, ours).conflicts;
        expect(mirrored.map(({ key }) => key).sort()).toEqual(conflicts.map(({ key }) => key).sort());
      }),
      SEEDED,
    ));

  test('two people who each make some of the changes to a design end with all of them', () =>
    fc.assert(
      fc.property(relatedDesign, relatedDesign, fc.func(fc.boolean()), (base, goal, isOurs) => {
        // One person takes the whole of a node, because a field's default follows the fields beside it.
        const changes = changesBetween(base, { ...goal, project: base.project, edges: [] });
        const [ours, theirs] = [true, false].map((side) =>
          applyChanges(
            base,
            changes.filter(({ path }) => isOurs(path[1].split('\n')[0]) === side),
          ),
        );
        const { design, conflicts } = mergeDesigns(base, ours, theirs);
        expect([content(design), conflicts]).toEqual([content(applyChanges(base, changes)), []]);
      }),
      SEEDED,
    ));
});

const BASE = fromFileForm({
  format: 3,
  project: { name: 'demo' },
  nodes: [
    { kind: 'executable', name: 'app', defines: ['LEVEL=1'] },
    { kind: 'library', name: 'core', position: { x: 0, y: 0 } },
  ],
  edges: [{ from: 'app', to: 'core' }],
});
const set = (id, patch) => ({ op: 'setNode', id, patch });
const merge = (ours, theirs, side?) =>
  mergeDesigns(BASE, applyEdits(BASE, ours), applyEdits(BASE, theirs), () => side);

test('a library and a version from one side meet a node from the other', () => {
  const add = (name) => [
    { op: 'addNodes', nodes: [{ kind: 'library', id: name, name }] },
    { op: 'addEdges', edges: [{ from: 'app', to: name }] },
  ];
  const { design, conflicts, taken } = merge(add('ui'), [
    ...add('net'),
    { op: 'setProject', patch: { version: '2.0' } },
  ]);
  expect([design.project.version, design.edges.map(({ to }) => to).sort(), conflicts]).toEqual([
    '2.0',
    ['core', 'net', 'ui'],
    [],
  ]);
  expect(taken.map(changeDescriber(design))).toEqual([
    'The project, Version: the default becomes “2.0”',
    'Adds net',
    'Adds the edge from app to net',
  ]);
});

test('both sides add to a list that had its default, which follows a rename', () => {
  const { design } = merge(
    [set('core', { sources: ['src/core.cpp', 'a.cpp'] })],
    [set('core', { name: 'base' }), set('core', { sources: ['src/base.cpp', 'b.cpp'] })],
  );
  expect(design.nodes[1].sources.toSorted()).toEqual(['a.cpp', 'b.cpp', 'src/base.cpp']);
});

test('two values for one macro are a conflict, and two positions are none', () => {
  const sides = [2, 3].map((n) => [
    set('app', { defines: [`LEVEL=${n}`] }),
    set('core', { position: { x: n, y: 0 } }),
  ]);
  expect(merge(...sides).conflicts.map(({ path }) => path)).toEqual([['nodes', 'app', 'defines', 'LEVEL']]);
  expect(merge(...sides).design.nodes).toMatchObject([{ defines: ['LEVEL=2'] }, { position: { x: 2 } }]);
  expect(merge(...sides, 'theirs').design.nodes[0].defines).toEqual(['LEVEL=3']);
});

test.each([
  ['changes it', set('core', { type: 'shared' }), 1],
  ['changes its edge', { op: 'setEdge', id: 'e1', patch: { scope: 'public' } }, 1],
  ['draws an edge to it', { op: 'addEdges', edges: [{ from: 'core', to: 'core' }] }, 2],
])(
  'deleting a node while the other side %s is one conflict, and keeping it keeps its edges',
  (_, edit, edges) => {
    const sides = [[{ op: 'removeNodes', ids: ['core'] }], [edit]];
    expect(merge(...sides).conflicts.map(({ path }) => path)).toEqual([['nodes', 'core']]);
    expect(merge(...sides).design).toMatchObject({ nodes: [{ id: 'app' }], edges: [] });
    expect(content(merge(...sides, 'theirs').design)).toEqual(content(applyEdits(BASE, [edit])));
    expect(merge(...sides, 'theirs').design.edges).toHaveLength(edges);
  },
);
