import { expect, test } from 'vitest';
import { sketch } from '../../../tests/support/sketch';
import { resolve } from '../../design/graph';
import { COMMON_LICENSES, allLicenses } from '../../design/schema/licenses';
import { licenseText, loadLicenseTexts } from './license';

const textOf = (license, author = 'A $& Team <team@example.org>') =>
  licenseText(resolve(sketch([], [], { license, author })));

test.each(COMMON_LICENSES)('%s has a text that names the holder', (id) => {
  const start = textOf(id).slice(0, 250);
  if (!/Unlicense|CC0/.test(id)) expect(start).toContain('Copyright (c) A $& Team\n');
  expect(start).not.toMatch(/<year>|<owner>|YEAR|Internet S/i);
  expect(textOf(id).length).toBeGreaterThan(600);
});

test('an id may be in any case, or one that SPDX has retired', () => {
  expect(textOf('mit', '')).toContain('Copyright (c) the authors of demo\n\nPermission is hereby granted');
  expect(textOf('GPL-3.0+')).toContain('GNU GENERAL PUBLIC LICENSE\nVersion 3');
  expect(textOf('ISC')).toContain('THE AUTHOR DISCLAIMS');
  expect(textOf('')).toBeUndefined();
});

test('every id of the list has a text, once the rarer ones are loaded', async () => {
  expect(() => textOf('NCSA')).toThrow('not loaded');
  await loadLicenseTexts(sketch([], [], { license: 'ncsa' }));
  expect(textOf('NCSA')).toMatch(/^University of Illinois.*\n+Copyright \(c\) A \$& Team\n/);
  expect(textOf('Artistic-2.0')).toMatch(/^Copyright \(c\) A \$& Team\n\nThe Artistic License 2.0/);
  expect(allLicenses().length).toBeGreaterThan(600);
  for (const id of allLicenses()) expect(textOf(id).length, id).toBeGreaterThan(50);
});
