import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PLAIN_PLACEMENT } from '../scene/placement';
import { composeScene } from '../scene/scene';
import { dotText } from './dot';

const QUOTED = /"(?:[^"\\\n]|\\["\\n])*"/g;

function dotWith(text: string): string {
  const design = {
    project: { name: text },
    nodes: [
      { kind: 'executable' as const, id: `a${text}`, name: text },
      { kind: 'library' as const, id: 'b', name: 'core' },
    ],
    edges: [{ id: 'e1', from: `a${text}`, to: 'b', when: { flavor: [text] } }],
  };
  return dotText(text, composeScene(design, { ...PLAIN_PLACEMENT, placeOf: () => ({ x: 0, y: 0 }) }));
}

test('no text changes anything outside the quotes, or leaves a code inside them', () => {
  const piece = fc.constantFrom(
    '"',
    '\\',
    '\\N',
    '\n',
    '\r',
    '\0',
    '];',
    ' -> ',
    '}',
    '<b>',
    '&lt;',
    '//',
    '/*',
    'é',
  );
  const skeleton = dotWith('plain').replace(QUOTED, '""');
  const property = fc.property(fc.string({ unit: piece, minLength: 1 }), (text) => {
    expect(dotWith(text).replace(QUOTED, '""')).toBe(skeleton);
    expect(dotWith(text)).not.toMatch(/&(?!amp;)|\0/);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
