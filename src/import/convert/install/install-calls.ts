// Reads the arguments of install() calls.
import type { When } from '../../../design/schema';
import type { Word } from '../../../generate/cmake/syntax';
import { installFolder } from '../../../generate/lists/resources';
import { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { isInside } from '../../../util/paths';
import type { CMakeProject } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';

/** A file that the project installs under its own name. */
export interface InstalledFile {
  path: string;
  /** The folder below the prefix. */
  destination: string;
  when?: When;
}

const KEYWORDS = `TARGETS FILES PROGRAMS DIRECTORY DESTINATION TYPE EXPORT NAMESPACE FILE COMPONENT CONFIGURATIONS PERMISSIONS
  OPTIONAL RENAME EXCLUDE_FROM_ALL NAMELINK_ONLY NAMELINK_SKIP NAMELINK_COMPONENT RUNTIME_DEPENDENCY_SET
  RUNTIME_DEPENDENCIES FILE_PERMISSIONS DIRECTORY_PERMISSIONS USE_SOURCE_PERMISSIONS MESSAGE_NEVER FILES_MATCHING PATTERN REGEX`;
/** Keywords that are not options: they give the files or the destination, or the design sets them itself. */
const NO_OPTION =
  /^(|TARGETS|FILES|PROGRAMS|DIRECTORY|DESTINATION|TYPE|EXPORT|(NAMELINK_)?COMPONENT|MESSAGE_NEVER|RUNTIME_DEPENDENC\w+)$/;
const TYPE_FOLDERS: Partial<Record<string, string>> = {
  BIN: 'bin',
  SBIN: 'sbin',
  LIB: 'lib',
  INCLUDE: 'include',
  SYSCONF: 'etc',
  SHAREDSTATE: 'com',
  LOCALSTATE: 'var',
  RUNSTATE: 'var/run',
  DATA: 'share',
  INFO: 'share/info',
  LOCALE: 'share/locale',
  MAN: 'share/man',
  DOC: 'share/doc',
};

export function installArgs(words: string[]): KeywordArgs {
  return new KeywordArgs(words, KEYWORDS);
}

/** The rule's options, such as RENAME or PATTERN, each with its values. */
export function optionsOf({ sections }: KeywordArgs): string[][] {
  return sections.flatMap(([keyword, values]) => (NO_OPTION.test(keyword) ? [] : [[keyword, ...values]]));
}

/** The full paths of what a FILES, PROGRAMS or DIRECTORY rule installs. A folder keeps its last slash. */
export function installedPaths(project: CMakeProject, { args, folder }: Call): string[] {
  return installArgs(args)
    .all('FILES', 'PROGRAMS', 'DIRECTORY')
    .map((typed) => {
      const path = project.argument(typed);
      return path.startsWith('$<') ? path : absolute(folder, path) + (/(\/|(^|\/)\.)$/.test(path) ? '/' : '');
    });
}

export function destinationOf(draft: ImportDraft, parsed: KeywordArgs, fallback = '.'): string {
  const { project, portable } = draft;
  const { cache } = project;
  const given = parsed.one('DESTINATION') ?? TYPE_FOLDERS[parsed.one('TYPE') ?? ''] ?? fallback;
  const path = portable.destination(project.argument(given));
  // A folder such as `lib64` is stored as `lib`, and the new build gets the system's name from GNUInstallDirs.
  const libraries = cache.get('CMAKE_INSTALL_LIBDIR')?.value ?? 'lib';
  return isInside(path, libraries) ? `lib${path.slice(libraries.length)}` : path;
}

export function destinationWords(draft: ImportDraft, destination: string): Word[] {
  return ['DESTINATION', installFolder(draft.project.name, destination) ?? draft.portable.word(destination)];
}
