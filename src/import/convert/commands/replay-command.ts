import type { Command, Word } from '../../../generate/cmake/syntax';
import type { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { byproductsOf } from '../../read/command-calls';
import { absolute } from '../../read/path-mapper';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';

const FLAGS = ['VERBATIM', 'APPEND', 'USES_TERMINAL', 'COMMAND_EXPAND_LISTS'];

/** Writes the commands as an add_custom_command() line. `head` is its start, such as `TARGET app POST_BUILD`. */
export function replayCommand(
  draft: ImportDraft,
  head: Word[],
  commands: string[][],
  parsed: KeywordArgs,
  folder: string,
): Command {
  const { project, portable } = draft;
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
