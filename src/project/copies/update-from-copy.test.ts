import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { sketch } from '../../../tests/support/sketch';
import { CORE, DEMO, MAIN, set, updated, withNet, without } from '../../../tests/support/update-demo';
import type { Side } from '../../design/changes';
import { applyEdits } from '../../design/edits';
import type { Design, Project } from '../../design/schema';
import { writeDesign } from '../../design/schema/print-json';
import { readProject } from '../reopen/read-project';
import { applyUpdate } from '../update';
import { UNKNOWN_ANCESTRY, baseOf, updateFromCopy, withBases, type Base, type Copy } from '.';

const ASSET = 'resources/assets/a.txt';
const NET = 'libs/net/src/net.cpp';

const withProject = (patch: Partial<Project>, design = DEMO) =>
  applyEdits(design, [{ op: 'setProject', patch }]);
const withTool = (design: Design, name = 'tool') =>
  applyEdits(design, [{ op: 'addNodes', nodes: [{ kind: 'executable', id: `${name}~00000001`, name }] }]);
const namesIn = ({ nodes }: Design) => nodes.map(({ name }) => name).sort();
const filesOf = ({ nodes }: Design, id: string) => nodes.find((node) => node.id === id)!.files;
const edited = (copy: Copy, change: (design: Design) => Design): Copy => ({
  ...copy,
  design: change(copy.design),
});
const withFile = (id: string, path: string, text: string) => (design: Design) =>
  set(id, { files: { ...filesOf(design, id), [path]: text } }, design);

/** A design that started on the canvas, and was downloaded in each of these versions. */
function downloaded(...versions: Design[]): Copy {
  const bases = versions.map((design) => baseOf(design, 'download'));
  return { design: versions.at(-1)!, ancestry: withBases({ bases: [], startedHere: true }, bases) };
}

async function opened(folder: TestFolder): Promise<Copy> {
  const { design } = await readProject(folder.tree());
  return { design, ancestry: { bases: [baseOf(design, 'folder')] } };
}

/** Updates, and proves that the folder and the copy then agree. */
async function sync(copy: Copy, folder: TestFolder, side?: Side) {
  const update = await updateFromCopy(copy, folder.tree(), { chooseSide: () => side });
  expect([...update.plan.obstacles, ...update.plan.conflicts]).toEqual([]);
  await applyUpdate(update.plan, folder);
  const again = await updateFromCopy(update.applied!, folder.tree());
  expect([again.plan.steps, again.plan.obstacles, again.incoming]).toEqual([[], [], []]);
  return { ...update, copy: update.applied!, design: update.applied!.design };
}

describe('settings', () => {
  test('a colleague’s library and version stay, and come to the copy with their files', async () => {
    const folder = TestFolder.of(DEMO);
    const copy = edited(await opened(folder), withTool);
    await updated(folder, withProject({ version: '2.0.0' }, withNet()));
    folder.append(NET, '// theirs\n');
    const { design, incoming } = await sync(copy, folder);
    expect(namesIn(design)).toEqual(['app', 'assets', 'core', 'net', 'tool']);
    expect(incoming).toEqual(expect.arrayContaining(['Adds net', `Brings the file ${NET}`]));
    expect(filesOf(design, 'net')!['src/net.cpp']).toContain('// theirs');
    expect(folder.text('CMakeLists.txt')).toMatch(/VERSION 2\.0\.0.*apps\/tool.*libs\/net/s);
  });

  test('a later download that was never unpacked is not taken for the base', async () => {
    const second = withFile('assets', 'a.txt', 'Second\n')(withProject({ version: '2.0.0' }, withNet()));
    const folder = TestFolder.of(DEMO);
    const { incoming } = await sync(downloaded(DEMO, second), folder);
    expect(incoming).toEqual([]);
    expect([folder.text(ASSET), folder.files.has(NET)]).toEqual(['Second\n', true]);
  });

  test.each([
    ['ours', '3.0.0'],
    ['theirs', '2.0.0'],
  ] as const)('a conflict waits, and %s gives %s', async (side, version) => {
    const folder = TestFolder.of(DEMO);
    const copy = edited(await opened(folder), (design) => withProject({ version: '3.0.0' }, design));
    // The design file is ahead of the record, as after an edit by hand.
    folder.files.set(
      'targetry.json',
      writeDesign(withProject({ version: '2.0.0' }, set('assets', { files: undefined }))),
    );
    const { plan, conflicts, applied } = await updateFromCopy(copy, folder.tree());
    expect(conflicts).toMatchObject([
      { ours: [expect.stringContaining('3.0.0')], theirs: [expect.stringContaining('2.0.0')] },
    ]);
    expect([plan.steps, applied]).toEqual([[], undefined]);
    expect((await sync(copy, folder, side)).design.project.version).toBe(version);
    expect(folder.text('CMakeLists.txt')).toContain(`VERSION ${version}`);
  });

  test('a copy of a link keeps what only it has, and asks before the folder loses anything', async () => {
    const folder = TestFolder.of(withProject({ version: '2.0.0' }, withNet()));
    const design = withTool(DEMO);
    // A download in between says nothing about the sender's folder.
    const copy = { design, ancestry: withBases(UNKNOWN_ANCESTRY, [baseOf(design, 'download')]) };
    const { conflicts } = await updateFromCopy(copy, folder.tree());
    expect(conflicts.map(({ subject }) => subject)).toEqual(['the project', 'net']);
    const after = (await sync(copy, folder, 'theirs')).design;
    expect([namesIn(after), after.edges.length]).toEqual([['app', 'assets', 'core', 'net', 'tool'], 3]);
  });

  test('changes that clash only together go to the copy to be fixed', async () => {
    const folder = TestFolder.of(DEMO);
    const copy = edited(await opened(folder), (design) => withTool(design, 'net'));
    await updated(folder, withNet());
    const { plan, withErrors } = await updateFromCopy(copy, folder.tree());
    expect(plan.obstacles).toEqual([expect.stringContaining('net')]);
    const fixed = edited(withErrors!, (design) => set('net~00000001', { name: 'tool' }, design));
    expect(namesIn((await sync(fixed, folder)).design)).toEqual(['app', 'assets', 'core', 'net', 'tool']);
  });

  test('a folder that went back to an earlier version is told so', async () => {
    const { copy } = await sync(edited(downloaded(DEMO), withNet), TestFolder.of(DEMO));
    const { plan } = await sync(copy, TestFolder.of(DEMO));
    expect(plan.notes.join()).toContain('written again');
  });
});

