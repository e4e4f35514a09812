import { whyUnusable } from '../../../check/paths';
import { isExecuteProcessKeyword } from '../../../design/targets/commands';
import { isHeader, sourceLanguage } from '../../../languages/file-types';
import { basename, isInside, relativePath } from '../../../util/paths';
import { splitList, type KeywordArgs } from '../../read/cmake-arguments';
import { commandArgs } from '../../read/command-calls';
import type { CMakeProject } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import { placeholderCommand, targetsIn } from './placeholder-command';
import type { Call } from '../../read/trace';

// Decides whether a custom command can be a node's plain command.

type Finder = (path: string, folder: string) => string | undefined;

const SHELL_SYNTAX = /^[\d&|<>]*[&|<>][\d&|<>]*$|\$\(/;

export function outputsOf(project: CMakeProject, call: Call): string[] {
  const binaryDir = project.binaryDirOf(call.folder);
  return commandArgs(call)
    .all('OUTPUT', 'BYPRODUCTS')
    .flatMap(splitList)
    .map((path) => absolute(binaryDir, project.argument(path)));
}

/** A generator writes to a folder of its own, and each of its users compiles all of its sources. */
function fitsGenerator(project: CMakeProject, call: Call, outputs: string[], generatedFile: Finder): boolean {
  const out = project.binaryDirOf(call.folder);
  const isUsable = (path: string): boolean =>
    isInside(path, out) &&
    (isHeader(path) || !!sourceLanguage(path)) &&
    !whyUnusable(relativePath(out, path), true);
  const others = project.calls(
    'add_custom_command',
    'add_custom_target',
    'install',
    'add_test',
    'set_source_files_properties',
    'set_property',
  );
  const isNamed = (path: string): boolean =>
    others.some(
      (other) =>
        other !== call &&
        !other.args.includes('GENERATED') &&
        other.args.some((word) => word.includes(basename(path))),
    );
  if (!outputs.every(isUsable) || outputs.some(isNamed)) return false;
  const headers = outputs.filter(isHeader);
  return project.own.every(({ properties, sourceDir, type }) => {
    const listed = splitList(properties.SOURCES).map((path) =>
      generatedFile(absolute(sourceDir, path), sourceDir),
    );
    const isUser = outputs.some((path) => listed.includes(path));
    const folders = [properties.INCLUDE_DIRECTORIES, properties.INTERFACE_INCLUDE_DIRECTORIES]
      .flatMap(splitList)
      .map((text) => absolute(sourceDir, project.argument(text)))
      .filter((folder) => headers.some((path) => isInside(path, folder)));
    if (!isUser) return folders.length === 0;
    const compilesAll = outputs.every((path) => isHeader(path) || listed.includes(path));
    return type !== 'UTILITY' && compilesAll && folders.every((folder) => folder === out);
  });
}

/** The call's command as a generator node's, if such a node would do just the same. */
export function generatorCommand(
  project: CMakeProject,
  call: Call,
  generatedFile: Finder,
): string[] | undefined {
  const [parsed, outputs, out] = [
    commandArgs(call),
    outputsOf(project, call),
    project.binaryDirOf(call.folder),
  ];
  const [words, more] = parsed.each('COMMAND').filter((each) => each[2] !== 'make_directory');
  const needsMore = parsed
    .all('MAIN_DEPENDENCY', 'DEPENDS')
    .flatMap(splitList)
    .some((text) => {
      const path = absolute(call.folder, text);
      return (
        targetsIn(project, [text], true).length === 0 &&
        !(project.isOwnFile(path) && project.disk.isOriginal(path))
      );
    });
  const isOwnPath = (word: string): boolean =>
    !project.mapper.mentionsBuild(word) || [out, ...outputs].some((path) => word.endsWith(path));
  const isPlain =
    words &&
    !more &&
    !needsMore &&
    !parsed.has('DEPFILE') &&
    words.every(isOwnPath) &&
    absolute(out, parsed.one('WORKING_DIRECTORY') ?? '.') === out &&
    fitsGenerator(project, call, outputs, generatedFile);
  return isPlain ? nodeCommand(project, words, parsed, call.folder, out) : undefined;
}

/** Without VERBATIM the shell sees the arguments, and a node's command has no shell. */
export function nodeCommand(
  project: CMakeProject,
  words: string[],
  parsed: KeywordArgs,
  folder: string,
  out?: string,
): string[] | undefined {
  const needsShell = (word: string): boolean =>
    SHELL_SYNTAX.test(word) ||
    isExecuteProcessKeyword(word) ||
    word.includes(';') ||
    (!parsed.has('VERBATIM') && /["'`*\\]|\$(?!<)/.test(word));
  if (!project.isGenerated && (words.some(needsShell) || /\s/.test(basename(words[0]!)))) return undefined;
  return placeholderCommand(project, words, project.dirOf(folder), out);
}
