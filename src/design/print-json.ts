import { toFileForm } from './file-form';
import type { Design } from './schema';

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

function print(value: unknown, indent: string, prefix: string): string {
  const line = `${indent}${prefix}${oneLine(value)}`;
  if (typeof value !== 'object' || value === null) return line;
  const isTable = Array.isArray(value) && value.length > 1 && typeof value[0] === 'object';
  if (indent !== '' && line.length <= WIDTH && !isTable) return line;
  const inner = `${indent}  `;
  const [open, close, items] = Array.isArray(value)
    ? ['[', ']', value.map((item) => print(item, inner, ''))]
    : ['{', '}', definedFields(value).map(([key, item]) => print(item, inner, `${JSON.stringify(key)}: `))];
  return `${indent}${prefix}${open}\n${items.join(',\n')}\n${indent}${close}`;
}

/** Prints JSON as a person would lay it out: what is short stays on one line, so diffs stay small. */
export function printJson(value: object): string {
  return `${print(value, '', '')}\n`;
}

export function writeDesign(design: Design): string {
  return printJson(toFileForm(design));
}
