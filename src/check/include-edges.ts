import {
  linkedThrough,
  seenThrough,
  lazySeenThrough,
  usableEdges,
  type CodeUses,
  type Use,
} from '../design/code/code-uses';
import { userDeclaration } from '../design/code/hello-functions';
import { hasStarterCode, starterDefinesHello } from '../design/code/program-main';
import { platformsOf, whenOn } from '../design/conditions/platform-sets';
import { both } from '../design/conditions/when';
import type { Edit } from '../design/edits';
import { listsOf } from '../design/edits/list-files';
import type { CodeNode, Edge, Graph, Node } from '../design/graph';
import { meaningOf } from '../design/graph/edge-kinds';
import { codeNodes, dependenciesOf, includersOf, links, passedLinks } from '../design/graph/linking';
import { isBuiltByDefault } from '../design/graph/node-presence';
import { compiles } from '../design/schema/kinds';
import { generatedSources, hasUnlistedOutputs } from '../design/targets/sources';
import { hasKnownHeaders } from '../languages/c/package-headers';
import { isMacroName } from '../languages/c/statements';
import { groupBy, reachable } from '../util/collections';
import { relativePath } from '../util/paths';
import { stronglyConnected } from '../util/strongly-connected';
import { removeEdge } from './fixes';
import { problem, type Fix, type Problem } from './problem';

// These checks compare the code with the drawing. Where the code could be right, they say nothing.

/** A problem that a line of code causes. */
export type CodeProblem = Problem & { path?: string };

/**
 * The problem is an error, unless the user's own CMake lines may supply what is missing, or its first node is
 * switched off, as a scan leaves a target that is incomplete.
 */
export function breakingBuild(graph: Graph, found: CodeProblem): CodeProblem {
  const hasLines = graph.project.cmake !== '' || found.nodes.some((id) => graph.byId.get(id)!.cmake !== '');
  return hasLines || !isBuiltByDefault(graph, graph.byId.get(found.nodes[0]!)!)
    ? found
    : { ...found, severity: 'error' };
}

function place({ path, line, text }: Use): string {
  return `${path}:${line} has ${text.replace(/;$/, '')}`;
}

function drawEdge(graph: Graph, uses: Use[]): Fix[] {
  const { from, to } = uses[0]!;
  if (!meaningOf(from, to) || to.kind === 'executable') return [];
  const platforms = uses.reduce((all, use) => all | use.platforms, 0);
  const when = both(platforms === platformsOf(from.when) ? undefined : whenOn(platforms), to.when);
  const isPublic = from.variant !== 'interface' && uses.some((use) => use.isPublic);
  const edge = { from: from.id, to: to.id, ...(isPublic && { scope: 'public' as const }) };
  const edits: Edit[] = [
    { op: 'addEdges', edges: [when && Object.keys(when).length > 0 ? { ...edge, when } : edge] },
  ];
  const dirs = [...new Set(uses.flatMap(({ missingDir }) => missingDir ?? []))];
  if (dirs.length > 0 && to.kind === 'library') {
    const added = dirs.map((dir) => ({ value: relativePath(to.dir, dir), scope: 'public' as const }));
    const includeDirs = [...listsOf(to.written, graph.project).includeDirs, ...added];
    edits.push({ op: 'setNode', id: to.id, patch: { includeDirs } });
  }
  return [{ label: `Draw ${from.name} → ${to.name}`, edits }];
}

/** The node's includes of each other node that it has no edge to. */
function undrawn(code: CodeUses, node: CodeNode): Use[][] {
  const includes = code.of(node).uses.filter(({ found, platforms }) => found !== 'symbol' && platforms);
  if (includes.length === 0) return [];
  const sees = lazySeenThrough(usableEdges(node));
  return [
    ...groupBy(
      includes.filter(({ to }) => !sees(to)),
      ({ to }) => to,
    ).values(),
  ];
}

/** Generated sources, and those that CMake lines add, may define anything. */
export function hasUnreadSources(node: Node): boolean {
  return (
    generatedSources(node).length > 0 ||
    hasUnlistedOutputs(node) ||
    /\btarget_sources\b/i.test(node.cmake) ||
    node.out.some(({ to }) => generatedSources(to).length > 0)
  );
}

/** A header that is found by its path needs no edge, unless the code also calls what nothing linked defines. */
function breaksBuild(code: CodeUses, uses: Use[]): boolean {
  if (uses.some(({ found }) => found === 'nowhere')) return true;
  const { from, to } = uses[0]!;
  // A macro that makes names, as in PREFIX(open)(void), looks like a function that is defined.
  const calls = code
    .of(from)
    .uses.filter((use) => use.to === to && use.found === 'symbol' && !isMacroName(use.text));
  // Whoever links a library may bring what it calls.
  const linkers = reachable<Node>([from], (node) => node.in.map((edge) => edge.from));
  const isLinkedBy = (node: Node): boolean => {
    const linked = linkedThrough(node.out);
    return (
      linked.has(to) ||
      [node, ...linked].some(hasUnreadSources) ||
      calls.every(({ text }) => code.definersOf(text).some((each) => linked.has(each)))
    );
  };
  return calls.length > 0 && ![...linkers].some(isLinkedBy);
}

