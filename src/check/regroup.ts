// Merges libraries, splits one, or moves files between nodes. Every file stays where it is on disk.
// Each way to do it is compared with the design before, and the first that builds the same programs is taken.
import { CodeUses } from '../design/code/code-uses';
import { definesMain } from '../design/code/program-main';
import { attachedCode, isReadable, type ProjectCode } from '../design/code/project-code';
import { normalizeWhen } from '../design/conditions/when';
import { applyEdits, freeNodeName, type Edit } from '../design/edits';
import { resolve, type CodeNode, type Graph } from '../design/graph';
import { isScriptTest } from '../design/graph/edge-kinds';
import { links } from '../design/graph/linking';
import { presenceOf } from '../design/graph/node-presence';
import { Compilation } from '../design/regroup/compilation';
import { FlagComparison } from '../design/regroup/keep-flags';
import { LinkComparison } from '../design/regroup/keep-links';
import { transferEdits } from '../design/regroup/move-files';
import { compilerProperties } from '../design/regroup/own-cmake';
import { Refusal, type ReceiverSetup, type Transfer } from '../design/regroup/transfer';
import type { Design, DesignNode, FileEdge, LibraryType } from '../design/schema';
import { compiles, isProgram } from '../design/schema/kinds';
import { newNodeId } from '../design/schema/node-ids';
import { groupBy, unique } from '../util/collections';
import { joinPath, relativePath } from '../util/paths';
import { check } from '.';
import { includesAgainstEdges } from './include-edges';

export { Refusal };

export interface Regrouping {
  /** The id of the node that gives up files, or the ids of several libraries to merge. */
  from: string | string[];
  /** From the folder of `from`. Without it, all files move, which merges the nodes. */
  paths?: string[];
  /** The node that takes them, or the name of a new library. */
  to: { id: string } | { name: string };
}

function codeNode(graph: Graph, id: string): CodeNode {
  const node = graph.byId.get(id);
  if (node && compiles(node) && !isScriptTest(node)) return node;
  throw new Refusal(
    `${node?.name ?? id} compiles nothing, so it has no place for sources. Choose another node.`,
  );
}

/** An empty library in the folder of `from`, which is built where `from` is. */
function newLibrary(design: Design, graph: Graph, from: CodeNode, wanted: string): DesignNode {
  const name = freeNodeName(design, wanted);
  const { position, when } = from.written;
  const properties = compilerProperties(from);
  return {
    kind: 'library',
    type: 'interface',
    id: newNodeId(name),
    name,
    dir: from.dir,
    ...(from.language !== graph.project.language && { language: from.language }),
    headers: [],
    ...(!(from.kind === 'library' && from.install) && { install: false }),
    ...(!from.analyze && { analyze: false }),
    ...(from.exports === 'all' && { exports: 'all' }),
    ...(Object.keys(properties).length > 0 && { properties }),
    ...(when && { when }),
    ...(position && { position: { x: position.x + 60, y: position.y + 110 } }),
  };
}

function transferOf(graph: Graph, fromIds: string[], toId: string, paths: string[] | undefined): Transfer {
  const [to, origins] = [codeNode(graph, toId), fromIds.map((id) => codeNode(graph, id))];
  const listed = (node: CodeNode): string[] => [...node.sources, ...node.headers].map(({ value }) => value);
  const chosen = new Set(
    origins.flatMap((node) =>
      (paths ?? [...listed(node), ...node.files.keys()]).map((path) => joinPath(node.dir, path)),
    ),
  );
  const isEmptied = (node: CodeNode): boolean =>
    node.kind === 'library' &&
    (!node.glob || !paths) &&
    listed(node).every((path) => chosen.has(joinPath(node.dir, path)));
  const isMerge = origins.every(isEmptied);
  return { to, origins, isMerge, moves: (path) => isMerge || chosen.has(path) };
}

