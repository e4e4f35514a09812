import { isCode } from '../../check/includes';
import type { TreeFolder } from '../../formats/file-tree';
import { mentionedIn } from '../../languages/cmake/build-facts';
import { sourceLanguage } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { asText, toContent } from '../../util/content';
import { basename } from '../../util/paths';
import type { CMakeModel } from '../compare/drift';
import { isHidden, listTree } from '../folder/tree-listing';
import type { Inventory } from '../inventory/take-inventory';
import { userCode, type UserCode } from '../user-code/code';

/** Reads the code outside all nodes: the sources that the user's own CMake builds, and their headers. */
export async function outsideCode(
  root: TreeFolder,
  { present, displaced, orphans }: Inventory,
  readBefore: () => Promise<CMakeModel>,
): Promise<UserCode[]> {
  const owned = new Set([
    ...[...present.values(), ...displaced].map(({ from }) => from),
    ...[...orphans.values()].flat(),
  ]);
  const files = await listTree(root);
  const paths = [...files.keys()].filter((path) => isCode(path) && !owned.has(path) && !isHidden(path));
  const sources = paths.filter(sourceLanguage);
  if (sources.length === 0) return [];
  const [wanted, byName] = [
    new Set(sources.filter(mentionedIn((await readBefore()).build))),
    groupBy(paths, basename),
  ];
  const code: UserCode[] = [];
  for (const path of wanted) {
    const file = userCode(path, undefined, asText(toContent(await files.get(path)!.read())));
    code.push(file);
    for (const name of file.includes)
      for (const header of byName.get(basename(name)) ?? []) wanted.add(header);
  }
  return code;
}
