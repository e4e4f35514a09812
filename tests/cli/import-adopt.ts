import { spawnSync } from 'node:child_process';
import { cpSync, lstatSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

/** Imports a project, moves its tree, and adopts it there. `build` gives what a build of either tree achieves. */
export function rebuilt(project, cmake: string, ...args: string[]) {
  const run = (program: string, ...words: string[]): string => {
    const { status, stdout, stderr } = spawnSync(program, words, { cwd: project.dir, encoding: 'utf8' });
    expect(status, `${program} ${words.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
  const imported = project.imported('project', ...args);
  expect(project.read('design.json').toString()).not.toMatch(/targetry cli|\/usr\//);
  expect(
    project.problems().filter(({ severity, code }) => severity === 'error' || code === 'import-loss'),
  ).toEqual([]);
  cpSync(project.path('project'), project.path('own'), { recursive: true });
  renameSync(project.path('project'), project.path('moved'));
  const adopted = project.targetry(['generate', 'design.json', '--out', 'moved', '--adopt']);
  expect(adopted.status, adopted.stderr).toBe(0);
  const ctest = cmake.replace(/cmake$/, 'ctest');
  const configure = (tree: string, ...more: string[]): string =>
    run(cmake, '-S', tree, '-B', `${tree}-build`, '-GNinja', ...more);
  const testNames = (tree: string): string[] =>
    JSON.parse(run(ctest, '--test-dir', `${tree}-build`, '--show-only=json-v1'))
      .tests.map(({ name }) => name)
      .sort();
  const installed = (tree: string): string[] => {
    run(cmake, '--install', `${tree}-build`, '--prefix', project.path(`${tree}-prefix`));
    const prefix = project.path(`${tree}-prefix`);
    // The new build has a CMake package of its own.
    return (readdirSync(prefix, { recursive: true }) as string[])
      .filter((file) => !lstatSync(join(prefix, file)).isDirectory() && !file.endsWith('.cmake'))
      .sort();
  };
  const build = (tree: string) => {
    configure(tree, `-DCMAKE_INSTALL_PREFIX=${project.path(`${tree}-prefix`)}`);
    run(cmake, '--build', `${tree}-build`);
    run(ctest, '--test-dir', `${tree}-build`, '--output-on-failure');
    return { tests: testNames(tree), files: installed(tree) };
  };
  return { ...imported, run, ctest, configure, testNames, installed, build };
}
