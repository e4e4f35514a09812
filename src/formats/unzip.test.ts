import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { ReadError } from './read-error';
import { mutated } from '../../tests/support/arbitraries';
import { zipTree } from './unzip';

async function contents(folder, prefix = '') {
  const found = {};
  for (const entry of await folder.list()) {
    const path = prefix + entry.name;
    if (entry.kind === 'folder') Object.assign(found, await contents(entry, `${path}/`));
    else found[path] = entry.kind === 'file' ? Buffer.from(await entry.read()).toString() : entry.reason;
  }
  return found;
}

const TEXT = 'line\n'.repeat(50);
const zipOf = (files) => Buffer.from(zipSync(files, { mtime: '2020-01-02' }));
const ZIP = zipOf({ 'top/a.txt': strToU8(TEXT), 'top/é/b': [strToU8('stored'), { level: 0 }] });

/** The zip with one field of its first directory entry replaced. */
function withField(zip, offset, value, length = 4) {
  const copy = Buffer.from(zip);
  copy.writeUIntLE(value, copy.indexOf('PK\x01\x02') + offset, length);
  return copy;
}

test('backslashes are folders, and paths that leave the root are dropped', async () => {
  const zip = zipOf({ 'top\\a\\b': strToU8('1'), 'top\\c\\': strToU8(''), '../out': strToU8('2') });
  expect(await contents(zipTree(zip))).toEqual({ 'top/a/b': '1' });
});

test('a zip by another program opens, and its symbolic link is not taken for a file', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'targetry-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  mkdirSync(join(dir, 'top'));
  writeFileSync(join(dir, 'top/a.txt'), TEXT);
  symlinkSync('a.txt', join(dir, 'top/link'));
  execFileSync('cmake', ['-E', 'tar', 'cf', 'made.zip', '--format=zip', 'top'], { cwd: dir });
  expect(await contents(zipTree(readFileSync(join(dir, 'made.zip'))))).toEqual({
    'top/a.txt': TEXT,
    'top/link': 'it is a symbolic link',
  });
});

test('a Zip64 ending is followed to the directory', async () => {
  const end = ZIP.length - 22;
  const records = Buffer.alloc(56 + 20);
  records.write('PK\x06\x06');
  records.writeUInt32LE(2, 32);
  records.writeUInt32LE(ZIP.readUInt32LE(end + 16), 48);
  records.write('PK\x06\x07', 56);
  records.writeUInt32LE(end, 64);
  const zip = Buffer.concat([
    ZIP.subarray(0, end),
    records,
    Buffer.from(ZIP.subarray(end)).fill(0xff, 8, 20),
  ]);
  expect(await contents(zipTree(zip))).toEqual({ 'top/a.txt': TEXT, 'top/é/b': 'stored' });
});

test('a name in a legacy code page is reported, not guessed', async () => {
  const zip = Buffer.from(
    zipOf({ cafX: strToU8('1') })
      .toString('latin1')
      .replaceAll('cafX', 'caf\x82'),
    'latin1',
  );
  expect(Object.values(await contents(zipTree(zip)))).toEqual([expect.stringContaining('legacy code page')]);
});

test('the limits are enforced before anything is unpacked', () => {
  expect(() => zipTree(withField(ZIP, 24, 512 * 2 ** 20))).toThrow('more than 512 MiB');
  const one = zipOf({ a: [new Uint8Array(), { level: 0 }] });
  const [start, end] = [one.indexOf('PK\x01\x02'), one.length - 22];
  const many = (entries) =>
    Buffer.concat([
      one.subarray(0, start),
      ...Array(entries).fill(one.subarray(start, end)),
      one.subarray(end),
    ]);
  expect(zipTree(many(100_000)).kind).toBe('folder');
  expect(() => zipTree(many(100_001))).toThrow('more than 100,000 entries');
});

test('a file that understates its size is stopped while it is unpacked', async () => {
  const bomb = withField(zipOf({ bomb: new Uint8Array(30e6) }), 24, 10);
  await expect(contents(zipTree(bomb))).rejects.toThrow(
    '"bomb" unpacks to more than the size that it states',
  );
});

test('a password or another method says what to do', async () => {
  await expect(contents(zipTree(withField(ZIP, 8, 1, 2)))).rejects.toThrow(
    'needs a password. Unpack the zip',
  );
  await expect(contents(zipTree(withField(ZIP, 10, 14, 2)))).rejects.toThrow('other than deflate');
});

test('a zip cut anywhere says so', () => {
  for (let length = 0; length < ZIP.length; length++)
    expect(() => zipTree(ZIP.subarray(0, length))).toThrow('damaged or cut short');
});

test('a damaged zip gives a clean message, and never wrong content', async () => {
  const flipped = fc
    .tuple(fc.nat(ZIP.length - 1), fc.nat(7))
    .map(([at, bit]) => Uint8Array.from(ZIP).with(at, ZIP[at] ^ (1 << bit)));
  await fc.assert(
    fc.asyncProperty(fc.oneof(flipped, mutated(ZIP)), async (zip) => {
      try {
        return Object.values(await contents(zipTree(zip))).every(
          (text) => [TEXT, 'stored'].includes(text) || /^its? /.test(text),
        );
      } catch (error) {
        return error instanceof ReadError;
      }
    }),
    { seed: 5, numRuns: 3000 },
  );
});
