// Builds the app into dist/app and the command line into dist/cli. With --if-stale, only after a change.
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { installNpmPackages } from './npm-packages.mjs';
import { ROOT } from './run.mjs';

const INPUTS = [
  'src',
  'public',
  'examples',
  'scripts',
  'index.html',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'vite.config.ts',
  'vite.cli.config.ts',
];
const STAMP = 'dist/inputs.sha256';
const SCHEMA = 'dist/app/targetry.schema.json';
const BIN = 'dist/cli/targetry.js';

function filesAt(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

function hashOfInputs() {
  const hash = createHash('sha256').update(process.env.TARGETRY_PUBLIC_URL ?? '');
  for (const path of INPUTS.flatMap(filesAt)) hash.update(`${path}\0`).update(readFileSync(path));
  return hash.digest('hex');
}

/** The bundler lists npm packages, and cannot see what one of them holds as WebAssembly. */
const INSIDE_VIZ = `
## Graphviz and Expat, inside @viz-js/viz

Graphviz is under the Eclipse Public License. Its licence and source are at https://graphviz.org.
Expat is under the MIT License. Its licence and source are at https://libexpat.github.io.
`;

async function buildAll() {
  installNpmPackages();
  // Under a test runner this is "test", which would bundle React's development build.
  process.env.NODE_ENV = 'production';
  const { build, runnerImport } = await import('vite');
  await build({ logLevel: 'warn', build: { license: { fileName: 'licenses.md' } } });
  appendFileSync('dist/app/licenses.md', INSIDE_VIZ);
  await build({ logLevel: 'warn', configFile: 'vite.cli.config.ts' });
  chmodSync(BIN, 0o755);
  const { module } = await runnerImport('./src/formats/json-schema.ts');
  writeFileSync(SCHEMA, `${JSON.stringify(module.jsonSchema(), null, 2)}\n`);
}

process.chdir(ROOT);
const hash = hashOfInputs();
const isFresh = [STAMP, SCHEMA, BIN].every(existsSync) && readFileSync(STAMP, 'utf8') === hash;
if (!isFresh || !process.argv.includes('--if-stale')) {
  rmSync(STAMP, { force: true });
  await buildAll();
  writeFileSync(STAMP, hash);
  console.error('Built dist/app and dist/cli.');
}
