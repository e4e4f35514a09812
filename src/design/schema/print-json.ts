import type { Design } from '.';
import { toFileForm } from './file-form';

const WIDTH = 100;

function oneLine(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  const fields = definedFields(value).map(([key, item]) => `${JSON.stringify(key)}: ${oneLine(item)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

function definedFields(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, item]) => item !== undefined);
}

interface Layout {
  /** The arrays and objects that are printed with one member on each line, however short they are. */
  spread?: Set<unknown>;
  /** The items that have a blank line above them. */
  spaced?: Set<unknown>;
}

function print(value: unknown, indent: string, prefix: string, layout: Layout): string {
  const line = `${indent}${prefix}${oneLine(value)}`;
  if (typeof value !== 'object' || value === null) return line;
  const isTable = Array.isArray(value) && value.length > 1 && typeof value[0] === 'object';
  if (indent !== '' && line.length <= WIDTH && !isTable && !layout.spread?.has(value)) return line;
  const inner = `${indent}  `;
  const [open, close, items] = Array.isArray(value)
    ? ['[', ']', value.map((item) => (layout.spaced?.has(item) ? '\n' : '') + print(item, inner, '', layout))]
    : [
        '{',
        '}',
        definedFields(value).map(([key, item]) => print(item, inner, `${JSON.stringify(key)}: `, layout)),
      ];
  return `${indent}${prefix}${open}\n${items.join(',\n')}\n${indent}${close}`;
}

/** Prints JSON as a person would lay it out: what is short stays on one line, so diffs stay small. */
export function printJson(value: object, layout: Layout = {}): string {
  return `${print(value, '', '', layout)}\n`;
}

/**
 * The text of a design file. Each node is spread over its own lines, and edges are grouped by their start, because
 * git reports a conflict when two people change neighbouring lines.
 */
export function writeDesign(design: Design): string {
  const file = toFileForm(design);
  const { nodes, edges } = file;
  return printJson(file, {
    spread: new Set(nodes.length > 0 ? [nodes, ...nodes] : []),
    spaced: new Set(edges.filter(({ from }, index) => index > 0 && from !== edges[index - 1]!.from)),
  });
}
