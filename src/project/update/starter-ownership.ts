import { isCode } from '../../check/includes';
import { groupBy } from '../../design/collections';
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/kinds';
import { identifier } from '../../design/names';
import { basename, joinPath } from '../../design/paths';
import { isHost } from '../../design/plugins';
import type { Content } from '../../design/schema';
import { primarySources } from '../../design/program-main';
import { hostHeader, includeName, primaryHeader } from '../../design/sources';
import { helloFunction } from '../../generate/starters/hello-functions';
import { asText } from '../cmake/read-build';
import type { Attachment } from '../design-output';
import type { FormerName } from '../record';
import { renamedNodes } from './forwarding-headers';
import { lineTexts } from './lines';
import type { UpdateContext, ClassifiedFiles } from './classify-files';
import { mayReferTo, userCode, type UserCode } from './user-code';

/** Says which sources and resources belong to the user, and which are still starters. */
export interface Ownership {
  /** The files that the generator must treat as the user's. */
  attachments: Attachment[];
  /** The unedited starters that no user code depends on. Each becomes what the generator gives now. */
  untouched: Set<string>;
  /** Starters that are the user's from now on. */
  adopted: Set<string>;
  code: UserCode[];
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

/** For each renamed node whose header no other can forward to, the name by which code included that header. */
function unforwarded(
  { bare: { graph }, inventory }: UpdateContext,
  files: ClassifiedFiles,
): Map<string, string> {
  const previous = inventory.previous.graph;
  const names = new Set(graph.nodes.map(({ name }) => `${graph.project.name}/${name}`));
  return new Map(
    renamedNodes(graph, inventory).flatMap(([old, { id, dir }]) => {
      const stem = `${previous.project.name}/${old.name}`;
      const header = helloHeader(graph, graph.byId.get(id)!) ?? '';
      const name = includeName(helloHeader(previous, old) ?? '');
      const isNamesake = name.startsWith(`${stem}.h`) && name !== includeName(header);
      return isNamesake && !names.has(stem) && files.pristine.has(joinPath(dir, header)) ? [] : [[id, name]];
    }),
  );
}

/**
 * An unedited starter is always what the generator gives for the design and the user's files, unless the user's
 * code depends on its text. Then all the starters of its node are kept, and count as the user's code in turn.
 */
export function starterOwnership(
  context: UpdateContext,
  files: ClassifiedFiles,
  formerNames: FormerName[],
): Ownership {
  const { bare, record, inventory } = context;
  const { graph } = bare;
  const own = new Map(files.own);
  const code = [...codeAmong(own.values()), ...context.outside];
  const startersOf = groupBy(files.pristine.values(), ({ owner }) => owner.id);
  const formerOf = groupBy(formerNames, ({ id }) => id);
  const renamed = new Set(renamedNodes(graph, inventory).map(([, { id }]) => id));
  const lostNames = unforwarded(context, files);
  const adopted = new Set<string>();

  const keepStarters = (id: string): void => {
    const starters = startersOf.get(id) ?? [];
    startersOf.delete(id);
    for (const file of starters) own.set(file.path, file);
    code.push(...codeAmong(starters));
    // The next update will not know of the rename, so the record must give these files up.
    if (renamed.has(id))
      for (const path of [...leadPaths(graph, graph.byId.get(id)!), ...starters.map((file) => file.path)])
        adopted.add(path);
  };

  for (const node of graph.nodes) {
    const isCallable = ({ path, content }: Attachment): boolean => {
      const text = (formerOf.get(node.id) ?? []).reduce(
        (all, { project, name }) =>
          all.replaceAll(identifier(project, name, 'hello'), helloFunction(graph, node)),
        asText(content),
      );
      const wasStarter = record.starters.has(path) && !files.arriving.has(path) && !lostNames.has(node.id);
      return wasStarter && keepsFunctions(bare.output.get(path)?.content, text);
    };
    const edited = leadPaths(graph, node).flatMap((path) => own.get(path) ?? []);
    if (edited.every(isCallable)) for (const { path } of edited) own.delete(path);
    else keepStarters(node.id);
  }
  const losers = groupBy(lostNames, ([, name]) => basename(name));
  // The list grows during the loop, because a starter that is kept includes other starters.
  for (const { includes } of code)
    for (const included of includes)
      for (const [id, name] of losers.get(basename(included)) ?? [])
        if (mayReferTo(included, name)) keepStarters(id);

  const untouched = new Set([...startersOf.values()].flat().map(({ path }) => path));
  return { attachments: [...own.values()], untouched, adopted, code };
}
