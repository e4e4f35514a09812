// Reads the calls of add_custom_command() and add_custom_target(), and writes them again.
import type { Command, Word } from '../../generate/cmake/syntax';
import { KeywordArgs, splitList } from './cmake-arguments';
import { line } from '../convert/draft/cmake-lines';
import type { CMakeProject } from './configured-project';
import { absolute } from './path-mapper';
import type { Call } from './trace';

const KEYWORDS = `OUTPUT TARGET ALL COMMAND MAIN_DEPENDENCY DEPENDS BYPRODUCTS IMPLICIT_DEPENDS WORKING_DIRECTORY
  COMMENT DEPFILE JOB_POOL JOB_SERVER_AWARE VERBATIM APPEND USES_TERMINAL CODEGEN COMMAND_EXPAND_LISTS SOURCES
  DEPENDS_EXPLICIT_ONLY PRE_BUILD PRE_LINK POST_BUILD`;
const FLAGS = ['VERBATIM', 'APPEND', 'USES_TERMINAL', 'COMMAND_EXPAND_LISTS'];

export function commandArgs(call: Call | undefined): KeywordArgs {
  return new KeywordArgs(call?.exact.filter((word) => word !== 'ARGS') ?? [], KEYWORDS);
}

/** A custom target's commands. The first may stand right after its name, with no keyword. */
export function commandsOf(parsed: KeywordArgs): string[][] {
  const bare = [...parsed.all('').slice(1), ...parsed.all('ALL')];
  return [bare, ...parsed.each('COMMAND')].filter((words) => words.length > 0);
}

export function byproductsOf(project: CMakeProject, parsed: KeywordArgs, folder: string): string[] {
  return parsed
    .all('BYPRODUCTS')
    .flatMap(splitList)
    .map((path) => absolute(project.binaryDirOf(folder), path));
}

/** The same commands as an add_custom_command() for a node's lines. `head` says what it is attached to. */
export function replayCommand(
  project: CMakeProject,
  head: Word[],
  commands: string[][],
  parsed: KeywordArgs,
  folder: string,
): Command {
  const { portable } = project;
  const inBuild = (keyword: string, paths: string[]): Word[] =>
    paths.length > 0
      ? [
          keyword,
          ...paths.map((path) =>
            portable.word(path.startsWith('$<') ? path : absolute(project.binaryDirOf(folder), path)),
          ),
        ]
      : [];
  const directory = parsed.one('WORKING_DIRECTORY') ?? (project.keepsBuildFolder(folder) ? undefined : '.');
  return line('add_custom_command', [
    ...head,
    ...commands.flatMap(([program = '', ...rest]) => [
      'COMMAND',
      portable.commandWord(project.nameOf(program)),
      ...rest.map((text) => portable.commandWord(text)),
    ]),
    ...inBuild('BYPRODUCTS', byproductsOf(project, parsed, folder)),
    ...inBuild('DEPFILE', parsed.all('DEPFILE')),
    ...inBuild('WORKING_DIRECTORY', directory ? [directory] : []),
    ...parsed
      .all('COMMENT')
      .slice(0, 1)
      .flatMap((text) => ['COMMENT', portable.word(text)]),
    ...FLAGS.filter((flag) => parsed.has(flag)),
  ]);
}
