import type { CodeNames } from '../../design/code/code-names';
import type { Edit, NodePatch } from '../../design/edits';
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/schema/kinds';
import { builtFiles, targetByFile } from '../../design/targets/sources';
import type { UserCode } from './code';

/** A design before and after a change, with the user's code after the change. */
export interface Transition {
  before: Graph;
  after: Graph;
  code: UserCode[];
  /** Whether the code includes one of these headers or uses one of these identifiers. */
  isUsed(names: CodeNames): boolean;
}

export function patchNode({ id }: Node, patch: NodePatch): Edit {
  return { op: 'setNode', id, patch };
}

/** The nodes that are in both designs. */
export function nodesInBoth({ before, after }: Transition): [old: Node, now: Node][] {
  return after.nodes.flatMap((now): [Node, Node][] => {
    const old = before.byId.get(now.id);
    return old ? [[old, now]] : [];
  });
}

/** The same node after the change, or the one that it was merged into. */
export function successorOf({ after }: Transition, old: Node): Node | undefined {
  const successors = (): Node[] =>
    compiles(old) ? builtFiles(old).flatMap((path) => targetByFile(after).get(path) ?? []) : [];
  return after.byId.get(old.id) ?? successors()[0];
}
