import type { Project } from '../../design/schema';
import { sourceLanguage } from '../../languages/file-types';
import type { OwnBuild } from '../build-files';
import type { BuildOmissions } from '../build-files/omissions';
import type { Findings } from '../common/report';
import type { SourceTree } from '../sources/read-tree';
import type { SourceFile } from '../sources/source-files';
import { applyFlags, applySwitches, macroUsesIn } from './build-flags';
import { recordOmissions } from './compare-build';
import { ConfiguredHeaders } from './configured-headers';
import { declarePlainModules } from './cxx-modules';
import { DataFolders } from './data-folders';
import { proposeGenerators } from './generators';
import { filesOf, type Group } from './group-files';
import { makeIncompleteOptional } from './incomplete-targets';
import { NodeNames } from './node-names';
import { chooseFrameworks, proposePackages } from './packages';
import { withDependencies, type ProposedNode, type ProposedTarget } from './proposed-node';
import { proposeProgramsWithOtherDefines, proposeRepeatedCompiles } from './recompiled-sources';
import { proposeResources } from './resources';
import { applyCStandards, cxxStandardOf, needsStrictC } from './standards';
import { proposeTargets } from './targets';

interface ScanContext {
  tree: SourceTree;
  files: SourceFile[];
  build: OwnBuild;
  undecided: Findings;
  omissions: BuildOmissions;
}

/**
 * Installs the libraries that the project offers, with all that they link. If the project installs a program, only
 * a library with headers in an `include` folder counts as offered.
 */
function chooseInstalls(nodes: ProposedTarget[]): void {
  const libraries = nodes.filter(({ kind }) => kind === 'library');
  const hasProgram = nodes.some(({ kind, fields }) => kind === 'executable' && fields.install);
  const isOffered = ({ fields }: ProposedTarget): boolean =>
    fields.install === true &&
    (!hasProgram || fields.headers!.some((header) => /(^|\/)include\//.test(header as string)));
  const installed = withDependencies(libraries.filter(isOffered));
  for (const library of libraries) library.fields.install = installed.has(library);
}

/**
 * Proposes a target for each group and the other nodes that those need, and fills in the settings of `project`.
 * `replacements` has the paths of the sources in no group that are built where a system lacks their function.
 */
export function proposeNodes(
  groups: Group[],
  project: Project,
  { tree, files, build, undecided, omissions }: ScanContext,
): { nodes: ProposedNode[]; replacements: Set<string> } {
  const names = new NodeNames(project.name);
  const targets = proposeTargets(groups, names, build);
  const built = groups.flatMap(filesOf);
  const hasCxx = built.some(({ path, isSource }) =>
    isSource ? sourceLanguage(path) === 'c++' : /\.h[hpx+]+$/.test(path),
  );
  Object.assign(project, hasCxx ? { cxxStandard: cxxStandardOf(built, build) } : { language: 'c' });
  if (needsStrictC(built, build)) project.extensions = false;
  applyCStandards(targets.nodes, project, build);
  const usesMacro = macroUsesIn(files);
  applyFlags(targets.nodes, usesMacro, build);
  applySwitches(targets.nodes, project, build);
  chooseFrameworks(targets.nodes);

  const data = new DataFolders(
    tree.files.keys(),
    built.map(({ path }) => path),
  );
  const configs = new ConfiguredHeaders(targets, project.name, build.configuration, undecided);
  const others = [
    ...proposePackages(targets, names, build, undecided),
    ...proposeGenerators(targets, files, { build, names, configs, undecided, project: project.name }),
    ...configs.proposeMissingHeaders(names),
    ...configs.proposeCommandLineDefines(names),
    ...proposeResources(targets.nodes, data, names),
  ];
  configs.reportUnknown(files);
  const replacements = configs.addReplacements(files);

  makeIncompleteOptional(targets.nodes, project, build, undecided);
  declarePlainModules(targets.nodes);
  chooseInstalls(targets.nodes);
  const nodes = [
    ...targets.nodes,
    ...proposeRepeatedCompiles(targets.nodes, build, names),
    ...proposeProgramsWithOtherDefines(targets.nodes, usesMacro, build, names),
    ...others,
  ];
  recordOmissions(omissions, { build, nodes, project, files, usesMacro });
  return { nodes, replacements };
}
