import type { Graph, Node, PackageNode } from '../../design/graph';
import { isOnlyInstalled, takenFrom } from '../../design/graph/installed-folders';
import { codeNodes, mayBeDynamic } from '../../design/graph/linking';
import { perGraph } from '../../design/graph/per-graph';
import { hasPackage, isPlainCode, isSubproject } from '../../design/packages/package-nodes';
import { usesModules } from '../../design/targets/cxx-modules';
import {
  consumerLinks,
  exportedNodes,
  exportedLibraries,
  usedByInstalledTargets,
} from '../../design/targets/installing';
import { hasUnlistedOutputs, languagesOf } from '../../design/targets/sources';
import { isLoneProgram } from '../project/facts';
import type { Module } from './helper-modules';
import { hasHiddenInputs } from './inputs';
import { objectChains } from './object-libraries';
import { hasSourcesByConfig } from './xcode';

export function isInstalled(graph: Graph, node: Node): boolean {
  return usedByInstalledTargets(graph).has(node) || exportedNodes(graph).has(node);
}

export function makesSharedCode(graph: Graph): boolean {
  return graph.nodes.some(mayBeDynamic);
}

/** CMake itself reports a missing target only if its name has `::`. */
export function hasPlainTargets(node: PackageNode): boolean {
  return node.source === 'find' && node.targets.some((target) => !target.includes('::'));
}

/** The helper modules that this design uses, and no others. */
export const requiredModules = perGraph((graph): Set<Module> => {
  const any = (test: (node: Node) => unknown): boolean => graph.nodes.some(test);
  const code = codeNodes(graph);
  const bringsBinaries = hasPackage(graph, (node) => node.source !== 'system' && !isPlainCode(node));
  const external = bringsBinaries || code.some((node) => node.framework !== 'none');
  const uses = (framework: string): boolean => code.some((node) => node.framework === framework);
  const needs: Record<Module, boolean> = {
    ide: graph.project.ide && !isLoneProgram(graph) && code.some((node) => node.variant !== 'interface'),
    resources: any((node) => node.kind === 'resources' && !isOnlyInstalled(node)),
    generatedResources: graph.edges.some((edge) => edge.meaning === 'holds' && !isOnlyInstalled(edge.from)),
    installMatching: any((node) => node.kind === 'resources' && takenFrom(node).patterns.length > 0),
    inputs: code.some((node) => hasHiddenInputs(graph, node)),
    mirror: any((node) => node.kind === 'resources' && node.mode === 'copy'),
    embed: any((node) => node.kind === 'resources' && node.mode === 'embed'),
    index: any((node) => node.kind === 'resources' && node.index && !isOnlyInstalled(node)),
    plugins: any((node) => node.kind === 'plugin'),
    tools: graph.edges.some((edge) => edge.meaning === 'tool' && edge.from.kind !== 'test'),
    unlistedOutputs: any(hasUnlistedOutputs),
    glob: code.some((node) => node.glob && node.variant !== 'interface'),
    objectLibraries: objectChains(graph).length > 0,
    dlls: external,
    mingwRuntime: external || makesSharedCode(graph),
    msvcC23:
      languagesOf(graph).includes('c') && [graph.project, ...code].some(({ cStandard }) => cStandard === 23),
    xcode: code.some(hasSourcesByConfig),
    prebuilt: any((node) => node.kind === 'package' && node.source === 'prebuilt'),
    subprojects: any(isSubproject),
    requireTargets: hasPackage(graph, hasPlainTargets),
    exportPackage: hasPackage(graph, (node) => isSubproject(node) && consumerLinks(node).length > 0),
    absoluteInstallDirs: exportedLibraries(graph).length > 0,
    pkgConfig: graph.project.pkgConfig && exportedLibraries(graph).length > 0,
    rpath: bringsBinaries || makesSharedCode(graph),
    cpack: graph.project.cpack,
    googletest: uses('googletest'),
    catch2: uses('catch2'),
    doctest: uses('doctest'),
    pgo: code.some((node) => node.pgo),
    tidy: graph.project.tidy,
    cxxModules: usesModules(graph),
    tidyModules: graph.project.tidy && usesModules(graph),
  };
  return new Set((Object.keys(needs) as Module[]).filter((module) => needs[module]));
});
