import { FILE_FIELDS, FORMAT } from '../design/schema';
import type { Field, Fields, ValueType } from '../design/schema/field-types';
import { isDerived } from '../design/schema/field-values';
import { LIMITS } from '../design/schema/limits';

function fieldSchema({ type, help, default: fallback }: Field): object {
  const meaning = isDerived(fallback)
    ? { description: `${help} Default: ${fallback.text}.` }
    : { description: help, default: fallback };
  return { ...meaning, ...typeSchema(type) };
}

function objectSchema(fields: Fields) {
  const keys = Object.keys(fields);
  return {
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [key, fieldSchema(fields[key]!)])),
    required: keys.filter((key) => fields[key]!.required),
    additionalProperties: false,
  };
}

function typeSchema(type: ValueType): object {
  switch (type.is) {
    case 'text':
      return { type: 'string' };
    case 'base64':
      return { type: 'string', contentEncoding: 'base64' };
    case 'number':
      return { type: 'number' };
    case 'flag':
      return { type: 'boolean' };
    case 'choice':
      return { enum: type.of };
    case 'list':
      return { type: 'array', items: typeSchema(type.of) };
    case 'map':
      return { type: 'object', additionalProperties: typeSchema(type.of) };
    case 'object':
      return objectSchema(type.fields);
    case 'textOrObject':
      return { anyOf: [{ type: 'string' }, objectSchema(type.fields)] };
    case 'tagged':
      return { oneOf: Object.values(type.variants).map(objectSchema) };
  }
}

/** The schema is in draft 7, which text editors know best. */
export function jsonSchema(): object {
  const schema = objectSchema(FILE_FIELDS);
  for (const list of ['nodes', 'edges'] as const)
    Object.assign(schema.properties[list]!, { maxItems: LIMITS[list] });
  // Older formats are still read, and have no field that this one lacks.
  Object.assign(schema.properties.format!, { enum: Array.from({ length: FORMAT }, (_, index) => index + 1) });
  const settings = { title: 'Targetry design', allowComments: true, allowTrailingCommas: true };
  return { $schema: 'http://json-schema.org/draft-07/schema#', ...settings, ...schema };
}
