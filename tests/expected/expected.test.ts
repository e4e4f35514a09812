// Holds the generated CMake in the repository, so that a review shows what a change does to it.
// `npm run expected` writes the folders again.
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { KIND_FOLDERS } from '../../src/design/schema/kinds';
import { readDesignFile } from '../../src/formats/design-file';
import { projectFiles } from '../../src/generate';
import { withSlashes } from '../../src/util/paths';

const DESIGNS = {
  hello: 'tests/expected/hello.json',
  packages: 'tests/expected/packages.json',
  library: 'examples/library.json',
  orbit: 'examples/orbit.json',
};

const designOf = (name) => readDesignFile(readFileSync(DESIGNS[name]));

function generatedCMake(name) {
  const files = projectFiles(designOf(name)).filter(({ path }) =>
    /CMakeLists\.txt$|CMakePresets\.json$|\.cmake(\.in)?$/.test(path),
  );
  return Object.fromEntries(files.map(({ path, content }) => [path, content]));
}

function readFolder(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(
    paths.map((path) => [withSlashes(path), readFileSync(join(folder, path), 'utf8')]),
  );
}

function writeFolder(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

test.each(Object.keys(DESIGNS))('the CMake of %s is as expected', (name) => {
  const folder = join('tests/expected/output', name);
  if (process.env.TARGETRY_RENEW) writeFolder(folder, generatedCMake(name));
  expect(generatedCMake(name), 'If the change is intended, run `npm run expected`').toEqual(
    readFolder(folder),
  );
});

test('the designs use every kind of node between them', () => {
  const kinds = Object.keys(DESIGNS).flatMap((name) => designOf(name).nodes.map(({ kind }) => kind));
  expect(new Set(kinds)).toEqual(new Set(Object.keys(KIND_FOLDERS)));
});
