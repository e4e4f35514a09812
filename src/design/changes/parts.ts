// How the table of fields divides a design into the parts that can change independently.
// A `tagged` value is a node: its kind is the tag that decides which fields it has.
import { FILE_FIELDS, type Design, type DesignFile } from '../schema';
import type { NodeIdentity, ProjectIdentity } from '../schema/defaults';
import { objectOf, type Field, type Fields } from '../schema/field-types';
import { defaultOf, type Values } from '../schema/field-values';
import { COMMON_FIELDS } from '../schema/fields';
import { fromFileForm, toFileForm } from '../schema/file-form';

/** What the table of fields says about a value, which is either a field or an item of a list or a map. */
export type ValueSchema = Pick<Field, 'type' | 'holds' | 'default' | 'isCosmetic'> & { isItem?: true };

/** The project and the node around a value, from which its default may be derived. */
export interface Owners {
  project?: ProjectIdentity;
  node?: NodeIdentity;
}

export const DESIGN_SCHEMA: ValueSchema = { type: objectOf(FILE_FIELDS), holds: 'text' };

/** The design in its saved form, in which equal designs have equal values, but with every node's id written out. */
export function toData(design: Design): Values {
  const file = toFileForm(design);
  return { ...file, nodes: file.nodes.map((node, index) => ({ ...node, id: design.nodes[index]!.id })) };
}

export function fromData(data: Values): Design {
  const design = fromFileForm(data as DesignFile);
  const ids = new Set(design.nodes.map(({ id }) => id));
  return { ...design, edges: design.edges.filter(({ from, to }) => ids.has(from) && ids.has(to)) };
}

/** Whether a value is compared part by part. A command, an edge or a position is compared as a whole. */
export function isDivisible({ type, holds, isCosmetic, isItem }: ValueSchema): boolean {
  if (type.is === 'list') return holds !== 'command' && holds !== 'arguments';
  return type.is === 'object' ? !isCosmetic && !isItem : type.is === 'map' || type.is === 'tagged';
}

export function isCosmeticField(key: string): boolean {
  return (COMMON_FIELDS as Fields)[key]?.isCosmetic === true;
}

/** The fields of an object, or undefined for a list or a map. */
function fieldsOf({ type }: ValueSchema, value: unknown): Fields | undefined {
  if (type.is === 'tagged') return type.variants[(value as Values)[type.tag] as string];
  return type.is === 'object' ? type.fields : undefined;
}

export function schemaOfPart(schema: ValueSchema, value: unknown, key: string): ValueSchema | undefined {
  const { type, holds } = schema;
  if (type.is === 'list' || type.is === 'map') return { type: type.of, holds, isItem: true };
  const field = fieldsOf(schema, value)?.[key];
  return field?.holds === 'same' ? { ...field, holds } : field;
}

/** The value, or its default. Comparing with the default lets two people each add an item to a list that was unset. */
export function orDefault(schema: ValueSchema, value: unknown, { node, project }: Owners): unknown {
  return value ?? defaultOf(schema, node, project);
}

export function ownersInside(schema: ValueSchema, value: unknown, owners: Owners): Owners {
  if (schema === DESIGN_SCHEMA) return { project: (value as DesignFile).project };
  return schema.type.is === 'tagged' ? { ...owners, node: value as NodeIdentity } : owners;
}

/**
 * The key that matches an item between two versions of a list: a node's id, a define's name, or else the required
 * fields.
 */
function identityOf({ type, holds }: ValueSchema, item: unknown): string {
  if (type.is === 'tagged') return (item as Values).id as string;
  const required =
    'fields' in type ? Object.keys(type.fields).filter((key) => type.fields[key]!.required) : [];
  const text =
    typeof item === 'object' ? required.map((key) => (item as Values)[key]).join(' -> ') : String(item);
  return holds === 'define' ? text.split('=')[0]! : text;
}

/** The parts of a value by their keys, in order. If list items share a key, the later ones get a number after it. */
export function partsOf(schema: ValueSchema, value: unknown): Map<string, unknown> {
  if (schema.type.is !== 'list') return new Map(Object.entries(value as Values));
  const itemSchema = { type: schema.type.of, holds: schema.holds };
  const parts = new Map<string, unknown>();
  const counts = new Map<string, number>();
  for (const item of value as unknown[]) {
    const identity = identityOf(itemSchema, item);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    parts.set(count === 1 ? identity : `${identity}\n${count}`, item);
  }
  return parts;
}
