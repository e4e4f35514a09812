// Compiler and linker options as CMake arguments, with their placeholders filled in.
import type { CodeNode, Graph, Item } from '../../design/graph';
import type { When } from '../../design/schema';
import { fillPlaceholders, placeholdersIn } from '../../design/schema/placeholders';
import { pathsInOption } from '../../design/targets/option-files';
import { withPairsJoined } from '../../design/targets/option-pairs';
import { basename } from '../../util/paths';
import { expressionTest } from '../cmake/conditions';
import { escape, escapeEvaluated, hideKeyword, pathUnder, word } from '../cmake/quote';
import type { Word } from '../cmake/syntax';
import { FOLDER_VALUES } from './command-line';

function hasPath(text: string): boolean {
  return placeholdersIn([text]).length > 0;
}

/** Any folder above the project may have a space or a comma in its name, and neither may split a path. */
function keepingPathsWhole(option: string): string {
  if (!hasPath(option)) return option;
  const list = /^(?:-Wl,|LINKER:(?=-))(.*)/s.exec(option)?.[1];
  // The compiler splits -Wl at each comma, but hands on what follows -Xlinker as it is.
  if (list)
    return `SHELL:${list
      .split(',')
      .map((part) => `-Xlinker ${/[ {]/.test(part) ? `"${part}"` : part}`)
      .join(' ')}`;
  if (/^LINKER:\/[^,]*$/.test(option)) return option.slice('LINKER:'.length);
  return option.replace(/(?<=^(LINKER:)?SHELL:.*)(?:"[^"]*"|[^\s"])+/gs, (argument) =>
    hasPath(argument) && !argument.includes('"') ? `"${argument}"` : argument,
  );
}

/** Where an installed library keeps the files that its users' commands name. */
export function passedFilesDestination(graph: Graph, node: CodeNode): string {
  return pathUnder('CMAKE_INSTALL_LIBDIR', `${graph.project.name}/${node.name}`);
}

function isExported(node: CodeNode, { scope }: Item): boolean {
  return node.kind === 'library' && node.install && scope !== 'private';
}

/** The option's files, if they can go with an installed library. An option that names a folder cannot. */
function installedPaths(node: CodeNode, option: Item): ReturnType<typeof pathsInOption> {
  const paths = pathsInOption(node, option.value);
  const areFiles =
    paths.length === placeholdersIn([option.value]).length && paths.every(({ isInput }) => isInput);
  return isExported(node, option) && areFiles ? paths : [];
}

export function passedOptionFiles(node: CodeNode): { path: string; when?: When }[] {
  return [node.options, node.linkOptions]
    .flatMap(withPairsJoined)
    .flatMap((option) => installedPaths(node, option).map(({ path }) => ({ path, when: option.when })));
}

/** `onlyFor` is a generator expression that narrows the option further. */
export function optionWords(graph: Graph, node: CodeNode, option: Item, onlyFor?: string): Word[] {
  const { value, scope, when } = option;
  const tests = [expressionTest(when, scope === 'private' ? undefined : node.language), onlyFor].filter(
    Boolean,
  );
  const isSplit = isExported(node, option) && hasPath(value);
  const fill = (text: string, folders: Partial<typeof FOLDER_VALUES>): string => {
    const filled = fillPlaceholders(keepingPathsWhole(text), folders, (plain) =>
      escapeEvaluated(plain, isSplit || tests.length > 0),
    );
    return tests.reduce<string>(
      (inner, test) => `$<${test}:${inner}>`,
      hideKeyword(filled).replaceAll(';', '\\;'),
    );
  };
  if (!isSplit) return [word(fill(value, FOLDER_VALUES))];

  const paths = installedPaths(node, option);
  const installed = paths.reduce(
    (text, { written, path }) => text.replace(written, () => `{folder}/${escape(basename(path))}`),
    value,
  );
  const folder = `$<INSTALL_PREFIX>/${passedFilesDestination(graph, node)}`;
  return [
    word(`$<BUILD_INTERFACE:${fill(value, FOLDER_VALUES)}>`),
    ...(paths.length > 0 ? [word(`$<INSTALL_INTERFACE:${fill(installed, { folder })}>`)] : []),
  ];
}
