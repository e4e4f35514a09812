import { applyEdits, type Edit } from '../../design/edits';
import { resolve, type Graph, type Node } from '../../design/graph';
import type { Design } from '../../design/schema';
import { defaultDir } from '../../design/schema/defaults';
import type { Fields } from '../../design/schema/field-types';
import { defaultOf, isObject, type Values } from '../../design/schema/field-values';
import { KIND_FIELDS } from '../../design/schema/fields';
import { withoutFiles } from '../../design/schema/file-form';
import { writeDesign } from '../../design/schema/print-json';
import { fileAt, finderIn, type TreeFolder } from '../../formats/file-tree';
import { loadLicenseTexts } from '../../generate';
import type { ProjectFile } from '../../generate/project/file';
import { toContent } from '../../util/content';
import { joinPath, relativePath } from '../../util/paths';
import { outputOf } from '../folder/design-output';
import { DESIGN_FILE } from '../folder/find-files';
import { includeFolders, namedFiles } from '../folder/path-owners';
import { withPositionsOf } from '../record/design-facts';
import { recordedDesign } from '../record/find-record';
import { textFingerprint } from '../record/fingerprint';
import { withPaths, type ProjectRecord } from '../record/record';
import { isForwardingHeader } from '../user-code/forwarding-headers';
import { matchNodes } from './match-nodes';
import { findMoves, pathAfter, type Moves } from './user-moves';

/** The starting point of an update: the last design and record, adjusted for the files that the user has moved. */
export interface EarlierState {
  /** The design that the folder was last written from, as it was then. */
  recorded: Design;
  /** `recorded` with the moved paths. `output` holds the files that it generates. */
  previous: Design;
  output: Map<string, ProjectFile>;
  /** The design to apply, with the moved paths. */
  design: Design;
  record: ProjectRecord;
  /** Whether the design to apply is the one in the folder's design file, and not one from the editor or elsewhere. */
  isFolderDesign: boolean;
  /** The moves since the last update. */
  moves: Moves;
}

/** The patch that changes the paths in a node's settings to where its files were moved. */
function patchForMoves(node: Node, { project }: Graph, moves: Moves): Values {
  const dir = pathAfter(moves, node.dir);
  const placed = (path: string): string => {
    const now = relativePath(dir, pathAfter(moves, joinPath(node.dir, path)));
    return now === joinPath(path) ? path : now;
  };
  const follow = (value: unknown): unknown => {
    if (typeof value === 'string') return value && placed(value);
    if (Array.isArray(value)) return value.map(follow);
    if (!isObject(value)) return value;
    if ('value' in value) return { ...value, value: follow(value.value) };
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, follow(item)]));
  };
  const patch: Values = dir === node.dir ? {} : { dir: dir === defaultDir(node.written) ? undefined : dir };
  const fields: Fields = KIND_FIELDS[node.kind];
  for (const [key, field] of Object.entries(fields)) {
    if (field.holds !== 'file' && field.holds !== 'folder') continue;
    const fallback = defaultOf(field, node.written, project);
    const value = (node.written as Values)[key] ?? fallback;
    const followed = follow(value);
    const isSameAs = (other: unknown): boolean => JSON.stringify(followed) === JSON.stringify(other);
    if (!isSameAs(value)) patch[key] = isSameAs(fallback) ? undefined : followed;
  }
  if ([...node.files.keys()].some((path) => placed(path) !== path))
    patch.files = Object.fromEntries([...node.files].map(([path, content]) => [placed(path), content]));
  return patch;
}

function patched(design: Design, patches: [Node, Values][]): Design {
  const edits = patches.flatMap(([{ id }, patch]): Edit[] =>
    Object.keys(patch).length > 0 ? [{ op: 'setNode', id, patch }] : [],
  );
  return edits.length > 0 ? applyEdits(design, edits) : design;
}

export function withMoves(design: Design, moves: Moves): Design {
  if (moves.size === 0) return design;
  const graph = resolve(design);
  return patched(
    design,
    graph.nodes.map((node) => [node, patchForMoves(node, graph, moves)]),
  );
}

/**
 * Applies the moves to the new design. A node that this update renames has new default paths, which no move
 * matches, so it gets the paths that the moves gave to the earlier node.
 */
function newDesignWithMoves(design: Design, previous: Graph, moves: Moves): Design {
  if (moves.size === 0) return design;
  const graph = resolve(design);
  const earlier = new Map([...matchNodes(previous, graph)].map(([old, now]) => [now, old]));
  return patched(
    design,
    graph.nodes.map((node) => {
      const old = earlier.get(node);
      const defaults = Object.entries(old ? patchForMoves(old, previous, moves) : {}).filter(([key]) =>
        [old!, node].every(({ written }) => !(key in written)),
      );
      const patch = patchForMoves(node, graph, moves);
      return [node, { ...patch, ...Object.fromEntries(defaults) }];
    }),
  );
}

