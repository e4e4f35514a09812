import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '.';
import { resolve } from '../design/graph';
import { LIBRARY_TYPES, SCOPES, type Design } from '../design/schema';
import { isPlainAndSound } from './plain-designs';

const AWKWARD = [
  'test',
  'Core',
  'a.b',
  'a_b',
  'stdio',
  'aux',
  'cmake',
  'demo',
  'demo_assets',
  'core_export',
  '1',
  'a b',
];
const name = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom('app', 'core', 'engine', 'assets', 'net', 'math', 'ui', 'tool') },
  fc.constantFrom(...AWKWARD),
);
const path = fc.constantFrom(
  'a.txt',
  'A.txt',
  'a.txt/b',
  '../x',
  'main.c',
  'a.h',
  'CMakeLists.txt',
  'a;b',
  'x/.y',
);
const node = fc.oneof(
  fc.record({ kind: fc.constant('executable'), name }),
  fc.record({ kind: fc.constant('library'), name, type: fc.constantFrom(...LIBRARY_TYPES) }),
  fc.record({
    kind: fc.constant('resources'),
    name,
    files: fc.dictionary(path, fc.constant('#include "no.h"\n'), { maxKeys: 2 }),
  }),
);
const edge = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(...SCOPES));

/** Each node hangs on an earlier one, and a few more edges go anywhere, so that many designs are nearly sound. */
const plainDesign = fc
  .tuple(name, fc.array(fc.tuple(node, edge), { maxLength: 4 }), fc.array(edge, { maxLength: 1 }))
  .map(([project, tree, extra]) => {
    const nodes = [{ kind: 'executable', name: 'main' }, ...tree.map(([each]) => each)];
    const ends = [
      ...tree.map(([, [from, , scope]], index) => [from % (index + 1), index + 1, scope]),
      ...extra.map(([from, to, scope]) => [from % nodes.length, to % nodes.length, scope]),
    ];
    return {
      project: { name: project },
      nodes: nodes.map((each, index) => ({ ...each, id: `n${index}` })),
      edges: ends.map(([from, to, scope], index) => ({
        id: `e${index + 1}`,
        from: `n${from}`,
        to: `n${to}`,
        scope,
      })),
    } as Design;
  });

test('no rule finds anything in a design that the plain rules pass', () => {
  const sound = fc
    .sample(plainDesign, { seed: 1, numRuns: 2000 })
    .filter((design) => isPlainAndSound(design, resolve(design)));
  expect(sound.filter(({ nodes }) => nodes.length > 2).length).toBeGreaterThan(25);
  for (const design of sound) expect(check(resolve(design)), JSON.stringify(design)).toEqual([]);
});