function missingEdge(graph: Graph, uses: Use[]): CodeProblem {
  const use = uses.find(({ found }) => found === 'nowhere') ?? uses[0]!;
  const { from, to, path } = use;
  const closesCycle = to.kind === 'library' && linkedThrough(links(to)).has(from);
  const cause = closesCycle ? ` ${to.name} depends on ${from.name}, so that edge would close a cycle.` : '';
  const advice =
    closesCycle || (compiles(to) && to.kind !== 'library')
      ? ' Move the header into a library that both link.'
      : '';
  const message = `${place(use)}, but ${from.name} does not link ${to.name}.${cause}${advice}`;
  const fixes = closesCycle ? [] : drawEdge(graph, uses);
  return breakingBuild(graph, { ...problem('missing-header', [from, to], message, { fixes }), path });
}

function* missingEdges(graph: Graph, code: CodeUses): Iterable<CodeProblem> {
  const missing = new Map<Node, Use[][]>(codeNodes(graph).map((node) => [node, undrawn(code, node)]));
  const needed = (node: Node): Node[] => [
    ...dependenciesOf(links(node)),
    ...(missing.get(node) ?? []).map(([use]) => use!.to),
  ];
  const libraries = graph.nodes.filter(({ kind }) => kind === 'library');
  const cycles = stronglyConnected(libraries, (node) =>
    needed(node).filter(({ kind }) => kind === 'library'),
  );
  const inCycle = new Set<Use[]>();
  for (const members of cycles.filter(({ length }) => length > 1)) {
    const inside = new Set(members);
    const closing = members.flatMap((node) => missing.get(node)!.filter(([use]) => inside.has(use!.to)));
    const use = closing[0]?.[0];
    if (!use) continue;
    for (const uses of closing) inCycle.add(uses);
    const names =
      members
        .slice(0, 6)
        .map(({ name }) => name)
        .join(', ') + (members.length > 6 ? ', …' : '');
    const message = `These libraries include each other in a cycle that the edges do not show: ${names}. ${place(use)}, which is part of ${use.to.name}.`;
    const draw = closing.flatMap((uses) => drawEdge(graph, uses));
    const label = draw.length === 1 ? draw[0]!.label : `Draw the ${draw.length} missing edges`;
    const fixes = [{ label, edits: draw.flatMap(({ edits }) => edits) }];
    const edges = members.flatMap(links).filter(({ to }) => inside.has(to));
    const found = { ...problem('include-cycle', members, message, { edges, fixes }), path: use.path };
    yield closing.some((uses) => breaksBuild(code, uses)) ? breakingBuild(graph, found) : found;
  }
  for (const uses of [...missing.values()].flat())
    if (!inCycle.has(uses) && breaksBuild(code, uses)) yield missingEdge(graph, uses);
}

function* privateEdges(graph: Graph, code: CodeUses, node: CodeNode): Iterable<CodeProblem> {
  const exposed = code
    .of(node)
    .uses.filter(({ isPublic, found, platforms }) => isPublic && found === 'edge' && platforms);
  if (exposed.length === 0 || node.kind !== 'library') return;
  const isPassed = lazySeenThrough(passedLinks(node));
  const hidden = links(node).filter(({ scope }) => scope === 'private');
  const edgeFor = ({ to }: Use): Edge | undefined =>
    isPassed(to)
      ? undefined
      : (hidden.find((edge) => edge.to === to) ?? hidden.find((edge) => seenThrough([edge]).has(to)));
  for (const [edge, [use]] of groupBy(exposed, edgeFor)) {
    if (!edge || !use) continue;
    const message = `${place(use)}, and the users of ${node.name} compile that header. The edge to ${edge.to.name} is private, so they do not get it.`;
    const fixes: Fix[] = [
      { label: 'Make it public', edits: [{ op: 'setEdge', id: edge.id, patch: { scope: 'public' } }] },
    ];
    const found = {
      ...problem('private-include', [node, edge.to], message, { edges: [edge], fixes }),
      path: use.path,
    };
    // A starter includes the header that declares the hello function of each library that it links.
    const isForStarters = userDeclaration(graph, node)?.path === use.path;
    const fails = (user: Node): boolean =>
      compiles(user) &&
      !lazySeenThrough(usableEdges(user))(use.to) &&
      (code.of(user).uses.some(({ header }) => header === use.path) ||
        (isForStarters &&
          user.out.some(({ to }) => to === node) &&
          (hasStarterCode(graph, user) || starterDefinesHello(graph, user))));
    yield [...includersOf([node])].some(fails) ? breakingBuild(graph, found) : found;
  }
}

