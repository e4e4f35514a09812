import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as tables from '../../src/design/schema/fields';
import { anyDesign } from '../support/random-design';

const NOT_DRAWN = [
  // These change nothing that is built.
  'project.id',
  'project.losses',
  'project.proposal',
  'node.losses',
  'node.position',
  'package.vcpkg',
  // These need sources, a cache or a package from outside the design, so suites of their own build them.
  'project.ownSources',
  'project.compilerCache',
  ...['version', 'components', 'git', 'tag', 'debug', 'release'].map((name) => `package.${name}`),
];

function namesIn(fields, prefix: string): string[] {
  const innerOf = (type) => type.fields ?? (type.of?.is ? innerOf(type.of) : {});
  return Object.keys(fields).flatMap((name) => [
    `${prefix}.${name}`,
    ...(/^(runs|checks)$/.test(name) ? namesIn(innerOf(fields[name].type), name) : []),
  ]);
}

test('the random designs draw every field, apart from those listed', () => {
  const drawn = new Set<string>();
  const note = (prefix: string, item = {}) =>
    Object.keys(item).forEach((name) => drawn.add(`${prefix}.${name}`));
  for (const { project, nodes, edges } of fc.sample(anyDesign, { seed: 1, numRuns: 400, unbiased: true })) {
    note('project', project);
    for (const edge of edges) note('edge', edge);
    for (const node of nodes) {
      for (const prefix of ['node', 'code', node.kind]) note(prefix, node);
      note('when', node.when);
      for (const list of ['runs', 'checks']) for (const item of node[list] ?? []) note(list, item);
    }
    for (const edge of edges) note('when', edge.when);
  }
  const own = (fields) =>
    Object.fromEntries(Object.entries(fields).filter(([name, field]) => tables.CODE_FIELDS[name] !== field));
  const all = [
    ...namesIn(tables.PROJECT_FIELDS, 'project'),
    ...namesIn(tables.COMMON_FIELDS, 'node'),
    ...namesIn(tables.CODE_FIELDS, 'code'),
    ...namesIn(tables.EDGE_FIELDS, 'edge'),
    ...namesIn(tables.WHEN_FIELDS, 'when'),
    ...Object.entries(tables.KIND_FIELDS).flatMap(([kind, fields]) => namesIn(own(fields), kind)),
  ];
  expect(all.filter((name) => !drawn.has(name)).toSorted()).toEqual(NOT_DRAWN.toSorted());
});
