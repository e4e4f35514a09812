import type { Fields, ValueOf, ValueType } from '../design/schema/field-types';
import { isObject, type Values } from '../design/schema/field-values';
import { nearest } from './nearest-word';
import { ValueError, quote, type ValuePath } from './read-error';

const EXPECTED = {
  text: 'text in double quotes',
  base64: 'text in double quotes',
  number: 'a number',
  flag: 'true or false',
  list: 'a list in [ ]',
  map: 'an object in { }',
  object: 'an object in { }',
  tagged: 'an object in { }',
  textOrObject: 'text in double quotes or an object in { }',
};

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
}

function advice(typed: string, valid: string[], noun: string): string {
  const close = nearest(typed, valid);
  return `${close === undefined ? '' : `Did you mean ${quote(close)}? `}The ${noun} are: ${valid.join(', ')}.`;
}

/** `"Static"` is `"static"` and `"20"` is 20: there is only one thing that they can mean. */
function choose<Choice>(choices: readonly Choice[], value: unknown, path: ValuePath): Choice {
  const typed = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
  const choice = choices.find((each) => each === value || String(each).toLowerCase() === typed);
  if (choice !== undefined) return choice;
  const hint = advice(typeof value === 'string' ? typed : '', choices.map(String), 'choices');
  throw new ValueError(path, `${describe(value)} is not a choice here. ${hint}`);
}

function validateObject(fields: Fields, value: Values, path: ValuePath): Values {
  const result: Values = {};
  for (const [key, item] of Object.entries(value)) {
    const field = Object.hasOwn(fields, key) && fields[key];
    if (!field) {
      const hint = advice(key, Object.keys(fields), 'keys');
      throw new ValueError([...path, key], `${quote(key)} is not a key here. ${hint}`, true);
    }
    // Scripts often write null for a field that has no value.
    if ((item !== null && item !== undefined) || field.required)
      result[key] = validateValue(field.type, item, [...path, key]);
  }
  for (const key in fields)
    if (fields[key]!.required && !(key in result))
      throw new ValueError(path, `the key ${quote(key)} is missing.`);
  return result;
}

function variantFor(tag: string, variants: Record<string, Fields>, value: Values, path: ValuePath): Fields {
  const tags = Object.keys(variants);
  if (Object.hasOwn(value, tag)) return variants[choose(tags, value[tag], [...path, tag])]!;
  const typed = Object.keys(value).find((key) => key.length <= tag.length + 1 && nearest(key, [tag]));
  const hint = typed === undefined ? '' : ` Is ${quote(typed)} meant to be it?`;
  throw new ValueError(path, `the key ${quote(tag)} is missing.${hint} Its choices are: ${tags.join(', ')}.`);
}

function validateValue(type: ValueType, value: unknown, path: ValuePath): unknown {
  if (type.is === 'choice') return choose(type.of, value, path);
  if (typeof value === 'string') {
    if (type.is === 'base64' && (value.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(value)))
      throw new ValueError(path, 'this is not valid base64.');
    if (type.is === 'text' || type.is === 'textOrObject' || type.is === 'base64') return value;
    if (type.is === 'number' && /^-?\d{1,15}$/.test(value)) return Number(value);
  } else if (Array.isArray(value)) {
    if (type.is === 'list') return value.map((item, index) => validateValue(type.of, item, [...path, index]));
  } else if (isObject(value)) {
    if ('fields' in type) return validateObject(type.fields, value, path);
    if (type.is === 'tagged')
      return validateObject(variantFor(type.tag, type.variants, value, path), value, path);
    if (type.is === 'map')
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, validateValue(type.of, item, [...path, key])]),
      );
  } else if (
    type.is === 'flag' ? typeof value === 'boolean' : type.is === 'number' && Number.isFinite(value)
  ) {
    return value;
  }
  throw new ValueError(path, `expected ${EXPECTED[type.is]}, but found ${describe(value)}.`);
}

/**
 * Gives the value as its type spells it, or throws at its first fault. A schema library would collect every
 * fault of a huge file, drop a file named `__proto__`, and refuse a choice in another letter case.
 */
export function validate<Type extends ValueType>(type: Type, value: unknown): ValueOf<Type> {
  return validateValue(type, value, []) as ValueOf<Type>;
}

/** A field of a file that only Targetry writes, and that therefore needs no help. */
export function optional<const Type extends ValueType>(type: Type) {
  return { type, holds: 'text', help: '' } as const;
}

export function required<const Type extends ValueType>(type: Type) {
  return { ...optional(type), required: true } as const;
}