/** Whether linking the node could matter to code that neither includes nor names anything of it. */
function actsUnseen(code: CodeUses, node: Node): boolean {
  if (node.cmake !== '') return true;
  if (node.kind === 'package') return !hasKnownHeaders(node.package);
  if (node.kind !== 'library') return true;
  const passed = [...node.defines, ...node.options, ...node.linkOptions, ...node.sources].some(
    ({ scope }) => scope !== 'private',
  );
  const hasProperties = Object.keys(node.properties).length > 0;
  const runs = code
    .of(node)
    .files.some(
      (facts) =>
        facts.mains.length > 0 ||
        facts.startupCode.length > 0 ||
        facts.definitions.some(({ name }) => name === 'operator' && facts.uses.has('new')),
    );
  return passed || hasProperties || runs || node.variant === 'object';
}

function isUsed(code: CodeUses, edge: Edge): boolean {
  const { from, to } = edge;
  const given = linkedThrough([edge]);
  const direct = new Set(dependenciesOf(from.out.filter((other) => other.to !== to && !other.when)));
  // What the edge passes on is there for the library's users too, and those may be outside the project.
  const users =
    edge.scope === 'private' ? [from] : [...reachable([from], (node) => node.in.map((each) => each.from))];
  const needs = (user: Node): boolean => {
    if (!compiles(user)) return false;
    const { uses, files, isComplete } = code.of(user);
    const hasOwnEdge = (node: Node): boolean =>
      user === from ? direct.has(node) : user.out.some((each) => each.to === node);
    // A function that one of its own headers declares may be called through a macro.
    const names = (facts: (typeof files)[number]): boolean =>
      [...facts.uses.keys(), ...facts.declarations].some((name) =>
        code.definersOf(name).some((node) => given.has(node) && !hasOwnEdge(node)),
      );
    return !isComplete || uses.some((use) => given.has(use.to) && !hasOwnEdge(use.to)) || files.some(names);
  };
  if (users.some(needs) || [...seenThrough([edge])].some((node) => actsUnseen(code, node))) return true;
  // Another library may leave it to whoever links it to choose what defines its functions.
  const others = linkedThrough(from.out.filter((other) => other !== edge));
  const isLeftOpen = (node: Node): boolean =>
    compiles(node) && code.of(node).uses.some((use) => given.has(use.to)) && !linkedThrough(node.out).has(to);
  if ([...others].some((node) => !given.has(node) && isLeftOpen(node))) return true;
  // A function that is declared by hand may be defined in code that is not at hand.
  const isUnread = [...given].some((node) => !compiles(node) || !code.of(node).isComplete);
  const { files } = code.of(from as CodeNode);
  const defined = new Set(
    files.flatMap(({ definitions }) => definitions.flatMap(({ name, qualifier }) => [name, qualifier])),
  );
  return (
    isUnread &&
    files.some(({ declarations }) =>
      declarations.some((name) => !defined.has(name) && code.definersOf(name).length === 0),
    )
  );
}

function* unusedEdges(code: CodeUses, node: CodeNode): Iterable<CodeProblem> {
  if (!code.of(node).isComplete || node.cmake !== '' || node.precompile.length > 0) return;
  const used = new Set(code.of(node).uses.map(({ to }) => to));
  for (const edge of node.out) {
    const isForOutsiders = edge.scope !== 'private' && node.in.length === 0 && node.install;
    if (edge.meaning !== 'link' || used.has(edge.to) || isForOutsiders || isUsed(code, edge)) continue;
    const message = `The code of ${node.name} neither includes nor calls anything of ${edge.to.name}.`;
    yield problem('unused-edge', [node, edge.to], message, { edges: [edge], fixes: [removeEdge(edge)] });
  }
}

/** Each include that keeps code from building, also those that `includesAgainstEdges` sums up as one cycle. */
export function* brokenIncludes(graph: Graph, code: CodeUses): Iterable<CodeProblem> {
  for (const node of codeNodes(graph)) {
    for (const uses of undrawn(code, node)) if (breaksBuild(code, uses)) yield missingEdge(graph, uses);
    yield* privateEdges(graph, code, node);
  }
}

export function* includesAgainstEdges(graph: Graph, code: CodeUses): Iterable<CodeProblem> {
  yield* missingEdges(graph, code);
  for (const node of codeNodes(graph)) {
    yield* privateEdges(graph, code, node);
    yield* unusedEdges(code, node);
  }
}
