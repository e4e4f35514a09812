import type { Graph, PackageNode } from '../design/graph';
import { joinPath } from '../design/paths';
import type { PackageSource } from '../design/schema';
import { isSupplied } from '../design/sources';
import { problem, shown, type Problem } from './problem';

const WORD = /^\w[\w.+-]*$/;
const FIND_KEYWORDS =
  /^(REQUIRED|OPTIONAL|QUIET|EXACT|MODULE|CONFIGS?|GLOBAL|NAMES|HINTS|PATHS|PATH_SUFFIXES|(OPTIONAL_)?COMPONENTS|NO_\w+|SYSTEM|CACHE)$/;
/** An address may hold no quotes or CMake syntax, because FetchContent writes it into scripts of its own. */
const ADDRESS = /^(\w[\w+.-]*:\/\/|\/|[A-Za-z]:\/|[\w.-]+@[\w.-]+:)[\w.~:/?&=%+@,#! -]+$/;

function* findFaults(node: PackageNode): Iterable<string> {
  for (const word of [node.package, ...node.components]) {
    if (!WORD.test(word) || FIND_KEYWORDS.test(word))
      yield `${shown(word)} is not a name that find_package accepts`;
  }
  if (node.version !== '' && !/^\d+(\.\d+){0,3}(\.\.\.<?\d+(\.\d+){0,3})?$/.test(node.version)) {
    yield `the version ${shown(node.version)} must look like 1.2 or 1.2...<2`;
  }
  for (const target of 'targets' in node.written ? node.targets : []) {
    if (
      !/^\w[\w.+-]*(::[\w.+-]+)*$/.test(target) ||
      /^(debug|optimized|general|PUBLIC|PRIVATE|INTERFACE)$/.test(target)
    ) {
      yield `${shown(target)} is not a target's name`;
    }
  }
}

function* fetchFaults(node: PackageNode): Iterable<string> {
  yield* findFaults(node);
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
  if (node.url && !/^[\da-f]{64}$/i.test(node.sha256))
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

const FAULTS: Record<PackageSource, (node: PackageNode) => Iterable<string>> = {
  find: findFaults,
  fetch: fetchFaults,
  'pkg-config': pkgConfigFaults,
  prebuilt: prebuiltFaults,
  system: () => [],
  vendored: () => [],
};

export function* packages(graph: Graph): Iterable<Problem> {
  const ownTargets = new Set(
    graph.nodes.flatMap(({ name, kind }) =>
      kind === 'package' ? [] : [name, `${graph.project.name}::${name}`],
    ),
  );
  for (const node of graph.nodes) {
    if (node.kind !== 'package') continue;
    const faults = [...FAULTS[node.source](node)];
    for (const port of node.vcpkg ?? []) {
      if (!/^[a-z\d]+(-[a-z\d]+)*$/.test(port)) faults.push(`${shown(port)} is not a vcpkg port's name`);
    }
    for (const target of node.source === 'find' || node.source === 'fetch' ? node.targets : []) {
      if (ownTargets.has(target)) faults.push(`this project has a target called ${target} too`);
    }
    for (const fault of faults)
      yield problem('invalid-package', [node], `In the package ${node.name}, ${fault}.`);
    if (node.source !== 'prebuilt') continue;
    const binaries = [node.debug, node.release].flatMap((binary) => [binary?.library, binary?.importLibrary]);
    for (const path of new Set(binaries)) {
      if (!path || isSupplied(graph, node, path)) continue;
      const message = `${node.name} has no ${shown(path)} attached. Attach it, or copy it to ${joinPath(node.dir, path)} before you build.`;
      yield problem('missing-binary', [node], message);
    }
  }
}
