import { isCode } from '../../check/includes';
import { groupBy } from '../../design/collections';
import { contentBytes } from '../../design/content';
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/kinds';
import { identifier } from '../../design/names';
import { basename, joinPath } from '../../design/paths';
import { isHost } from '../../design/plugins';
import type { Content } from '../../design/schema';
import { hostHeader, includeName, primaryHeader, primarySources } from '../../design/sources';
import { helloFunction } from '../../generate/starters/hello-functions';
import type { Attachment } from '../design-output';
import type { FormerName } from '../record';
import { lineTexts } from './lines';
import type { UpdateContext, ClassifiedFiles } from './classify-files';
import { mayReferTo, userCode, type UserCode } from './user-code';

/** Says which sources and resources belong to the user, and which are still starters. */
export interface Ownership {
  /** The files that the generator must treat as the user's. */
  attachments: Attachment[];
  /** Unedited starters that may be generated again, because no user code depends on their current text. */
  untouched: Set<string>;
  /** Starters that are the user's from now on. */
  adopted: Set<string>;
  code: UserCode[];
}

export interface Renames {
  /** The earlier version, by id, of each node whose generated identifiers change in this update. */
  renamed: Map<string, Node>;
  formerNames: FormerName[];
}

function asText(content: Content): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(contentBytes(content));
}

function codeAmong(files: Iterable<Attachment>): UserCode[] {
  return [...files]
    .filter(({ path, owner }) => isCode(path) && compiles(owner))
    .map(({ path, owner, content }) => userCode(path, owner, asText(content)));
}

/** The starter header that declares the node's hello function. */
function helloHeader(graph: Graph, node: Node): string | undefined {
  if (isHost(node)) return hostHeader(graph, node);
  return compiles(node) ? primaryHeader(graph, node) : undefined;
}

/** The starters that declare or define a node's `main` or hello function, and so must change together. */
function leadPaths(graph: Graph, node: Node): string[] {
  const sources = compiles(node) ? primarySources(graph, node).map(({ value }) => value) : [];
  return [...sources, helloHeader(graph, node) ?? []].flat().map((path) => joinPath(node.dir, path));
}

/** Whether edited code still has every function of its starter, so that other starters may go on calling it. */
function keepsFunctions(starter: Content | undefined, edited: string): boolean {
  const squeeze = (text: string): string => text.replace(/\s+/g, '');
  const heads = lineTexts(typeof starter === 'string' ? starter : '').filter((line) => /^\w.*\(/.test(line));
  return heads.every((head) => squeeze(edited).includes(squeeze(head)));
}

/**
 * Decides which unedited starters are generated again. One is kept as it is when the user has rewritten its
 * matching source or header, or includes it under a name that a rename removes and no header can forward.
 */
export function starterOwnership(
  context: UpdateContext,
  files: ClassifiedFiles,
  { renamed, formerNames }: Renames,
): Ownership {
  const { bare, record, inventory } = context;
  const { graph } = bare;
  const own = new Map(files.own);
  const code = codeAmong(own.values());
  const startersOf = groupBy(files.pristine.values(), ({ owner }) => owner.id);
  const formerOf = groupBy(formerNames, ({ id }) => id);
  const adopted = new Set<string>();

  /** Keeps the node's starters as they are, by treating them as the user's files. */
  const freezeStarters = (node: Node): void => {
    const starters = startersOf.get(node.id) ?? [];
    startersOf.delete(node.id);
    for (const file of starters) own.set(file.path, file);
    for (const file of codeAmong(starters)) code.push(file);
    if (!renamed.has(node.id)) return;
    for (const path of [...leadPaths(graph, node), ...starters.map((file) => file.path)]) adopted.add(path);
  };

  const names = new Set(graph.nodes.map(({ name }) => `${graph.project.name}/${name}`));
  /** Whether a forwarding header can keep code that uses the node's old name building. */
  const isForwarded = (node: Node): boolean => {
    const [old, header] = [renamed.get(node.id), helloHeader(graph, node)];
    if (!old) return true;
    const stem = `${inventory.previous.graph.project.name}/${old.name}`;
    const oldHeader = includeName(helloHeader(inventory.previous.graph, old) ?? '');
    const isNamesake = oldHeader.startsWith(`${stem}.h`) && oldHeader !== includeName(header ?? oldHeader);
    return isNamesake && !names.has(stem) && files.pristine.has(joinPath(node.dir, header ?? ''));
  };

  const isStillStarter = (node: Node, { path, content }: Attachment): boolean => {
    const text = (formerOf.get(node.id) ?? []).reduce(
      (all, { project, name }) =>
        all.replaceAll(identifier(project, name, 'hello'), helloFunction(graph, node)),
      asText(content),
    );
    return (
      record.starters.has(path) &&
      !files.arriving.has(path) &&
      keepsFunctions(bare.output.get(path)?.content, text)
    );
  };

  for (const node of graph.nodes) {
    const edited = leadPaths(graph, node).flatMap((path) => own.get(path) ?? []);
    if (edited.length === 0) continue;
    if (!isForwarded(node) || !edited.every((file) => isStillStarter(node, file))) freezeStarters(node);
    else for (const { path } of edited) own.delete(path);
  }

  const lostHeaders = groupBy(
    [...renamed].flatMap(([id, old]) => {
      const [node, header] = [graph.byId.get(id)!, helloHeader(inventory.previous.graph, old)];
      return header && !isForwarded(node) ? { node, name: includeName(header) } : [];
    }),
    ({ name }) => basename(name),
  );
  // The list grows during the loop, because a frozen starter includes other starters in turn.
  for (const { includes } of code) {
    for (const included of includes)
      for (const { node, name } of lostHeaders.get(basename(included)) ?? [])
        if (mayReferTo(included, name)) freezeStarters(node);
  }

  const untouched = new Set([...startersOf.values()].flat().map(({ path }) => path));
  return { attachments: [...own.values()], untouched, adopted, code };
}
