import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentBytes, sameContent, toBase64, toContent } from './content';

test('any bytes come back from their content', () => {
  const text = fc.string({ unit: 'binary' }).map((text) => new TextEncoder().encode(text));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), text), (bytes) => {
      expect(contentBytes(toContent(bytes))).toEqual(bytes);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('UTF-8 stays text, with its byte-order mark; anything else is base64', () => {
  expect(toContent(Buffer.from('\uFEFFé\r\n'))).toBe('\uFEFFé\r\n');
  expect(toContent(Buffer.from('é', 'latin1'))).toEqual({ base64: '6Q==' });
  expect(toContent(Buffer.from('a\0'))).toEqual({ base64: 'YQA=' });
});

test('a large file is encoded as Node encodes it', () => {
  const bytes = Buffer.alloc(1_000_001, '\u00ff\u0001x', 'latin1');
  expect(toBase64(bytes) === bytes.toString('base64')).toBe(true);
});

test('content is compared by its bytes', () => {
  expect(['hi', 'ho', 'hi!'].map((text) => sameContent(text, { base64: 'aGk=' }))).toEqual([
    true,
    false,
    false,
  ]);
});
