// The user's own CMake follows a rename, because CMake has no way to keep a target's former name.
import { parseCMake } from '../../languages/cmake/parse';
import { renameIn } from '../../languages/cmake/rename';
import type { Edit } from '../../design/edits';
import type { Graph, Node } from '../../design/graph';
import { projectMacro } from '../../design/graph/names';
import { targetsNamedAfter } from '../../design/targets/node-targets';
import { namesTargets } from '../../design/packages/package-nodes';
import { runsOf } from '../../design/targets/test-runs';
import { aliasOf, linkNames } from '../../generate/lists/target-names';
import { patchNode, survivors, type Transition } from './transition';

/** The names by which CMake knows a node, under keys that a rename does not change. */
function targetNames(graph: Graph, node: Node): Map<string, string> {
  const names = targetsNamedAfter(graph, node);
  if (node.kind !== 'package') return names.set('target', node.target).set('alias', aliasOf(graph, node));
  // The targets of a found package and the system's libraries have names of their own.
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

/** The options of ours that start with the project's name, and that the user's lines may test. */
const PROJECT_OPTIONS = ['BUILD_TESTS', 'FLAVOR', 'INSTALL'];

/** Renames in the CMake lines that the design holds. Lines that the same change edits are taken as they are. */
export function followInCMakeLines(transition: Transition): Edit[] {
  const { before, after } = transition;
  const pairs = survivors(transition);
  if (!after.project.cmake && pairs.every(([, { cmake }]) => !cmake)) return [];
  const renames = renamesBetween(before, after, pairs);
  if (renames.targets.size === 0 && before.project.name === after.project.name) return [];
  const own = new Set(after.project.options.map(({ name }) => name));
  const options = new Map(
    PROJECT_OPTIONS.map((name) => [projectMacro(before, name), projectMacro(after, name)]),
  );
  const followed = (old: { cmake: string }, { cmake }: { cmake: string }): { cmake: string } | undefined => {
    if (!cmake || cmake !== old.cmake || parseCMake(cmake).error) return undefined;
    const text = renameIn(cmake, { ...renames, movedPath: () => undefined }).replace(/\w+/g, (word) =>
      own.has(word) ? word : (options.get(word) ?? word),
    );
    return text === cmake ? undefined : { cmake: text };
  };
  const patch = followed(before.project, after.project);
  return [
    ...(patch ? [{ op: 'setProject', patch } as const] : []),
    ...pairs.flatMap(([old, now]) => {
      const lines = followed(old, now);
      return lines ? patchNode(now, lines) : [];
    }),
  ];
}
