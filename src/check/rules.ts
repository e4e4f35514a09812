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
import { knownLicense } from './license';
import { copiedLibraries, redundantEdges } from './link-hints';
import { importLosses } from './import-losses';
import { installs } from './install';
import { filesLeftOut } from './missing-files';
import { exportMacros } from './export-macros';
import { headerNames, nodeNames, outputNames, projectName } from './names';
import { ownCMake } from './own-cmake';
import { idlePackageSettings, packages } from './packages';
import { paths } from './paths';
import type { Rule } from './problem';
import { projectSettings } from './project';
import { resourceFolders } from './resource-folders';
import { staticLinks } from './static-programs';
import { macroClashes } from './taken-names';
import { testRuns } from './test-runs';
import { joinedDefines } from './typing-fixes';
import { guessedPorts } from './vcpkg';
import { windowsArguments } from './windows';

/** Every rule. One that can apply to a plain design must also be in plain-designs.ts. */
export const RULES: Rule[] = [
  filesLeftOut,
  cycles,
  projectName,
  projectSettings,
  authorship,
  nodeNames,
  outputNames,
  headerNames,
  exportMacros,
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
  knownLicense,
];
