import { includesIn } from '../../check/includes';
import { groupBy } from '../../design/collections';
import { sameContent } from '../../design/content';
import { withoutFiles } from '../../design/file-form';
import { resolve, type Graph, type Node } from '../../design/graph';
import { isHeader } from '../../design/languages';
import { writeDesign } from '../../design/print-json';
import type { Design } from '../../design/schema';
import { designFile, projectFiles } from '../../generate';
import type { ProjectFile } from '../../generate/project-file';
import { indexByPath, outputOf, withAttached } from '../design-output';
import type { EarlierState } from '../earlier-state';
import type { FormerName, ProjectRecord } from '../record';
import {
  forwarders,
  withForwarders,
  pluginNamesInUse,
  withOutputNames,
  type Forwarder,
} from './forwarding-headers';
import { starterOwnership, type Ownership, type Renames } from './starter-ownership';
import { classifyFiles, type UpdateContext, type ClassifiedFiles } from './classify-files';
import { sameText } from './lines';
import type { Inventory } from './folder-inventory';

/** The files that the project should have after the update, given the design and the user's files. */
export interface DesiredFiles extends Ownership, ClassifiedFiles {
  files: Map<string, ProjectFile>;
  /** The design that they are generated from, with the user's files and the forwarding headers. */
  design: Design;
  forwarders: Forwarder[];
  /** Every known former name of the nodes. */
  formerNames: FormerName[];
  /** Former names that plugins keep as their file names, because the user's code loads them by those names. */
  pluginNames: FormerName[];
  /** The unedited starters that must be generated again, because the design's change affects them. */
  stale: Set<string>;
}

function renamesOf({ graph, inventory: { previous, matches }, record }: UpdateContext): Renames {
  const project = previous.graph.project.name;
  const renamed = new Map<string, Node>();
  for (const [old, now] of matches)
    if (project !== graph.project.name || old.name !== now.name) renamed.set(now.id, old);
  const names: FormerName[] = [
    ...record.formerNames.flatMap((former) => {
      const old = previous.graph.byId.get(former.id);
      return old && matches.has(old) ? { ...former, id: matches.get(old)!.id } : [];
    }),
    ...[...renamed].map(([id, { name }]) => ({ id, project, name })),
  ];
  return {
    renamed,
    formerNames: [...new Map(names.map((each) => [`${each.project}/${each.name}`, each])).values()],
  };
}

/** The ids of the nodes whose starters differ from those of the earlier design. */
function nodesWithNewStarters(
  { inventory: { previous, matches, newPath }, bare }: UpdateContext,
  earlierOutput: Map<string, ProjectFile>,
): Set<string> {
  const starters = (output: Map<string, ProjectFile>): ProjectFile[] =>
    [...output.values()].filter(({ role }) => role === 'starter');
  const earlier = starters(earlierOutput).map((file) => ({
    ...file,
    path: newPath(file.path),
    nodes: file.nodes.flatMap((id) => matches.get(previous.graph.byId.get(id)!)?.id ?? []),
  }));
  const versions = groupBy([...earlier, ...starters(bare.output)], ({ path }) => path);
  const changed = [...versions.values()].filter(([a, b]) => !a || !b || !sameContent(a.content, b.content));
  return new Set(changed.flat().flatMap(({ nodes }) => nodes));
}

/** Puts the helper modules into the user's `CMake` folder, since `cmake` could not stand beside it everywhere. */
function inFolder(folder: string, files: ProjectFile[]): ProjectFile[] {
  if (folder === 'cmake') return files;
  const helpers = new Set(files.filter(({ role }) => role === 'build').map(({ path }) => path));
  const placed = (path: string): string =>
    helpers.has(path) && path.startsWith('cmake/') ? folder + path.slice(folder.length) : path;
  return files.map((file) =>
    file.role === 'build' && typeof file.content === 'string' && file.path !== 'targetry.json'
      ? { ...file, path: placed(file.path), content: file.content.replace(/\bcmake\/[\w./+-]*\w/g, placed) }
      : file,
  );
}

export async function desiredFiles(
  design: Design,
  graph: Graph,
  inventory: Inventory,
  record: ProjectRecord,
  earlier?: Pick<EarlierState, 'output' | 'moves'>,
): Promise<DesiredFiles> {
  const bareDesign = withoutFiles(design);
  const isUnchanged = earlier && writeDesign(bareDesign) === writeDesign(inventory.previous.design);
  const bare = { graph: resolve(bareDesign), output: isUnchanged ? earlier.output : outputOf(bareDesign) };
  const context = { graph, bare, inventory, record };
  const [classified, renames] = [await classifyFiles(context), renamesOf(context)];
  const owned = { ...classified, ...starterOwnership(context, classified, renames) };
  const attached = new Set(owned.attachments.map(({ path }) => path));
  const headers = forwarders(graph, renames.formerNames, owned.code).filter(
    ({ path }) => !attached.has(path),
  );
  const pluginNames = pluginNamesInUse(graph, renames.formerNames, owned.code);
  const compatible = withOutputNames(withForwarders(bareDesign, headers), pluginNames);
  const whole = withAttached(compatible, [...owned.attachments, ...headers]);
  const files = indexByPath(inFolder(inventory.helperFolder, projectFiles(whole)));
  for (const { path, content, owner } of headers)
    files.set(path, { path, content, role: 'build', nodes: [owner.id] });
  const ownDesign = designFile(design);
  files.set(ownDesign.path, ownDesign);

  const changed = nodesWithNewStarters(context, earlier?.output ?? bare.output);
  for (const { path, role, nodes } of files.values())
    if (role === 'starter' && !inventory.present.has(path)) for (const id of nodes) changed.add(id);
  const retyped = new Set(
    [...inventory.matches].flatMap(([old, now]) => (old.variant === now.variant ? [] : now.id)),
  );
  // A merge in git can bring a starter from one branch together with a design from the other.
  for (const { path, owner, content } of owned.pristine.values()) {
    const [plain, wanted] = [bare.output.get(path)?.content, files.get(path)?.content];
    if (typeof content !== 'string' || typeof plain !== 'string' || sameText(content, wanted ?? content))
      continue;
    // A starter may call a function that a dependency's new type no longer compiles.
    if (owner.out.some(({ to }) => retyped.has(to.id))) changed.add(owner.id);
    const isStray = (name: string): boolean => name.includes('/') && !plain.includes(name);
    if (isHeader(path) ? !sameText(content, plain) : includesIn(content).some(isStray)) changed.add(owner.id);
  }
  // When user code replaces a starter, the other starters must stop calling that starter's functions.
  const isAnyReplaced = [...owned.arriving].some((path) => record.starters.has(path));
  const stale = [...owned.untouched].filter(
    (path) => isAnyReplaced || earlier?.moves.size || changed.has(inventory.present.get(path)!.owner.id),
  );
  return {
    ...owned,
    files,
    design: whole,
    forwarders: headers,
    formerNames: renames.formerNames,
    pluginNames,
    stale: new Set(stale),
  };
}
