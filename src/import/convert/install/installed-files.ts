// Turns the install rules that no target covers into resource nodes, or into lines where a node cannot hold them.
import { whyUnusable } from '../../../check/paths';
import type { When } from '../../../design/schema';
import { groupBy } from '../../../util/collections';
import { basename, dirname, isAbsolute, isInside, joinPath, leavesRoot } from '../../../util/paths';
import type { CMakeProject } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';
import { PACKAGE_FILE } from '../files/configured-files';
import type { InstalledFile } from './install-calls';
import { destinationOf, destinationWords, installArgs, installedPaths, optionsOf } from './install-calls';
import type { InstallRules } from './install-rules';

/** A resource node installs files into these folders as executable. */
const PROGRAM_FOLDER = /^(s?bin|libexec)(\/|$)/;
const DEVELOPMENT_FOLDER = /^include(\/|$)|\/(pkgconfig|cmake|aclocal)(\/|$)/;

/** Whether a resource folder can install this file or folder. */
function isPlain({ mapper, disk }: CMakeProject, { path, destination }: InstalledFile): boolean {
  const isUsable = (text: string | undefined): boolean =>
    !!text && !whyUnusable(text, true) && !isAbsolute(text) && !leavesRoot(text);
  return (
    isUsable(mapper.inProject(path)) && disk.isOriginal(path) && isUsable(destination) && destination !== '.'
  );
}

function addFolder(draft: ImportDraft, folder: InstalledFile, only?: string[]): void {
  const { project, builder } = draft;
  const { path, destination, when } = folder;
  const words = destination.split('/').slice(isInside(destination, 'share') ? -1 : 0);
  const dir = project.mapper.inProject(path);
  const node = { kind: 'resources', mode: 'install', dir, destination, only, when } as const;
  builder.addWithFreeName(`install_${words.join('_')}`, node);
}

interface Rule {
  mode: string;
  paths: string[];
  destination: string;
  options?: string[];
  when?: When;
}

function addLine(draft: ImportDraft, { mode, paths, destination, options = [], when }: Rule): void {
  const { project, portable, lines } = draft;
  const outside = paths.filter((path) => project.isOutside(path));
  if (outside.length > 0)
    draft.note(undefined, 'Installed files from outside the project, left out', ...outside);
  const own = paths.filter((path) => !outside.includes(path));
  if (own.length === 0 && paths.length > 0) return;
  const words = [
    mode,
    ...own.map((path) => portable.sourceWord(path)),
    ...destinationWords(draft, destination),
    ...options.map((text) => portable.word(text)),
  ];
  lines.addInstall(undefined, DEVELOPMENT_FOLDER.test(destination) ? 'Development' : 'Runtime', words, when);
}

function addFiles(draft: ImportDraft, mode: 'FILES' | 'PROGRAMS', files: InstalledFile[]): void {
  const canBeResource = (file: InstalledFile): boolean =>
    isPlain(draft.project, file) && PROGRAM_FOLDER.test(file.destination) === (mode === 'PROGRAMS');
  const groups = groupBy(files, (file) =>
    JSON.stringify([canBeResource(file) && dirname(file.path), file.destination, file.when]),
  );
  for (const group of groups.values()) {
    const [first, paths] = [group[0]!, group.map(({ path }) => path)];
    if (canBeResource(first)) addFolder(draft, { ...first, path: dirname(first.path) }, paths.map(basename));
    else addLine(draft, { ...first, mode, paths });
  }
}

/**
 * Converts `FILES_MATCHING PATTERN *.h` to a resource node's `only`. Returns undefined for options that it cannot hold.
 */
function patternsOf(options: string[][]): string[] | undefined {
  const [first, ...rest] = options.filter(([keyword]) => keyword !== 'USE_SOURCE_PERMISSIONS');
  if (!first) return [];
  const isName = ([keyword, pattern = '', more]: string[]): boolean =>
    keyword === 'PATTERN' && /^[\w.-]*\*[\w.*-]*$/.test(pattern) && more === undefined;
  const isMatching = first[0] === 'FILES_MATCHING' && rest.length > 0 && rest.every(isName);
  return isMatching ? rest.map(([, pattern]) => pattern!) : undefined;
}

function addCode(draft: ImportDraft, call: Call): void {
  const { project, portable, lines } = draft;
  const words = call.exact.flatMap((word, index) => {
    if ([word, call.exact[index - 1]].includes('COMPONENT')) return [];
    return portable.word(call.exact[index - 1] === 'SCRIPT' ? absolute(call.folder, word) : word);
  });
  // install(CODE) and install(SCRIPT) often work on installed targets, so they are deferred until after the other
  // rules.
  lines.add(
    undefined,
    [line('cmake_language', ['DEFER CALL install', ...words])],
    project.guards.of(call),
    'Runtime',
  );
}

function addRule(draft: ImportDraft, call: Call): void {
  const { project } = draft;
  const [mode = ''] = call.args;
  if (mode === 'CODE' || mode === 'SCRIPT') return addCode(draft, call);
  if (!/^(FILES|PROGRAMS|DIRECTORY)$/.test(mode))
    return draft.note(undefined, 'Install rules left out', mode);
  const parsed = installArgs(call.exact);
  const [destination, when] = [destinationOf(draft, parsed), project.guards.of(call)];
  const all = installedPaths(project, call);
  const paths = all.filter((path) => !PACKAGE_FILE.test(parsed.one('RENAME') ?? path));
  // Only a DIRECTORY rule does something with no path: it makes its destination.
  if (paths.length === 0 && (all.length > 0 || mode !== 'DIRECTORY')) return;
  const options = optionsOf(parsed);
  if (mode === 'PROGRAMS' && options.length === 0)
    return addFiles(
      draft,
      mode,
      paths.map((path) => ({ path, destination, when })),
    );
  const only = mode === 'DIRECTORY' && paths.length > 0 ? patternsOf(options) : undefined;
  const folders = paths.map((path) => ({
    path: path.replace(/\/$/, ''),
    destination: path.endsWith('/') ? destination : joinPath(destination, basename(path)),
    when,
  }));
  // A folder with a CMakeLists.txt cannot be installed whole, because the new build writes its own files there.
  const holdsNodes = ({ path }: InstalledFile): boolean =>
    only?.length === 0 && [...project.trace.folders.keys()].some((folder) => isInside(folder, path));
  const isWhole = ({ path }: InstalledFile): boolean =>
    project.disk.filesBelow(path).every((file) => project.disk.isOriginal(file));
  const canBeResource = (folder: InstalledFile): boolean =>
    isPlain(project, folder) && !holdsNodes(folder) && isWhole(folder);
  if (only && !isAbsolute(destination) && folders.every(canBeResource))
    for (const folder of folders) addFolder(draft, folder, only);
  else addLine(draft, { mode, paths, destination, options: options.flat(), when });
}

export function addInstalledFiles(draft: ImportDraft, installs: InstallRules): void {
  addFiles(draft, 'FILES', installs.unclaimed());
  for (const call of installs.others) addRule(draft, call);
}
