// What each command costs when its input grows tenfold, under a cap on memory.
// Usage: node bench/commands.mjs [SHAPE...]
import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/run.mjs';
import { SHAPES } from './command-shapes.mjs';
import { reportRatio, scratch, writeTree } from './measure.mjs';

const HEAP_MB = 1024;
const LIMIT = 12;
const USAGE = join(scratch, 'usage.json');
const NOTE_USAGE = `import { writeFileSync } from 'node:fs';
process.on('exit', () => writeFileSync(${JSON.stringify(USAGE)}, JSON.stringify(process.resourceUsage())));`;

/** Processor time depends little on what else the machine does. It leaves out the CMake that an import runs. */
function targetry(...args) {
  const node = [
    `--max-old-space-size=${HEAP_MB}`,
    '--import',
    `data:text/javascript,${encodeURIComponent(NOTE_USAGE)}`,
  ];
  const { status, stderr } = spawnSync(
    process.execPath,
    [...node, join(ROOT, 'dist/cli/targetry.js'), ...args],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
      maxBuffer: Infinity,
    },
  );
  if (status !== 0)
    throw new Error(`targetry ${args.join(' ')} failed with ${status}:\n${stderr.slice(-2000)}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(USAGE, 'utf8'));
  return { time: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 };
}

function filesBelow(dir, pattern) {
  return readdirSync(dir, { recursive: true }).flatMap((path) => (pattern.test(path) ? join(dir, path) : []));
}

function everyCommand(draw, size) {
  const [file, out, other] = ['design.json', 'out', 'other.json'].map((name) => join(scratch, name));
  const { project, nodes, edges } = draw(size);
  const save = (more) =>
    writeFileSync(
      file,
      JSON.stringify({
        format: 3,
        project: { name: 'demo', language: 'c', ...project, ...more },
        nodes,
        edges,
      }),
    );
  rmSync(out, { recursive: true, force: true });
  save();
  const costs = {
    check: targetry('check', file),
    link: targetry('link', file),
    generate: targetry('generate', file, '--out', out),
    status: targetry('status', out),
    'check of the folder': targetry('check', out),
  };
  const lists = filesBelow(out, /CMakeLists\.txt$/);
  const text = lists.reduce((sum, path) => sum + statSync(path).size, 0) / 1000;
  // Every list has a hand edit to merge, and the design changes most of them too.
  for (const path of lists) writeFileSync(path, `# Edited by hand.\n${readFileSync(path, 'utf8')}`);
  save({ cStandard: 11, ide: false });
  costs.update = targetry('generate', file, '--out', out);
  for (const path of [...lists, join(out, 'targetry.json'), join(out, '.targetry'), other])
    rmSync(path, { recursive: true, force: true });
  costs.scan = targetry('scan', out, '--out', other);
  return { costs, text };
}

/** Libraries of ten sources each, in chains of 20. */
function importing(count) {
  const dir = join(scratch, `import${count}`);
  const names = Array.from({ length: count }, (_, index) => `n${index}`);
  const sourcesOf = (name) => Array.from({ length: 10 }, (_, part) => `${name}/part${part}.c`);
  const targets = names.map((name, index) => {
    const linked = names.slice(Math.max(index - 2, index - (index % 20)), index);
    return `add_library(${name} ${sourcesOf(name).join(' ')})\ntarget_link_libraries(${name} PRIVATE ${linked.join(' ')})\n`;
  });
  writeTree(dir, [
    ['CMakeLists.txt', `cmake_minimum_required(VERSION 3.25)\nproject(demo C)\n${targets.join('')}`],
    ...names.flatMap(sourcesOf).map((path) => [path, 'typedef int placeholder;\n']),
  ]);
  return { import: targetry('import', dir, '--out', join(scratch, `import${count}.json`)) };
}

function report(what, large, small) {
  for (const command of Object.keys(large)) {
    const sides = (key) => [large[command][key], small[command][key]];
    reportRatio(`${command}, ${what}, processor time`, sides('time'), LIMIT);
    reportRatio(`${command}, ${what}, peak memory`, sides('memory'), LIMIT, 'MB');
  }
}

console.log(`Commands at ten times the size, with a heap of at most ${HEAP_MB} MB`);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(SHAPES), 'import'];
for (const name of chosen) {
  if (name === 'import') {
    report('1000 targets against 100', importing(1000), importing(100));
    continue;
  }
  const { size, draw, unit = name } = SHAPES[name];
  const [small, large] = [everyCommand(draw, size), everyCommand(draw, size * 10)];
  const what = `${size * 10} ${unit} against ${size}`;
  report(what, large.costs, small.costs);
  reportRatio(`the text of the CMakeLists.txt files, ${what}`, [large.text, small.text], LIMIT, 'kB');
}
