import type { CodeNode, Graph, Node } from '../design/graph';
import { allFlags } from '../design/graph/source-flags';
import { defaultDir } from '../design/schema/defaults';
import { defaultOf, fieldValues } from '../design/schema/field-values';
import { KIND_FIELDS } from '../design/schema/fields';
import { compiles } from '../design/schema/kinds';
import { isInAngleBrackets, optionInputs } from '../design/targets/option-files';
import { isAbsolute, joinPath, leavesRoot } from '../util/paths';
import { problem, shown, type Problem } from './problem';
import { isDeviceName } from './reserved-names';

interface TypedPath {
  typed: string;
  /** What the path is, for a message. */
  role: string;
  /** The CMake names this path, so Make, Ninja and the compiler must be able to handle it. */
  inBuild: boolean;
  isFolder?: boolean;
}

/** Each of these breaks CMake lists, Make, Ninja or a compiler's dependency file. */
const BREAKS_BUILDS = /[;"'`<>|?*:[\]#$%&=!^{}]/;
const LONGEST_SEGMENT = 200;
export const LONGEST_PATH = 1000;

/** What messages call a path in each field. A field that is not here goes by its label. */
const ROLES: Record<string, string> = {
  sources: 'source',
  headers: 'header',
  includeDirs: 'include folder',
  inputs: 'input',
  debug: 'binary',
  release: 'binary',
};

/** Default paths are left out: they are made from a name, so a fault in them is reported for the name. */
function typedPaths(graph: Graph, node: Node): TypedPath[] {
  const { written } = node;
  const attached = Object.keys(written.files ?? {}).map((typed) => ({ typed, role: 'file', inBuild: false }));
  const listed = fieldValues(KIND_FIELDS[written.kind], written).flatMap(({ key, field, texts }) => {
    if (field.holds !== 'file' && field.holds !== 'folder') return [];
    const made = [defaultOf(field, written, graph.project)].flat();
    const role = ROLES[key] ?? field.label?.toLowerCase() ?? key;
    const own = texts.filter((typed) => !made.includes(typed));
    return own.map((typed) => ({ typed, role, inBuild: true, isFolder: field.holds === 'folder' }));
  });
  return [...attached, ...listed, ...(compiles(node) ? pathsInSettings(node) : [])];
}

/** The paths that stand among other text, or that only some values of a field are. */
function pathsInSettings(node: CodeNode): TypedPath[] {
  const as = (role: string, typed: string, isFolder = false): TypedPath => ({
    typed,
    role,
    inBuild: true,
    isFolder,
  });
  const inputs = [allFlags(node, 'options'), node.linkOptions].flatMap((options) =>
    optionInputs(node, options),
  );
  return [
    ...inputs.map(({ value }) => as('file', value)),
    ...node.precompile
      .filter((header) => !isInAngleBrackets(header))
      .map((header) => as('precompiled header', header)),
    ...node.runs.flatMap(({ workingDir }) =>
      workingDir ? as('working folder', workingDir.replace(/^\{build\}(?=\/|$)/, '.'), true) : [],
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
