import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { problemsOf, sketch } from '../../../tests/support/sketch';
import { check } from '../../check';
import { hasErrors } from '../../check/problem';
import { applyEdits, newNode } from '../../design/edits';
import { resolve } from '../../design/graph';
import { compiles } from '../../design/schema/kinds';
import { dirname, joinPath } from '../../util/paths';
import { readProject } from '../reopen/read-project';
import { isBlocked } from '.';

const RUNS = Number(process.env.TARGETRY_COUNT ?? 40);
const SEED = Number(process.env.TARGETRY_SEED ?? 1);

const START = sketch(
  [
    'executable app',
    'shared core',
    'static util',
    'plugin addon',
    ['resources assets', { files: { 'a.txt': 'A\n' } }],
  ],
  ['app core', 'core util', 'app addon', 'addon app', 'core assets'],
);
const NAMES = ['app', 'core', 'util', 'engine', 'Core', 'net'];
const DIRS = [undefined, '.', 'src', 'libs', 'libs/core', 'libs/core/inner'];
const VARIANTS = ['static', 'shared', 'interface', 'object', 'test', 'resources', 'generator'];

const pick = (items, number) => items[number % items.length];
const set = (node, patch) => [{ op: 'setNode', id: node.id, patch }];

const DESIGN_EDITS = [
  (_, node, n) => set(node, { name: pick(NAMES, n) }),
  (_, node, n) => set(node, { dir: pick(DIRS, n) }),
  (_, node, n) => (compiles(node) ? set(node, { defines: [`D${n}`], language: pick(['c', 'c++'], n) }) : []),
  (_, node, n) => (node.kind === 'library' ? set(node, { type: pick(VARIANTS, n % 4) }) : []),
  (_, node) => [{ op: 'removeNodes', ids: [node.id] }],
  (design, _, n) => [{ op: 'addNodes', nodes: [newNode(design, pick(VARIANTS, n))] }],
  (design, node, n) => [{ op: 'addEdges', edges: [{ from: node.id, to: pick(design.nodes, n).id }] }],
  (_, __, n) => [{ op: 'setProject', patch: { name: pick(['demo', 'other'], n), version: `${n % 3}` } }],
];

/** Only edits that leave a design which can be exported. */
function edited(design, edits) {
  return edits.reduce((now, [which, node, n]) => {
    const next = applyEdits(now, pick(DESIGN_EDITS, which)(now, pick(now.nodes, node), n));
    return next.nodes.length === 0 || hasErrors(problemsOf(next)) ? now : next;
  }, design);
}

/** Puts the line into some file, or into a new file beside it. */
function writeLine(folder, [file, place, how], line) {
  const path = pick(
    [...folder.files.keys()].filter((each) => !/^(\.targetry|cmake)\/|\.json$/.test(each)).sort(),
    file,
  );
  if (how % 5 === 0)
    return folder.files.set(joinPath(dirname(path), `${line.replace(/\W/g, '')}.h`), `${line}\n`);
  return folder.edit(path, (text) => {
    const lines = text.split(/\r?\n/);
    lines.splice(place % lines.length, 0, line);
    return lines.join(how % 5 === 1 ? '\r\n' : '\n');
  });
}

const numbers = fc.tuple(fc.nat(999), fc.nat(999), fc.nat(999));
const round = fc.record({
  lines: fc.array(numbers, { maxLength: 5 }),
  edits: fc.array(numbers, { minLength: 1, maxLength: 5 }),
  choice: fc.constantFrom(undefined, 'mine', 'design', 'markers'),
  reopens: fc.boolean(),
  allowance: fc.nat(30),
});

test("no run of edits, interruptions and updates loses a user's line, and a second run does nothing", async () => {
  const outcomes = { applied: 0, blocked: 0, interrupted: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 3 }), async (rounds) => {
      const folder = TestFolder.of(START);
      const written = [];
      let current = START;
      for (const { lines, edits, choice, reopens, allowance } of rounds) {
        for (const where of lines)
          writeLine(folder, where, written[written.push(`# line ${written.length} of mine`) - 1]);
        const before = new Map(folder.files);
        const design = edited(reopens ? (await readProject(folder.tree())).design : current, edits);
        if (hasErrors(check(resolve(design)))) continue;
        const plan = await folder.plan(design, choice);
        if (isBlocked(plan)) {
          outcomes.blocked++;
          expect(folder.files).toEqual(before);
          continue;
        }
        folder.allowance = allowance;
        await folder.update(design, choice).catch((error) => {
          expect(error.message).toBe('Interrupted.');
          outcomes.interrupted++;
          return Object.assign(folder, { allowance: Infinity }).update(design, choice);
        });
        outcomes.applied++;
        current = design;
        expect((await folder.plan(design)).steps).toEqual([]);
        const everything = [...folder.files.values()].join('\n');
        for (const line of written) expect(everything).toContain(line);
      }
    }),
    { seed: SEED, numRuns: RUNS, endOnFailure: true },
  );
  expect(outcomes.applied).toBeGreaterThan(RUNS);
  expect(outcomes.interrupted).toBeGreaterThan(RUNS / 4);
});
