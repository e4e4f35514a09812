import type { Graph } from '../design/graph';
import { starterLeads } from '../design/sources';
import { conditions, projectOptions } from './conditions';
import { configHeaders } from './config-headers';
import { configureOrder } from './configure-order';
import { authorship } from './authorship';
import { pathClaims } from './path-conflicts';
import { duplicateDefines, flags, sources } from './code-targets';
import { commands } from './commands';
import { cxxModules } from './cxx-modules';
import { cycles } from './cycles';
import { duplicateEdges, idleEdges, pluginHosts, invalidEdges, unusedNodes } from './edges';
import { foreignSources } from './foreign-sources';
import { generatedCode } from './generated-code';
import { idleSettings } from './idle-settings';
import { copiedLibraries, redundantEdges } from './link-hints';
import { importLosses } from './import-losses';
import { installs } from './install';
import { filesLeftOut } from './missing-files';
import { headerNames, nodeNames, outputNames, projectName } from './names';
import { ownCMake } from './own-cmake';
import { idlePackageSettings, packages } from './packages';
import { paths } from './paths';
import type { LeadFinder, Problem, Rule } from './problem';
import { projectSettings } from './project';
import { resourceFolders } from './resource-folders';
import { staticLinks } from './static-programs';
import { macroClashes } from './taken-names';
import { testRuns } from './test-runs';
import { joinedDefines, withTypingFixes } from './typing-fixes';
import { guessedPorts } from './vcpkg';
import { windowsArguments } from './windows';

/** Every rule but that of the licence, whose list of ids the editor loads only for a design that names one. */
export const RULES: Rule[] = [
  filesLeftOut,
  cycles,
  projectName,
  projectSettings,
  authorship,
  nodeNames,
  outputNames,
  headerNames,
  macroClashes,
  invalidEdges,
  duplicateEdges,
  idleEdges,
  pluginHosts,
  projectOptions,
  conditions,
  configureOrder,
  paths,
  pathClaims,
  sources,
  generatedCode,
  foreignSources,
  cxxModules,
  duplicateDefines,
  flags,
  joinedDefines,
  commands,
  windowsArguments,
  testRuns,
  resourceFolders,
  idleSettings,
  ownCMake,
  configHeaders,
  packages,
  idlePackageSettings,
  guessedPorts,
  installs,
  staticLinks,
  importLosses,
  unusedNodes,
  copiedLibraries,
  redundantEdges,
];

/** What the rules find, errors first. */
export function applyRules(graph: Graph, rules: Rule[], leadsOf: LeadFinder = starterLeads): Problem[] {
  const problems = rules.flatMap((rule) => [...rule(graph, leadsOf)]);
  problems.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return withTypingFixes(graph, problems);
}
