import { FILE_FIELDS, FORMAT, type DesignFile, type Entry, type FileNode } from '../design/schema';
import { objectOf } from '../design/schema/field-types';
import type { Values } from '../design/schema/field-values';
import { compiles } from '../design/schema/kinds';
import { asPlainText } from '../design/schema/placeholders';
import { otherLanguageOf } from '../design/targets/other-languages';
import { validate } from './validate';

/** In format 1 a word in braces was plain text. Format 2 fills it in, unless its braces are doubled. */
function asText(entry: Entry): Entry {
  return typeof entry === 'string' ? asPlainText(entry) : { ...entry, value: asPlainText(entry.value) };
}

/** In a command of format 1, `{{out}}` was the path between braces. */
function keepPathInBraces(argument: string): string {
  return argument.replace(/(\{\{(?:tool|inputs|out|folder)\})\}/g, '$1{rbrace}');
}

/** Format 1 turned on only C and C++, so a source in another language needed no compiler of its own. */
function isInOtherLanguage(entry: Entry): boolean {
  return otherLanguageOf(typeof entry === 'string' ? { value: entry } : entry) !== undefined;
}

function writesOtherLanguage(node: FileNode): boolean {
  return node.kind === 'generator' && (node.outputs ?? []).some(isInOtherLanguage);
}

/** The ids of the nodes with an edge to a node that passes the test. */
function usersOf({ nodes = [], edges = [] }: DesignFile, test: (node: FileNode) => boolean): Set<string> {
  const used = new Set(nodes.filter(test).map((node) => node.id ?? node.name));
  return new Set(edges.filter(({ to }) => used.has(to)).map(({ from }) => from));
}

function migrateNode(node: FileNode, usesOtherOutputs: boolean): FileNode {
  // Format 1 ignored the include folders of a fetched package. Now they mean that it has no CMake.
  if (node.kind === 'package' && node.source === 'fetch') return { ...node, includeDirs: undefined };
  if (node.kind === 'generator' || node.kind === 'step')
    return node.command ? { ...node, command: node.command.map(keepPathInBraces) } : node;
  if (!compiles(node)) return node;
  // An exported design holds no files, so what its glob finds is not known here.
  const mayMeetOthers = usesOtherOutputs || node.glob || node.sources?.some(isInOtherLanguage);
  const common = {
    options: node.options?.map(asText),
    linkOptions: node.linkOptions?.map(asText),
    otherLanguages: node.otherLanguages ?? (mayMeetOthers ? false : undefined),
  };
  return node.kind === 'test'
    ? { ...node, ...common, args: node.args?.map(asPlainText) }
    : { ...node, ...common };
}

function runsMoc(node: FileNode): boolean {
  return node.kind === 'generator' && /(^|[/:])moc(-qt\d|\.exe)?$/.test(node.command?.[0] ?? '');
}

/** Format 1 did not run Qt's tools, so a design may do that itself, and twice would define everything twice. */
function withoutQtTools(node: FileNode): FileNode {
  return compiles(node) ? { ...node, properties: { AUTOMOC: 'OFF', AUTOUIC: 'OFF', AUTORCC: 'OFF' } } : node;
}

/** Spells out what format 1 gave by default, so that the design keeps its targets. */
export function migrateFormat1(data: Values): Values {
  // Today's format has every field of format 1, so its validation serves, and a fault keeps its place in the file.
  const file = validate(objectOf(FILE_FIELDS), { ...data, format: FORMAT });
  const targets = file.nodes?.filter(compiles) ?? [];
  const tidy = targets.length > 2 || targets.some((node) => node.analyze === false);
  const users = usersOf(file, writesOtherLanguage);
  const mocUsers = usersOf(file, runsMoc);
  return {
    ...file,
    project: { tidy, cpack: true, ...file.project },
    nodes: file.nodes?.map((node) => {
      const id = node.id ?? node.name;
      return migrateNode(mocUsers.has(id) ? withoutQtTools(node) : node, users.has(id));
    }),
  };
}
