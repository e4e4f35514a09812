import { expect, test } from 'vitest';
import orbit from '../../../examples/orbit.json?raw';
import { check } from '../../check';
import { applyEdits } from '../../design/edits';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { readDesignFile } from '../../formats/design-file';
import { copiesFor } from './fragment';

const stay = () => ({ x: 0, y: 0 });

test('a design pasted into itself has no error', () => {
  const design = readDesignFile(orbit);
  const { nodes, edges } = copiesFor(design, design, stay);
  const doubled = applyEdits(design, [
    { op: 'addNodes', nodes },
    { op: 'addEdges', edges },
  ]);
  expect(doubled.edges).toHaveLength(2 * design.edges.length);
  expect(check(resolve(doubled)).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('a copy finds the same package', () => {
  const from: Design = {
    project: { name: 'one' },
    nodes: [{ kind: 'package', id: 'fmt', name: 'fmt' }],
    edges: [],
  };
  expect(copiesFor(from, from, stay).nodes).toMatchObject([{ name: 'fmt2', package: 'fmt' }]);
});
