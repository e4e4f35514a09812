import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyDesign as anyValues } from '../../tests/support/arbitraries';
import { anyDesign } from '../../tests/support/random-design';
import { problemsOf } from '../../tests/support/sketch';
import { resolve } from '../design/graph';
import type { Design } from '../design/schema';
import { withMergeFixes } from './merge-fixes';
import { PLAIN_FIELDS, checkPlain, isPlain } from './plain-designs';

function only<Item extends object>(item: Item, part: string): Item {
  const keys = PLAIN_FIELDS[part as keyof typeof PLAIN_FIELDS];
  return Object.fromEntries(Object.entries(item).filter(([key]) => keys.includes(key))) as Item;
}

function madePlain({ project, nodes, edges }: Design): Design {
  const kept = nodes.filter(({ kind }) => kind in PLAIN_FIELDS).map((node) => only(node, node.kind));
  const ids = new Set(kept.map(({ id }) => id));
  return {
    project: only(project, 'project'),
    nodes: kept,
    edges: edges.filter(({ from, to }) => ids.has(from) && ids.has(to)).map((edge) => only(edge, 'edge')),
  };
}

test('the rules for a plain design find all that every rule finds in it', () => {
  fc.assert(
    fc.property(fc.oneof(anyDesign, anyValues), (drawn) => {
      const design = madePlain(drawn);
      expect(isPlain(design)).toBe(true);
      expect(isPlain({ ...design, project: { ...design.project, license: 'MIT' } })).toBe(false);
      const graph = resolve(design);
      expect(withMergeFixes(graph, checkPlain(graph))).toEqual(problemsOf(design));
    }),
    { seed: 1, numRuns: 200 },
  );
});
