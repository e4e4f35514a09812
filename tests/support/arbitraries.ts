import fc from 'fast-check';
import type * as z from 'zod/mini';
import { toBase64 } from '../../src/design/content';
import { fromFileForm } from '../../src/design/file-form';
import { designFileSchema, type Design, type DesignFile } from '../../src/design/schema';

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

/** Drawn from the schema itself, so that a new field is tested from its first day. */
function arbitraryOf(schema: z.core.$ZodType): fc.Arbitrary<unknown> {
  const { def, values } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
      return arbitraryOf(def.innerType);
    case 'enum':
    case 'literal':
      return fc.constantFrom(...values!);
    case 'array':
      return fc.array(arbitraryOf(def.element), { maxLength: 4 });
    case 'union':
      return fc.oneof(...def.options.map(arbitraryOf));
    case 'record':
      return fc
        .array(
          fc.tuple(
            text.map((path) => path.replaceAll('\\', '/')),
            arbitraryOf(def.valueType),
          ),
          { maxLength: 3 },
        )
        .map(Object.fromEntries);
    case 'object': {
      const fields = Object.entries(def.shape);
      const requiredKeys = fields
        .filter(([, field]) => field._zod.def.type !== 'optional')
        .map(([key]) => key);
      return fc.record(Object.fromEntries(fields.map(([key, field]) => [key, arbitraryOf(field)])), {
        requiredKeys,
      });
    }
    case 'number':
      return fc.double({ min: -1e6, max: 1e6, noNaN: true });
    case 'boolean':
      return fc.boolean();
    case 'string':
      return 'format' in def ? bytes.map(toBase64) : text;
    default:
      throw new Error(`No arbitrary for ${def.type}.`);
  }
}

/** Well formed, and usually wrong: any value in any field, nodes that share a name, edges of any kind. */
export const anyDesign: fc.Arbitrary<Design> = arbitraryOf(designFileSchema)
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
