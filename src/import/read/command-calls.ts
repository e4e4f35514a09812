// Reads the calls of add_custom_command() and add_custom_target().
import { KeywordArgs } from '../../languages/cmake/keyword-args';
import { splitList } from '../../languages/cmake/values';
import type { CMakeProject } from './configured-project';
import { absolute } from './path-mapper';
import type { Call } from './trace';

const KEYWORDS = `OUTPUT TARGET ALL COMMAND MAIN_DEPENDENCY DEPENDS BYPRODUCTS IMPLICIT_DEPENDS WORKING_DIRECTORY
  COMMENT DEPFILE JOB_POOL JOB_SERVER_AWARE VERBATIM APPEND USES_TERMINAL CODEGEN COMMAND_EXPAND_LISTS SOURCES
  DEPENDS_EXPLICIT_ONLY PRE_BUILD PRE_LINK POST_BUILD`;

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
