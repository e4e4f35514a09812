// The tables of fields in docs/design-format.md come from src/design/schema/fields.ts. `npm run expected` writes them again.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { isDerived } from '../../src/design/schema/field-values';
import * as fields from '../../src/design/schema/fields';

const PAGE = 'docs/design-format.md';
const { CODE_FIELDS, COMMON_FIELDS, EDGE_FIELDS, ENTRIES, ENTRY_FIELDS, FILES_FIELD, KIND_FIELDS } = fields;

const withoutShared = (own) =>
  Object.fromEntries(Object.entries(own).filter(([key, field]) => field !== CODE_FIELDS[key]));
const kinds = Object.entries(KIND_FIELDS).map(([kind, own]) => [kind, withoutShared(own)]);

/** Each table stands between `<!-- fields: NAME -->` and `<!-- end -->`. */
const TABLES = {
  project: fields.PROJECT_FIELDS,
  node: { ...COMMON_FIELDS, ...FILES_FIELD },
  code: CODE_FIELDS,
  entry: ENTRY_FIELDS,
  source: fields.SOURCE_FIELDS,
  when: fields.WHEN_FIELDS,
  edge: EDGE_FIELDS,
  ...Object.fromEntries(kinds.filter(([, own]) => Object.keys(own).length > 0)),
};

function describeType(type) {
  if ([ENTRIES, fields.SOURCES, fields.SOURCE_FLAGS].includes(type))
    return '[entries](#entries-scopes-and-conditions)';
  if (type.is === 'choice') return type.of.map((choice) => `\`${choice}\``).join(', ');
  if (type.is === 'list' || type.is === 'map') return `${type.is} of ${describeType(type.of)}`;
  return { flag: 'boolean', textOrObject: 'text or object' }[type.is] ?? type.is;
}

function describeDefault({ required, default: fallback }) {
  if (required) return 'required';
  if (isDerived(fallback)) return fallback.text;
  return fallback === undefined || fallback === '' || typeof fallback === 'object' ? '' : `\`${fallback}\``;
}

function rows(shape, prefix = '') {
  return Object.entries(shape).flatMap(([key, field]) => {
    const inner = field.type.fields ?? (field.type.of?.is === 'object' && field.type.of.fields);
    const help = field.help.replace(/[<*|]/g, '\\$&');
    const row = `| \`${prefix}${key}\` | ${describeType(field.type)} | ${describeDefault(field)} | ${help} |`;
    return inner && inner !== fields.WHEN_FIELDS ? [row, ...rows(inner, `${prefix}${key}.`)] : [row];
  });
}

test('the manual lists every field as it is declared', async () => {
  let page = readFileSync(PAGE, 'utf8');
  for (const [name, shape] of Object.entries(TABLES)) {
    const place = new RegExp(`(?<=<!-- fields: ${name} -->)[^]*?(?=<!-- end -->)`);
    expect(page, `${PAGE} needs a place for the fields of ${name}`).toMatch(place);
    const table = ['| Field | Type | Default | Meaning |', '| - | - | - | - |', ...rows(shape)];
    page = page.replace(place, () => `\n\n${table.join('\n')}\n\n`);
  }
  page = await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE });
  if (process.env.TARGETRY_RENEW) writeFileSync(PAGE, page);
  expect(readFileSync(PAGE, 'utf8'), 'Run `npm run expected`').toBe(page);
});