describe('attached files', () => {
  async function editedProject() {
    const folder = TestFolder.of(DEMO).append(CORE, '// first\n');
    const copy = await opened(folder);
    return {
      folder,
      copy,
      typed: edited(copy, withFile('core', 'src/core.cpp', `${folder.text(CORE)}// canvas\n`)),
    };
  }

  test('an edit on the canvas reaches the folder, also when the node is renamed', async () => {
    const { folder, typed } = await editedProject();
    await sync(
      edited(typed, (design) => set('core', { name: 'kernel' }, design)),
      folder,
    );
    expect(folder.text('libs/kernel/src/core.cpp')).toContain('// canvas');
  });

  test('an edit or a deletion in the folder reaches the canvas', async () => {
    const { folder, copy } = await editedProject();
    folder.append(CORE, '// disk\n').files.delete(ASSET);
    const { design, incoming, plan } = await sync(copy, folder);
    expect(incoming).toEqual(
      expect.arrayContaining([`Changes the file ${CORE}`, `Removes the file ${ASSET}`]),
    );
    expect(filesOf(design, 'core')!['src/core.cpp']).toContain('// disk');
    expect(plan.notes.join()).not.toContain('other versions');
  });

  test.each([
    ['ours', '// canvas', '// disk'],
    ['theirs', '// disk', '// canvas'],
  ] as const)(
    'edits on both sides conflict, and with %s the other text is kept',
    async (side, winner, loser) => {
      const { folder, typed } = await editedProject();
      folder.append(CORE, '// disk\n');
      const { conflicts, design } = await sync(typed, folder, side);
      expect(conflicts).toMatchObject([{ subject: CORE }]);
      expect(filesOf(design, 'core')!['src/core.cpp']).toBe(folder.text(CORE));
      expect(folder.text(CORE)).toContain(winner);
      expect(folder.text(`.targetry/replaced/${CORE}`)).toContain(loser);
    },
  );

  test('an edited file of a node that the folder has deleted is a conflict', async () => {
    const { folder, typed } = await editedProject();
    await folder.update(without('core'));
    expect((await updateFromCopy(typed, folder.tree())).conflicts).toMatchObject([{ subject: 'core' }]);
    await sync(typed, folder, 'theirs');
    expect(folder.text(`.targetry/replaced/${CORE}`)).toContain('// canvas');
  });

  test('a conflict in a file stays open while errors keep the folder from being updated', async () => {
    const { folder, typed } = await editedProject();
    await folder.append(CORE, '// disk\n').update(withNet());
    const clashing = edited(typed, (design) => withTool(design, 'net'));
    const { withErrors } = await updateFromCopy(clashing, folder.tree(), { chooseSide: () => 'theirs' });
    expect((await updateFromCopy(withErrors!, folder.tree())).conflicts).toMatchObject([{ subject: CORE }]);
  });

  test('a source that is edited on disk keeps its text when the canvas gives it to another node', async () => {
    const files = { 'a.cpp': 'int a() { return 1; }\n', 'b.cpp': 'int b() { return 2; }\n' };
    const library = (name: string, ...sources: (keyof typeof files)[]): [string, object] => [
      `static ${name}`,
      {
        dir: 'src',
        sources,
        headers: [],
        files: Object.fromEntries(sources.map((path) => [path, files[path]])),
      },
    ];
    const folder = TestFolder.of(sketch([library('whole', 'a.cpp', 'b.cpp')], [], { ownSources: true }));
    const { ancestry } = await opened(folder);
    folder.append('src/b.cpp', '// disk\n');
    const design = sketch([library('whole', 'a.cpp'), library('part', 'b.cpp')], [], { ownSources: true });
    const after = await sync({ design, ancestry }, folder);
    expect([folder.text('src/b.cpp'), filesOf(after.design, 'part')!['b.cpp']]).toEqual(
      Array(2).fill(`${files['b.cpp']}// disk\n`),
    );
  });

  test('a file that the canvas dropped stays in the folder, is named, and does not come back', async () => {
    const folder = TestFolder.of(DEMO);
    const copy = edited(await opened(folder), (design) =>
      set('assets', { files: { 'b.txt': 'B\n' } }, design),
    );
    const { plan, design } = await sync(copy, folder);
    expect(plan.notes.join()).toContain(`no longer has ${ASSET}`);
    expect([folder.text(ASSET), filesOf(design, 'assets')]).toEqual(['Hello\n', { 'b.txt': 'B\n' }]);
  });

  test('adopting changes no source, names the canvas’s text, and asks about it the next time', async () => {
    const [onDisk, onCanvas] = ['int main() {}\n', 'int main() { return 0; }\n'];
    const design = sketch([['executable app', { files: { 'src/main.cpp': onCanvas } }]]);
    const folder = new TestFolder([[MAIN, onDisk]]);
    const { plan, applied, adopts } = await updateFromCopy(
      { design, ancestry: UNKNOWN_ANCESTRY },
      folder.tree(),
    );
    await applyUpdate(plan, folder);
    expect([adopts, folder.text(MAIN)]).toEqual([true, onDisk]);
    expect(plan.notes.join()).toContain(MAIN);
    expect((await updateFromCopy(applied!, folder.tree())).conflicts).toMatchObject([{ subject: MAIN }]);
  });
});

