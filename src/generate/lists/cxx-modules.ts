import type { CodeNode, Graph } from '../../design/graph';
import { hasModules, listedModules, moduleUsers, usesModules } from '../../design/targets/cxx-modules';
import { isHeader } from '../../languages/file-types';
import { groupBy, unique } from '../../util/collections';
import { dirname, isInside, joinPath, relativePath } from '../../util/paths';
import { pathUnder, quote, word } from '../cmake/quote';
import { clause, command, onlyIf, optional, stack, withComment } from '../cmake/syntax';
import type { Clause, Script, Word } from '../cmake/syntax';
import { includeModule } from './helper-modules';
import { targetOf } from './target-names';

/** The first lines of the root. CMake's own refusal would not say why, nor that the compiler must be new too. */
export function requireCMake(graph: Graph): Script {
  const message =
    '"This project has C++20 modules. They need CMake 3.28, and GCC 14, Clang 16 or Visual Studio 2022 17.4."';
  return [
    ...onlyIf(
      'CMAKE_VERSION VERSION_LESS 3.28',
      optional(usesModules(graph), command('message', 'FATAL_ERROR', message)),
    ),
    command('cmake_minimum_required', 'VERSION', usesModules(graph) ? '3.28' : '3.25'),
  ];
}

export function requireModuleSupport(graph: Graph): Script {
  return optional(usesModules(graph), includeModule('cxxModules'));
}

/** The nearest folder that holds the node's own and all of its modules: `.`, `..`, `../..` and so on. */
function baseOf(node: CodeNode): string {
  const ways = listedModules(node).map(({ value }) => /^(\.\.\/)*/.exec(value)![0]);
  return joinPath(ways.reduce((longest, way) => (way.length > longest.length ? way : longest), ''));
}

/** A library's modules are there for its users. `declares` is for the first mention, which may have no files. */
export function moduleSet(node: CodeNode, files: Word[], declares: boolean): Clause[] {
  if (!hasModules(node) || !(declares || files.length > 0)) return [];
  const keyword = [
    node.kind === 'library' ? 'PUBLIC' : 'PRIVATE',
    'FILE_SET CXX_MODULES',
    ...optional(declares && baseOf(node) !== '.', 'BASE_DIRS', baseOf(node)),
    ...optional(files.length > 0, 'FILES'),
  ];
  return [stack(keyword.join(' '), unique(files))];
}

/** A library passes its standard on anyway, so this is for one whose standard may not be C++20 or later. */
export function requireCxx20(node: CodeNode): Script {
  const isImplied = node.language === 'c++' && node.cxxStandard !== 'default' && node.cxxStandard >= 20;
  return withComment(
    'Modules need C++20.',
    optional(
      hasModules(node) && !isImplied,
      command(
        'target_compile_features',
        targetOf(node),
        node.kind === 'library' ? 'PUBLIC' : 'PRIVATE',
        'cxx_std_20',
      ),
    ),
  );
}

/** GCC takes no precompiled header where modules are on, and nothing may come before a module's first line. */
export function precompileBesideModules(graph: Graph, node: CodeNode, precompile: Script): Script {
  if (!usesModules(graph) || precompile.length === 0) return precompile;
  if (moduleUsers(graph).has(node)) return [];
  const unscanned = command(
    'set_target_properties',
    targetOf(node),
    'PROPERTIES',
    'CXX_SCAN_FOR_MODULES',
    'OFF',
  );
  return [
    ...precompile,
    ...withComment('GCC takes no precompiled header where modules are on.', [unscanned]),
  ];
}

function destinationOf(graph: Graph, node: CodeNode, below = '.'): string {
  return pathUnder('CMAKE_INSTALL_DATADIR', joinPath(`${graph.project.name}-modules`, node.name, below));
}

/** For `install(TARGETS)`. Modules are installed as sources, because a compiled one suits only one compiler. */
export function installedModuleSet(graph: Graph, node: CodeNode): Clause[] {
  return optional(
    hasModules(node),
    clause('FILE_SET CXX_MODULES', 'DESTINATION', word(destinationOf(graph, node))),
  );
}

/** The private headers that the library's modules may include, which its users need to compile those. */
export function installModuleHeaders(graph: Graph, node: CodeNode): Script {
  if (!hasModules(node)) return [];
  const base = joinPath(node.dir, baseOf(node));
  const fromBase = (path: string): string => relativePath(base, joinPath(node.dir, path));
  const isPublic = new Set(node.headers.map(({ value }) => value));
  const headers = unique([...node.sources.map(({ value }) => value), ...node.files.keys()]).filter(
    (path) => isHeader(path) && !isPublic.has(path) && isInside(joinPath(node.dir, path), base),
  );
  const folders = node.includeDirs
    .filter(({ value, scope }) => scope === 'private' && isInside(joinPath(node.dir, value), base))
    .map(({ value }) => word(`$<INSTALL_INTERFACE:${destinationOf(graph, node, fromBase(value))}>`));
  return withComment(
    'Users compile the installed modules themselves, and so need the headers that those include.',
    [
      ...[...groupBy(headers, (path) => dirname(fromBase(path)))].map(([folder, group]) =>
        command(
          'install',
          clause('FILES', group.map(quote)),
          clause('DESTINATION', word(destinationOf(graph, node, folder))),
        ),
      ),
      ...optional(
        headers.length > 0 && folders.length > 0,
        command('target_include_directories', targetOf(node), clause('PRIVATE', unique(folders))),
      ),
    ],
  );
}
