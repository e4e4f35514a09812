import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { ROOT } from '../scripts/run.mjs';

export const scratch = mkdtempSync(join(tmpdir(), 'targetry-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** The product's own code, bundled as it ships. */
export async function loadCore() {
  const outDir = join(scratch, 'core');
  await build({
    root: ROOT,
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
    build: {
      ssr: 'bench/core-entry.ts',
      outDir,
      rolldownOptions: { output: { entryFileNames: 'core.mjs' } },
    },
  });
  return import(pathToFileURL(join(outDir, 'core.mjs')).href);
}

export function writeTree(dir, files) {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
}

export function cmake(...args) {
  execFileSync('cmake', args, { stdio: ['ignore', 'ignore', 'inherit'] });
}

export async function milliseconds(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs the measures in turns, so that load on the machine affects each alike. Returns the median of each. */
export async function medians(rounds, ...measures) {
  const values = measures.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, measure] of measures.entries()) values[index].push(await measure());
  return values.map(median);
}

export function reportRatio(label, [ours, baseline], limit, unit = 'ms') {
  const ratio = ours / baseline;
  const holds = ratio > 0 && ratio <= limit;
  if (!holds) process.exitCode = 1;
  const sides = `${ours.toFixed(0)} against ${baseline.toFixed(0)} ${unit}`;
  console.log(`${holds ? 'ok  ' : 'MISS'}  ${label}: ${ratio.toFixed(2)}, at most ${limit} (${sides})`);
}
