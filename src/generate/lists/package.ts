import type { Graph, PackageNode } from '../../design/graph';
import { isOptionalPackage } from '../../design/graph/node-presence';
import { qtPackage } from '../../design/packages/package-nodes';
import type { Binary } from '../../design/schema';
import { exportedNodes } from '../../design/targets/installing';
import { languagesOf } from '../../design/targets/sources';
import { LANGUAGES } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { foundVariable } from '../cmake/conditions';
import { pathUnder, quote, quoted, word } from '../cmake/quote';
import { clause, command, onlyIf, optional, withComment, type Clause, type Script } from '../cmake/syntax';
import { checkModules, findArguments, wrapper } from './package-lookup';
import { builtPackageScript } from './package-subproject';
import { hasPlainTargets, isInstalled } from './required-modules';
import { preferringArchives } from './static-programs';
import { callHelper, targetOf } from './target-names';

function prebuilt(graph: Graph, node: PackageNode): Script {
  const files = (keyword: string, paths: (string | undefined)[]): Clause[] => {
    const given = paths.flatMap((path) => (path ? [quote(joinPath(node.dir, path))] : []));
    return optional(given.length > 0, clause(keyword, given));
  };
  const binary = (keyword: string, { library, importLibrary }: Binary = {}): Clause[] =>
    files(keyword, [library, importLibrary]);
  return [
    callHelper(
      graph,
      'add_prebuilt',
      targetOf(node),
      ...files('INCLUDE_DIRS', node.includeDirs),
      ...binary('DEBUG', node.debug),
      ...binary('RELEASE', node.release),
      ...optional(isInstalled(graph, node), clause(exportedNodes(graph).has(node) ? 'EXPORT' : 'INSTALL')),
    ),
  ];
}

function find(graph: Graph, node: PackageNode): Script {
  const name = quote(node.package);
  const check = optional(
    hasPlainTargets(node),
    callHelper(graph, 'require_targets', name, ...node.targets.map(quote)),
  );
  if (!node.optional) return [command('find_package', name, ...findArguments(node, 'REQUIRED')), ...check];
  const missing = command(
    'message',
    'STATUS',
    quoted(`Building without ${node.package}, which was not found`),
  );
  return [
    command('find_package', name, ...findArguments(node, 'QUIET')),
    ...onlyIf(`NOT ${foundVariable(node)}`, [missing], check),
  ];
}

/** The root turns on only C and C++ before the packages, and only those of them that the targets use. */
function enableLanguages(graph: Graph, node: PackageNode): Script {
  const enabled: string[] = languagesOf(graph).map((language) => LANGUAGES[language].cmakeName);
  const missing = neededLanguages(node).filter((name) => !enabled.includes(name) && !qtPackage(node));
  return withComment(
    `${node.package} has its targets only for the languages that are on.`,
    // An optional package must not cost the build a compiler that it may lack.
    node.optional ? [] : missing.map((name) => command('enable_language', name)),
  );
}

export function packageScript(graph: Graph, node: PackageNode): Script {
  switch (node.source) {
    case 'find':
      return [...enableLanguages(graph, node), ...preferringArchives(graph, node, find(graph, node))];
    case 'pkg-config':
      return preferringArchives(graph, node, checkModules(node, !isOptionalPackage(node)));
    case 'fetch':
      return preferringArchives(graph, node, builtPackageScript(graph, node));
    case 'vendored':
      return builtPackageScript(graph, node);
    case 'prebuilt':
      return prebuilt(graph, node);
    case 'system':
      return [];
  }
}

/** Some packages define their targets only for the languages that are on, as OpenMP::OpenMP_C. */
function neededLanguages(node: PackageNode): string[] {
  const named = node.targets.flatMap((target) => /::\w+_(C|CXX|Fortran)$/.exec(target)?.[1] ?? []);
  return unique([...named, ...optional(node.package === 'HDF5', 'C'), ...optional(qtPackage(node), 'CXX')]);
}

const NEITHER_C_NOR_CXX = 'NOT CMAKE_C_COMPILER_LOADED AND NOT CMAKE_CXX_COMPILER_LOADED';

function findDependency(node: PackageNode): Script {
  const languages = neededLanguages(node);
  // Without components, these two insist on every language that the user has on.
  const byLanguage = /^(OpenMP|MPI)$/.test(node.package) && node.components.length === 0;
  const components = byLanguage ? languages : node.components;
  return [
    ...withComment(`${node.package} needs a language that the user's project may not have on.`, [
      ...languages.flatMap((language) =>
        onlyIf(`NOT CMAKE_${language}_COMPILER_LOADED`, [command('enable_language', language)]),
      ),
      ...(node.package === 'Threads' ? onlyIf(NEITHER_C_NOR_CXX, [command('enable_language', 'C')]) : []),
    ]),
    command('find_dependency', quote(node.package), ...findArguments({ ...node, components })),
  ];
}

/** The statements with which the installed config file finds this package for consumers. */
export function dependencyScript(graph: Graph, node: PackageNode): Script {
  const beside = (kind: string): string =>
    word(pathUnder('CMAKE_CURRENT_LIST_DIR', `${kind}-${node.name}.cmake`));
  switch (node.source) {
    case 'find':
      return findDependency(node);
    case 'pkg-config':
      return [command('find_dependency', 'PkgConfig'), ...checkModules(node, true)];
    case 'prebuilt':
      return [command('include', beside('prebuilt'))];
    case 'fetch':
    case 'vendored':
      return [
        ...onlyIf(
          `EXISTS ${beside('bundled')}`,
          [command('include', beside('bundled'))],
          findDependency(node),
        ),
        ...wrapper(graph, node),
      ];
    case 'system':
      return [];
  }
}