/** Refuses what no choice of type or edges could make right. */
function refuseOutright(before: Compilation, { to, origins, isMerge, moves }: Transfer): void {
  for (const from of origins) {
    if (from === to) throw new Refusal(`The files are in ${to.name} already. Choose another node.`);
    if (isMerge && from.glob)
      throw new Refusal(
        `${from.name} finds its sources in its folder, which ${to.name} cannot do for it. List them and turn that setting off, or merge ${to.name} into ${from.name}.`,
      );
    const user = isMerge && to.kind !== 'library' && from.in.find((edge) => edge.from !== to)?.from;
    if (user)
      throw new Refusal(
        `${user.name} uses ${from.name} too, and cannot link ${to.name}. Leave the files in a library.`,
      );
    // A test framework, and the headers between a plugin and its host, come with no edge that could be copied.
    const hasOwnHeaders =
      (from.framework !== 'none' && from.framework !== to.framework) ||
      from.out.some(({ meaning }) => meaning === 'loads' || meaning === 'host');
    for (const unit of before.unitsOf(from.id).filter(({ path }) => moves(path))) {
      if (isProgram(from) && definesMain(before.graph, from, relativePath(from.dir, unit.path)))
        throw new Refusal(
          `${unit.path} holds the main function of ${from.name}. Leave it there, and move the other files.`,
        );
      if (hasOwnHeaders && (before.read(unit).hasForeignHeaders || before.read(unit).hasUnreadCode))
        throw new Refusal(
          `${unit.path} may include the headers of a test framework, a plugin or a host, which only ${from.name} gets. Leave it there.`,
        );
    }
  }
}

/** The types to try for the receiving library. An object library is the one that links all of its sources. */
function typesFor(
  before: Compilation,
  { to, origins, isMerge, moves }: Transfer,
): (LibraryType | undefined)[] {
  if (to.kind !== 'library') return [undefined];
  const variants = (isMerge ? [to, ...origins] : [to]).map(({ variant }) => variant);
  // A static library would be copied into each binary, where the shared one had one set of global variables.
  const shared = (['shared', 'auto'] as const).find((type) => variants.includes(type));
  if (shared) return [shared];
  const moved = origins.flatMap(({ id }) => before.unitsOf(id)).filter(({ path }) => moves(path));
  if (to.variant !== 'interface')
    return to.variant === 'object' ? ['object', 'static'] : ['static', 'object'];
  if (moved.length === 0 && origins.every(({ variant }) => !isMerge || variant === 'interface'))
    return ['interface'];
  // Objects go back into the binary that they came from, so they link as before whatever they call.
  const staysInBinary = moved.some(
    (unit) =>
      (unit.node.kind === 'library' && unit.node.variant !== 'static') ||
      unit.node.kind === 'plugin' ||
      (!isMerge && before.read(unit).hasUnreadCode),
  );
  return staysInBinary ? ['object', 'static'] : ['static', 'object'];
}

/** Draws the edges to these libraries that the code asks for. */
function neededEdges(graph: Graph, code: ProjectCode, ids: string[]): Edit[] {
  const uses = new CodeUses(graph, code);
  return graph.nodes.filter(compiles).flatMap((node) =>
    [...groupBy(uses.of(node).uses, ({ to }) => to)].flatMap(([to, lines]): Edit[] => {
      if (to.kind !== 'library' || to.variant === 'object' || !ids.includes(to.id)) return [];
      const scope =
        node.variant !== 'interface' && lines.some(({ isPublic }) => isPublic) ? 'public' : undefined;
      const edge = links(node).find((each) => each.to === to);
      if (edge)
        return scope && edge.scope === 'private' ? [{ op: 'setEdge', id: edge.id, patch: { scope } }] : [];
      // An edge holds only where the library is built already, so that it is built nowhere new.
      const edges = presenceOf(graph, to).map((present): FileEdge => {
        const when = normalizeWhen(present);
        return { from: node.id, to: to.id, ...(scope && { scope }), ...(when && { when }) };
      });
      return [{ op: 'addEdges', edges }];
    }),
  );
}

