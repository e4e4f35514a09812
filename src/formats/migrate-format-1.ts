import { objectOf } from '../design/field-types';
import type { Values } from '../design/field-values';
import { compiles } from '../design/kinds';
import { FILE_FIELDS, FORMAT, type Entry, type FileNode } from '../design/schema';
import { validate } from './validate';

/** In format 1 these words were plain text. Format 2 fills them in, unless their braces are doubled. */
const PATH_WORDS = /(?<!\$)\{(folder|root)\}/g;
const ARGUMENT_WORDS = /(?<!\$)\{(folder|root|tool)\}/g;

function asText(entry: Entry): Entry {
  const escape = (text: string): string => text.replace(PATH_WORDS, '{$&}');
  return typeof entry === 'string' ? escape(entry) : { ...entry, value: escape(entry.value) };
}

function migrateNode(node: FileNode): FileNode {
  if (!compiles(node)) return node;
  const flags = { options: node.options?.map(asText), linkOptions: node.linkOptions?.map(asText) };
  if (node.kind !== 'test') return { ...node, ...flags };
  return { ...node, ...flags, args: node.args?.map((text) => text.replace(ARGUMENT_WORDS, '{$&}')) };
}

/** Spells out what format 1 gave by default, so that the design keeps its targets. */
export function migrateFormat1(data: Values): Values {
  // Format 2 has every field of format 1, so its validation serves, and a fault keeps its place in the file.
  const file = validate(objectOf(FILE_FIELDS), { ...data, format: FORMAT });
  const targets = file.nodes?.filter(compiles) ?? [];
  const tidy = targets.length > 2 || targets.some((node) => node.analyze === false);
  return {
    ...file,
    project: { tidy, cpack: true, ...file.project },
    nodes: file.nodes?.map(migrateNode),
  };
}
