import type { Graph, Node } from '../design/graph';
import { takesOnlySome } from '../design/graph/installed-folders';
import { isHost } from '../design/graph/plugins';
import type { Content } from '../design/schema';
import { namedPaths } from '../design/schema/field-values';
import { compiles, isProgram, hasOwnCMakeLists } from '../design/schema/kinds';
import { filesInSettings } from '../design/targets/option-files';
import { hostHeader, primaryHeader, suppliedFiles } from '../design/targets/sources';
import { workingFolders } from '../design/targets/test-runs';
import { isHeader, sourceLanguage } from '../languages/file-types';
import { groupBy } from '../util/collections';
import { sameContent } from '../util/content';
import { ancestors, basename, joinPath, leavesRoot } from '../util/paths';
import { LONGEST_PATH } from './paths';
import { problem, shown, type LeadFinder, type Problem } from './problem';

/** A path in the project that a node needs. */
interface Claim {
  path: string;
  node: Node;
  /** A `primary` starter holds one node's `main` or greeting. A `plain` one has the same text whoever lists it. */
  as: 'folder' | 'attached' | 'primary' | 'plain' | 'build';
  content?: Content;
}

/** Generated files, and files that CMake or Make would read in their place. */
const ROOT_FILES =
  /^(cmakelists\.txt|cmake(user)?presets\.json|preload\.cmake|cmakecache\.txt|targetry\.json|readme\.md|\.gitignore|\.gitattributes|(gnu)?makefile)$/;

/** The build tree has a folder for each CMakeLists.txt, and cannot have one where it needs a file. */
const BUILD_TREE_FILES =
  /^([^/]*\.ninja|\.ninja_\w+|install_manifest\.txt|compile_commands\.json)\/|((^|\/)makefile|\.(cmake|a|lib))\//i;

export function isInGit(path: string): boolean {
  // Windows and macOS read all of these spellings as .git.
  return path.split('/').some((name) => /^(\.git|git~\d)[. ]*(:.*)?$/i.test(name.replace(/\p{Cf}/gu, '')));
}

/** Projects that exist already keep code of their own in these folders, beside what we put there. */
function isSharedFolder(path: string): boolean {
  return /^(cmake|build)(\/|$)/i.test(path) && !/(^|\/)cmakefiles(\/|$)/i.test(path) && !isInGit(path);
}

function isCodeName(path: string): boolean {
  return isHeader(path) || sourceLanguage(path) !== undefined;
}

/** Whether the claim is on something that the user has in such a folder, so that no starter lands there. */
function isUsersOwn(graph: Graph, { path, node, as }: Claim): boolean {
  if (graph.project.ownSources && as !== 'attached' && as !== 'build')
    return !isInGit(path) && !/^\.targetry(\/|$)/i.test(path);
  if (!isSharedFolder(path) || node.kind === 'resources') return false;
  const listed = namedPaths(node, 'file').map((each) => joinPath(node.dir, each));
  const isSupplied = (each: string): boolean => suppliedFiles(graph).has(each);
  if (as === 'folder') return listed.length > 0 && listed.filter(isSharedFolder).every(isSupplied);
  // Templates and scripts usually live in cmake/, and no helper module has such a name.
  const isInput = /^cmake\/[^/]+$/.test(path) && !isCodeName(path) && !/\.cmake$/i.test(path);
  return listed.includes(path) && (isSupplied(path) || isInput);
}

export function whyReserved(graph: Graph, { path, as }: Pick<Claim, 'path' | 'as'>): string | undefined {
  const lower = path.toLowerCase();
  const segments = lower.split('/');
  const top = segments[0] ?? '';
  if (isInGit(path)) return 'it belongs to git';
  if (as === 'build') return undefined;
  if (as === 'attached' && isSharedFolder(path) && isCodeName(path)) return undefined;
  if (top === 'build') return 'the presets build there, and git ignores it';
  if (top === 'cmake' || top === '.targetry' || top === '.github') return `${top}/ holds generated files`;
  if (segments.includes('cmakefiles')) return 'CMake keeps that folder name for itself';
  const { clangFormat, editorConfig, vcpkg, tidy } = graph.project;
  const optional = {
    '.clang-format': clangFormat,
    '.editorconfig': editorConfig,
    'vcpkg.json': vcpkg,
    '.clang-tidy': tidy,
  };
  const isRootFile =
    ROOT_FILES.test(top) || Object.entries(optional).some(([name, on]) => on && name === top);
  return isRootFile ? 'it would replace one of the build files' : undefined;
}

