import { expect, test } from 'vitest';
import type { Design } from '../../design/schema';
import { writeDesign } from '../../design/schema/print-json';
import { dropFilesOverLimit } from './file-limit';

const design: Design = {
  project: { name: 'demo' },
  nodes: [
    {
      kind: 'resources',
      id: 'a',
      name: 'assets',
      files: { 'small.txt': 'x', 'lines.txt': '\n'.repeat(3000), 'b.bin': { base64: 'A'.repeat(4000) } },
    },
  ],
  edges: [],
};

test('a project that is too large loses its largest files, as they would be saved, and names them', () => {
  const cut = dropFilesOverLimit({ design, notes: [], added: [] }, 5000);
  expect(Object.keys(cut.design.nodes[0].files)).toEqual(['small.txt', 'b.bin']);
  expect(cut.notes).toEqual([expect.stringContaining('lines.txt of assets was left out')]);
  expect(writeDesign(cut.design).length).toBeLessThan(5000);
  expect(Object.keys(design.nodes[0].files)).toHaveLength(3);
});
