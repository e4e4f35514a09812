// Settings that the build would pass over in silence.
import type { CodeNode, Graph, Node } from '../design/graph';
import { isScriptTest } from '../design/graph/edge-kinds';
import { codeNodes, dependenciesOf, ownLinks, passedLinks } from '../design/graph/linking';
import { compiles } from '../design/schema/kinds';
import { LANGUAGES } from '../languages/file-types';
import { reachable } from '../util/collections';
import { setNode } from './fixes';
import { problem, type Problem } from './problem';

const COMPILER_SETTINGS = ['defines', 'includeDirs', 'options', 'linkOptions', 'precompile'] as const;

/** Each idle field of the node, with the reason. */
function idleFields(node: Node): [key: string, reason: string][] {
  const each = (applies: unknown, keys: readonly string[], reason: string): [string, string][] =>
    applies ? keys.map((key) => [key, reason]) : [];
  if (node.kind === 'resources') {
    return node.mode === 'install'
      ? each(node.index, ['index'], 'no program reads a folder that is only installed')
      : [
          ...each(node.destination, ['destination'], 'its mode is not install'),
          ...each(node.only.length, ['only'], 'its mode is not install'),
        ];
  }
  if (!compiles(node)) return [];
  const used = COMPILER_SETTINGS.filter((key) => node[key].length > 0);
  return [
    ...each(isScriptTest(node), used, 'a test with a command compiles nothing'),
    ...each(
      node.variant === 'interface' && node.precompile.length,
      ['precompile'],
      'a header-only library compiles nothing',
    ),
    ...each(node.runs.length && node.args.length, ['args'], 'each of its runs has arguments of its own'),
  ];
}

/** CMake compiles a target with the newest standard that it or any of its libraries asks for. */
function* raisedStandards(graph: Graph, node: CodeNode): Iterable<Problem> {
  for (const [language, { standardField, standards }] of Object.entries(LANGUAGES)) {
    const own = node[standardField];
    if (own === 'default' || own === graph.project[standardField]) continue;
    const order: readonly unknown[] = standards;
    const libraries = reachable(dependenciesOf(ownLinks(node)), (next) => dependenciesOf(passedLinks(next)));
    const newer = [...libraries]
      .filter(compiles)
      .filter((library) => library.language === language && library[standardField] !== 'default')
      .find((library) => order.indexOf(library[standardField]) > order.indexOf(own));
    if (!newer) continue;
    const name = language.toUpperCase();
    const message = `${node.name} asks for ${name}${own}, but is compiled as ${name}${newer[standardField]}, which the headers of ${newer.name} need.`;
    yield problem('idle-setting', [node, newer], message, {
      fixes: [setNode(`Use ${name}${own} for ${newer.name} too`, newer, { [standardField]: own })],
    });
  }
}

export function* idleSettings(graph: Graph): Iterable<Problem> {
  for (const node of graph.nodes) {
    for (const [key, reason] of idleFields(node)) {
      yield problem('idle-setting', [node], `The setting ${key} of ${node.name} has no effect: ${reason}.`, {
        fixes: [setNode('Remove it', node, { [key]: undefined })],
      });
    }
  }
  for (const node of codeNodes(graph)) yield* raisedStandards(graph, node);
}
