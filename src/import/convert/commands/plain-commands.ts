import { whyUnusable } from '../../../check/paths';
import { isExecuteProcessKeyword } from '../../../design/targets/commands';
import type { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { splitList } from '../../../languages/cmake/values';
import { isHeader, sourceLanguage } from '../../../languages/file-types';
import { basename, isInside, relativePath } from '../../../util/paths';
import { commandArgs } from '../../read/command-calls';
import type { CMakeProject } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';
import { placeholderCommand, targetsIn } from './placeholder-command';

// Decides whether a custom command can be a node's plain command.

type GeneratedFileFinder = (path: string, folder: string) => string | undefined;

const SHELL_SYNTAX = /^[\d&|<>]*[&|<>][\d&|<>]*$|\$\(/;

export function outputsOf(project: CMakeProject, call: Call): string[] {
  const binaryDir = project.binaryDirOf(call.folder);
  return commandArgs(call)
    .all('OUTPUT', 'BYPRODUCTS')
    .flatMap(splitList)
    .map((path) => absolute(binaryDir, project.argument(path)));
}

/**
 * Whether a generator node can make these outputs. It moves them to a folder of its own, so no other command may name
 * them, and each target that lists one must list all that are sources.
 */
function fitsGenerator(
  project: CMakeProject,
  call: Call,
  outputs: string[],
  generatedFile: GeneratedFileFinder,
): boolean {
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

/** Returns the command for a generator node, or undefined if such a node would not do the same as the call. */
export function generatorCommand(
  draft: ImportDraft,
  call: Call,
  generatedFile: GeneratedFileFinder,
): string[] | undefined {
  const { project } = draft;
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
  return isPlain ? nodeCommand(draft, words, parsed, call.folder, out) : undefined;
}

/** Returns the command for a node, or undefined if it needs a shell. Without VERBATIM, quotes and `*` need one too. */
export function nodeCommand(
  draft: ImportDraft,
  words: string[],
  parsed: KeywordArgs,
  folder: string,
  out?: string,
): string[] | undefined {
  const { project } = draft;
  const needsShell = (word: string): boolean =>
    SHELL_SYNTAX.test(word) ||
    isExecuteProcessKeyword(word) ||
    word.includes(';') ||
    (!parsed.has('VERBATIM') && /["'`*\\]|\$(?!<)/.test(word));
  if (!project.isGenerated && (words.some(needsShell) || /\s/.test(basename(words[0]!)))) return undefined;
  return placeholderCommand(draft, words, project.dirOf(folder), out);
}
