// A small project for the tests of status and updates, and the edits that a user makes to it.
import { applyEdits } from '../../src/design/edits';
import { projectStatus } from '../../src/project/status';
import { TestFolder } from './memory-folder';
import { sketch } from './sketch';

export const DEMO = sketch(
  ['executable app', 'static core', 'static util', ['resources assets', { files: { 'a.txt': 'A\n' } }]],
  ['app core', 'core util', 'app assets'],
  { tidy: false },
);
export const [ROOT, APP, CORE] = ['CMakeLists.txt', 'apps/app/CMakeLists.txt', 'libs/core/CMakeLists.txt'];
export const [MAIN, SOURCE] = ['apps/app/src/main.cpp', 'libs/core/src/core.cpp'];

export const set = (id, patch, design = DEMO) => applyEdits(design, [{ op: 'setNode', id, patch }]);
export const fresh = () => TestFolder.of(DEMO);
export const replace = (path, from, to) => (folder) => folder.edit(path, (text) => text.replace(from, to));
export const append = (path, lines) => (folder) => folder.append(path, `${lines}\n`);
export const write = (path, text) => (folder) => folder.files.set(path, text);
export const remove = (path) => (folder) => folder.files.delete(path);
export const statusOf = async (folder) =>
  (await projectStatus(folder.tree())).map(({ code, path }) => `${code} ${path}`);

export function edited(...edits) {
  const folder = fresh();
  for (const edit of edits) edit(folder);
  return folder;
}
