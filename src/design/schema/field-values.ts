// Reads a design's values through the table of fields, without naming any one field.
import type { NodeKind } from './choices';
import type { NodeIdentity, ProjectIdentity } from './defaults';
import type { Derived, Field, Fields, Holds, ValueType } from './field-types';
import { KIND_FIELDS } from './fields';

export type Values = Record<string, unknown>;

export function isObject(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isDerived(fallback: Field['default']): fallback is Derived {
  return isObject(fallback) && 'derive' in fallback;
}

/** A field's default. `node` and `project` are needed only if the default is derived from them. */
export function defaultOf(
  field: Pick<Field, 'default'>,
  node?: NodeIdentity,
  project?: ProjectIdentity,
): unknown {
  return isDerived(field.default) ? node && project && field.default.derive(node, project) : field.default;
}

export function isPath(holds: Holds): boolean {
  return holds === 'file' || holds === 'folder' || holds === 'path';
}

export interface FieldValue {
  key: string;
  field: Field;
  value: unknown;
  /** Every string in the value. An inner field's strings are included only if it is declared with `holds: 'same'`. */
  texts: string[];
}

/** Every field that has a value in `item`, including those of nested objects. */
export function fieldValues(fields: Fields, item: object): FieldValue[] {
  const found: FieldValue[] = [];
  function visitObject(shape: Fields, values: Values, outerTexts: string[]): void {
    for (const key in shape) {
      const [field, value] = [shape[key]!, values[key]];
      if (value === undefined) continue;
      const texts = field.holds === 'same' ? outerTexts : [];
      if (field.holds !== 'same') found.push({ key, field, value, texts });
      visit(field.type, value, texts);
    }
  }
  function visit(type: ValueType, value: unknown, texts: string[]): void {
    if (typeof value === 'string') texts.push(value);
    else if ('fields' in type) visitObject(type.fields, value as Values, texts);
    else if (type.is === 'list' || type.is === 'map')
      for (const each of Object.values(value as object)) visit(type.of, each, texts);
  }
  visitObject(fields, item as Values, []);
  return found;
}

function mayHold(field: Field, holds: Holds): boolean {
  const type = 'of' in field.type && field.type.is !== 'choice' ? field.type.of : field.type;
  const inner = 'fields' in type ? Object.values(type.fields) : [];
  return field.holds === holds || inner.some((each) => mayHold(each, holds));
}

const pathFieldsCache = new Map<string, Fields>();

/** The files or the folders that a node's settings name, relative to its folder. */
export function namedPaths(node: { kind: NodeKind }, holds: 'file' | 'folder'): string[] {
  const key = `${node.kind} ${holds}`;
  if (!pathFieldsCache.has(key)) {
    const pathFields = Object.entries<Field>(KIND_FIELDS[node.kind]).filter(([, field]) =>
      mayHold(field, holds),
    );
    pathFieldsCache.set(key, Object.fromEntries(pathFields));
  }
  const paths: string[] = [];
  for (const { field, texts } of fieldValues(pathFieldsCache.get(key)!, node))
    if (field.holds === holds) for (const text of texts) if (text) paths.push(text);
  return paths;
}
