import { joinPath } from '../../util/paths';
import { normalizeWhen } from '../conditions/when';
import type { CodeNode, Graph } from '../graph';
import type { When } from '../schema';
import { compiles } from '../schema/kinds';

/** One CTest test. */
export interface TestRun {
  name: string;
  args: string[];
  /** Relative to the node's folder, unless it starts with `{build}`. Without it, the test runs in the build tree. */
  workingDir?: string;
  properties: Record<string, string>;
  when?: When;
}

export function testNodes(graph: Graph): CodeNode[] {
  return graph.nodes.filter(compiles).filter((node) => node.kind === 'test');
}

/** The CTest tests of a test node: its `runs`, or else one that is named after the node. */
export function runsOf(node: CodeNode): TestRun[] {
  if (node.kind !== 'test') return [];
  // The user's own CMake lines may register the test in another way.
  if (node.runs.length === 0 && /^[^#\n]*\b(add_test|\w+_(discover|add)_tests)\s*\(/im.test(node.cmake))
    return [];
  if (node.runs.length === 0) return [{ name: node.name, args: node.args, properties: {} }];
  return node.runs.map(({ name, args = [], workingDir, properties = {}, when }) => ({
    name,
    args,
    workingDir: workingDir ? joinPath(workingDir) : undefined,
    properties,
    when: normalizeWhen(when),
  }));
}

/** The working folder relative to the build folder, if it is inside it: `{build}/out` gives `out`. */
export function buildFolderOf({ workingDir }: TestRun): string | undefined {
  return workingDir && /^\{build\}(\/|$)/.test(workingDir)
    ? joinPath(workingDir.slice('{build}'.length))
    : undefined;
}

/** The working folders of the node's runs that are in the source tree, and not in the build tree. */
export function workingFolders(node: CodeNode): string[] {
  return runsOf(node).flatMap((run) => (run.workingDir && !buildFolderOf(run) ? run.workingDir : []));
}
