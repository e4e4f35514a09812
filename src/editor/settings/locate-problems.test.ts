import { expect, test } from 'vitest';
import { check } from '../../check';
import { applyEdits } from '../../design/edits';
import { resolve } from '../../design/graph';
import { NODE_FIELDS, type Design } from '../../design/schema';
import { PROJECT_FIELDS } from '../../design/schema/fields';
import { readDesignData } from '../../formats/design-file';
import { locateProblems } from './locate-problems';

const designOf = (node: object, project = {}): Design =>
  readDesignData({
    format: 3,
    project: { name: 'demo', ...project },
    nodes: [{ kind: 'executable', name: 'app', ...node }],
  });
const errorsOf = (design: Design) => check(resolve(design)).filter(({ severity }) => severity === 'error');

test.each<[string, object]>([
  ['name', { name: 'My Tool', defines: [] }],
  ['outputName', { outputName: 'a/b' }],
  ['defines.1', { defines: ['FINE', { value: '-DFOO=1', scope: 'public' }] }],
  ['defines.0.when', { defines: [{ value: 'A', when: { option: { NOPE: true } } }] }],
  ['when', { when: { cmake: 'A AND (' } }],
  ['sources', { sources: [] }],
  ['sources.1', { sources: ['src/main.cpp', '../../../x.cpp'] }],
  ['includeDirs.0', { includeDirs: ['-Ivendor'] }],
  ['dir', { dir: '/usr' }],
  ['command', { kind: 'step', command: ['{tool}'] }],
  ['command.0', { kind: 'step', command: ['echo hello'] }],
  ['git', { kind: 'package', source: 'fetch' }],
  ['tag', { kind: 'package', source: 'fetch', git: 'https://example.org/a.git' }],
  ['version', { kind: 'package', version: 'new' }],
  ['checks.0.define', { kind: 'config', checks: [{ define: '1 bad', header: 'a.h' }] }],
])('an error in %s marks it', (path, node) => {
  const design = designOf(node);
  const [written] = design.nodes;
  const marks = locateProblems(errorsOf(design), NODE_FIELDS[written!.kind], written!);
  expect([...new Set(marks.map((mark) => mark.path.join('.')))]).toEqual([path]);
});

test.each<[string, object]>([
  ['name', { name: 'my demo' }],
  ['version', { version: 'one' }],
  ['options.0.name', { options: [{ name: 'two words' }] }],
])('an error in the project’s %s marks it', (path, project) => {
  const design = designOf({}, project);
  const own = errorsOf(design).filter(({ nodes }) => nodes.length === 0);
  expect(locateProblems(own, PROJECT_FIELDS, design.project).map((mark) => mark.path.join('.'))).toEqual([
    path,
  ]);
});

test.each<[object, object]>([
  [{ defines: [{ value: '-DFOO=1', scope: 'public' }] }, { defines: [{ value: 'FOO=1', scope: 'public' }] }],
  [{ defines: ['A', '', 'B'] }, { defines: ['A', 'B'] }],
  [{ includeDirs: ['-Ia -Ib'] }, { includeDirs: ['a', 'b'] }],
  [{ kind: 'step', command: ['echo "a b"', 'c'] }, { command: ['echo', 'a b', 'c'] }],
])('the fix for %j writes what was meant', (node, meant) => {
  const design = designOf(node);
  const fixed = applyEdits(design, errorsOf(design)[0]!.fixes[0]!.edits);
  expect(fixed.nodes[0]).toMatchObject(meant);
  expect(errorsOf(fixed)).toEqual([]);
});
