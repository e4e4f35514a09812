import type { Graph, PackageNode } from '../design/graph';
import { aliasName } from '../design/graph/names';
import { perGraph } from '../design/graph/per-graph';
import { frameworkName, isPlainCode, isSubproject, namesTargets } from '../design/packages/package-nodes';
import { packageNodes, qtPackage } from '../design/packages/package-nodes';
import type { PackageSource } from '../design/schema';
import { exportedLibraries } from '../design/targets/installing';
import { isSupplied, languagesOf } from '../design/targets/sources';
import { isHeader, sourceLanguage } from '../languages/file-types';
import { unique } from '../util/collections';
import { basename, isAbsolute, joinPath, leavesRoot } from '../util/paths';
import { setNode } from './fixes';
import { whyUnusable } from './paths';
import { problem, shown, type Fix, type Problem } from './problem';

const WORD = /^\w[\w.+-]*$/;
const FIND_KEYWORDS =
  /^(REQUIRED|OPTIONAL|QUIET|EXACT|MODULE|CONFIGS?|GLOBAL|NAMES|HINTS|PATHS|PATH_SUFFIXES|(OPTIONAL_)?COMPONENTS|NO_\w+|SYSTEM|CACHE)$/;
const LINK_KEYWORDS = /^(debug|optimized|general|PUBLIC|PRIVATE|INTERFACE)$/;
/** An address may hold no quotes or CMake syntax, because FetchContent writes it into scripts of its own. */
const ADDRESS = /^(\w[\w+.-]*:\/\/|\/|[A-Za-z]:\/|[\w.-]+@[\w.-]+:)[\w.~:/?&=%+@,#! -]+$/;

/** The words that mean something to the function which adds a fetched or vendored package. */
const HELPER_KEYWORDS = /^(FETCH|FOLDER|TARGETS|INCLUDE_DIRS|FIND_ARGS|INSTALL|KEEP_INSTALL_RULES|HEADERS)$/;

function* findFaults(node: PackageNode): Iterable<string> {
  for (const word of [node.package, ...node.components]) {
    if (!WORD.test(word) || FIND_KEYWORDS.test(word))
      yield `${shown(word)} is not a name that find_package accepts`;
  }
  if (node.version !== '' && !/^\d+(\.\d+){0,3}(\.\.\.<?\d+(\.\d+){0,3})?$/.test(node.version)) {
    yield `the version ${shown(node.version)} must look like 1.2 or 1.2...<2`;
  }
  for (const target of 'targets' in node.written && namesTargets(node) ? node.targets : []) {
    if (!/^\w[\w.+-]*(::[\w.+-]+)*$/.test(target) || LINK_KEYWORDS.test(target)) {
      yield `${shown(target)} is not a target's name`;
    }
  }
}

function* innerPathFaults(role: string, paths: string[]): Iterable<string> {
  for (const path of paths) {
    const leaves = isAbsolute(path) || leavesRoot(joinPath(path));
    const reason = leaves ? 'it lies outside the package' : whyUnusable(joinPath(path), true);
    if (reason) yield `the ${role} ${shown(path)} cannot be used: ${reason}`;
  }
}

function* plainCodeFaults(node: PackageNode): Iterable<string> {
  yield* innerPathFaults('source', node.sources);
  for (const path of node.sources.filter((each) => !sourceLanguage(each) && !isHeader(each)))
    yield `${shown(path)} is not a C or C++ file`;
  if (node.subdir || Object.keys(node.options).length > 0)
    yield 'sources and include folders are for code with no CMake, so it cannot also have a CMake folder or variables. To use its CMake, list no sources and name its targets';
}

function* subprojectFaults(node: PackageNode): Iterable<string> {
  yield* innerPathFaults('CMake folder', [node.subdir]);
  if (basename(node.subdir) === 'CMakeLists.txt')
    yield `the CMake folder ${shown(node.subdir)} must name only the folder`;
  for (const [name, value] of Object.entries(node.options)) {
    if (!/^[A-Za-z_][\w.+-]*$/.test(name)) yield `${shown(name)} is not the name of a CMake variable`;
    if (/^(PROJECT_(NAME|SOURCE_DIR|BINARY_DIR)|CMAKE_CURRENT_\w+)$/.test(name))
      yield `the build needs the variable ${name} itself to add the package`;
    if (/^(CACHE|PARENT_SCOPE)$/.test(value)) yield `CMake would read the value ${shown(value)} as a keyword`;
  }
  for (const word of [node.package, ...node.components, ...node.targets])
    if (HELPER_KEYWORDS.test(word)) yield `CMake would read ${shown(word)} as a keyword`;
}

function* builtFaults(node: PackageNode): Iterable<string> {
  yield* findFaults(node);
  if (node.source === 'fetch') yield* innerPathFaults('include folder', node.includeDirs);
  yield* isPlainCode(node) ? plainCodeFaults(node) : subprojectFaults(node);
}

function* systemFaults(node: PackageNode): Iterable<string> {
  if (node.libraries.length === 0) yield 'name its libraries, such as m or ws2_32';
  for (const library of node.libraries.filter((each) => !frameworkName(each))) {
    if (/^-l\w/.test(library)) yield `write the library ${shown(library)} without its -l`;
    else if (!WORD.test(library) || LINK_KEYWORDS.test(library))
      yield `${shown(library)} is not the name of a library, such as m, ws2_32 or Cocoa.framework`;
  }
}

function* fetchFaults(node: PackageNode, graph: Graph): Iterable<string> {
  yield* builtFaults(node);
  if (Boolean(node.git) === Boolean(node.url)) {
    yield 'give either a git address with a tag, or the URL of an archive with its SHA-256';
    return;
  }
  const address = node.git || node.url;
  if (!ADDRESS.test(address))
    yield `${shown(address)} is not an address such as https://example.org/project.git`;
  if (node.git && !/^\w[\w./+@-]*$/.test(node.tag))
    yield 'give the tag or commit to fetch, so that every build gets the same code';
  else if (node.git && /^[A-Z_]+$/.test(node.tag) && node.tag !== 'HEAD')
    yield `CMake would read the tag ${node.tag} as a keyword`;
  // A project that exists already may always have fetched its archive with no hash.
  const needsHash = node.sha256 !== '' || !graph.project.ownSources;
  if (node.url && needsHash && !/^[\da-f]{64}$/i.test(node.sha256))
    yield "give the archive's SHA-256, which is 64 hexadecimal digits";
}

function* pkgConfigFaults(node: PackageNode): Iterable<string> {
  if (!WORD.test(node.package) || FIND_KEYWORDS.test(node.package))
    yield `${shown(node.package)} is not a pkg-config module's name`;
  if (!/^[\w.]*$/.test(node.version)) yield `the version ${shown(node.version)} must look like 1.2`;
}

function* prebuiltFaults(node: PackageNode): Iterable<string> {
  const binaries = [node.debug, node.release].filter((binary) => binary?.library || binary?.importLibrary);
  if (binaries.length === 0 && node.includeDirs.length === 0)
    yield 'name its Debug or Release library, or an include folder';
  const isArchive = new Set<boolean>();
  for (const { library = '', importLibrary } of binaries.filter((binary) => binary !== undefined)) {
    isArchive.add(/\.(a|lib)$/i.test(library));
    if (!/\.(a|lib|dll|dylib|so(\.[\d.]+)?)$/i.test(library)) {
      yield `the library ${shown(library)} must end in .a, .lib, .so, .dylib or .dll`;
    } else if (/\.dll$/i.test(library) && !importLibrary) {
      yield `${library} needs its import library (.lib or .dll.a) to be linked`;
    }
  }
  if (isArchive.size > 1) yield 'its Debug and Release libraries must be both static or both shared';
}

const FAULTS: Record<PackageSource, (node: PackageNode, graph: Graph) => Iterable<string>> = {
  find: findFaults,
  fetch: fetchFaults,
  'pkg-config': pkgConfigFaults,
  prebuilt: prebuiltFaults,
  system: systemFaults,
  vendored: builtFaults,
};

const ownTargets = perGraph(
  (graph) =>
    new Set(
      graph.nodes.flatMap((node) =>
        node.kind === 'package' ? [] : [node.target, `${graph.project.name}::${aliasName(node)}`],
      ),
    ),
);

/** The folders whose CMakeLists.txt is generated. */
const listFolders = perGraph(
  (graph) =>
    new Set([
      '.',
      ...graph.nodes.flatMap((node) => (/^(package|resources|config)$/.test(node.kind) ? [] : node.dir)),
    ]),
);

function* projectFaults(graph: Graph, node: PackageNode): Iterable<string> {
  for (const port of node.vcpkg ?? [])
    if (!/^[a-z\d]+(-[a-z\d]+)*$/.test(port)) yield `${shown(port)} is not a vcpkg port's name`;
  const linked = node.source === 'system' ? node.libraries : namesTargets(node) ? node.targets : [];
  for (const name of linked.filter((each) => ownTargets(graph).has(each)))
    yield `this project has a target called ${name} too`;
  if (
    node.source === 'vendored' &&
    isSubproject(node) &&
    listFolders(graph).has(joinPath(node.dir, node.subdir))
  )
    yield `the folder ${shown(node.dir)} has a CMakeLists.txt of this project, so it cannot have the package's own`;
}

/** The files that the build needs from the package's folder. */
function neededFiles(node: PackageNode): string[] {
  if (node.source === 'vendored')
    return isPlainCode(node) ? node.sources.slice(0, 1) : [joinPath(node.subdir, 'CMakeLists.txt')];
  if (node.source !== 'prebuilt') return [];
  return unique(
    [node.debug, node.release]
      .flatMap((binary) => [binary?.library ?? [], binary?.importLibrary ?? []])
      .flat(),
  );
}

export function* packages(graph: Graph): Iterable<Problem> {
  for (const node of packageNodes(graph)) {
    const faults = [...FAULTS[node.source](node, graph), ...projectFaults(graph, node)];
    for (const fault of faults)
      yield problem('invalid-package', [node], `In the package ${node.name}, ${fault}.`);
    if (node.source === 'vendored' && faults.length > 0) continue;
    for (const path of neededFiles(node).filter(
      (each) => each && !graph.project.ownSources && !isSupplied(graph, node, each),
    )) {
      const message = `${node.name} has no ${shown(path)} attached. Attach it, or copy it to ${joinPath(node.dir, path)} before you build.`;
      yield problem(node.source === 'vendored' ? 'missing-package' : 'missing-binary', [node], message);
    }
    if (qtPackage(node) && !languagesOf(graph).includes('c++')) {
      const fix: Fix = {
        label: 'Make it a C++ project',
        edits: [{ op: 'setProject', patch: { language: 'c++' } }],
      };
      yield problem(
        'package-language',
        [node],
        `${node.name} is Qt, which needs C++, and the project has only C.`,
        { fixes: [fix] },
      );
    }
  }
}

/** The sources of package that each of these fields is for. */
const FIELD_SOURCES: Record<string, PackageSource[]> = {
  libraries: ['system'],
  optional: ['find', 'pkg-config'],
  options: ['fetch', 'vendored'],
  subdir: ['fetch', 'vendored'],
  sources: ['fetch', 'vendored'],
};

export function* idlePackageSettings(graph: Graph): Iterable<Problem> {
  for (const node of packageNodes(graph)) {
    for (const [field, sources] of Object.entries(FIELD_SOURCES)) {
      if (!(field in node.written) || sources.includes(node.source)) continue;
      const message = `${shown(field)} has no effect on ${node.name}: it is for a package whose source is ${sources.join(' or ')}.`;
      yield problem('idle-setting', [node], message, {
        fixes: [setNode('Remove it', node, { [field]: undefined })],
      });
    }
  }
  if (graph.project.pkgConfig && graph.nodes.length > 0 && exportedLibraries(graph).length === 0)
    yield problem('idle-setting', [], 'There will be no pkg-config file, because no library is installed.');
}
