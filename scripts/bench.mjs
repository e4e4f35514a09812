import { installNpmPackages } from './npm-packages.mjs';
import { run, stop, succeeds } from './run.mjs';

const BENCHMARKS = ['growth', 'commands', 'options', 'projects', 'scan', 'import', 'layout', 'editor'];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = chosen.find((name) => !BENCHMARKS.includes(name));
if (unknown) stop(`There is no benchmark "${unknown}". Choose from: ${BENCHMARKS.join(', ')}.`);

installNpmPackages();
run(process.execPath, ['scripts/build.mjs', '--if-stale']);
const missed = chosen.filter(
  (name) => !succeeds(process.execPath, ['--expose-gc', `bench/${name}.mjs`], { stdio: 'inherit' }),
);
if (missed.length > 0) stop(`A figure missed its limit, or could not be measured, in: ${missed.join(', ')}.`);
