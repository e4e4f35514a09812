// The types that describe a field in fields.ts, and that derive the design's TypeScript types from that table.
import type { NodeIdentity, ProjectIdentity } from './defaults';

/** The shape of a value in JSON. */
export type ValueType =
  | { is: 'text' | 'base64' | 'number' | 'flag' }
  | { is: 'choice'; of: readonly (string | number)[] }
  | { is: 'list' | 'map'; of: ValueType }
  | { is: 'object' | 'textOrObject'; fields: Fields }
  | { is: 'tagged'; tag: string; variants: Record<string, Fields> };

/** What the text in a field is, which decides how it is saved, checked and reviewed. */
export type Holds =
  /** Plain text, or no text at all. */
  | 'text'
  /** A file or a folder that the build reads, relative to the node's folder. */
  | 'file'
  | 'folder'
  /** A path that is relative to something else, such as the project's root or the build tree. */
  | 'path'
  /**
   * This and the five kinds below can make a build run arbitrary code, so the review of a stranger's design shows
   * them.
   */
  | 'code'
  | 'command'
  | 'arguments'
  | 'option'
  | 'define'
  | 'address'
  /** An inner field that holds whatever its enclosing field holds, like the `value` of an entry. */
  | 'same';

/** A default that depends on the node. `text` describes it for the manual. */
export interface Derived<Value = unknown> {
  text: string;
  derive: (node: NodeIdentity, project: ProjectIdentity) => Value;
}

export interface Field {
  type: ValueType;
  holds: Holds;
  /** One line for the settings panel, the JSON Schema and the manual. */
  help: string;
  required?: true;
  default?: string | number | boolean | readonly [] | Record<string, never> | Derived;
  /** The settings panel's name for the field. Without one, it shows the key. */
  label?: string;
  /** A sample that the settings panel shows in an empty row. */
  example?: string;
  /**
   * What happens when a node is copied under a new name. `reset` returns the field to its default, so that it does
   * not clash with the original. `pin` writes the original's value out, so that it does not follow the new name.
   */
  whenCopied?: 'reset' | 'pin';
  /** Sources and CMake do not reveal this field, so a new scan or import keeps its value from the earlier design. */
  whenReread?: 'keep';
  /** The field affects only the canvas, so a merge never reports a conflict in it. */
  isCosmetic?: true;
}

export type Fields = Record<string, Field>;

export const TEXT = { is: 'text' } as const;
export const FLAG = { is: 'flag' } as const;
export const TEXTS = { is: 'list', of: TEXT } as const;

export function choice<const Choices extends readonly (string | number)[]>(of: Choices) {
  return { is: 'choice', of } as const;
}

export function listOf<const Item extends ValueType>(of: Item) {
  return { is: 'list', of } as const;
}

export function mapOf<const Item extends ValueType>(of: Item) {
  return { is: 'map', of } as const;
}

export function objectOf<const Shape extends Fields>(fields: Shape) {
  return { is: 'object', fields } as const;
}

type Scalars = { text: string; base64: string; number: number; flag: boolean };

/** The TypeScript type of a value. */
export type ValueOf<Type> = Type extends { is: 'choice'; of: readonly (infer Choice)[] }
  ? Choice
  : Type extends { is: 'list'; of: infer Item }
    ? ValueOf<Item>[]
    : Type extends { is: 'map'; of: infer Item }
      ? Record<string, ValueOf<Item>>
      : Type extends { is: infer Is; fields: infer Shape }
        ? Written<Shape> | (Is extends 'textOrObject' ? string : never)
        : Type extends { variants: infer Variants }
          ? { [Tag in keyof Variants]: Written<Variants[Tag]> }[keyof Variants]
          : Scalars[Type extends { is: infer Is extends keyof Scalars } ? Is : never];

/**
 * The type of an object with these fields. Those whose declaration matches `Present` are required, and the rest
 * optional.
 */
export type ObjectOf<Shape, Present> = {
  -readonly [Key in keyof Shape as Shape[Key] extends Present ? Key : never]: FieldValue<Shape[Key]>;
} & { -readonly [Key in keyof Shape as Shape[Key] extends Present ? never : Key]?: FieldValue<Shape[Key]> };

type FieldValue<Each> = Each extends { type: infer Type } ? ValueOf<Type> : never;

/** An object as a file holds it, with defaults left out. */
export type Written<Shape> = ObjectOf<Shape, { required: true }>;
