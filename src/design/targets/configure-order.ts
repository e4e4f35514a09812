// Tracks which variables and targets each node sets and reads while CMake configures. The generator uses it to order
// the root CMakeLists.txt, and the checks report a read that no order can satisfy.
import { parseCMake, valuesOf } from '../../languages/cmake/parse';
import { joinPath } from '../../util/paths';
import type { ConfigNode, Graph, Node, PackageNode } from '../graph';
import { checkResults } from '../graph/config-headers';
import { aliasName } from '../graph/names';
import { presenceOf } from '../graph/node-presence';
import { perGraph } from '../graph/per-graph';
import { namesTargets, packageNodes } from '../packages/package-nodes';
import type { When } from '../schema';
import { compiles } from '../schema/kinds';
import { otherLanguageUses } from './other-languages';
import { suppliedFiles } from './sources';

/** The root CMakeLists.txt declares these kinds first, in this order, and then all other nodes. */
const EARLY_KINDS: Node['kind'][] = ['package', 'config', 'resources'];

export function stageOf(node: Node): number {
  return EARLY_KINDS.includes(node.kind) ? EARLY_KINDS.indexOf(node.kind) : EARLY_KINDS.length;
}

export function isEarly(node: Node): boolean {
  return EARLY_KINDS.includes(node.kind);
}

/** The words of CMake code or of a template that could name a variable or a target. */
export function namesIn(text: string): string[] {
  return text.match(/[A-Za-z_][\w.+-]*(::[\w.+-]+)*/g) ?? [];
}

export function testedNames(conditions: readonly (When | undefined)[]): string[] {
  return conditions.flatMap((when) => namesIn(when?.cmake ?? ''));
}

export function variablesSetIn(lines: string): string[] {
  if (lines === '') return [];
  return parseCMake(lines).commands.flatMap((command) =>
    /^(set|option|find_(program|library|path|file))$/.test(command.name) ? valuesOf(command).slice(0, 1) : [],
  );
}

const SEARCH_RESULT =
  /^(.+?)_(FOUND|VERSION(_(MAJOR|MINOR|PATCH|STRING))?|INCLUDE_DIRS?|LIBRAR(Y|IES)|(SOURCE_)?DIR)$/;

/** The packages by the prefix of the variables that their search sets, in capitals: `ZLIB` for `ZLIB_FOUND`. */
const packagesByPrefix = perGraph(
  (graph) =>
    new Map(
      packageNodes(graph)
        .filter((node) => /^(find|fetch|pkg-config)$/.test(node.source))
        .flatMap((node) => {
          const stem = node.source === 'pkg-config' ? node.name : node.package;
          const stems = [stem, ...node.components.map((component) => `${stem}_${component}`)];
          return stems.map((each): [string, PackageNode] => [each.toUpperCase(), node]);
        }),
    ),
);

/** The package whose search sets this variable, as `find_package(ZLIB)` sets `ZLIB_VERSION`. */
export function packageThatSets(graph: Graph, variable: string): PackageNode | undefined {
  const stem = SEARCH_RESULT.exec(variable)?.[1];
  return stem === undefined ? undefined : packagesByPrefix(graph).get(stem.toUpperCase());
}

/** The options, the project's own variables and the results of checks, which are set before any node reads them. */
const namesSetFirst = perGraph(
  (graph) =>
    new Set([
      ...graph.project.options.map(({ name }) => name),
      ...variablesSetIn(graph.project.cmake),
      ...graph.nodes.flatMap((node) => (node.kind === 'config' ? checkResults(node) : [])),
    ]),
);

const setters = perGraph((graph): Map<string, Node> => {
  const targetsOf = (node: Node): string[] => {
    if (node.kind !== 'package') return [node.target, `${graph.project.name}::${aliasName(node)}`];
    return namesTargets(node) ? node.targets : [`PkgConfig::${node.name}`];
  };
  // Of several nodes that set a name, the earliest counts.
  const nodes = graph.nodes.toSorted((a, b) => stageOf(b) - stageOf(a));
  return new Map(
    nodes.flatMap((node) =>
      [...targetsOf(node).map((target) => `TARGET ${target}`), ...variablesSetIn(node.cmake)].map(
        (name): [string, Node] => [name, node],
      ),
    ),
  );
});

/** The variables and `TARGET name` tests in the code that some node sets, each with that node. */
export function readsIn(graph: Graph, code: string): [name: string, setter: Node][] {
  const words = namesIn(code);
  return words.flatMap((word, index): [string, Node][] => {
    const name = words[index - 1] === 'TARGET' ? `TARGET ${word}` : word;
    const setter =
      !namesSetFirst(graph).has(name) && (setters(graph).get(name) ?? packageThatSets(graph, name));
    return setter ? [[name, setter]] : [];
  });
}

/** The user's own CMake tests in the `if()` around the node, one on each line. */
export function guardCode(graph: Graph, node: Node): string {
  return presenceOf(graph, node)
    .flatMap(({ cmake }) => cmake ?? [])
    .join('\n');
}

/** The nodes whose variables and targets decide whether this one is part of the build. */
export function guardSetters(graph: Graph, node: Node): Node[] {
  const asked = presenceOf(graph, node).flatMap(({ found = {} }) => Object.keys(found));
  return [
    ...asked.flatMap((id) => graph.byId.get(id) ?? []),
    ...readsIn(graph, guardCode(graph, node)).map(([, setter]) => setter),
  ];
}

/** Sorts the nodes so that one that sets a variable or a target comes before any whose condition reads it. */
export function settersFirst(graph: Graph, nodes: Node[]): Node[] {
  const waiting = new Set(nodes);
  const ordered: Node[] = [];
  function place(node: Node): void {
    if (!waiting.delete(node)) return;
    guardSetters(graph, node).forEach(place);
    ordered.push(node);
  }
  nodes.forEach(place);
  return ordered;
}

function templateOf(graph: Graph, node: Node): string {
  const content = node.kind === 'config' && suppliedFiles(graph).get(joinPath(node.dir, node.template));
  return typeof content === 'string' ? content : '';
}

/**
 * The configured headers whose checks must run before the packages, because a result such as `HAVE_UNISTD_H` is read
 * before the header is declared. A check needs only the compiler, so it can always go first.
 */
export const earlyChecks = perGraph((graph): ConfigNode[] => {
  const checking = graph.nodes
    .filter((node) => node.kind === 'config')
    .filter(({ checks }) => checks.length > 0);
  if (checking.length === 0) return [];
  const readEarly = new Set(
    graph.nodes.flatMap((node) => {
      if (compiles(node)) {
        const uses = otherLanguageUses(node).map(({ when }) => when);
        return uses.length > 0 ? testedNames([...uses, ...presenceOf(graph, node)]) : [];
      }
      if (node.kind !== 'package' && node.kind !== 'config') return [];
      const own = new Set(node.kind === 'config' ? checkResults(node) : []);
      const inBody = namesIn(`${node.cmake}\n${templateOf(graph, node)}`).filter((name) => !own.has(name));
      return [...testedNames(presenceOf(graph, node)), ...inBody];
    }),
  );
  return checking.filter((node) => checkResults(node).some((name) => readEarly.has(name)));
});
