// These tests run over the table of fields, so they fail for a new field that import, scan or update has forgotten.
import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { sketch } from '../../../tests/support/sketch';
import { applyEdits } from '../edits';
import { NODE_FIELDS } from '.';
import { EDGE_FIELDS, PROJECT_FIELDS } from './fields';

const TABLES = [['project', PROJECT_FIELDS], ['edge', EDGE_FIELDS], ...Object.entries(NODE_FIELDS)];
const SOURCES = import.meta.glob(['../../{import,scan}/**/*.ts', '!**/*.test.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The fields that each of the two leaves at their defaults on purpose. */
const NOT_SET = {
  import: 'exportHeaders glob globModules gui missing otherLanguages proposal',
  scan: `alias debug destination expandDollars exportHeaders git glob globModules id installListedOnly losses missing mode
    only otherLanguages outputName pgo precompile release sha256 subdir tag url`,
};

test.each(Object.keys(NOT_SET))(
  '%s sets each field, keeps it from the earlier design, or leaves it on purpose',
  (folder) => {
    const code = Object.entries(SOURCES)
      .flatMap(([path, text]) => (path.startsWith(`../../${folder}/`) ? text : []))
      .join('\n');
    const isSet = (key) =>
      new RegExp(`[{,]\\s*${key}\\s*[:,}]|\\.${key} (\\?\\?|\\|\\|)?= |'${key}'`).test(code);
    const keys = TABLES.flatMap(([, fields]) => Object.keys(fields).filter((key) => !fields[key].whenReread));
    const onPurpose = NOT_SET[folder].split(/\s+/);
    expect([...new Set(keys)].filter((key) => !isSet(key) && !onPurpose.includes(key))).toEqual([]);
  },
);

/** A value of the field's type that is not its default. */
function sampleOf({ type, example, default: usual }) {
  const inner = () => sampleOf({ type: type.of, example });
  if (type.is === 'flag') return usual !== true;
  if (type.is === 'number') return 7;
  if (type.is === 'choice') return type.of.findLast((each) => each !== usual && each !== 'default');
  if (type.is === 'list') return [inner()];
  if (type.is === 'map') return { KEY: inner() };
  if (type.is !== 'object') return example ?? 'sample';
  const fields = Object.entries(type.fields).filter(([, field], index) => field.required || index === 0);
  return Object.fromEntries(fields.map(([key, field]) => [key, sampleOf(field)]));
}

describe('an update gives the build files of a new export', () => {
  const START = sketch(
    Object.keys(NODE_FIELDS).map((kind) => `${kind === 'library' ? 'shared' : kind} my_${kind}`),
    ['my_executable my_library', 'my_executable my_resources', 'my_executable my_package'],
  );
  /** These say which node it is, or hold the user's files, so they have tests of their own. */
  const IDENTITY = ['kind', 'id', 'missing'];
  const buildFiles = ({ files }) =>
    Object.fromEntries([...files].filter(([path]) => /CMake|\.cmake$|^targetry\.json$/.test(path)));
  const seen = new Set();
  const cases = TABLES.filter(([owner]) => owner !== 'edge').flatMap(([owner, fields]) =>
    Object.entries(fields)
      .filter(([key, field]) => !IDENTITY.includes(key) && !seen.has(field) && seen.add(field))
      .map(([key, field]) => [owner, key, sampleOf(field)]),
  );

  test.each(cases)('when %s gets %s and loses it again', async (owner, key, value) => {
    const patch = { [key]: value };
    const changed = applyEdits(START, [
      owner === 'project' ? { op: 'setProject', patch } : { op: 'setNode', id: `my_${owner}`, patch },
    ]);
    const folder = TestFolder.of(START);
    for (const design of [changed, START]) {
      await folder.update(design);
      expect(buildFiles(folder)).toEqual(buildFiles(TestFolder.of(design)));
    }
  });
});
