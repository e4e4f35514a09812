import { expect, test } from 'vitest';
import { FORMAT } from '../design/schema';
import { DESIGN_VERSIONS } from './design-versions';
import { latestVersion, migrate } from './migrations';
import { NewerVersionError } from './read-error';

const VERSIONS = {
  migrations: [
    ({ title, ...rest }) => ({ ...rest, name: title }),
    (data) => ({ ...data, name: `${data.name} from ${data.v}` }),
  ],
  refusal: (found, known) => `${found} is after ${known}`,
};

test.each([
  [{ v: 1, title: 'a' }, 'a from 2'],
  [{ v: '1', title: 'a' }, 'a from 2'],
  [{ v: 2, name: 'a' }, 'a from 2'],
  [{ v: 3, name: 'a' }, 'a'],
])('%j passes through each later migration, in order', (data, name) => {
  expect(migrate(VERSIONS, data, 'v')).toEqual({ v: 3, name });
});

test('a later version is refused as newer, and not as damaged', () => {
  expect(() => migrate(VERSIONS, { v: 4 }, 'v')).toThrow(new NewerVersionError('4 is after 3'));
});

test.each([0, -1, 1.5, 'one', null, [1], undefined])('the version %j is left for validation to name', (v) => {
  expect(migrate(VERSIONS, { v, title: 'a' }, 'v')).toEqual({ v, title: 'a' });
});

test('the format that is written is the one that the last migration gives', () => {
  expect(latestVersion(DESIGN_VERSIONS)).toBe(FORMAT);
});