/** The edges that no code needs, as `from to`. */
function unusedEdges(graph: Graph, code: ProjectCode): Map<string, string> {
  const problems = [...includesAgainstEdges(graph, new CodeUses(graph, code))];
  return new Map(
    problems.flatMap(({ code, nodes, edges }) =>
      code === 'unused-edge' ? [[edges[0]!, nodes.join(' ')]] : [],
    ),
  );
}

function errorsByCode(graph: Graph): Map<string, { message: string }[]> {
  return groupBy(
    check(graph).filter(({ severity }) => severity === 'error'),
    ({ code }) => code,
  );
}

/** One way to do a transfer. It throws a `Refusal` if the result would not build the same programs. */
function attempt(
  start: Design,
  before: Compilation,
  transfer: Transfer,
  setup: ReceiverSetup,
  followsCode: boolean,
): Edit[] {
  const { code } = before;
  const edits: Edit[] = [];
  let [design, after] = [start, before];
  function apply(...given: Edit[]): void {
    const more = given.filter(
      (edit) => !('ids' in edit || 'edges' in edit) || ('ids' in edit ? edit.ids : edit.edges).length > 0,
    );
    if (more.length === 0) return;
    edits.push(...more);
    design = applyEdits(design, more);
    after = new Compilation(resolve(design), code);
  }
  apply(...transferEdits(start, before, transfer, setup));
  if (followsCode) {
    apply(
      ...neededEdges(
        after.graph,
        code,
        [transfer.to, ...transfer.origins].map(({ id }) => id),
      ),
    );
    const wereUnused = new Set(unusedEdges(before.graph, code).values());
    const unused = [...unusedEdges(after.graph, code)].filter(([, ends]) => !wereUnused.has(ends));
    apply({ op: 'removeEdges', ids: unused.map(([id]) => id) });
  }
  apply({ op: 'addEdges', edges: new LinkComparison(before, after, transfer).missingEdges() });
  apply(...new FlagComparison(before, after, transfer).repairs());
  new FlagComparison(before, after, transfer).verify();
  new LinkComparison(before, after, transfer).verify();
  const had = errorsByCode(before.graph);
  for (const [name, errors] of errorsByCode(after.graph)) {
    const known = had.get(name) ?? [];
    if (errors.length <= known.length) continue;
    const added =
      errors.find(({ message }) => known.every((error) => error.message !== message)) ?? errors[0]!;
    throw new Refusal(`The design would have a new error: ${added.message}`);
  }
  return edits;
}

/** The edits for a regrouping. It throws a `Refusal`, whose message says what to do, if programs would change. */
export function regroup(design: Design, { from, paths, to }: Regrouping, original = resolve(design)): Edit[] {
  const fromIds = unique([from].flat());
  const added =
    'name' in to ? newLibrary(design, original, codeNode(original, fromIds[0]!), to.name) : undefined;
  const first: Edit[] = added ? [{ op: 'addNodes', nodes: [added] }] : [];
  const start = applyEdits(design, first);
  const before = new Compilation(added ? resolve(start) : original, attachedCode(original));
  const transfer = transferOf(before.graph, fromIds, 'id' in to ? to.id : added!.id, paths);
  refuseOutright(before, transfer);
  const { isMerge } = transfer;
  // Only code that is at hand can show that an edge is needless.
  const isAtHand = [transfer.to, ...transfer.origins].every(({ dir, sources, headers }) =>
    [...sources, ...headers].every(
      ({ value }) => !isReadable(value) || before.code.has(joinPath(dir, value)),
    ),
  );
  const refusals: Refusal[] = [];
  for (const type of typesFor(before, transfer))
    for (const isFirstChoice of isMerge || isAtHand ? [true, false] : [false]) {
      try {
        const setup = { type, hidesInternals: isMerge && !isFirstChoice };
        return [...first, ...attempt(start, before, transfer, setup, !isMerge && isFirstChoice)];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusals.push(error);
      }
    }
  throw refusals[0];
}
