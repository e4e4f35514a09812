import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fromFileForm } from '../design/schema/file-form';
import { readLink, writeLink } from '../formats/link';
import { contentBytes } from '../util/content';
import { exportedFiles } from './record/record';
import { zipName, zipProject } from './zip-project';

const design = fromFileForm({
  format: 3,
  project: { name: 'demo' },
  nodes: [
    { kind: 'executable', name: 'app', position: { x: 1.5, y: -7 } },
    {
      kind: 'resources',
      name: 'assets',
      id: 'r',
      files: { 'run.sh': '#!/bin/sh\n', 'é 世.bin': { base64: 'AP8=' } },
    },
  ],
  edges: [{ from: 'app', to: 'r' }],
});

test('unzip gives the project in one folder, with its bytes, modes and a past date', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'targetry-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const zip = await zipProject(design);
  writeFileSync(join(dir, zipName(design)), zip);
  execFileSync('unzip', ['-q', 'demo.zip'], { cwd: dir, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  const files = exportedFiles(design);
  expect(Object.keys(unzipSync(zip))).toEqual(files.map((file) => `demo/${file.path}`));
  for (const { path, content } of files) {
    const full = join(dir, 'demo', path);
    expect(readFileSync(full)).toEqual(Buffer.from(contentBytes(content)));
    expect(statSync(full).mode).toBe(path.endsWith('run.sh') ? 0o100755 : 0o100644);
    expect(statSync(full).mtime.getUTCFullYear()).toBeLessThan(2021);
  }
});

test('the bytes are the same on another day, and from a link', async () => {
  const first = await zipProject(design);
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime('2041-07-09');
  expect(await zipProject(readLink(writeLink(design, '').url))).toEqual(first);
});

test('progress rises to 1', async () => {
  const fractions = [];
  await zipProject(design, (fraction) => fractions.push(fraction));
  expect(fractions[0]).toBeLessThan(1);
  expect(fractions.at(-1)).toBe(1);
});

test('more files than a zip can list are refused', async () => {
  const files = Object.fromEntries(Array.from({ length: 0xffff }, (_, index) => [`f${index}`, '']));
  const crowded = { ...design, nodes: [design.nodes[0], { ...design.nodes[1], files }] };
  await expect(zipProject(crowded)).rejects.toThrow('a zip holds 65,534');
});
