import { defaultDir, defaultHeaders, defaultSources } from '../design/defaults';
import type { Graph, Node } from '../design/graph';
import { compiles } from '../design/kinds';
import { isAbsolute, joinPath, leavesRoot } from '../design/paths';
import type { Entry } from '../design/schema';
import { problem, shown, type Problem } from './problem';
import { isDeviceName } from './reserved-names';

interface TypedPath {
  typed: string;
  /** What the path is, for a message. */
  role: string;
  /** Named in the CMake, and so handed to Make, Ninja and the compiler. */
  inBuild: boolean;
  isFolder?: boolean;
}

/** Each of these breaks CMake lists, Make, Ninja or a compiler's dependency file. */
const BREAKS_BUILDS = /[;"'`<>|?*:[\]#$%&=!^{}]/;
const LONGEST_SEGMENT = 200;
export const LONGEST_PATH = 1000;

function values(entries: readonly Entry[] = []): string[] {
  return entries.map((entry) => (typeof entry === 'string' ? entry : entry.value));
}

/** Paths made from a name are left out: a fault in them is the name's, and is reported there. */
function typedPaths(graph: Graph, { written }: Node): TypedPath[] {
  const listed = (role: string, paths: readonly (string | undefined)[], isFolder = false): TypedPath[] =>
    paths.flatMap((typed) => (typed === undefined ? [] : [{ typed, role, inBuild: true, isFolder }]));
  const made = new Set([
    ...defaultSources(written, graph.project),
    ...defaultHeaders(written, graph.project),
  ]);
  const own = (entries?: Entry[]): string[] => values(entries).filter((path) => !made.has(path));
  const binaries = written.kind === 'package' ? [written.debug, written.release] : [];
  return [
    ...Object.keys(written.files ?? {}).map((typed) => ({ typed, role: 'file', inBuild: false })),
    ...listed('source', compiles(written) ? own(written.sources) : []),
    ...listed('header', written.kind === 'library' ? own(written.headers) : []),
    ...listed('include folder', 'includeDirs' in written ? values(written.includeDirs) : [], true),
    ...listed('input', written.kind === 'generator' ? (written.inputs ?? []) : []),
    ...listed(
      'binary',
      binaries.flatMap((binary) => [binary?.library, binary?.importLibrary]),
    ),
  ];
}

/** Why no file or folder can have this path, if none can. */
export function whyUnusable(path: string, inBuild: boolean): string | undefined {
  if (path.length > LONGEST_PATH) return `it is longer than ${LONGEST_PATH} characters`;
  const segments = path.split('/').filter((segment) => segment !== '.' && segment !== '..');
  if (/[\p{Cc}\p{Cs}]/u.test(path)) return 'it holds a control character';
  if (segments.some((segment) => new TextEncoder().encode(segment).length > LONGEST_SEGMENT)) {
    return `a name in it is longer than ${LONGEST_SEGMENT} bytes`;
  }
  if (!inBuild) return undefined;
  const stray = BREAKS_BUILDS.exec(path)?.[0];
  if (stray) return `build tools cannot handle the ${stray} in it`;
  if (segments.some((segment) => /^[\s@-]|[\s.]$/.test(segment))) {
    return 'a name in it starts with a space, - or @, or ends with a space or a full stop';
  }
  if (segments.some(isDeviceName)) return 'Windows keeps that name for a device';
  return undefined;
}

function* pathProblems(
  node: Node,
  base: string,
  { typed, role, inBuild, isFolder }: TypedPath,
): Iterable<Problem> {
  const subject = `The ${role} ${shown(typed)} of ${node.name}`;
  const full = joinPath(base, typed);
  const own = joinPath(typed);
  if (isAbsolute(typed) || leavesRoot(full)) {
    yield problem(
      'path-outside',
      [node],
      `${subject} lies outside the project. Use a relative path that stays inside it.`,
    );
    return;
  }
  if (node.kind === 'resources' && role === 'file' && leavesRoot(own)) {
    yield problem(
      'path-outside',
      [node],
      `${subject} lies outside its folder, so it would never reach the program.`,
    );
    return;
  }
  const namesNoFile = !isFolder && (/^(\.\.?\/)*\.\.?$/.test(own) || /[\\/]$/.test(typed));
  const reason = namesNoFile ? 'it names no file' : whyUnusable(own, inBuild);
  if (reason) {
    yield problem('invalid-path', [node], `${subject} cannot be used: ${reason}.`);
  } else if (
    /[<>:"|?*]|[. ](\/|$)/.test(own.replace(/^(\.\.?(\/|$))+/, '')) ||
    own.split('/').some(isDeviceName)
  ) {
    yield problem('unportable-path', [node], `${subject} has a name that Windows does not allow.`);
  }
}

export function* paths(graph: Graph): Iterable<Problem> {
  for (const node of graph.nodes) {
    const { dir } = node.written;
    const ofFolder =
      dir === undefined || dir === defaultDir(node.written)
        ? []
        : [...pathProblems(node, '.', { typed: dir, role: 'folder', inBuild: true, isFolder: true })];
    yield* ofFolder;
    if (ofFolder.length > 0) continue;
    for (const path of typedPaths(graph, node)) yield* pathProblems(node, node.dir, path);
  }
}