describe('another project', () => {
  const other = sketch(['executable viewer', 'static core'], [], { name: 'other' });
  test.each([
    ['two ids', withProject({ id: 'a' }), withProject({ id: 'b' }), true],
    ['one id under two names', withProject({ id: 'a' }), withProject({ id: 'a' }, other), false],
    ['another name and other nodes', DEMO, other, true],
    ['the same name and no node in common', DEMO, sketch(['executable viewer']), true],
    [
      'a new project that began as the same example',
      withProject({ id: 'a' }),
      withProject({ name: 'old' }),
      true,
    ],
    ['a renamed project with no id', DEMO, withProject({ name: 'old' }), false],
  ])('%s', async (_case, design, inFolder, isRefused) => {
    const { plan } = await updateFromCopy(
      { design, ancestry: UNKNOWN_ANCESTRY },
      TestFolder.of(inFolder).tree(),
    );
    expect(
      new RegExp(`“${inFolder.project.name}”.*another project, “demo”`).test(plan.obstacles.join()),
    ).toBe(isRefused);
  });

  test('is refused without a copy too, and the message says how to go on', async () => {
    const folder = TestFolder.of(withProject({ id: 'b' }, other));
    expect((await folder.plan(withProject({ id: 'a' }))).obstacles).toEqual([
      expect.stringContaining('project.id to "b"'),
    ]);
    expect((await folder.plan(DEMO)).obstacles).toEqual([]);
  });
});

test('bases hold no content, and the first and the last from a folder outlast many downloads', () => {
  expect(baseOf(DEMO, 'folder').text).not.toContain('Hello');
  const made = Array.from({ length: 100 }, (_, index): Base => ({
    text: `${index}`,
    place: index === 5 ? 'folder' : 'download',
  }));
  const { bases } = withBases(UNKNOWN_ANCESTRY, made);
  expect([bases.length, ...[0, 1, -1].map((index) => bases.at(index)!.text)]).toEqual([30, '0', '5', '99']);
});

test('code that was edited on the canvas after a rename gets the names that the folder’s code uses', async () => {
  const folder = TestFolder.of(DEMO).append(MAIN, '// on disk\n');
  const renamed = withProject({ name: 'nova' }, set('core', { name: 'base' }));
  const text = `${TestFolder.of(renamed).text('libs/base/src/base.cpp')}// on the canvas\n`;
  const copy = edited(downloaded(DEMO), () => withFile('core', 'src/base.cpp', text)(renamed));
  const { plan, applied } = await updateFromCopy(copy, folder.tree());
  await applyUpdate(plan, folder);
  expect(folder.text('libs/base/src/core.cpp')).toBe(
    `${TestFolder.of(DEMO).text(CORE).replace('from core', 'from base')}// on the canvas\n`,
  );
  expect(plan.notes).toContainEqual(
    expect.stringContaining('your edits to libs/base/src/core.cpp now use those too'),
  );
  expect(Object.keys(filesOf(applied.design, 'core'))).toEqual(['src/core.cpp']);
});
