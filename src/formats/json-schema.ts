import * as z from 'zod/mini';
import { LIMITS } from '../design/limits';
import { designFileSchema } from '../design/schema';
import { isObject } from './validate';
import { FIELD_HELP } from './field-help';

function withHelp(schema: unknown, parent: string): unknown {
  if (Array.isArray(schema)) return schema.map((item) => withHelp(item, parent));
  if (!isObject(schema)) return schema;
  const described = ([key, field]: [string, unknown]): [string, object] => [
    key,
    { description: FIELD_HELP[`${parent}.${key}`] ?? FIELD_HELP[key], ...(withHelp(field, key) as object) },
  ];
  return Object.fromEntries(
    Object.entries(schema).map(([keyword, value]) => [
      keyword,
      keyword === 'properties'
        ? Object.fromEntries(Object.entries(value as object).map(described))
        : withHelp(value, parent),
    ]),
  );
}

/** For text editors, which know draft 7 best. */
export function jsonSchema(): object {
  const schema = z.toJSONSchema(designFileSchema, { target: 'draft-7' });
  for (const list of ['nodes', 'edges'] as const)
    Object.assign(schema.properties?.[list] as object, { maxItems: LIMITS[list] });
  const settings = { title: 'Targetry design', allowComments: true, allowTrailingCommas: true };
  return { ...settings, ...(withHelp(schema, '') as object) };
}
