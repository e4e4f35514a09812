import { whyReserved } from '../../check/path-conflicts';
import { isCode } from '../../check/includes';
import { sortedBy } from '../../design/collections';
import { runsCommand } from '../../design/commands';
import { toContent } from '../../design/content';
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/kinds';
import { joinPath, basename } from '../../design/paths';
import { isHost } from '../../design/plugins';
import type { Content } from '../../design/schema';
import { hostHeader } from '../../design/sources';
import type { ProjectFile } from '../../generate/project-file';
import { isReferenced, isBackup } from '../backup-files';
import { textFingerprint } from '../fingerprint';
import { NAME_ONLY, type Attachment } from '../design-output';
import type { ProjectRecord } from '../record';
import { isForwarder } from './forwarding-headers';
import { globbedOrphans } from './orphaned-sources';
import { sameText } from './lines';
import type { FolderFile, Inventory } from './folder-inventory';

export interface UpdateContext {
  graph: Graph;
  /** The graph without its attached files, and the files that it generates. */
  bare: { graph: Graph; output: Map<string, ProjectFile> };
  inventory: Inventory;
  /** The record, with each path changed to where its file will be after the update. */
  record: ProjectRecord;
}

export interface ClassifiedFiles {
  /** The user's files, from the folder or the design. */
  own: Map<string, Attachment>;
  /** Starters that are as Targetry wrote them. */
  pristine: Map<string, Attachment>;
  /** Attached files that are not in the folder yet, or that replace an unedited starter. */
  arriving: Set<string>;
  /** Attached files whose content differs from the folder's copy. */
  differing: string[];
  /** The fingerprints, by path, of attached files that are only copies of earlier starters. */
  outdated: Map<string, string>;
  /** Unedited starters of deleted nodes, which a glob would compile if they stayed. */
  abandoned: Set<string>;
  /** The other sources of deleted nodes, each with the node whose glob now compiles it. */
  globbed: Map<string, Node>;
}

const LARGEST_SAMPLE = 64 * 1024;

/** Where an attached file goes. A plugin host's starter header takes the host's current name. */
function destinationOf(
  { graph, record }: UpdateContext,
  owner: Node,
  path: string,
  content: Content,
): string {
  if (!isHost(owner) || !isCode(path)) return joinPath(owner.dir, path);
  const header = joinPath(owner.dir, hostHeader(graph, owner));
  const isHeader = [record.starters.get(header), record.outdated.get(header)].includes(
    textFingerprint(content),
  );
  return isHeader ? header : joinPath(owner.dir, path);
}

function designAttachments(context: UpdateContext): Map<string, Attachment> {
  const files = context.graph.nodes.flatMap((owner) =>
    [...owner.files].map(([path, content]) => ({
      path: destinationOf(context, owner, path, content),
      owner,
      content,
    })),
  );
  // A reopened design has the forwarding headers attached, but they remain generated files.
  const own = files.filter(({ content }) => !isForwarder(content));
  return new Map(own.map((file) => [file.path, file]));
}

/** Whether to ignore a file that only happens to lie in a node's folder, so that no command depends on it. */
function isUnrelated({ graph, record }: UpdateContext, file: FolderFile): boolean {
  return (runsCommand(file.owner) || isBackup(file)) && !isReferenced(graph, record, file);
}

function isLeftOut(context: UpdateContext, file: FolderFile): boolean {
  const { graph, bare, record } = context;
  const isBuild = record.build.has(file.path) || bare.output.get(file.path)?.role === 'build';
  return isBuild || isUnrelated(context, file) || !!whyReserved(graph, { path: file.path, as: 'attached' });
}

/** Divides the folder's sources and resources into user files and starters, and adds the attached files. */
export async function classifyFiles(context: UpdateContext): Promise<ClassifiedFiles> {
  const { starters, outdated } = context.record;
  const attached = designAttachments(context);
  const result: ClassifiedFiles = {
    own: new Map(attached),
    pristine: new Map(),
    arriving: new Set(attached.keys()),
    differing: [],
    outdated: new Map(),
    abandoned: new Set(),
    globbed: new Map(),
  };
  const leftovers = globbedOrphans(context.graph, context.inventory, context.record);
  // When git merges an edit with a move, the record has the new text of a starter under its old path.
  const movedAway = new Set(
    [...starters].flatMap(([path, fingerprint]) =>
      context.inventory.present.has(path) ? [] : `${basename(path)} ${fingerprint}`,
    ),
  );
  // Starters print a resource folder's first text file, so that one file must be read.
  const sampled = new Set<Node>();
  for (const entry of sortedBy(context.inventory.present.values(), ({ path }) => path)) {
    const { path, owner, file } = entry;
    const wanted = attached.get(path)?.content;
    const globber = leftovers.get(path);
    if (
      globber &&
      wanted === undefined &&
      starters.get(path) === textFingerprint(toContent(await file.read()))
    ) {
      result.abandoned.add(path);
      continue;
    }
    if (globber) result.globbed.set(path, globber);
    if (wanted === undefined && isLeftOut(context, entry)) continue;
    const isSample = owner.kind === 'resources' && !sampled.has(owner) && file.size <= LARGEST_SAMPLE;
    const matters =
      wanted !== undefined || starters.has(path) || isSample || (isCode(path) && compiles(owner));
    const content = matters ? toContent(await file.read()) : NAME_ONLY;
    if (typeof content === 'string' && content !== '') sampled.add(owner);
    const fingerprint = starters.has(path) && textFingerprint(content);
    const isPristine =
      starters.get(path) === fingerprint || movedAway.has(`${basename(path)} ${fingerprint}`);
    if (wanted !== undefined && isPristine) {
      const version = textFingerprint(wanted);
      if (version !== starters.get(path) && version !== outdated.get(path)) continue;
      result.outdated.set(path, version);
    } else if (wanted !== undefined && !sameText(wanted, content)) result.differing.push(path);
    result.arriving.delete(path);
    result.own.delete(path);
    (isPristine ? result.pristine : result.own).set(path, { path, owner, content });
  }
  return result;
}
