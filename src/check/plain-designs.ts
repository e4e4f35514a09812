import type { Graph } from '../design/graph';
import type { Design } from '../design/schema';
import { stronglyConnected } from '../design/strongly-connected';
import { duplicateEdges, idleEdges, invalidEdges, unusedNodes } from './edges';
import { installs } from './install';
import { copiedLibraries, redundantEdges } from './link-hints';
import { headerNames, nodeNames, outputNames, projectName } from './names';
import { pathClaims } from './path-conflicts';
import { paths } from './paths';
import type { Rule } from './problem';
import { projectSettings } from './project';

// Most rules concern settings that a first design does not have. The editor loads those rules once it has one.

/** A new kind or field is not listed here, so a design that uses it gets every rule. */
const PLAIN_FIELDS: Record<string, string[]> = {
  project: ['name'],
  executable: ['kind', 'id', 'name', 'position'],
  library: ['kind', 'id', 'name', 'position', 'type'],
  resources: ['kind', 'id', 'name', 'position', 'files'],
  edge: ['id', 'from', 'to', 'scope'],
};

/** Every rule that can find something in a plain design. A test holds this list against all the rules. */
// prettier-ignore
const PLAIN_RULES: Rule[] = [
  projectName, projectSettings, nodeNames, outputNames, headerNames, invalidEdges, duplicateEdges, idleEdges, paths,
  pathClaims, installs, unusedNodes, copiedLibraries, redundantEdges,
];

function isPlain(kind: string, item: object): boolean {
  return Object.keys(item).every((key) => PLAIN_FIELDS[kind]?.includes(key));
}

function hasCycle({ nodes, edges }: Graph): boolean {
  const groups = stronglyConnected(nodes, (node) => node.out.map((edge) => edge.to));
  return groups.some((group) => group.length > 1) || edges.some(({ from, to }) => from === to);
}

/** True if the design is plain and has no problem. False says nothing: `check` then has the answer. */
export function isPlainAndSound(design: Design, graph: Graph): boolean {
  return (
    isPlain('project', design.project) &&
    design.nodes.every((node) => isPlain(node.kind, node)) &&
    design.edges.every((edge) => isPlain('edge', edge)) &&
    !hasCycle(graph) &&
    PLAIN_RULES.every((rule) => rule(graph)[Symbol.iterator]().next().done)
  );
}
