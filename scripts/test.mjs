import { installNpmPackages } from './npm-packages.mjs';
import { run, runTool } from './run.mjs';
import { TEST_PACKAGES, browserPackages, installSystemPackages } from './system-packages.mjs';

installNpmPackages();
installSystemPackages({ ...TEST_PACKAGES, ...(await browserPackages()) });

const STEPS = {
  Lint: () => runTool('oxlint', ['--deny-warnings']),
  Format: () => runTool('prettier', ['--check', '.']),
  Types: () => runTool('tsc', []),
  Build: () => run(process.execPath, ['scripts/build.mjs', '--if-stale']),
  'Unit tests, command line and CMake builds': () =>
    runTool('vitest', ['run', '--project=unit', '--project=cli', '--project=builds']),
  'Browser tests': () => runTool('playwright', ['test', '--grep-invert=@matrix']),
};

for (const [name, step] of Object.entries(STEPS)) {
  console.log(`\n== ${name}`);
  step();
}
console.log('\nEverything passed.');
