import { expect, test } from 'vitest';
import { fillPlaceholders } from '../design/schema/placeholders';
import { readDesignFile } from './design-file';

const migrated = (project, ...nodes) =>
  readDesignFile(JSON.stringify({ format: 1, project: { name: 'demo', ...project }, nodes }));
const libraries = (count) =>
  Array.from({ length: count }, (_, index) => ({ kind: 'Library', name: `l${index}` }));

test.each([
  [{}, libraries(2), undefined],
  [{}, libraries(3), true],
  [{ tidy: false }, libraries(3), undefined],
  [{ tidy: null }, libraries(3), true],
  [{ tidy: true }, [], true],
  [{}, [{ kind: 'plugin', name: 'p', analyze: false }], true],
])('the project %j with %j keeps CPack, and has tidy %s', (project, nodes, tidy) => {
  expect(migrated(project, ...nodes).project).toEqual({ name: 'demo', cpack: true, tidy });
});

test('words that became placeholders stay text', () => {
  const options = ['{folder}/{tool}', { value: '${root} {{root}}', scope: 'public' }];
  const { nodes } = migrated(
    {},
    { kind: 'test', name: 't', args: ['{tool}', '{out}'], options, defines: ['A={root}'] },
  );
  expect(nodes[0]).toMatchObject({
    args: ['{{tool}}', '{{out}}'],
    options: ['{{folder}}/{{tool}}', { value: '${root} {{{root}}}', scope: 'public' }],
    defines: ['A={root}'],
  });
});

test.each(['generator', 'step'])('a %s keeps a path between braces', (kind) => {
  const command = ['{{out}}', '{{{folder}}}', '${{out}}/{out}', '{"a":{out}}', '{{out}{{tool}}}'];
  const [node] = migrated({}, { kind, name: 'g', command }).nodes;
  const filled = node.command.map((argument) =>
    fillPlaceholders(argument, { out: 'O', folder: 'F', tool: 'T' }),
  );
  expect(filled).toEqual(['{O}', '{{F}}', '${O}/O', '{"a":O}', '{O{T}}']);
});

test('a source in another language stays uncompiled, whether it is listed, globbed or generated', () => {
  const program = (name, fields) => ({ kind: 'executable', name, ...fields });
  const nodes = [
    program('listed', { sources: ['main.c', { value: 'a.cu' }] }),
    program('globbed', { glob: true }),
    program('generated'),
    program('plain', { sources: ['main.c', 'a.rc'] }),
    { kind: 'generator', name: 'g', outputs: ['a.S'] },
  ];
  const edges = [{ from: 'generated', to: 'g' }];
  const design = readDesignFile(JSON.stringify({ format: 1, project: { name: 'demo' }, nodes, edges }));
  const off = design.nodes.filter((node) => node.otherLanguages === false);
  expect(off.map(({ name }) => name)).toEqual(['listed', 'globbed', 'generated']);
});