/** Recovers the moves by comparing a design's paths before and after they were applied. */
export function movesBetween(given: Design, followed: Design): Moves {
  const moves: Moves = new Map();
  if (given === followed) return moves;
  const after = resolve(followed).byId;
  const pairs = resolve(given).nodes.map((node) => [node, after.get(node.id)!] as const);
  for (const [old, now] of pairs) if (old.dir !== now.dir) moves.set(old.dir, now.dir);
  for (const [old, now] of pairs) if (pathAfter(moves, old.dir) !== now.dir) moves.set(old.dir, now.dir);
  for (const pair of pairs) {
    const [old, now] = pair.map((node) =>
      [...namedFiles(node), ...includeFolders(node)].map((path) => joinPath(node.dir, path)),
    );
    for (const [index, path] of old!.entries())
      if (now![index] && pathAfter(moves, path) !== now![index]) moves.set(path, now![index]);
  }
  return moves;
}

/** The edits that change a design's nodes to those of `followed`, which is the same design with moved paths. */
export function editsBetween({ nodes }: Design, followed: Graph): Edit[] {
  return nodes.flatMap((node): Edit[] => {
    const [old, now]: Values[] = [node, followed.byId.get(node.id)!.written];
    const keys = Object.keys({ ...old, ...now }).filter((key) => old![key] !== now![key]);
    const changed = keys.filter((key) => JSON.stringify(old![key]) !== JSON.stringify(now![key]));
    const patch = Object.fromEntries(changed.map((key) => [key, now![key]]));
    return changed.length > 0 ? [{ op: 'setNode', id: node.id, patch }] : [];
  });
}

/** Restores the former file name of a renamed plugin. Formats 1 and 2 stored it only in the record. */
function withFormerPluginNames(design: Design, { formerNames }: ProjectRecord): Design {
  const plugins = new Set(
    design.nodes.flatMap((node) => (node.kind === 'plugin' && !node.outputName ? node.id : [])),
  );
  const kept = formerNames.filter(({ id }) => plugins.has(id));
  return applyEdits(
    design,
    kept.map(({ id, name }) => ({ op: 'setNode', id, patch: { outputName: name } })),
  );
}

/** `inFolder` is the design in the folder's own design file. */
export async function earlierState(
  root: TreeFolder,
  written: ProjectRecord,
  given: Design,
  inFolder: Design | undefined,
): Promise<EarlierState> {
  const find = finderIn(root);
  const stored = recordedDesign(written);
  const recorded = withFormerPluginNames(
    withoutFiles(stored && inFolder ? withPositionsOf(inFolder, stored) : (stored ?? inFolder ?? given)),
    written,
  );
  await loadLicenseTexts(recorded, given, inFolder);
  const [graph, generated] = [resolve(recorded), outputOf(recorded)];
  // Targetry no longer generates forwarding headers, so one that it once wrote now belongs to the user.
  const build = new Map([...written.build].filter(([, text]) => !isForwardingHeader(text)));
  const gainsPositions = recorded.nodes.some(
    ({ position }, index) => position && !stored?.nodes[index]!.position,
  );
  if (stored && gainsPositions) build.set(DESIGN_FILE, writeDesign(recorded));
  for (const [path, known] of written.large) {
    const file = await fileAt(find, path);
    const versions = [generated.get(path)?.content, file && toContent(await file.read())];
    const text = versions.find((each) => typeof each === 'string' && textFingerprint(each) === known);
    if (typeof text === 'string') build.set(path, text);
  }

  // A design from the editor may still have the paths from before the moves that earlier updates found.
  const isFolderDesign =
    !!inFolder && writeDesign(withoutFiles(given)) === writeDesign(withoutFiles(inFolder));
  const remembered: Moves = new Map();
  for (const [from, to] of written.moved) {
    const isUndone = isFolderDesign && withMoves(given, new Map([[from, to]])) !== given;
    if (!isUndone && (from === to || !(await find(from))) && (await find(to))) remembered.set(from, to);
  }
  const unmoved = (): Graph =>
    resolve(withMoves(recorded, new Map([...remembered].map(([from, to]) => [to, from]))));
  const known =
    isFolderDesign || remembered.size === 0 ? given : newDesignWithMoves(given, unmoved(), remembered);
  const evidence = {
    root,
    record: { ...written, build },
    previous: graph,
    output: generated,
    graph: resolve(known),
  };
  const moves = await findMoves(evidence);
  const design = withFormerPluginNames(newDesignWithMoves(known, graph, moves), written);
  const previous = withMoves(recorded, moves);
  const moved = [...remembered].map(([from, to]) => [from, pathAfter(moves, to)] as const);
  const record = withPaths(
    { ...evidence.record, large: new Map(), moved: new Map(isFolderDesign || known !== given ? moved : []) },
    (table) => new Map([...table].map(([path, value]) => [pathAfter(moves, path), value])),
  );
  return {
    recorded,
    previous,
    output: previous === recorded ? generated : outputOf(previous),
    design,
    isFolderDesign,
    record,
    moves,
  };
}
