// Times `targetry scan` against Universal Ctags, and a tree against one with ten times the files.
// Usage: node bench/scan.mjs [DIR]. Without a DIR, Ctags is compared on the larger of the made-up trees.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../scripts/run.mjs';
import { BENCH_PACKAGES, installSystemPackages } from '../scripts/system-packages.mjs';
import { medians, milliseconds, reportRatio, scratch, writeTree } from './measure.mjs';

const ROUNDS = 3;
const [FILES_IN_FOLDER, FUNCTIONS] = [10, 25];

/** Each folder is a library that calls the one before it and another far below, so includes run deep. */
function madeTree(folders) {
  const files = new Map();
  for (let folder = 0; folder < folders; folder++)
    for (let file = 0; file < FILES_IN_FOLDER; file++) {
      const [name, below] = [`m${folder}_${file}`, folder > 0 ? [folder - 1, folder >> 1] : []];
      const each = (write) => Array.from({ length: FUNCTIONS }, (_, index) => write(index)).join('');
      const include = (other) => `#include "lib${other}/m${other}_${file}.h"\n`;
      const calls = (index) =>
        below.map((other) => `    total += m${other}_${file}_f${index}(items, i);\n`).join('');
      const body = (index) =>
        `/* Adds up the items. */\nint ${name}_f${index}(const int* items, int count) {\n  int total = 0;\n` +
        `  for (int i = 0; i < count; i++) {\n    if (items[i] < 0) printf("item %d is negative\\n", i);\n${calls(index)}  }\n  return total;\n}\n\n`;
      const declarations = each((index) => `int ${name}_f${index}(const int* items, int count);\n`);
      files.set(
        `lib${folder}/${name}.h`,
        `#pragma once\n${below.slice(1).map(include).join('')}${declarations}`,
      );
      files.set(
        `lib${folder}/${name}.c`,
        `#include <stdio.h>\n#include "${name}.h"\n${below.map(include).join('')}${each(body)}`,
      );
    }
  files.set('main.c', `#include "lib${folders - 1}/m${folders - 1}_0.h"\nint main(void) { return 0; }\n`);
  const dir = join(scratch, `tree${folders}`);
  writeTree(dir, files);
  return dir;
}

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** Returns the peak memory in MB. */
function scan(dir) {
  const args = [
    '--import',
    PRINT_PEAK,
    join(ROOT, 'dist/cli/targetry.js'),
    'scan',
    dir,
    '--out',
    join(scratch, 'design.json'),
  ];
  const output = execFileSync(process.execPath, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return Number(output.trim().split('\n').at(-1)) / 1024;
}

function ctags(dir) {
  execFileSync('ctags-universal', ['-R', '--languages=C,C++', '-f', join(scratch, 'tags'), dir], {
    stdio: 'ignore',
  });
}

installSystemPackages(BENCH_PACKAGES);
const [small, large] = [madeTree(50), madeTree(500)];
const compared = process.argv[2] ?? large;
const timed = (run, dir) => () => milliseconds(() => run(dir));
reportRatio(
  'scan against Universal Ctags',
  await medians(ROUNDS, timed(scan, compared), timed(ctags, compared)),
  3,
);
reportRatio(
  'time to scan 10,000 files against 1,000',
  await medians(ROUNDS, timed(scan, large), timed(scan, small)),
  12,
);
reportRatio('memory to scan 10,000 files against 1,000', [scan(large), scan(small)], 12, 'MB');
