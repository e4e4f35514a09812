import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { diskTree } from '../../src/cli/disk-tree';
import { diskFolder } from '../../src/cli/write-folder';
import { applyEdits } from '../../src/design/edits';
import { toFileForm } from '../../src/design/schema/file-form';
import { readDesignFile } from '../../src/formats/design-file';
import { readLink } from '../../src/formats/link';
import { zipTree } from '../../src/formats/unzip';
import { readProject } from '../../src/project/reopen/read-project';
import { projectStatus } from '../../src/project/status';
import { applyUpdate, planUpdate } from '../../src/project/update';
import { Project } from '../support/project';
import { publicSurface } from '../support/public-surface';

const fixture = (name, format = 1) =>
  readFileSync(new URL(`../fixtures/format-${format}/${name}`, import.meta.url));
const PINNED = JSON.parse(fixture('design.json').toString());
// The migration spells out the two defaults that changed.
const EXPECTED = { ...PINNED, format: 3, project: { tidy: true, ...PINNED.project, cpack: true } };

test('the design file and the link of format 1 open', () => {
  expect(toFileForm(readDesignFile(fixture('design.json')))).toEqual(EXPECTED);
  expect(toFileForm(readLink(fixture('link.txt').toString()))).toEqual(EXPECTED);
});

test('the exported project of format 1 opens', async () => {
  const { design, notes } = await readProject(zipTree(fixture('project.zip')));
  // Starters that have changed since then come back as attached files.
  expect(toFileForm(design)).toMatchObject(EXPECTED);
  expect(notes).toEqual([]);
});

function pinnedProject(format = 1) {
  const files = Object.entries(unzipSync(fixture('project.zip', format)));
  return new Project(Object.fromEntries(files.map(([path, bytes]) => [path.replace('pinned/', ''), bytes])));
}

test('a design of format 1 keeps its targets, presets, cache variables, installed files and C functions', async () => {
  const projects = [pinnedProject(), Project.of(readDesignFile(fixture('design.json')))];
  const [before, after] = await Promise.all(
    projects.map(async (project) => {
      await project.configure();
      await project.build();
      return publicSurface(project);
    }),
  );
  expect(before.targets).toEqual(expect.arrayContaining(['tidy', 'package', 'run_tool']));
  for (const [what, names] of Object.entries(before)) {
    expect(names.length, what).toBeGreaterThan(2);
    expect(
      names.filter((name) => !after[what].includes(name)),
      what,
    ).toEqual([]);
  }
  expect(after.installed.toSorted()).toEqual(before.installed.toSorted());
});

test('the exported project of format 1 can be edited, updated and built', async () => {
  const project = pinnedProject();
  project.replace('libs/core/src/core.cpp', 'Hello from core', 'My own line');
  project.write('CMakeLists.txt', `${project.read('CMakeLists.txt')}message(STATUS "My own command")\n`);
  expect(await projectStatus(await diskTree(project.source))).toEqual([]);
  const design = applyEdits(readDesignFile(project.read('targetry.json')), [
    { op: 'addNodes', nodes: [{ kind: 'library', id: 'net', name: 'net' }] },
    { op: 'addEdges', edges: [{ from: 'app', to: 'net' }] },
  ]);
  await applyUpdate(await planUpdate(design, await diskTree(project.source)), diskFolder(project.source));
  expect(await project.configure()).toContain('My own command');
  await project.build();
  expect(await project.run('tool')).toMatch(/My own line[^]*data: Hello\nHello from net/);
});

test('the design file, the link and the exported project of format 2 open', async () => {
  const expected = { ...JSON.parse(fixture('design.json', 2).toString()), format: 3 };
  expect(toFileForm(readDesignFile(fixture('design.json', 2)))).toEqual(expected);
  expect(toFileForm(readLink(fixture('link.txt', 2).toString()))).toEqual(expected);
  const { design, notes } = await readProject(zipTree(fixture('project.zip', 2)));
  expect(toFileForm(design)).toMatchObject(expected);
  expect(notes).toEqual([]);
});

test('a project of format 2 with forwarding headers goes on working through updates and another rename', async () => {
  const files = Object.entries(unzipSync(fixture('renamed.zip', 2)));
  const project = new Project(Object.fromEntries(files.filter(([path]) => !path.endsWith('/'))));
  expect(await projectStatus(await diskTree(project.source))).toEqual([]);
  // This copy of the design never hears of what the updates add to it.
  const design = readDesignFile(project.read('targetry.json'));
  for (const patch of [{ note: 'Once' }, { name: 'motor' }]) {
    const next = applyEdits(design, [{ op: 'setNode', id: 'core', patch }]);
    await applyUpdate(await planUpdate(next, await diskTree(project.source)), diskFolder(project.source));
  }
  await project.configure();
  await project.build();
  expect(await project.run('app')).toMatch(/Loaded the plugin addon[^]*assets: Hello[^]*My own line/);
});

test('the exported project of format 2 can be edited, updated, built and tested', async () => {
  const project = pinnedProject(2);
  project.replace('libs/pinned_core/src/pinned_core.c', 'Hello from pinned_core', 'My own line');
  expect(await projectStatus(await diskTree(project.source))).toEqual([]);
  const design = applyEdits(readDesignFile(project.read('targetry.json')), [
    { op: 'setProject', patch: { version: '2.2.0' } },
  ]);
  await applyUpdate(await planUpdate(design, await diskTree(project.source)), diskFolder(project.source));
  expect(await project.configure()).toContain('dump is on');
  await project.build();
  expect(await project.run('tool')).toMatch(/data: Hello[^]*My own line[^]*Version 2.2.0/);
  expect(await project.ctest()).toContain('out of 2');
});
