import * as z from 'zod/mini';
import { nearest } from './nearest-word';
import { ValueError, quote, type ValuePath } from './read-error';

type Schema = z.core.$ZodType;
type Fields = Record<string, unknown>;

const EXPECTED: Record<string, string> = {
  string: 'text in double quotes',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function definition(schema: Schema): z.core.$ZodTypes['_zod']['def'] {
  return (schema as z.core.$ZodTypes)._zod.def;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
}

function mismatch(path: ValuePath, types: string[], value: unknown): ValueError {
  const expected = types.map((type) => EXPECTED[type]).join(' or ');
  return new ValueError(path, `expected ${expected}, but found ${describe(value)}.`);
}

function advice(typed: string, valid: string[], noun: string): string {
  const close = nearest(typed, valid);
  return `${close === undefined ? '' : `Did you mean ${quote(close)}? `}The ${noun} are: ${valid.join(', ')}.`;
}

/** `"Static"` is `"static"` and `"20"` is 20: there is only one thing that they can mean. */
function choose(choices: readonly unknown[], value: unknown, path: ValuePath): unknown {
  if (choices.includes(value)) return value;
  const typed = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
  const choice = choices.find((each) => String(each).toLowerCase() === typed);
  if (choice !== undefined) return choice;
  const hint = advice(typeof value === 'string' ? typed : '', choices.map(String), 'choices');
  throw new ValueError(path, `${describe(value)} is not a choice here. ${hint}`);
}

function conformObject(shape: z.core.$ZodShape, value: Fields, path: ValuePath): Fields {
  const result: Fields = {};
  for (const [key, item] of Object.entries(value)) {
    if (!Object.hasOwn(shape, key)) {
      const hint = advice(key, Object.keys(shape), 'keys');
      throw new ValueError([...path, key], `${quote(key)} is not a key here. ${hint}`, true);
    }
    result[key] = conform(shape[key]!, item, [...path, key]);
  }
  for (const key in shape) {
    if (!(key in result) && definition(shape[key]!).type !== 'optional')
      throw new ValueError(path, `the key ${quote(key)} is missing.`);
  }
  return result;
}

function pickByTag(options: readonly Schema[], tag: string, value: unknown, path: ValuePath): Schema {
  if (!isObject(value)) throw mismatch(path, ['object'], value);
  const tags = options.map((option) => [...option._zod.propValues![tag]!][0]);
  if (!Object.hasOwn(value, tag)) {
    const typed = Object.keys(value).find((key) => key.length <= tag.length + 1 && nearest(key, [tag]));
    const hint = typed === undefined ? '' : ` Is ${quote(typed)} meant to be it?`;
    throw new ValueError(
      path,
      `the key ${quote(tag)} is missing.${hint} Its choices are: ${tags.join(', ')}.`,
    );
  }
  return options[tags.indexOf(choose(tags, value[tag], [...path, tag]) as string)]!;
}

function pickByType(options: readonly Schema[], value: unknown, path: ValuePath): Schema {
  const types: string[] = options.map((option) => definition(option).type);
  const option = options[types.indexOf(Array.isArray(value) ? 'array' : typeof value)];
  if (!option || value === null) throw mismatch(path, types, value);
  return option;
}

/**
 * Gives the value as the schema spells it, or throws at its first fault. Zod's own parse would collect
 * every fault of a huge file, drop a file named `__proto__`, and refuse a choice in another case.
 */
export function conform<Type extends Schema>(schema: Type, value: unknown, path?: ValuePath): z.infer<Type>;
export function conform(schema: Schema, value: unknown, path: ValuePath = []): unknown {
  const def = definition(schema);
  switch (def.type) {
    case 'optional':
      // Scripts often write null for a field that has no value.
      return value === null ? undefined : conform(def.innerType, value, path);
    case 'enum':
    case 'literal':
      return choose([...schema._zod.values!], value, path);
    case 'array':
      if (!Array.isArray(value)) throw mismatch(path, [def.type], value);
      return value.map((item, index) => conform(def.element, item, [...path, index]));
    case 'object':
      if (!isObject(value)) throw mismatch(path, [def.type], value);
      return conformObject(def.shape, value, path);
    case 'record':
      if (!isObject(value)) throw mismatch(path, [def.type], value);
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, conform(def.valueType, item, [...path, key])]),
      );
    case 'union': {
      const option =
        'discriminator' in def
          ? pickByTag(def.options, String(def.discriminator), value, path)
          : pickByType(def.options, value, path);
      return conform(option, value, path);
    }
    default: {
      if (def.type === 'number' && typeof value === 'string' && /^-?\d{1,15}$/.test(value))
        return Number(value);
      const issue = z.safeParse(schema, value).error?.issues[0];
      if (issue?.code === 'invalid_format') throw new ValueError(path, `this is not valid ${issue.format}.`);
      if (issue) throw mismatch(path, [def.type], value);
      return value;
    }
  }
}