function claimsOf(graph: Graph, node: Node, leadsOf: LeadFinder): Claim[] {
  const claims: Claim[] = [];
  const claim = (path: string, as: Claim['as'], content?: Content): void => {
    claims.push({ path: joinPath(node.dir, path), node, as, content });
  };
  if (node.kind === 'package' ? node.source === 'prebuilt' : node.kind !== 'config') claim('.', 'folder');
  if (hasOwnCMakeLists(node)) claim('CMakeLists.txt', 'build');
  for (const [path, content] of Object.entries(node.written.files ?? {})) claim(path, 'attached', content);
  const primary = new Set(
    compiles(node) && !graph.project.ownSources
      ? [...leadsOf(graph, node).map(({ value }) => value), primaryHeader(graph, node)]
      : [],
  );
  if (node.kind !== 'package')
    for (const path of namedPaths(node, 'file')) claim(path, primary.has(path) ? 'primary' : 'plain');
  for (const path of namedPaths(node, 'folder')) claim(path, 'folder');
  if (compiles(node)) {
    for (const path of filesInSettings(node)) claim(path, primary.has(path) ? 'primary' : 'plain');
    for (const path of workingFolders(node)) claim(path, 'folder');
  }
  if (isHost(node)) claim(hostHeader(graph, node), 'plain');
  // Paths that leave the project or are too long are reported in paths.ts.
  return claims.filter(({ path }) => !leavesRoot(path) && path.length <= 2 * LONGEST_PATH + 1);
}

/** Programs that list the same source on purpose share one starter with an empty `main`. */
function shareMain(a: Node, b: Node): boolean {
  const styleOf = (node: Node): string | undefined =>
    compiles(node) && isProgram(node) && 'sources' in node.written ? node.framework : undefined;
  return styleOf(a) !== undefined && styleOf(a) === styleOf(b);
}

function whyClash(a: Claim, b: Claim): string | undefined {
  if (a.path !== b.path) return `${shown(a.path)} and ${shown(b.path)} are one path on Windows and macOS`;
  const roles = [a.as, b.as];
  const differ = a.content !== undefined && b.content !== undefined && !sameContent(a.content, b.content);
  if (a.as === b.as && a.as !== 'primary' && !differ) return undefined;
  if (roles.includes('folder')) return `${shown(a.path)} would be both a file and a folder`;
  if (roles.includes('build')) return `${shown(a.path)} would replace a build file`;
  if (a.as === b.as && a.as === 'attached') return `${shown(a.path)} is given two different contents`;
  if (roles.includes('attached') || a.node === b.node) return undefined;
  if (a.as === b.as && shareMain(a.node, b.node)) return undefined;
  // Another node may list a library's header among its own files.
  if (a.as !== b.as && /\.h\w*$/.test(a.path)) return undefined;
  return `both write ${shown(a.path)}`;
}

function* clashes(claims: Claim[]): Iterable<Problem> {
  const folders = new Map<string, Claim>();
  for (const { path, node } of claims) {
    for (const dir of ancestors(path)) {
      if (folders.has(dir)) break;
      folders.set(dir, { path: dir, node, as: 'folder' });
    }
  }
  const reported = new Set<string>();
  for (const group of groupBy([...folders.values(), ...claims], ({ path }) =>
    path.normalize().toLowerCase(),
  ).values()) {
    const first =
      group.find(({ as }) => as === 'attached') ?? group.find(({ as }) => as === 'primary') ?? group[0];
    for (const other of group) {
      const reason = first && other !== first && whyClash(first, other);
      if (!reason) continue;
      const [a, b] = [first.node, other.node];
      // Two nodes with one name share their default paths, and the name is what to fix.
      if (a !== b && a.name.toLowerCase() === b.name.toLowerCase()) continue;
      const pair = JSON.stringify([a.id, b.id].sort());
      if (reported.has(pair)) continue;
      reported.add(pair);
      const who = a === b ? `In ${a.name},` : `${a.name} and ${b.name} clash:`;
      yield problem('path-clash', [a, b], `${who} ${reason}. Change a folder or a file name.`);
    }
  }
}

function* insideResources(graph: Graph, claims: Claim[]): Iterable<Problem> {
  const folders = new Map(
    graph.nodes
      .filter((node) => node.kind === 'resources' && !takesOnlySome(node))
      .map((node) => [node.dir, node]),
  );
  if (folders.size === 0) return;
  const root = folders.get('.');
  if (root) {
    const message = `${root.name} cannot be the project's root: the whole folder is copied, build files and all.`;
    yield problem('reserved-path', [root], message);
  }
  for (const { path, node } of claims.filter(({ as }) => as === 'build')) {
    const folder = ancestors(path)
      .map((dir) => folders.get(dir))
      .find(Boolean);
    if (!folder) continue;
    const message = `${node.name} lies inside the resource folder ${folder.name}, which is copied whole, so its ${basename(path)} would ship as data. Move one of them.`;
    yield problem('path-clash', [node, folder], message);
  }
}

export function* pathClaims(graph: Graph, leadsOf: LeadFinder): Iterable<Problem> {
  const claims: Claim[] = [];
  for (const node of graph.nodes) {
    const own = claimsOf(graph, node, leadsOf);
    for (const claim of own) claims.push(claim);
    if (
      node.written.dir !== undefined &&
      own.some(({ path, as }) => as === 'build' && BUILD_TREE_FILES.test(path))
    ) {
      const message = `${node.name} cannot use the folder ${shown(node.dir)}: the build writes a file of such a name.`;
      yield problem('reserved-path', [node], message);
    }
    const refused = own.find((claim) => whyReserved(graph, claim) && !isUsersOwn(graph, claim));
    if (!refused) continue;
    yield problem(
      'reserved-path',
      [node],
      `${node.name} cannot use ${shown(refused.path)}: ${whyReserved(graph, refused)}.`,
    );
  }
  yield* clashes(claims);
  yield* insideResources(graph, claims);
}
