// The notes that tell the user about the moves, renames and deleted nodes in an update.
import type { Node } from '../../design/graph';
import { isUniqueId } from '../../design/schema/node-ids';
import { groupBy } from '../../util/collections';
import { shortList } from '../folder/short-list';
import type { Inventory } from '../inventory/take-inventory';
import type { Moves } from '../inventory/user-moves';
import type { DesiredFiles } from './desired-files';

export function moveNotes(moves: Moves): string[] {
  return [...moves].flatMap(([from, to]) =>
    from === to ? [] : `You moved ${from} to ${to}, and the design follows.`,
  );
}

/** A note for a node that takes over the user's files although it was not matched by its id. */
function takeoverNote(
  old: Node,
  now: Node,
  { present }: Inventory,
  { own, arriving }: DesiredFiles,
): string[] {
  const isGuess = old.name !== now.name;
  if (old.id === now.id || (!isGuess && !isUniqueId(now.id))) return [];
  const paths = [...own.values()].flatMap(({ path, owner }) =>
    owner.id === now.id && !arriving.has(path) ? (present.get(path)?.from ?? []) : [],
  );
  if (paths.length === 0) return [];
  return [
    isGuess
      ? `That rename is a guess, because neither node has an id. ${now.name} takes over your files: ${shortList(paths)}. If it is a new node, give it an id.`
      : `${now.name} is a new node with the name of one that was deleted, so it takes over your files: ${shortList(paths)}.`,
  ];
}

export function nodeNotes(
  inventory: Inventory,
  desired: DesiredFiles,
  isLeft: (path: string) => boolean,
): string[] {
  const changed = [...inventory.matches].flatMap(([old, now]) => {
    const moved =
      old.dir !== now.dir && old.kind !== 'package'
        ? `, and its files move from ${old.dir} to ${now.dir}`
        : '';
    const change =
      old.name !== now.name
        ? `${old.name} is now called ${now.name}`
        : moved && `${now.name} has a new folder`;
    return [...(change ? [`${change}${moved}.`] : []), ...takeoverNote(old, now, inventory, desired)];
  });
  const deleted = [...inventory.orphans].flatMap(([node, paths]) => {
    const left = paths.filter(isLeft);
    return left.length > 0
      ? `${node.name} is no longer in the design. Its files are left in place: ${shortList(left)}.`
      : [];
  });
  return [...changed, ...deleted];
}

export function globNotes({ abandoned, globbed }: DesiredFiles): string[] {
  return [
    ...(abandoned.size > 0
      ? [
          `A glob would compile these unedited starters of deleted nodes, so they are removed: ${shortList([...abandoned])}.`,
        ]
      : []),
    ...[...groupBy(globbed, ([, node]) => node)].map(
      ([node, files]) =>
        `The glob of ${node.name} will now compile files that were left behind: ${shortList(files.map(([path]) => path))}. Move or delete those that do not belong to it before you build.`,
    ),
  ];
}
