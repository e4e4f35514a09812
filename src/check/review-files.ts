// Every attached file is in exactly one row of the review. The rules here only decide whether it has a row to
// itself or shares one with many of its kind, so a rule that misses cannot hide a file.
import type { Graph, Node } from '../design/graph';
import { NODE_FIELDS, type Content } from '../design/schema';
import { fieldValues, namedPaths } from '../design/schema/field-values';
import { PROJECT_FIELDS } from '../design/schema/fields';
import { compiles } from '../design/schema/kinds';
import { otherLanguageOf } from '../design/targets/other-languages';
import { headerBase } from '../design/targets/sources';
import { isHeader, sourceLanguage } from '../languages/file-types';
import { groupBy, reachable } from '../util/collections';
import { ancestors, basename, extension, joinPath } from '../util/paths';

export interface FileRow {
  kind: 'code' | 'data';
  /** The id of the node that brings the files. */
  node: string;
  text: string;
  /** The files' paths in the project. */
  paths: string[];
}

interface Attached {
  node: Node;
  path: string;
  content: Content;
}

/** A node's other files have a row each up to this number. Past it, only those of a rare extension do. */
const MOST_NAMED = 20;
const RARE = 5;

/** Tools pick these up unasked. A name of letters alone, such as `cstdio`, can stand in for a system header. */
const CODE_NAME =
  /^(cmakelists\.txt|[a-z_]+)$|\.(cmake|mk|ninja|pc|in|inc|def|tcc|sh|bat|cmd|ps1|py|pl|o|obj|a|lib|so(\.\d+)*|dll|dylib|exe|gch|pch)$/i;
/** The first bytes of a script, and of programs and libraries on Linux, Windows and macOS. */
const CODE_STARTS = ['#!', '\x7fELF', '!<arch>', 'MZ', '\xcf\xfa\xed\xfe', '\xca\xfe\xba\xbe'];

function isCFamily(path: string): boolean {
  return isHeader(path) || sourceLanguage(path) !== undefined;
}

function looksLikeCode({ path, content }: Attached): boolean {
  const start = typeof content === 'string' ? content : atob(content.base64.slice(0, 12));
  return (
    isCFamily(path) ||
    otherLanguageOf({ value: path }) !== undefined ||
    CODE_NAME.test(basename(path)) ||
    CODE_STARTS.some((each) => start.startsWith(each))
  );
}

/** Splits text wherever a file's name could start or end. */
function nameParts(text: string): string[] {
  return text.toLowerCase().match(/[^\s"'`<>/\\,;=:@(){}[\]$|&]+/g) ?? [];
}

/** The text of a file in which it can name another for the build. In C, a plain string only matters at run time. */
function buildText({ path, content }: Attached): string {
  const text = typeof content === 'string' ? content : atob(content.base64).replaceAll('\0', '');
  if (!isCFamily(path)) return text;
  const lines = text.replace(/\\\r?\n/g, '').split('\n');
  return lines.filter((line) => /#|include|import|incbin/i.test(line)).join('\n');
}

function settingsText(graph: Graph): string {
  const values = [
    // The project's plain text is prose, and a scan's report in it may list every file.
    ...fieldValues(PROJECT_FIELDS, graph.project).filter(({ field }) => field.holds !== 'text'),
    ...graph.nodes.flatMap(({ kind, written }) =>
      fieldValues(NODE_FIELDS[kind], { ...written, files: undefined }),
    ),
  ];
  return values.flatMap(({ texts }) => texts).join('\n');
}

/** The files that look like code, and those that a setting or other code names. */
function codeFiles(graph: Graph, files: Attached[]): Set<Attached> {
  const partsOf = ({ path }: Attached): string[] => nameParts(basename(path));
  const byLastPart = groupBy(files, (file) => partsOf(file).at(-1));
  const namedIn = (text: string): Attached[] => {
    const parts = new Set(nameParts(text));
    return [...parts]
      .flatMap((part) => byLastPart.get(part) ?? [])
      .filter((file) => partsOf(file).every((part) => parts.has(part)));
  };
  const starts = [...files.filter(looksLikeCode), ...namedIn(settingsText(graph))];
  return reachable(starts, (file) => namedIn(buildText(file)));
}

/** The folders in which a compiler or a package's own build can find files that the design does not name. */
function searchedFolders(graph: Graph): Set<string> {
  return new Set(
    graph.nodes.flatMap((node) =>
      [
        ...namedPaths(node, 'folder'),
        ...(compiles(node) ? node.headers.map(({ value }) => headerBase(value)) : []),
        ...(node.kind === 'package' ? ['.'] : []),
      ].map((path) => joinPath(node.dir, path)),
    ),
  );
}

function sharedRowText(paths: string[], ending?: string): string {
  const folder = ancestors(paths[0]!).find((dir) => paths.every((path) => path.startsWith(`${dir}/`)));
  const what = ending ? `.${ending} files` : ending === '' ? 'files with no extension' : 'other files';
  return `${paths.length.toLocaleString('en-US')} ${what} in ${folder ?? '.'}/`;
}

function inRows(paths: string[]): Pick<FileRow, 'text' | 'paths'>[] {
  const alone = (path: string) => ({ text: path, paths: [path] });
  if (paths.length <= MOST_NAMED) return paths.map(alone);
  const common = new Map([...groupBy(paths, extension)].filter(([, { length }]) => length > RARE));
  const rare = paths.filter((path) => !common.has(extension(path)));
  return [
    ...(rare.length > MOST_NAMED ? [{ text: sharedRowText(rare), paths: rare }] : rare.map(alone)),
    ...[...common].map(([ending, group]) => ({ text: sharedRowText(group, ending), paths: group })),
  ];
}

export function fileRows(graph: Graph): FileRow[] {
  const files = graph.nodes.flatMap((node) =>
    [...node.files].map(([path, content]) => ({ node, path: joinPath(node.dir, path), content })),
  );
  const code = codeFiles(graph, files);
  const searched = searchedFolders(graph);
  const isData = ({ node, path }: Attached): boolean =>
    node.kind === 'resources' && ![...ancestors(path), '.'].some((dir) => searched.has(dir));
  return [...groupBy(files, ({ node }) => node.id)].flatMap(([node, own]) => {
    const others = groupBy(
      own.filter((file) => !code.has(file)),
      (file) => (isData(file) ? 'data' : 'code'),
    );
    return [
      ...own
        .filter((file) => code.has(file))
        .map(({ path }): FileRow => ({ kind: 'code', node, text: path, paths: [path] })),
      ...[...others].flatMap(([kind, group]) =>
        inRows(group.map(({ path }) => path)).map((row): FileRow => ({ kind, node, ...row })),
      ),
    ];
  });
}
