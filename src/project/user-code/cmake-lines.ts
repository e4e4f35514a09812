// Rewrites the user's CMake lines after a rename, because CMake has no way to keep a target's former name.
import type { Edit } from '../../design/edits';
import type { Graph, Node } from '../../design/graph';
import { projectMacro } from '../../design/graph/names';
import { namesTargets } from '../../design/packages/package-nodes';
import { targetsNamedAfter } from '../../design/targets/node-targets';
import { runsOf } from '../../design/targets/test-runs';
import { aliasOf, linkNames } from '../../generate/lists/target-names';
import { parseCMake } from '../../languages/cmake/parse';
import { renameIn } from '../../languages/cmake/rename';
import { patchNode, nodesInBoth, type Transition } from './transition';

/** A node's target names in CMake, keyed by role, such as `target` or `alias`. */
function targetNames(graph: Graph, node: Node): Map<string, string> {
  const names = targetsNamedAfter(graph, node);
  if (node.kind !== 'package') return names.set('target', node.target).set('alias', aliasOf(graph, node));
  // The target names of a found package or a system library do not depend on the node's name.
  const isOurs = node.source !== 'system' && !namesTargets(node);
  return isOurs ? names.set(node.source, linkNames(graph, node)[0]!) : names;
}

/** The new names of targets and tests, by their old names. */
export function renamesBetween(
  before: Graph,
  after: Graph,
  matches: Iterable<[Node, Node]>,
): Record<'targets' | 'tests', Map<string, string>> {
  const [targets, tests] = [new Map<string, string>(), new Map<string, string>()];
  for (const [old, now] of matches) {
    const names = targetNames(after, now);
    for (const [key, name] of targetNames(before, old))
      if (name !== (names.get(key) ?? name)) targets.set(name, names.get(key)!);
    if (now.kind === 'test' && runsOf(now).some(({ name }) => name === now.name))
      tests.set(old.name, now.name);
  }
  return { targets, tests };
}

/** The generated options that start with the project's name, as in `DEMO_INSTALL`. The user's lines may test them. */
const PROJECT_OPTIONS = ['BUILD_TESTS', 'FLAVOR', 'INSTALL'];

/** Applies renames to the CMake lines in the design. Lines that the user edits in the same change are left alone. */
export function renameInCMakeLines(transition: Transition): Edit[] {
  const { before, after } = transition;
  const pairs = nodesInBoth(transition);
  if (!after.project.cmake && pairs.every(([, { cmake }]) => !cmake)) return [];
  const renames = renamesBetween(before, after, pairs);
  if (renames.targets.size === 0 && before.project.name === after.project.name) return [];
  const own = new Set(after.project.options.map(({ name }) => name));
  const options = new Map(
    PROJECT_OPTIONS.map((name) => [projectMacro(before, name), projectMacro(after, name)]),
  );
  const renamePatch = (
    old: { cmake: string },
    { cmake }: { cmake: string },
  ): { cmake: string } | undefined => {
    if (!cmake || cmake !== old.cmake || parseCMake(cmake).error) return undefined;
    const text = renameIn(cmake, { ...renames, movedPath: () => undefined }).replace(/\w+/g, (word) =>
      own.has(word) ? word : (options.get(word) ?? word),
    );
    return text === cmake ? undefined : { cmake: text };
  };
  const patch = renamePatch(before.project, after.project);
  return [
    ...(patch ? [{ op: 'setProject', patch } as const] : []),
    ...pairs.flatMap(([old, now]) => {
      const lines = renamePatch(old, now);
      return lines ? patchNode(now, lines) : [];
    }),
  ];
}
