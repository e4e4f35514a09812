import { expect, test } from 'vitest';
import { applyEdits, type Edit } from '../../design/edits';
import type { Design } from '../../design/schema';
import { applyChanges, changesBetween } from './design-sync';

test('the worker’s copy follows each edit, and files are sent only when they change', () => {
  const steps: [Edit, sendsFiles: boolean][] = [
    [{ op: 'addNodes', nodes: [{ kind: 'resources', id: 'a', name: 'a', files: { f: 'LARGE' } }] }, true],
    [{ op: 'setNode', id: 'a', patch: { name: 'renamed' } }, false],
    [{ op: 'addNodes', nodes: [{ kind: 'executable', id: 'b', name: 'b' }] }, false],
    [{ op: 'addEdges', edges: [{ from: 'b', to: 'a' }] }, false],
    [{ op: 'setNode', id: 'a', patch: { files: { g: 'LARGE' } } }, true],
    [{ op: 'setNode', id: 'a', patch: { files: undefined } }, false],
    [{ op: 'removeNodes', ids: ['a'] }, false],
  ];
  let design: Design = { project: { name: 'demo' }, nodes: [], edges: [] };
  let copy = structuredClone(design);
  for (const [edit, sendsFiles] of steps) {
    const changes = structuredClone(changesBetween(design, (design = applyEdits(design, [edit]))));
    copy = applyChanges(copy, changes);
    expect(copy).toEqual(design);
    expect(JSON.stringify(changes).includes('LARGE')).toBe(sendsFiles);
  }
});
