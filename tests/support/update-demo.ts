// A small project for the tests of updates, and changes to its design.
import { expect } from 'vitest';
import { applyEdits } from '../../src/design/edits';
import { sketch } from './sketch';

export const DEMO = sketch(
  ['executable app', 'shared core', ['resources assets', { files: { 'a.txt': 'Hello\n' } }]],
  ['app core', 'app assets'],
  { tidy: false },
);
export const MAIN = 'apps/app/src/main.cpp';
export const CORE = 'libs/core/src/core.cpp';
export const HEADER = 'libs/core/include/demo/core.hpp';
export const CORE_LIST = 'libs/core/CMakeLists.txt';

export const set = (id, patch, design = DEMO) => applyEdits(design, [{ op: 'setNode', id, patch }]);
export const without = (id) => applyEdits(DEMO, [{ op: 'removeNodes', ids: [id] }]);
export const withNet = (design = DEMO) =>
  applyEdits(design, [
    { op: 'addNodes', nodes: [{ kind: 'library', id: 'net', name: 'net' }] },
    { op: 'addEdges', edges: [{ from: 'app', to: 'net' }] },
  ]);
export const pathsIn = (folder, dir) =>
  [...folder.files.keys()].filter((path) => path.startsWith(dir)).sort();

/** Updates, and proves that nothing stood in the way and that a second run has nothing to do. */
export async function updated(folder, design, choice?) {
  const plan = await folder.update(design, choice);
  expect([...plan.obstacles, ...plan.conflicts]).toEqual([]);
  expect((await folder.plan(design)).steps).toEqual([]);
  return plan;
}
