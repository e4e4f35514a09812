import type { Graph, Node } from '../design/graph';
import { NODE_FIELDS } from '../design/schema';
import type { Fields, Holds } from '../design/schema/field-types';
import { fieldValues, isObject, type FieldValue } from '../design/schema/field-values';
import { EDGE_FIELDS, PROJECT_FIELDS } from '../design/schema/fields';
import { fileRows } from './review-files';

/** Something that building the design would run, fetch or compile, and that Targetry did not write. */
export interface ReviewItem {
  kind: 'command' | 'address' | 'code' | 'flag' | 'data';
  /** The id of the node that brings it, or the project's name. */
  node: string;
  text: string;
  /** The attached files that it stands for, by their paths in the project. */
  paths?: string[];
}

/** Flags that cannot run a program, load a plugin or pull in a file. */
const HARMLESS_FLAG =
  /^(-[Og]\w*|-W[\w+=-]+|-std=[\w+]+|-m(arch|tune)=[\w-]+|-pedantic|-pthread|-fno-[\w-]+|\/(W\w+|wd\d+|O\w+|EHsc|utf-8|permissive-))$/;
/** A number, a word or one plain string cannot smuggle in a statement. */
const HARMLESS_DEFINE = /^\w+(=([\w.+-]*|"[^"\\]*"))?$/;

function commandLine(command: readonly string[]): string {
  return command.map((word) => (/^[\w{}/.,:=+@-]+$/.test(word) ? word : JSON.stringify(word))).join(' ');
}

type Finding = Omit<ReviewItem, 'node'>;

function toolNames(node?: Node): string {
  const tools = node?.out.filter((edge) => edge.meaning === 'tool').map((edge) => edge.to.name);
  return tools?.join('|') || '{tool}';
}

function flags(texts: string[], harmless: RegExp, prefix = ''): Finding[] {
  return texts.filter((text) => !harmless.test(text)).map((text) => ({ kind: 'flag', text: prefix + text }));
}

/** What the review shows of a field, by what the field holds. There is no node for a field of the project. */
const FINDINGS: Record<Holds, ((texts: string[], node?: Node) => Finding[]) | undefined> = {
  text: undefined,
  file: undefined,
  folder: undefined,
  path: undefined,
  same: undefined,
  code: (texts) => texts.filter((text) => text.trim() !== '').map((text) => ({ kind: 'code', text })),
  command: (texts, node) => [
    { kind: 'command', text: commandLine(texts).replaceAll('{tool}', () => toolNames(node)) },
  ],
  arguments: (texts, node) => [{ kind: 'command', text: commandLine(node ? [node.name, ...texts] : texts) }],
  option: (texts) => flags(texts, HARMLESS_FLAG),
  define: (texts) => flags(texts, HARMLESS_DEFINE, '-D'),
  address: ([address = ''], node) =>
    node?.kind === 'package' && node.source === 'fetch'
      ? [{ kind: 'address', text: address === node.git ? `${address} at ${node.tag}` : address }]
      : [],
};

/** A variable or a property is shown with its name, which decides what its value does. */
function textsOf({ field, value, texts }: FieldValue): string[] {
  if (field.type.is !== 'map' || !isObject(value)) return texts;
  return Object.entries(value).map((entry) => entry.join(field.holds === 'code' ? ' = ' : '='));
}

function findingsIn(fields: Fields, item: object, node?: Node): Finding[] {
  return fieldValues(fields, item).flatMap((each) =>
    Array.isArray(each.value) && each.value.length === 0
      ? []
      : (FINDINGS[each.field.holds]?.(textsOf(each), node) ?? []),
  );
}

/** It is empty for a design that brings only data, because then the build has no way to run that data. */
export function review(graph: Graph): ReviewItem[] {
  const items: ReviewItem[] = [
    ...findingsIn(PROJECT_FIELDS, graph.project).map((finding) => ({ ...finding, node: graph.project.name })),
    ...graph.nodes.flatMap((node) =>
      [
        ...findingsIn(NODE_FIELDS[node.kind], node.written, node),
        ...node.out.flatMap((edge) => findingsIn(EDGE_FIELDS, edge.written, node)),
      ].map((finding) => ({ ...finding, node: node.id })),
    ),
    ...fileRows(graph),
  ];
  return items.every(({ kind }) => kind === 'data') ? [] : items;
}
