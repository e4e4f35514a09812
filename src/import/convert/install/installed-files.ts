// Gives each installed file that no target has claimed a resource folder, or else a line.
import { whyUnusable } from '../../../check/paths';
import { groupBy } from '../../../util/collections';
import { basename, dirname, isAbsolute, isInside, joinPath, leavesRoot } from '../../../util/paths';
import type { When } from '../../../design/schema';
import { line } from '../draft/cmake-lines';
import { PACKAGE_FILE } from '../files/configured-files';
import type { CMakeProject } from '../../read/configured-project';
import { destinationOf, destinationWords, installArgs, installedPaths, optionsOf } from './install-calls';
import type { InstalledFile } from './install-calls';
import { absolute } from '../../read/path-mapper';
import type { Parts } from '../targets/target-files';
import type { Call } from '../../read/trace';

/** A resource folder installs what goes here with the permission to run. */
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

function addFolder({ project, builder }: Parts, folder: InstalledFile, only?: string[]): void {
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

function addLine(project: CMakeProject, { mode, paths, destination, options = [], when }: Rule): void {
  const { portable, lines } = project;
  const outside = paths.filter((path) => project.isOutside(path));
  if (outside.length > 0)
    project.omit(undefined, 'Installed files from outside the project, left out', ...outside);
  const own = paths.filter((path) => !outside.includes(path));
  if (own.length === 0 && paths.length > 0) return;
  const words = [
    mode,
    ...own.map((path) => portable.sourceWord(path)),
    ...destinationWords(project, destination),
    ...options.map((text) => portable.word(text)),
  ];
  lines.addInstall(undefined, DEVELOPMENT_FOLDER.test(destination) ? 'Development' : 'Runtime', words, when);
}

function addFiles(parts: Parts, mode: 'FILES' | 'PROGRAMS', files: InstalledFile[]): void {
  const { project } = parts;
  const fits = (file: InstalledFile): boolean =>
    isPlain(project, file) && PROGRAM_FOLDER.test(file.destination) === (mode === 'PROGRAMS');
  const groups = groupBy(files, (file) =>
    JSON.stringify([fits(file) && dirname(file.path), file.destination, file.when]),
  );
  for (const group of groups.values()) {
    const [first, paths] = [group[0]!, group.map(({ path }) => path)];
    if (fits(first)) addFolder(parts, { ...first, path: dirname(first.path) }, paths.map(basename));
    else addLine(project, { ...first, mode, paths });
  }
}

/** A resource folder's `only` for the options of a DIRECTORY rule, or undefined if it cannot follow them. */
function patternsOf(options: string[][]): string[] | undefined {
  const [first, ...rest] = options.filter(([keyword]) => keyword !== 'USE_SOURCE_PERMISSIONS');
  if (!first) return [];
  const isName = ([keyword, pattern = '', more]: string[]): boolean =>
    keyword === 'PATTERN' && /^[\w.-]*\*[\w.*-]*$/.test(pattern) && more === undefined;
  const isMatching = first[0] === 'FILES_MATCHING' && rest.length > 0 && rest.every(isName);
  return isMatching ? rest.map(([, pattern]) => pattern!) : undefined;
}

function addCode({ portable, lines, guards }: CMakeProject, call: Call): void {
  const words = call.exact.flatMap((word, index) => {
    if ([word, call.exact[index - 1]].includes('COMPONENT')) return [];
    return portable.word(call.exact[index - 1] === 'SCRIPT' ? absolute(call.folder, word) : word);
  });
  // Such code often works on what the targets' own rules installed, so it comes last.
  lines.add(
    undefined,
    [line('cmake_language', ['DEFER CALL install', ...words])],
    guards.of(call),
    'Runtime',
  );
}

function addRule(parts: Parts, call: Call): void {
  const { project } = parts;
  const [mode = ''] = call.args;
  if (mode === 'CODE' || mode === 'SCRIPT') return addCode(project, call);
  if (!/^(FILES|PROGRAMS|DIRECTORY)$/.test(mode))
    return project.omit(undefined, 'Install rules left out', mode);
  const parsed = installArgs(call.exact);
  const [destination, when] = [destinationOf(project, parsed), project.guards.of(call)];
  const all = installedPaths(project, call);
  const paths = all.filter((path) => !PACKAGE_FILE.test(parsed.one('RENAME') ?? path));
  // Only a DIRECTORY rule does something with no path: it makes its destination.
  if (paths.length === 0 && (all.length > 0 || mode !== 'DIRECTORY')) return;
  const options = optionsOf(parsed);
  if (mode === 'PROGRAMS' && options.length === 0)
    return addFiles(
      parts,
      mode,
      paths.map((path) => ({ path, destination, when })),
    );
  const only = mode === 'DIRECTORY' && paths.length > 0 ? patternsOf(options) : undefined;
  const folders = paths.map((path) => ({
    path: path.replace(/\/$/, ''),
    destination: path.endsWith('/') ? destination : joinPath(destination, basename(path)),
    when,
  }));
  // A whole folder must not be one that the new build writes its own files into.
  const holdsNodes = ({ path }: InstalledFile): boolean =>
    only?.length === 0 && [...project.trace.folders.keys()].some((folder) => isInside(folder, path));
  const isWhole = ({ path }: InstalledFile): boolean =>
    project.disk.filesBelow(path).every((file) => project.disk.isOriginal(file));
  const fits = (folder: InstalledFile): boolean =>
    isPlain(project, folder) && !holdsNodes(folder) && isWhole(folder);
  if (only && !isAbsolute(destination) && folders.every(fits))
    for (const folder of folders) addFolder(parts, folder, only);
  else addLine(project, { mode, paths, destination, options: options.flat(), when });
}

export function addInstalledFiles(parts: Parts): void {
  addFiles(parts, 'FILES', parts.installs.unclaimed());
  for (const call of parts.installs.others) addRule(parts, call);
}
