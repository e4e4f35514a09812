import { NODE_FIELDS, type Design, type DesignNode, type FileEdge } from '../schema';
import type { Fields } from '../schema/field-types';
import { isObject } from '../schema/field-values';
import { PROJECT_FIELDS } from '../schema/fields';
import type { DesignChange } from './change';

const LONGEST_VALUE = 60;

function show(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return `“${text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}”`;
}

function verbOf({ before, after }: DesignChange): string {
  return after === undefined ? 'Removes' : before === undefined ? 'Adds' : 'Changes';
}

function describeSetting(
  change: DesignChange,
  fields: Fields,
  owner: string,
  [key = '', ...inner]: string[],
): string {
  const { before, after } = change;
  if (key === 'name') return `Renames ${String(before)} to ${String(after)}`;
  if (key === 'position') return `Moves ${owner} on the canvas`;
  if (key === 'files' && inner.length > 0) return `${verbOf(change)} the file ${inner[0]} of ${owner}`;
  const setting = `${owner}, ${fields[key]?.label ?? key}`;
  const isItem = inner.length > 0 && (before === undefined || after === undefined);
  const named = (value: unknown): string =>
    isObject(value) || value === inner.at(-1) ? show(inner.at(-1)) : `${inner.at(-1)} ${show(value)}`;
  if (isItem) return `${setting}: ${verbOf(change).toLowerCase()} ${named(after ?? before)}`;
  const [old, now] = [before, after].map((value) => (value === undefined ? 'the default' : show(value)));
  return `${[setting, ...inner].join(', ')}: ${old} becomes ${now}`;
}

/** Returns a function that says what a change does, in a short phrase. The designs give the nodes' names. */
export function changeDescriber(...designs: Design[]): (change: DesignChange) => string {
  const nodes = new Map(
    designs.toReversed().flatMap((design) => design.nodes.map((node) => [node.id, node] as const)),
  );
  const nameOf = (id: string): string => nodes.get(id)?.name ?? id;
  return (change) => {
    const [list, key = '', ...inner] = change.path;
    const value = change.after ?? change.before;
    if (list === 'project') return describeSetting(change, PROJECT_FIELDS, 'The project', [key, ...inner]);
    if (list === 'edges') {
      const { from, to } = value as FileEdge;
      return `${verbOf(change)} the edge from ${nameOf(from)} to ${nameOf(to)}`;
    }
    if (inner.length === 0) return `${verbOf(change)} ${(value as DesignNode).name}`;
    const kind = nodes.get(key)?.kind;
    return describeSetting(change, kind ? NODE_FIELDS[kind] : {}, nameOf(key), inner);
  };
}
