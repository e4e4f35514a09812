import { objectOf } from '../design/field-types';
import type { Values } from '../design/field-values';
import { compiles } from '../design/kinds';
import { otherLanguageOf } from '../design/other-languages';
import { asPlainText } from '../design/placeholders';
import { FILE_FIELDS, FORMAT, type DesignFile, type Entry, type FileNode } from '../design/schema';
import { validate } from './validate';

/** In format 1 a word in braces was plain text. Format 2 fills it in, unless its braces are doubled. */
function asText(entry: Entry): Entry {
  return typeof entry === 'string' ? asPlainText(entry) : { ...entry, value: asPlainText(entry.value) };
}

/** Format 1 compiled only C and C++, and left a source in assembly, CUDA or Fortran alone. */
function isLeftAlone(entry: Entry): boolean {
  const language = otherLanguageOf(typeof entry === 'string' ? { value: entry } : entry);
  return language !== undefined && !language.startsWith('OBJC');
}

/** The ids of the nodes with an edge to a generator that writes a source in another language. */
function usersOfOtherOutputs({ nodes = [], edges = [] }: DesignFile): Set<string> {
  const generators = new Set(
    nodes.flatMap((node) =>
      node.kind === 'generator' && node.outputs?.some((value) => otherLanguageOf({ value }))
        ? (node.id ?? node.name)
        : [],
    ),
  );
  return new Set(edges.filter(({ to }) => generators.has(to)).map(({ from }) => from));
}

function migrateNode(node: FileNode, usesOtherOutputs: boolean): FileNode {
  if (!compiles(node)) return node;
  // An exported design holds no files, so what its glob finds is not known here.
  const mayMeetOthers = usesOtherOutputs || node.glob || node.sources?.some(isLeftAlone);
  const common = {
    options: node.options?.map(asText),
    linkOptions: node.linkOptions?.map(asText),
    otherLanguages: node.otherLanguages ?? (mayMeetOthers ? false : undefined),
  };
  return node.kind === 'test'
    ? { ...node, ...common, args: node.args?.map(asPlainText) }
    : { ...node, ...common };
}

/** Spells out what format 1 gave by default, so that the design keeps its targets. */
export function migrateFormat1(data: Values): Values {
  // Format 2 has every field of format 1, so its validation serves, and a fault keeps its place in the file.
  const file = validate(objectOf(FILE_FIELDS), { ...data, format: FORMAT });
  const targets = file.nodes?.filter(compiles) ?? [];
  const tidy = targets.length > 2 || targets.some((node) => node.analyze === false);
  const users = usersOfOtherOutputs(file);
  return {
    ...file,
    project: { tidy, cpack: true, ...file.project },
    nodes: file.nodes?.map((node) => migrateNode(node, users.has(node.id ?? node.name))),
  };
}
