import type { Graph, Node } from '../../design/graph';
import { isScriptTest } from '../../design/graph/edge-kinds';
import { searchOrder } from '../../design/graph/node-presence';
import { perGraph } from '../../design/graph/per-graph';
import { hasOwnCMakeLists } from '../../design/schema/kinds';
import { settersFirst } from '../../design/targets/configure-order';
import { groupBy, sortedBy, unique } from '../../util/collections';
import { print } from '../cmake/print';
import { quote } from '../cmake/quote';
import { command, comment, optional, paragraphs, verbatim, type Script } from '../cmake/syntax';
import type { ProjectFile } from '../project/file';
import { codeScript } from './code-target';
import { commandOf, scriptFiles } from './command-line';
import { configScript } from './config-header';
import { generatorScript } from './generator';
import { guardOf, joinGuarded, type GuardedScript } from './node-conditions';
import { packageScript } from './package';
import { resourcesScript } from './resources';
import { stepScript, trainingCommand } from './step';
import { scriptTestScript } from './test';

function bodyOf(graph: Graph, node: Node): Script {
  switch (node.kind) {
    case 'package':
      return packageScript(graph, node);
    case 'resources':
      return resourcesScript(graph, node);
    case 'generator':
      return generatorScript(graph, node);
    case 'step':
      return stepScript(graph, node);
    case 'config':
      return configScript(node);
    default:
      return isScriptTest(node) ? scriptTestScript(graph, node) : codeScript(graph, node);
  }
}

function nodeScript(graph: Graph, node: Node): Script {
  return [
    ...optional(node.note.trim(), comment(node.note.trim())),
    ...paragraphs([bodyOf(graph, node), verbatim(node.cmake)]),
  ];
}

/** The nodes' scripts, each inside the `if()` that guards it. Optional packages come first, as guards ask about them. */
export function guardedScripts(graph: Graph, nodes: Node[]): Script {
  const searched = new Set(searchOrder(graph).filter((node) => nodes.includes(node)));
  const guards = new Map(nodes.map((node) => [node, guardOf(graph, node)]));
  const others = sortedBy(
    nodes.filter((node) => !searched.has(node)),
    (node) => guards.get(node) ?? '',
  );
  return joinGuarded(
    settersFirst(graph, [...searched, ...others]).map((node) => ({
      guard: guards.get(node),
      script: nodeScript(graph, node),
    })),
  );
}

/** The nodes in each folder's CMakeLists.txt. */
export const nodesByFolder = perGraph((graph): Map<string, Node[]> => {
  const listed = graph.nodes.filter(hasOwnCMakeLists);
  return groupBy(
    sortedBy(listed, (node) => node.dir),
    (node) => node.dir,
  );
});

/** The `if()` test that all the nodes share. If their tests differ, each gets its own inside the folder. */
function sharedGuard(graph: Graph, nodes: Node[]): string | undefined {
  const guards = unique(nodes.map((node) => guardOf(graph, node)));
  return guards.length === 1 ? guards[0] : undefined;
}

/** The build tree uses these places for programs, data and generated files. */
function isTakenInBuildTree(graph: Graph, dir: string): boolean {
  const [top, second] = dir.toLowerCase().split('/');
  if (top === 'share' || top === 'lib') return second === graph.project.name.toLowerCase();
  return top === 'bin' || top === 'generated' || top === '_deps' || top === 'testing';
}

/** A folder's binary directory. It avoids commas, at which the linker would split an RPATH. */
export function binaryFolder(graph: Graph, dir: string): string {
  const moved = isTakenInBuildTree(graph, dir) || dir.includes(',');
  return moved ? `CMakeFiles/folders/${dir.replaceAll(',', '_')}` : dir;
}

export function subdirectories(graph: Graph): Script {
  const parts = [...nodesByFolder(graph)]
    .filter(([dir]) => dir !== '.')
    .map(([dir, nodes]): GuardedScript => {
      const binary = binaryFolder(graph, dir);
      const elsewhere = optional(binary !== dir, quote(binary));
      return {
        guard: sharedGuard(graph, nodes),
        script: [command('add_subdirectory', quote(dir), ...elsewhere)],
      };
    });
  return joinGuarded(sortedBy(parts, ({ guard }) => guard ?? ''));
}

export function folderCMakeLists(graph: Graph): ProjectFile[] {
  return [...nodesByFolder(graph)]
    .filter(([dir]) => dir !== '.')
    .map(([dir, nodes]) => {
      const script = sharedGuard(graph, nodes)
        ? joinGuarded(nodes.map((node) => ({ guard: undefined, script: nodeScript(graph, node) })))
        : guardedScripts(graph, nodes);
      return {
        path: `${dir}/CMakeLists.txt`,
        content: print(script),
        role: 'build',
        nodes: nodes.map(({ id }) => id),
      };
    });
}

export function commandScripts(graph: Graph): ProjectFile[] {
  return graph.nodes.flatMap((node) => {
    if (node.kind === 'generator' || node.kind === 'step') return scriptFiles(commandOf(node));
    return node.kind === 'executable' && node.pgo ? scriptFiles(trainingCommand(node)) : [];
  });
}
