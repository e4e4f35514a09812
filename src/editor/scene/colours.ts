import type { Variant } from '../../design/schema/kinds';

export const COLOUR_TOKENS = [
  'surface-raised',
  'surface-sunken',
  'border-strong',
  'text',
  'text-muted',
  'line',
  'accent',
  'error',
  'error-soft',
  'warning',
  'warning-soft',
  'rebuilt',
  'blue',
  'green',
  'teal',
  'violet',
  'pink',
  'orange',
  'yellow',
  'slate',
] as const;

export type Colour = (typeof COLOUR_TOKENS)[number];
export type Colours = Record<Colour, string>;

export const VARIANT_COLOURS: Record<Variant, Colour> = {
  executable: 'blue',
  test: 'green',
  plugin: 'pink',
  static: 'teal',
  shared: 'violet',
  object: 'orange',
  interface: 'slate',
  auto: 'teal',
  resources: 'yellow',
  package: 'orange',
  generator: 'pink',
  step: 'slate',
  config: 'yellow',
};
