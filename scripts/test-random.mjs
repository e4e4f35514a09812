import { parseArgs } from 'node:util';
import { installCondaPackages } from './conda-packages.mjs';
import { installNpmPackages } from './npm-packages.mjs';
import { runTool, stop } from './run.mjs';
import { MATRIX_PACKAGES, installSystemPackages } from './system-packages.mjs';

const GENERATORS = { ninja: 'Ninja', make: 'Unix Makefiles', multi: 'Ninja Multi-Config' };
const COMPILERS = ['gcc', 'clang', 'mingw', 'new-gcc', 'new-clang', 'clang-cl'];
const USAGE = `Usage: npm run test:random -- [--count N] [--seed N] [--toolchain COMPILER,GENERATOR,CMAKE]... [--no-shrink]
  COMPILER is one of ${COMPILERS.join(', ')}. GENERATOR is ninja, make or multi. CMAKE is 3 or 4.
  The count is for each toolchain. With none named, every combination runs.`;

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const options = {
    count: text('20'),
    seed: text('1'),
    toolchain: { type: 'string', multiple: true },
    'no-shrink': { type: 'boolean' },
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return stop(`${error.message}\n${USAGE}`);
  }
}

const all = COMPILERS.flatMap((compiler) =>
  Object.keys(GENERATORS).flatMap((generator) =>
    ['3', '4'].map((cmake) => `${compiler},${generator},${cmake}`),
  ),
);
const { count, seed, toolchain: chosen = all, 'no-shrink': noShrink } = readOptions();
if (!chosen.every((name) => all.includes(name)) || !/^\d+$/.test(count) || !/^\d+$/.test(seed)) stop(USAGE);

// Each toolchain draws other designs, and the same ones again when it is run alone.
const runs = chosen.map((name) => {
  const [compiler, generator, cmake] = name.split(',');
  const toolchain = {
    compiler: compiler.replace('new-', ''),
    newest: compiler.startsWith('new-'),
    generator: GENERATORS[generator],
    cmake,
  };
  return { toolchain, count: Number(count), seed: Number(seed) * 100 + all.indexOf(name), shrink: !noShrink };
});

installNpmPackages();
if (runs.some(({ toolchain }) => toolchain.newest)) installCondaPackages(['cmake', 'gcc', 'clang', 'tidy']);
if (runs.some(({ toolchain }) => toolchain.cmake === '4')) installCondaPackages(['cmake']);
installSystemPackages(MATRIX_PACKAGES);
const env = { ...process.env, TARGETRY_RANDOM_RUNS: JSON.stringify(runs) };
runTool('vitest', ['run', '--project=random', '--reporter=verbose'], { env });
