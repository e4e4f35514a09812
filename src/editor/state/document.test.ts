import fc from 'fast-check';
import { expect, test } from 'vitest';
import orbit from '../../../examples/orbit.json?raw';
import { check } from '../../check';
import { resolve } from '../../design/graph';
import { VARIANT_LABELS, type Variant } from '../../design/schema/kinds';
import { writeDesign } from '../../design/schema/print-json';
import { readDesignFile } from '../../formats/design-file';
import { addNode, connect, deleteSelection, insert, moveNodes, reconnect, setNode } from './commands';
import { currentDesign, edit, loadDocument, redo, undo, useDocument } from './document';
import { copiesFor, fragmentOf } from './fragment';
import { select } from './view';

const VARIANTS = Object.keys(VARIANT_LABELS) as Variant[];
const pick = <Item>(items: Item[], number: number): Item | undefined => items[number % items.length];
const node = (number: number) => pick(currentDesign().nodes, number)!;
const edge = (number: number) => pick(currentDesign().edges, number);

/** What a user can do, with two numbers to choose the nodes and values. */
const GESTURES: Record<string, (a: number, b: number) => unknown> = {
  add: (a, b) => addNode(pick(VARIANTS, a)!, { x: a, y: b }),
  type: (a, b) => setNode(node(a).id, { name: `name${b % 5}` }, 'typing'),
  attach: (a, b) => setNode(node(a).id, { files: { [`src/${node(a).name}.cpp`]: `// ${b}` } }),
  move: (a, b) => moveNodes([[node(a).id, { x: b, y: a }]], 'nudge'),
  connect: (a, b) => connect({ from: node(a).id, to: node(b).id }),
  reconnect: (a, b) => edge(a) && reconnect(edge(a)!, { from: edge(a)!.from, to: node(b).id }),
  project: (a) => edit([{ op: 'setProject', patch: { name: `project${a}` } }]),
  remove(a, b) {
    select(currentDesign().nodes.length > 1 ? [node(a).id] : [], edge(b) ? [edge(b)!.id] : []);
    deleteSelection();
  },
  paste(a, b) {
    const design = currentDesign();
    const { nodes, edges } = copiesFor(design, fragmentOf(design, [...new Set([node(a), node(b)])]), () => ({
      x: 9,
      y: 9,
    }));
    insert(nodes, edges);
  },
  fix: (a) =>
    edit(
      pick(
        check(resolve(currentDesign())).flatMap(({ fixes }) => fixes),
        a,
      )?.edits ?? [],
    ),
  undo,
  redo,
};

test('any run of edits, undone, restores the start, and redone, the end', () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(GESTURES)), fc.nat(999), fc.nat(999));
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 30, size: 'max' }), (steps) => {
    loadDocument(readDesignFile(orbit));
    const start = structuredClone(currentDesign());
    for (const [name, a, b] of steps) if (currentDesign().nodes.length > 0) GESTURES[name](a, b);
    const end = structuredClone(currentDesign());
    // Whatever was done, the design still opens.
    expect(readDesignFile(writeDesign(end)).nodes).toHaveLength(end.nodes.length);
    const depth = useDocument.getState().past.length;
    for (let count = 0; count < depth; count++) undo();
    expect(currentDesign()).toEqual(start);
    for (let count = 0; count < depth; count++) redo();
    expect(currentDesign()).toEqual(end);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});
