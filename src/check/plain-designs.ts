// A plain design is a drawing of programs, libraries and resources with no settings, like that of a first visit.
// Few rules can apply to it, so the editor's first screen does not load the others.
import type { Graph } from '../design/graph';
import type { Design } from '../design/schema';
import { primarySourceCandidates } from '../design/targets/sources';
import { applyRules } from './apply-rules';
import { cycles } from './cycles';
import { duplicateEdges, idleEdges, invalidEdges, unusedNodes } from './edges';
import { exportMacros } from './export-macros';
import { installs } from './install';
import { copiedLibraries, redundantEdges } from './link-hints';
import { headerNames, nodeNames, outputNames, projectName } from './names';
import { pathClaims } from './path-conflicts';
import { paths } from './paths';
import type { Problem, Rule } from './problem';
import { projectSettings } from './project';
import { resourceFolders } from './resource-folders';

export const PLAIN_FIELDS = {
  project: ['id', 'name', 'version', 'description'],
  executable: ['kind', 'id', 'name', 'position', 'note'],
  library: ['kind', 'id', 'name', 'position', 'note', 'type', 'install'],
  resources: ['kind', 'id', 'name', 'position', 'note', 'files'],
  edge: ['id', 'from', 'to', 'scope'],
};

/** They stand in the same order as among all the rules. */
const PLAIN_RULES: Rule[] = [
  cycles,
  projectName,
  projectSettings,
  nodeNames,
  outputNames,
  headerNames,
  exportMacros,
  invalidEdges,
  duplicateEdges,
  idleEdges,
  paths,
  pathClaims,
  resourceFolders,
  installs,
  unusedNodes,
  copiedLibraries,
  redundantEdges,
];

export function isPlain({ project, nodes, edges }: Design): boolean {
  const fields: Partial<Record<string, string[]>> = PLAIN_FIELDS;
  const hasOnly = (part: string, item: object): boolean =>
    Object.entries(item).every(([key, value]) => value === undefined || fields[part]?.includes(key));
  return (
    hasOnly('project', project) &&
    nodes.every((node) => hasOnly(node.kind, node)) &&
    edges.every((edge) => hasOnly('edge', edge))
  );
}

/** Gives what `check` gives, for a plain design. */
export function checkPlain(graph: Graph): Problem[] {
  return applyRules(graph, PLAIN_RULES, primarySourceCandidates);
}
