import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { FILE_FIELDS } from '../src/design/schema';
import type { ValueType } from '../src/design/schema/field-types';
import { KIND_FIELDS, PROJECT_FIELDS } from '../src/design/schema/fields';
import { unzipped, type Editor } from './support/editor';
import { expect, test, writeFiles } from './support/fixtures';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

type Values = Record<string, string | true | { choose: string }>;

/** Sets controls by their labels: text is typed, a choice is picked, and `true` is a click. */
async function fillIn(editor: Editor, values: Values, within: Locator = editor.inspector): Promise<void> {
  await editor.unfold();
  for (const [label, value] of Object.entries(values)) {
    const controls = editor.page.locator('input, select, textarea, .cm-content');
    const control = within.getByLabel(label, { exact: true }).and(controls);
    if (value === true) await control.click();
    else if (typeof value === 'string') await editor.type(control, value);
    else await editor.pick(control, value.choose);
  }
}

let namesInCode = 0;

/** A field that no section places is in the last fold, so each control there gets some value. */
async function fillInTheRest(editor: Editor): Promise<void> {
  const fold = editor.inspector.locator('.fold', { hasText: /More settings|Names that your code uses/ });
  for (const control of await fold.locator('.switch').all()) await control.click();
  const labels = await fold.locator('input.new').evaluateAll((rows) => rows.map((row) => row.ariaLabel!));
  for (const label of labels) await editor.type(label, 'x');
  await editor.type('Name in code', `code${namesInCode++}`);
}

/** The path of every field that a type declares or, given a value, that the value sets. */
function fieldPaths(type: ValueType, ...given: [value?: unknown]): string[] {
  const [value] = given;
  const below = (inner: ValueType, item: unknown) =>
    given.length ? fieldPaths(inner, item) : fieldPaths(inner);
  if (type.is === 'list' || type.is === 'map')
    return Object.values(value ?? [undefined]).flatMap((item) => below(type.of, item));
  const shapes = 'fields' in type ? [type.fields] : type.is === 'tagged' ? Object.values(type.variants) : [];
  return shapes.flatMap((fields) => {
    if (given.length && type.is === 'tagged' && fields !== type.variants[value![type.tag]]) return [];
    return Object.entries(fields).flatMap(([key, field]) => {
      if (given.length && value![key] === undefined) return [];
      // One control serves every condition, and one every kind of entry.
      const prefix = key === 'when' || field.type.of?.is === 'textOrObject' ? '' : `${key}.`;
      return [key, ...below(field.type, value?.[key]).map((path) => prefix + path)];
    });
  });
}

