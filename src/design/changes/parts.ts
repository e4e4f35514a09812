// How the table of fields divides a design into the parts that can change independently.
import type { NodeIdentity, ProjectIdentity } from '../schema/defaults';
import { objectOf, type Field, type Fields } from '../schema/field-types';
import { defaultOf, type Values } from '../schema/field-values';
import { COMMON_FIELDS } from '../schema/fields';
import { fromFileForm, toFileForm } from '../schema/file-form';
import { FILE_FIELDS, type Design, type DesignFile } from '../schema';

/** What the table says about a value: a field, or an item of one. */
export type Shape = Pick<Field, 'type' | 'holds' | 'default' | 'isCosmetic'> & { isItem?: true };

/** The project and the node around a value, from which its default may be derived. */
export interface Owners {
  project?: ProjectIdentity;
  node?: NodeIdentity;
}

export const DESIGN_SHAPE: Shape = { type: objectOf(FILE_FIELDS), holds: 'text' };

/** The written form, in which equal designs have equal values, but with every node's id. */
export function toData(design: Design): Values {
  const file = toFileForm(design);
  return { ...file, nodes: file.nodes.map((node, index) => ({ ...node, id: design.nodes[index]!.id })) };
}

export function fromData(data: Values): Design {
  const design = fromFileForm(data as DesignFile);
  const ids = new Set(design.nodes.map(({ id }) => id));
  return { ...design, edges: design.edges.filter(({ from, to }) => ids.has(from) && ids.has(to)) };
}

/** Whether the parts of a value change independently. Those of a command, an edge or a position belong together. */
export function isDivisible({ type, holds, isCosmetic, isItem }: Shape): boolean {
  if (type.is === 'list') return holds !== 'command' && holds !== 'arguments';
  return type.is === 'object' ? !isCosmetic && !isItem : type.is === 'map' || type.is === 'tagged';
}

export function isCosmeticField(key: string): boolean {
  return (COMMON_FIELDS as Fields)[key]?.isCosmetic === true;
}

/** The fields of an object, or undefined for a list or a map. */
function fieldsOf({ type }: Shape, value: unknown): Fields | undefined {
  if (type.is === 'tagged') return type.variants[(value as Values)[type.tag] as string];
  return type.is === 'object' ? type.fields : undefined;
}

export function shapeOfPart(shape: Shape, value: unknown, key: string): Shape | undefined {
  const { type, holds } = shape;
  if (type.is === 'list' || type.is === 'map') return { type: type.of, holds, isItem: true };
  const field = fieldsOf(shape, value)?.[key];
  return field?.holds === 'same' ? { ...field, holds } : field;
}

/** A list or a map that is left out has the parts of its default, so that two people can each add to it. */
export function orDefault(shape: Shape, value: unknown, { node, project }: Owners): unknown {
  return value ?? defaultOf(shape, node, project);
}

export function ownersInside(shape: Shape, value: unknown, owners: Owners): Owners {
  if (shape === DESIGN_SHAPE) return { project: (value as DesignFile).project };
  return shape.type.is === 'tagged' ? { ...owners, node: value as NodeIdentity } : owners;
}

/** What makes an item the same item after a change: a node's id, a macro's name, or else its required fields. */
function identityOf({ type, holds }: Shape, item: unknown): string {
  if (type.is === 'tagged') return (item as Values).id as string;
  const required =
    'fields' in type ? Object.keys(type.fields).filter((key) => type.fields[key]!.required) : [];
  const text =
    typeof item === 'object' ? required.map((key) => (item as Values)[key]).join(' -> ') : String(item);
  return holds === 'define' ? text.split('=')[0]! : text;
}

/** The parts of a divisible value by their keys, in order. Items with one identity are numbered. */
export function partsOf(shape: Shape, value: unknown): Map<string, unknown> {
  if (shape.type.is !== 'list') return new Map(Object.entries(value as Values));
  const itemShape = { type: shape.type.of, holds: shape.holds };
  const parts = new Map<string, unknown>();
  const counts = new Map<string, number>();
  for (const item of value as unknown[]) {
    const identity = identityOf(itemShape, item);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    parts.set(count === 1 ? identity : `${identity}\n${count}`, item);
  }
  return parts;
}
