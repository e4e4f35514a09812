import { whyReserved } from '../../check/path-conflicts';
import { isCode } from '../../check/includes';
import { sortedBy } from '../../design/collections';
import { runsCommand } from '../../design/commands';
import { toContent } from '../../design/content';
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/kinds';
import { joinPath } from '../../design/paths';
import { isHost } from '../../design/plugins';
import type { Content } from '../../design/schema';
import { hostHeader } from '../../design/sources';
import type { ProjectFile } from '../../generate/project-file';
import { isAskedFor, isBackup } from '../backup-files';
import { textFingerprint } from '../fingerprint';
import type { Attachment } from '../design-output';
import type { ProjectRecord } from '../record';
import { isForwarder } from './forwarding-headers';
import { globbedLeftovers } from './orphaned-sources';
import { isSame } from './lines';
import type { HeldFile, Survey } from './folder-inventory';

export interface Context {
  graph: Graph;
  /** The graph with no attached file, and its output. */
  bare: { graph: Graph; output: Map<string, ProjectFile> };
  survey: Survey;
  /** With the paths that the files will have. */
  record: ProjectRecord;
}

export interface SortedFiles {
  /** The user's files, from the folder or the design. */
  own: Map<string, Attachment>;
  /** Starters that are as Targetry wrote them. */
  pristine: Map<string, Attachment>;
  /** The design's files that are not in the folder yet, or that take the place of a pristine starter. */
  arriving: Set<string>;
  /** The design's files that the folder has in another version. */
  differing: string[];
  /** The design's files that are only starters, by path with their fingerprint. */
  outdated: Map<string, string>;
  /** Untouched starters of nodes that are gone, which a glob would compile if they stayed. */
  abandoned: Set<string>;
  /** The other sources of such nodes, each with the node whose glob now compiles it. */
  globbed: Map<string, Node>;
}

/** For a file of which the generator needs only the name. */
const UNREAD = { base64: '' };
const LARGEST_SAMPLE = 64 * 1024;

/** A host's header is named after it, and a reopened design may carry the starter under an earlier name. */
function placeOf({ graph, record }: Context, owner: Node, path: string, content: Content): string {
  if (!isHost(owner) || !isCode(path)) return joinPath(owner.dir, path);
  const header = joinPath(owner.dir, hostHeader(graph, owner));
  const isHeader = [record.starters.get(header), record.outdated.get(header)].includes(
    textFingerprint(content),
  );
  return isHeader ? header : joinPath(owner.dir, path);
}

function broughtFiles(context: Context): Map<string, Attachment> {
  const files = context.graph.nodes.flatMap((owner) =>
    [...owner.files].map(([path, content]) => ({
      path: placeOf(context, owner, path, content),
      owner,
      content,
    })),
  );
  // A reopened design carries the forwarding headers, which stay generated files.
  const own = files.filter(({ content }) => !isForwarder(content));
  return new Map(own.map((file) => [file.path, file]));
}

/** A command depends on its attached files, and must not come to depend on a backup that lies beside them. */
function isStray({ graph, record }: Context, file: HeldFile): boolean {
  return (runsCommand(file.owner) || isBackup(file)) && !isAskedFor(graph, record, file);
}

function isLeftOut(context: Context, file: HeldFile): boolean {
  const { graph, bare, record } = context;
  const isBuild = record.build.has(file.path) || bare.output.get(file.path)?.role === 'build';
  return isBuild || isStray(context, file) || !!whyReserved(graph, { path: file.path, as: 'attached' });
}

/** Sorts the folder's sources and resources, and adds those that the design brings. */
export async function sortFiles(context: Context): Promise<SortedFiles> {
  const { starters, outdated } = context.record;
  const brought = broughtFiles(context);
  const sorted: SortedFiles = {
    own: new Map(brought),
    pristine: new Map(),
    arriving: new Set(brought.keys()),
    differing: [],
    outdated: new Map(),
    abandoned: new Set(),
    globbed: new Map(),
  };
  const leftovers = globbedLeftovers(context.graph, context.survey, context.record);
  // Starters print a resource folder's first text file.
  const sampled = new Set<Node>();
  for (const held of sortedBy(context.survey.held.values(), ({ path }) => path)) {
    const { path, owner, file } = held;
    const wanted = brought.get(path)?.content;
    const globber = leftovers.get(path);
    if (
      globber &&
      wanted === undefined &&
      starters.get(path) === textFingerprint(toContent(await file.read()))
    ) {
      sorted.abandoned.add(path);
      continue;
    }
    if (globber) sorted.globbed.set(path, globber);
    if (wanted === undefined && isLeftOut(context, held)) continue;
    const isSample = owner.kind === 'resources' && !sampled.has(owner) && file.size <= LARGEST_SAMPLE;
    const matters =
      wanted !== undefined || starters.has(path) || isSample || (isCode(path) && compiles(owner));
    const content = matters ? toContent(await file.read()) : UNREAD;
    if (typeof content === 'string' && content !== '') sampled.add(owner);
    const isPristine = starters.has(path) && starters.get(path) === textFingerprint(content);
    if (wanted !== undefined && isPristine) {
      const version = textFingerprint(wanted);
      if (version !== starters.get(path) && version !== outdated.get(path)) continue;
      sorted.outdated.set(path, version);
    } else if (wanted !== undefined && !isSame(wanted, content)) sorted.differing.push(path);
    sorted.arriving.delete(path);
    sorted.own.delete(path);
    (isPristine ? sorted.pristine : sorted.own).set(path, { path, owner, content });
  }
  return sorted;
}
