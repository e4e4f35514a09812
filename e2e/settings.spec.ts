import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_FIELDS } from '../src/design/fields';
import { NODE_FIELDS } from '../src/design/schema';
import { unzipped, type Editor } from './support/editor';
import { expect, test, writeFiles } from './support/fixtures';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

/** Sets controls by their labels: text, a choice, or a switch. */
async function fillIn(
  editor: Editor,
  values: Record<string, string | boolean | { choose: string }>,
): Promise<void> {
  const folded = editor.inspector.locator('.fold-title[aria-expanded=false]');
  while ((await folded.count()) > 0) await folded.first().dispatchEvent('click');
  for (const [label, value] of Object.entries(values)) {
    const control = editor.field(label).and(editor.page.locator('input, select, textarea'));
    if (typeof value === 'string') await control.fill(value);
    else if (typeof value === 'boolean') await control.setChecked(value);
    else await control.selectOption(value.choose);
  }
}

test('every field of the format can be set', async ({ editor }) => {
  test.slow();
  await editor.menu('New design');
  await editor.isOpen('my_project');
  const extras = [
    '.clang-format',
    '.editorconfig',
    'GitHub Actions',
    'vcpkg.json',
    'Compiler cache',
    'Root Makefile',
    'clang-tidy target',
  ];
  await fillIn(editor, {
    C: true,
    'C++ standard': { choose: 'C++17' },
    'C standard': { choose: 'C11' },
    Version: '2.0',
    Description: 'All of it.',
    'Add to Flavors': 'dev',
    ...Object.fromEntries(extras.map((label) => [label, true])),
  });
  const forms = {
    'Static library': {
      Name: 'base',
      Type: { choose: 'Static or shared library' },
      'Add to Sources': 'src/b.c',
      'Add to Public headers': 'include/b.h',
      'Add to Defines': 'A=1',
      'Add to Include folders': 'vendor',
      'Add to Compiler options': '-O1',
      'Add to Linker options': '-s',
      Language: { choose: 'C++' },
      'Output name': 'b',
      'Find sources in the folder': true,
      Install: false,
      'Static analysis': false,
      Folder: 'src',
      Note: 'A note.',
    },
    Executable: { 'Optimise with a profile': true, 'Add to Training arguments': '--train' },
    Test: { Framework: { choose: 'Catch2' }, 'Add to Arguments': '-v' },
    'Resource folder': { embed: true, 'Index of files': true },
    'Code generator': { 'Add to Command': 'x', 'Add to Inputs': 'in.txt', 'Add to Outputs': 'out.c' },
    Step: { 'Add to Command': 'two words' },
  };
  for (const [kind, values] of Object.entries(forms)) {
    await editor.button(kind).click();
    await fillIn(editor, values);
  }
  await editor.button('Package').click();
  await fillIn(editor, {
    Source: { choose: 'Fetched (FetchContent)' },
    'Package name': 'P',
    'Add to Targets': 'P::x',
    'Git repository': 'g',
    Tag: 't',
    'Archive address': 'u',
    'SHA-256': 's',
    Version: '1',
    'Add to Components': 'c',
    'Add to vcpkg ports': 'p',
  });
  await fillIn(editor, {
    Source: { choose: 'Prebuilt binaries' },
    'Add to Include folders': 'include',
    'Release library': 'r.dll',
    'Release import library': 'r.lib',
    'Debug library': 'd.a',
  });
  await editor.command('base');
  await editor.button('Scope and condition of Defines 1').click();
  await editor.field('public').click();
  await editor.button('dev').click();

  const { project, nodes } = await editor.design();
  expect(Object.keys(project)).toEqual(Object.keys(PROJECT_FIELDS));
  const everyField = new Set(Object.values(NODE_FIELDS).flatMap(Object.keys));
  expect(new Set(nodes.flatMap(Object.keys))).toEqual(everyField);
  expect(nodes[0].defines).toEqual([{ value: 'A=1', scope: 'public', when: { flavor: ['dev'] } }]);
  expect(nodes[5].command.at(-1)).toBe('two words');
  expect(nodes[6].release).toEqual({ library: 'r.dll', importLibrary: 'r.lib' });
});

test('the clang-tidy switch shows what the project gets', async ({ editor }) => {
  await editor.button('Repository extras').click();
  await expect(editor.field('clang-tidy target')).toBeChecked();
  await editor.field('clang-tidy target').click();
  expect((await editor.design()).project.tidy).toBe(false);
});

test('the catalogue fills in a package', async ({ editor }) => {
  await editor.button('Package').click();
  await editor.type('Search the catalogue', 'sqlite');
  await editor.press('Enter');
  expect((await editor.design()).nodes.at(-1)).toMatchObject({
    name: 'sqlite',
    package: 'SQLite3',
    targets: ['SQLite::SQLite3'],
  });
});

test('files and folders dropped on a resource node come back byte for byte', async ({ editor, folder }) => {
  const files = new Map([
    ['art/logo.png', PNG],
    ['art/deep/données #1.bin', randomBytes(200_000)],
    ['notes.txt', Buffer.from('\uFEFFone\r\ntwo')],
  ]);
  writeFiles(folder, files);
  mkdirSync(join(folder, 'art/empty'));
  await editor.drop([join(folder, 'art'), join(folder, 'notes.txt')], editor.node('assets'));
  const tree = editor.inspector.getByRole('list', { name: 'Files of assets' });
  await expect(tree.getByRole('button', { name: 'art/deep', exact: true })).toContainText('195 KiB');
  await expect
    .poll(() => tree.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBe(1);

  const zip = await unzipped(await editor.zip());
  for (const [path, bytes] of files)
    expect(zip.get(`resources/assets/${path}`)?.equals(bytes), path).toBe(true);
  expect([...zip.keys()]).toContain('resources/assets/art/empty/.gitkeep');
  await editor.button('Share').click();
  await expect(editor.dialog.getByRole('alert')).toContainText('art/deep/données #1.bin');
});
