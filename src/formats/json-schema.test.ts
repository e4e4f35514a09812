import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromJSONSchema } from 'zod';
import { anyDesign } from '../../tests/support/arbitraries';
import { writeDesign } from '../design/schema/print-json';
import { jsonSchema } from './json-schema';

const published = fromJSONSchema(JSON.parse(JSON.stringify(jsonSchema())));

test('the JSON Schema accepts every design that is written', () => {
  fc.assert(
    fc.property(anyDesign, (design) => published.safeParse(JSON.parse(writeDesign(design))).success),
    { seed: 6 },
  );
});

test.each([
  [{ kind: 'library', name: 'a', tpye: 'static' }],
  [{ kind: 'library', name: 'a', type: 'dynamic' }],
  [{ kind: 'executable', name: 'a', type: 'static' }],
  [{ kind: 'library' }],
])('the JSON Schema refuses %j', (node) => {
  expect(published.safeParse({ format: 1, project: { name: 'p' }, nodes: [node] }).success).toBe(false);
});

test('every key has help', () => {
  const descriptions = new Set();
  JSON.stringify(jsonSchema(), (keyword, value) => {
    // A field is called `properties` too, and unlike the keyword it has a type of its own.
    if (keyword === 'properties' && value.type !== 'object')
      for (const field of Object.values(value)) descriptions.add(field.description);
    return value;
  });
  expect(descriptions.size).toBeGreaterThan(50);
  for (const description of descriptions) expect(description).toMatch(/\w.*\.$/);
});
