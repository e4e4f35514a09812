import { expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { sketch } from '../../../tests/support/sketch';
import { pathsIn, set, updated } from '../../../tests/support/update-demo';
import { readProject } from '../reopen/read-project';

test('swap and backup files are no part of a reopened design, unless they are data or asked for', async () => {
  const files = { 'gen.py': '', 'table.bak': '' };
  const generator = ['generator gen', { command: ['python3', 'gen.py'], outputs: ['v.h'], files }];
  const design = sketch(
    ['executable app', generator, ['resources assets', { files: { 'save.bak': '' } }]],
    ['app gen'],
    { tidy: false },
  );
  const folder = TestFolder.of(design);
  for (const name of ['.gen.py.swp', '.gen.py.swo', 'gen.py~', '#gen.py#', '.#gen.py', 'CMakeLists.txt.mine'])
    folder.files.set(`generators/gen/${name}`, '').set(`apps/app/${name}`, '');
  const { design: reopened } = await readProject(folder.tree());
  expect(reopened.nodes.map((node) => Object.keys(node.files ?? {}))).toEqual([
    [],
    Object.keys(files),
    ['save.bak'],
  ]);
  expect((await folder.plan(reopened)).steps).toEqual([]);
  await updated(folder, set('gen', { name: 'maker' }, reopened));
  expect(pathsIn(folder, 'generators/')).toContain('generators/maker/gen.py~');
});
