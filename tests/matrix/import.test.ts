import { cpSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import build from '../cli/build';
import { rebuilt } from '../cli/import-adopt';
import { cmakeProject, describeImports } from '../cli/import-projects';
import { describeRebuilds } from '../cli/import-rebuild';

beforeAll(() => {
  expect(process.env.TARGETRY_CMAKE4, 'run this through npm run test:matrix').toBeTruthy();
  build();
});

describeImports(process.env.TARGETRY_CMAKE4);
describeRebuilds(process.env.TARGETRY_CMAKE4);

test('googletest keeps its tests and installed files after import and adopt', () => {
  const project = cmakeProject({});
  cpSync('/usr/src/googletest', project.path('project'), { recursive: true });
  const args = ['-Dgtest_build_tests=ON', '-Dgmock_build_tests=ON'];
  const { run, ctest, configure, testNames, installed } = rebuilt(project, 'cmake', ...args);
  // All of its tests take many minutes to compile, so one of each kind is built: plain, shared and scripted.
  const programs = ['gtest_sole_header_test', 'gtest_dll_test_', 'googletest-color-test_'];
  const libraries = ['gtest', 'gtest_main', 'gmock', 'gmock_main'];
  configure('own', ...args);
  configure('moved');
  expect(testNames('own').length).toBeGreaterThan(40);
  expect(testNames('moved')).toEqual(testNames('own'));
  run('cmake', '--build', 'own-build', '--target', ...libraries);
  run('cmake', '--build', 'moved-build', '--target', ...libraries, ...programs);
  const chosen = '^(gtest_sole_header_test|googletest-color-test)$';
  expect(run(ctest, '--test-dir', 'moved-build', '-R', chosen)).toContain('0 tests failed out of 2');
  expect(installed('moved')).toEqual(installed('own'));
}, 900_000);
