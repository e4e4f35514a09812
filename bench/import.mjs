// Times `targetry import` against a plain configure of the same project, in turns.
// Usage: node bench/import.mjs [SOURCE_DIR [CMAKE_ARGS]]. The default is googletest with its tests on.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../scripts/run.mjs';
import { median, scratch } from './measure.mjs';

const GOOGLETEST = ['/usr/src/googletest', '-Dgtest_build_tests=ON', '-Dgmock_build_tests=ON'];
const ROUNDS = 11;
const LIMIT = 1.5;

const [source, ...args] = process.argv.length > 2 ? process.argv.slice(2) : GOOGLETEST;

function seconds(program, ...words) {
  const start = performance.now();
  execFileSync(program, words, { stdio: ['ignore', 'ignore', 'pipe'] });
  return (performance.now() - start) / 1000;
}

execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs'), '--if-stale'], { stdio: 'inherit' });
const bin = join(ROOT, 'dist/cli/targetry.js');
const rounds = Array.from({ length: ROUNDS }, (_, round) => ({
  plain: seconds(
    process.env.TARGETRY_CMAKE || 'cmake',
    '-S',
    source,
    '-B',
    join(scratch, `${round}`),
    ...args,
  ),
  imported: seconds(
    process.execPath,
    bin,
    'import',
    source,
    '--out',
    join(scratch, `${round}.json`),
    '--',
    ...args,
  ),
}));
const ratio = median(rounds.map(({ plain, imported }) => imported / plain));
const [plain, imported] = ['plain', 'imported'].map((key) =>
  median(rounds.map((round) => round[key])).toFixed(2),
);
console.log(
  `${source}: configure ${plain} s, import ${imported} s, ratio ${ratio.toFixed(2)} (at most ${LIMIT})`,
);
if (ratio > LIMIT) process.exitCode = 1;
