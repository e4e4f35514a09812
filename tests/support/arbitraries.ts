import fc from 'fast-check';
import { FILE_FIELDS, type Design, type DesignFile } from '../../src/design/schema';
import type { Fields, ValueType } from '../../src/design/schema/field-types';
import { fromFileForm } from '../../src/design/schema/file-form';
import { toBase64 } from '../../src/util/content';

const AWKWARD = [
  '__proto__',
  'constructor',
  'toString',
  'app',
  'app_1',
  '',
  '0',
  '7',
  'a"b',
  'é😀',
  '\n',
  '\ud800',
];

const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 8 }));
const bytes = fc.uint8Array({ maxLength: 12 });

function objectArbitrary(fields: Fields): fc.Arbitrary<unknown> {
  const keys = Object.keys(fields);
  const model = Object.fromEntries(keys.map((key) => [key, arbitraryOf(fields[key]!.type)]));
  return fc.record(model, { requiredKeys: keys.filter((key) => fields[key]!.required) });
}

/** Values are drawn from the table of fields, so that a new field is tested from its first day. */
function arbitraryOf(type: ValueType): fc.Arbitrary<unknown> {
  switch (type.is) {
    case 'choice':
      return fc.constantFrom(...type.of);
    case 'list':
      return fc.array(arbitraryOf(type.of), { maxLength: 4 });
    case 'map': {
      const key = text.map((path) => path.replaceAll('\\', '/'));
      return fc.array(fc.tuple(key, arbitraryOf(type.of)), { maxLength: 3 }).map(Object.fromEntries);
    }
    case 'object':
      return objectArbitrary(type.fields);
    case 'textOrObject':
      return fc.oneof(text, objectArbitrary(type.fields));
    case 'tagged':
      return fc.oneof(...Object.values(type.variants).map(objectArbitrary));
    case 'number':
      return fc.double({ min: -1e6, max: 1e6, noNaN: true });
    case 'flag':
      return fc.boolean();
    case 'base64':
      return bytes.map(toBase64);
    case 'text':
      return text;
  }
}

/** Well formed, and usually wrong: any value in any field, nodes that share a name, edges of any kind. */
export const anyDesign: fc.Arbitrary<Design> = objectArbitrary(FILE_FIELDS)
  .map((file) => file as DesignFile)
  .filter(({ nodes = [] }) => {
    const ids = nodes.flatMap((node) => node.id ?? []);
    return new Set(ids).size === ids.length;
  })
  .map((file) => {
    const design = fromFileForm(file);
    const end = (typed: string): string => design.nodes[typed.length % design.nodes.length]!.id;
    const edges = design.nodes.length > 0 ? design.edges : [];
    return { ...design, edges: edges.map((edge) => ({ ...edge, from: end(edge.from), to: end(edge.to) })) };
  });

/** The input with a few bytes changed, added or removed. */
export function mutated(input: Uint8Array): fc.Arbitrary<Uint8Array> {
  const insertion = fc.oneof(
    bytes,
    fc
      .constantFrom('{', '}', '[', ']', '"', ',', ':', 'null', '1e999', '\\', '/*', '')
      .map((token) => new TextEncoder().encode(token)),
  );
  const change = fc.tuple(fc.nat(input.length), fc.nat(12), insertion);
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const result = [...input];
    for (const [at, removed, added] of changes) result.splice(at, removed, ...added);
    return Uint8Array.from(result);
  });
}