test('every field of the format can be set', { tag: '@matrix' }, async ({ editor }) => {
  test.slow();
  const details = (row: string) => editor.inspector.getByRole('group', { name: `Details of ${row}` });
  await editor.menu('New design');
  await editor.isOpen('my_project');
  const switches = Object.values(PROJECT_FIELDS).filter(
    (field) => field.type.is === 'flag' && 'default' in field,
  );
  await fillIn(editor, {
    C: true,
    'C++ standard': { choose: 'C++17' },
    'C standard': { choose: 'The compiler’s' },
    Version: '2.0',
    'Name in code': 'everything',
    Description: 'All of it.',
    'Add to Flavors': 'dev',
    'Add to Options': 'FAST',
    Author: 'A',
    'Add to Ignored sources': 'attic',
    Licence: { choose: 'MIT' },
    'Language extensions': { choose: 'Off' },
    'CMake lines': 'set(A 1)\nset(B 2)',
    ...Object.fromEntries(switches.map(({ label }) => [label, true])),
  });
  await fillIn(editor, { 'On by default': true, Description: 'Go.' }, details('Options 1'));

  await editor.add('Package', 'P');
  await fillIn(editor, { Optional: true, Version: '1', 'Add to Components': 'c', 'Add to vcpkg ports': 'p' });
  await editor.add('Package');
  await fillIn(editor, { Source: { choose: 'Fetched (FetchContent)' } });
  await fillIn(editor, {
    'Package name': 'Q',
    'Add to Targets': 'Q::x',
    'Git repository': 'g',
    Tag: 't',
    'Archive address': 'u',
    'SHA-256': 's',
    'Add to CMake variables': 'Q_TESTS=OFF',
    'CMake folder': 'c',
    'Add to Sources': 'q.c',
  });
  await fillIn(editor, { Source: { choose: 'Part of the system' }, 'Add to Libraries': 'm' });
  await fillIn(editor, {
    Source: { choose: 'Prebuilt binaries' },
    'Add to Include folders': 'include',
    'Release library': 'r.dll',
    'Release import library': 'r.lib',
    'Debug library': 'd.dll',
    'Debug import library': 'd.lib',
  });
  await fillInTheRest(editor);

  const forms: Record<string, Values> = {
    Executable: {
      'Optimise with a profile': true,
      'Add to Training arguments': '-t',
      'Windowed program': true,
    },
    'Resource folder': {
      'Index of files': true,
      install: true,
      Destination: 'share',
      'Add to Only these': '*.1',
    },
    'Code generator': { 'Add to Inputs': 'in.txt', 'Add to Outputs': 'out.c' },
    Step: { 'Add to Command': 'two words' },
    Test: { Framework: { choose: 'Catch2' }, 'Add to Arguments': '-v', 'Add to Runs': 'one' },
  };
  for (const [kind, values] of Object.entries(forms)) {
    await editor.add(kind);
    await fillIn(editor, values);
    await fillInTheRest(editor);
  }
  const run = { 'Add to Arguments': '-1', 'Working folder': 'data', 'Add to Properties': 'TIMEOUT=5' };
  await fillIn(editor, run, details('Runs 1'));
  await details('Runs 1').getByRole('button', { name: 'unix' }).click();

  await editor.add('Configured header');
  await fillIn(editor, {
    Header: 'c.h',
    Template: 'c.h.in',
    'Fill in ${NAME}': true,
    'Add to Values': 'N=1',
  });
  const checks: Values[] = [
    { Header: 'a.h' },
    { symbol: true, Symbol: 'f', 'Add to Headers': 'a.h' },
    { code: true, Code: 'int main() {}' },
    {
      size: true,
      'Size of': 'long',
      'Add to Defines': 'G',
      'Add to Libraries': 'm',
      Language: { choose: 'C++' },
    },
  ];
  for (const [index, values] of checks.entries()) {
    await editor.type('Add to Checks', `C${index}`);
    await fillIn(editor, values, details(`Checks ${index + 1}`));
  }
  await fillInTheRest(editor);

  await editor.add('Static library', 'base');
  await fillIn(editor, {
    Type: { choose: 'Static or shared library' },
    'Add to Sources': 'b.c',
    'Add to Public headers': 'b.h',
    'Add to Defines': 'A=1',
    'Add to Include folders': 'vendor',
    'Add to Compiler options': '-O1',
    'Add to Linker options': '-s',
    Language: { choose: 'C++' },
    'C++ standard': { choose: 'C++26' },
    'C standard': { choose: 'C90' },
    'Output name': 'b',
    Alias: 'a',
    'Exported symbols': { choose: 'All' },
    'Find sources in the folder': true,
    'The folder has modules': true,
    'Other languages': true,
    'Add to Precompiled headers': '<map>',
    Install: true,
    [KIND_FIELDS.library.installListedOnly.label]: true,
    'Static analysis': true,
    Folder: 'src',
    Note: 'A note.',
    'Add to Properties': 'SOVERSION=3',
    'CMake lines': '# mine',
  });
  await fillInTheRest(editor);
  await editor.button('linux').click();
  const sourceDetails = editor.button('Scope, condition and flags of Sources 2');
  await sourceDetails.click();
  const flags = {
    'Add to Defines': 'B=2',
    'Add to Include folders': 'own',
    'Add to Compiler options': '-O3',
  };
  await fillIn(editor, flags, details('Sources 2'));
  await sourceDetails.click();
  await editor.button('Scope and condition of Defines 1').click();
  const define = details('Defines 1');
  for (const name of ['gcc', 'Debug', 'dev', 'More conditions'])
    await define.getByRole('button', { name, exact: true }).click();
  for (const name of ['FAST', 'P']) {
    await editor.type(define.getByRole('combobox'), name);
    await editor.press('Enter');
  }
  await fillIn(editor, { public: true, missing: true, 'CMake test': 'ARM OR MIPS' }, define);
  await editor.choose(() => editor.button('Add files').click(), 'a.bin', Buffer.from([0, 255]));
  for (const name of ['P', 'config']) {
    await editor.type('Add dependency', name);
    await editor.press('Enter');
  }
  await editor.button('base links P').click();
  await editor.field('public').click();
  await editor.button('macos').click();
  await editor.command('base');
  await editor.inspector.getByRole('button', { name: /^base .* config$/ }).click();
  await editor.field('Build order only').click();

  const design = await editor.design();
  for (const part of ['project', 'nodes', 'edges'] as const) {
    const { type } = FILE_FIELDS[part];
    // Only an import writes `losses`, and only a link `missing`. An id has no setting.
    const set = new Set(['losses', 'missing', 'id', ...fieldPaths(type, design[part])]);
    // The keys of a condition are all set on one entry, and so count for the edges too.
    for (const path of fieldPaths(FILE_FIELDS.nodes.type, design.nodes))
      if (part === 'edges' || path.startsWith('runs.')) set.add(path);
    const missing = fieldPaths(type).filter(
      // A proposal comes from a scan, and has a dialog in place of settings.
      (path) => !set.has(path) && !set.has(path.replace(/^runs\./, '')) && !path.startsWith('proposal'),
    );
    expect.soft([...new Set(missing)], part).toEqual([]);
  }
  const { project, nodes } = design;
  expect(project).toMatchObject({
    options: [{ name: 'FAST', default: true, description: 'Go.' }],
    extensions: false,
    cmake: 'set(A 1)\nset(B 2)',
  });
  expect(nodes[1]).toMatchObject({
    options: { Q_TESTS: 'OFF' },
    release: { library: 'r.dll', importLibrary: 'r.lib' },
  });
  expect(nodes[5].command.at(-1)).toBe('two words');
  expect(nodes[6].runs).toEqual([
    {
      name: 'one',
      args: ['-1'],
      workingDir: 'data',
      properties: { TIMEOUT: '5' },
      when: { platform: ['unix'] },
    },
  ]);
  expect(nodes[7].checks.slice(0, 3)).toEqual([
    { define: 'C0', header: 'a.h' },
    { define: 'C1', symbol: 'f', headers: ['a.h'] },
    { define: 'C2', code: 'int main() {}' },
  ]);
  const when = {
    compiler: ['gcc'],
    config: ['Debug'],
    flavor: ['dev'],
    option: { FAST: true },
    cmake: 'ARM OR MIPS',
  };
  expect(nodes[8].sources[1]).toEqual({
    value: 'b.c',
    defines: ['B=2'],
    includeDirs: ['own'],
    options: ['-O3'],
  });
  expect(nodes[8].defines).toEqual([
    { value: 'A=1', scope: 'public', when: { ...when, found: { [nodes[0].id]: false } } },
  ]);
});

