// Works out the usage requirements that a target inherits from its dependencies, and through which edges.
import { joinPath } from '../../util/paths';
import { reachableWhen, widen, type AnyOf } from '../conditions/any-of';
import { both } from '../conditions/when';
import type { CodeNode, Edge, Graph, Item, Node } from '../graph';
import {
  exportNames,
  heldObjects,
  isBinary,
  links,
  mayBeNonShared,
  ownLinks,
  passedLinks,
} from '../graph/linking';
import { withMacro } from '../graph/names';
import { isHost } from '../graph/plugins';
import { compiles } from '../schema/kinds';
import { headerBase } from './sources';

/** One edge of a path. Paths share their beginnings, so that a long chain takes only linear memory. */
interface PathStep {
  edge: string;
  /** The name of the node that it leads to. */
  name: string;
  /** The index of the previous step in `Inheritance.steps`. */
  after?: number;
}

export interface Inherited {
  value: string;
  condition: AnyOf;
  /** The shortest path to the node that provides the value, as the index of its last step in `Inheritance.steps`. */
  step: number;
}

export interface Inheritance {
  /**
   * Each is relative to the project's root, or starts with `<build>`. Folders that only CMake knows, such as a found
   * package's, are left out.
   */
  includeDirs: Inherited[];
  defines: Inherited[];
  options: Inherited[];
  libraries: Inherited[];
  steps: PathStep[];
}

type UsageRequirement = Pick<Item, 'value' | 'when'>;
type Reached = Map<Node, { condition: AnyOf; step: number }>;

function walk(target: Node, next: (node: Node) => Edge[], steps: PathStep[]): Reached {
  const hosts = target.out.filter(({ meaning }) => meaning === 'host');
  const starts = [...(target.variant === 'interface' ? links(target) : ownLinks(target)), ...hosts];
  const conditions = reachableWhen(starts, next);
  const reached: Reached = new Map();
  const queue: { edge: Edge; after?: number }[] = starts.map((edge) => ({ edge }));
  for (const { edge, after } of queue) {
    const condition = conditions.get(edge.to);
    if (!condition || edge.to === target || reached.has(edge.to)) continue;
    const step = steps.push({ edge: edge.id, name: edge.to.name, after }) - 1;
    reached.set(edge.to, { condition, step });
    for (const onward of next(edge.to)) queue.push({ edge: onward, after: step });
  }
  return reached;
}

function passed(items: Item[]): UsageRequirement[] {
  return items.filter(({ scope }) => scope !== 'private');
}

function includeDirsFrom(node: Node): UsageRequirement[] {
  const own = (path: string): string => joinPath(node.dir, path);
  const generated = `<build>/generated/${node.name}`;
  const always = (...paths: string[]): UsageRequirement[] => paths.map((value) => ({ value }));
  if (node.kind === 'resources') return always(`${generated}/include`);
  if (node.kind === 'generator' || node.kind === 'config') return always(generated);
  if (node.kind === 'package' && node.source === 'prebuilt') return always(...node.includeDirs.map(own));
  if (!compiles(node)) return [];
  return [
    ...always(...node.headers.map(({ value }) => own(headerBase(value)))),
    ...(exportNames(node).length > 0 ? always(generated) : []),
    ...(isHost(node) ? always(own('include'), `${generated}/include`) : []),
    ...passed(node.includeDirs).map(({ value, when }) => ({ value: own(value), when })),
  ];
}

function definesFrom(graph: Graph, node: Node): UsageRequirement[] {
  if (!compiles(node)) return [];
  // A header-only library's code is compiled by its dependents, so they need the macros of its conditional edges.
  const edges = node.variant === 'interface' ? links(node) : [];
  const certain = new Set(edges.flatMap(({ to, when }) => (when ? [] : [to])));
  const edgeMacros = edges
    .filter(({ to }) => !certain.has(to))
    .map(({ to, when }) => ({ value: withMacro(graph, to), when }));
  return [...passed(node.defines), ...edgeMacros];
}

function gather(reached: Reached, requirementsOf: (node: Node) => UsageRequirement[]): Inherited[] {
  const found = new Map<string, Inherited>();
  for (const [node, { condition, step }] of reached) {
    for (const { value, when } of requirementsOf(node)) {
      const item = found.get(value) ?? { value, condition: [], step };
      for (const holds of condition.flatMap((route) => both(route, when) ?? []))
        item.condition = widen(item.condition, holds);
      if (item.condition.length > 0) found.set(value, item);
    }
  }
  return [...found.values()];
}

/** What a target gets from its dependencies, nearest first. */
export function inheritanceOf(graph: Graph, target: CodeNode): Inheritance {
  const steps: PathStep[] = [];
  const seen = walk(target, passedLinks, steps);
  const linked = walk(target, (node) => (mayBeNonShared(node) ? links(node) : passedLinks(node)), steps);
  const objects = heldObjects(graph, target);
  const hasCode = (node: Node): boolean =>
    node.variant === 'object'
      ? objects.has(node)
      : isBinary(node)
        ? node.kind === 'library'
        : node.kind === 'package' || node.kind === 'resources';
  return {
    includeDirs: gather(seen, includeDirsFrom),
    defines: gather(seen, (node) => definesFrom(graph, node)),
    options: gather(seen, (node) => (compiles(node) ? passed(node.options) : [])),
    libraries: gather(linked, (node) => (hasCode(node) ? [{ value: node.name }] : [])),
    steps,
  };
}

export function inheritancePath({ steps }: Inheritance, item: Inherited): PathStep[] {
  const path: PathStep[] = [];
  for (let step = steps[item.step]; step; step = steps[step.after ?? -1]) path.push(step);
  return path.reverse();
}
