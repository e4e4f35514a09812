import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNpm } from './run.mjs';

function readJson(...path) {
  const file = join(ROOT, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** Runs `npm ci` unless what is installed already matches the lock file. */
export function installNpmPackages() {
  const current = Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) =>
      !path || optional || readJson(path, 'package.json')?.version === version,
  );
  if (!current) runNpm(['ci', '--include=dev', `--prefix=${ROOT}`]);
}