test('what an import lost shows only where there is some, and can be struck off', async ({ editor }) => {
  await editor.open({ nodes: [{ kind: 'executable', name: 'app', losses: ['A custom command.'] }] });
  await editor.node('app').click();
  await editor.button(`Remove ${PROJECT_FIELDS.losses.label} 1`).click();
  await expect(editor.button('More settings')).toHaveCount(0);
  expect((await editor.design()).nodes[0].losses).toBeUndefined();
});

test('a condition makes the option that it needs, and follows its new name', async ({ editor }) => {
  await editor.selectEdge('engine links core');
  await editor.button('More conditions').click();
  await editor.type('Add an option or a package', 'WITH_CORE');
  await editor.press('Enter', 'Escape', 'Escape');
  await editor.type('Options 1', 'DEMO_CORE');
  const { project, edges } = await editor.design();
  expect(project.options).toEqual([{ name: 'DEMO_CORE' }]);
  expect(edges[1].when).toEqual({ option: { DEMO_CORE: true } });
});

test('a name that passes through another on its way loses neither value', async ({ editor }) => {
  await editor.node('core').click();
  await editor.button('Your own CMake').click();
  await editor.field('Add to Properties').click();
  await editor.paste('VERSION=1\nSUFFIX .x');
  await editor.page.keyboard.type('VERSION_2=b');
  expect((await editor.design()).nodes[2].properties).toEqual({ VERSION: '1', SUFFIX: '.x', VERSION_2: 'b' });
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
