import { deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { crc32 } from '../../src/formats/crc32';
import { DEMO, workspace } from './targetry';

const MiB = 2 ** 20;
const range = (length) => Array.from({ length }, (_, index) => index);
const design = (more) => JSON.stringify({ ...DEMO, ...more });

function link(json) {
  const data = deflateRawSync(json).toString('base64url');
  const body = data + crc32(Buffer.from(data)).toString(36).padStart(7, '0');
  return `http://127.0.0.1/#design-1-${body.length}-${body}`;
}

const zipOf = (names) =>
  Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, new Uint8Array()])), { level: 0 }));

/** A zip whose design file unpacks to `size` bytes, and claims to unpack to `stated`. */
function bomb(size, stated) {
  const zip = Buffer.from(
    zipSync({ 'targetry.json': deflateRawSync(Buffer.alloc(size, ' ')) }, { level: 0 }),
  );
  const entry = zip.lastIndexOf('PK\x01\x02');
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(stated, entry + 24);
  return zip;
}

test.each([
  [
    '10,000 nodes',
    () => design({ nodes: range(10_001).map((index) => ({ kind: 'library', name: `n${index}` })) }),
  ],
  ['100,000 edges', () => design({ edges: range(100_001).map(() => DEMO.edges[0]) })],
  ['64 MiB', () => Buffer.alloc(64 * MiB + 1, ' ')],
  ['32 deep', () => '['.repeat(10 * MiB)],
  ['4,000,000 values', () => `[${'0,'.repeat(20 * MiB)}0]`],
  ['16 MiB', () => link(Buffer.alloc(200 * MiB, ' '))],
  ['nested more than 32', () => link('['.repeat(7 * MiB) + ']'.repeat(7 * MiB))],
  ['512 MiB', () => bomb(1, 512 * MiB + 1)],
  ['the size that it states', () => bomb(200 * MiB, 100)],
  ['100,000 entries', () => zipOf(range(100_001).map(String))],
  ['100,000 folders', () => zipOf(range(1000).map((index) => `${index}/${'a/'.repeat(2000)}b`))],
])('input past the limit of %s is refused by name, in a small heap', (limit, input) => {
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=200' };
  const { targetry, write } = workspace();
  write('input', input());
  expect(targetry(['check', 'input'], { env })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(limit),
  });
});
