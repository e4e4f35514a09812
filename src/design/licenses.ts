/** The SPDX ids of the licences whose text Targetry carries. */
// prettier-ignore
export const LICENSES = [
  'MIT', 'MIT-0', 'Apache-2.0', 'BSD-2-Clause', 'BSD-3-Clause', '0BSD', 'ISC', 'Zlib', 'BSL-1.0', 'Unlicense',
  'CC0-1.0', 'MPL-2.0', 'EPL-2.0', 'EUPL-1.2', 'GPL-2.0-only', 'GPL-2.0-or-later', 'GPL-3.0-only',
  'GPL-3.0-or-later', 'LGPL-2.1-only', 'LGPL-2.1-or-later', 'LGPL-3.0-only', 'LGPL-3.0-or-later', 'AGPL-3.0-only',
  'AGPL-3.0-or-later',
];

/** SPDX ignores case, and has retired ids such as `GPL-3.0` and `GPL-3.0+`, which are still in wide use. */
export function licenseId(typed: string): string | undefined {
  const wanted = typed.trim().toLowerCase().replace(/\+$/, '-or-later');
  return LICENSES.find((id) => [wanted, `${wanted}-only`].includes(id.toLowerCase()));
}

/** The author without the address in `<>`. */
export function authorName(author: string): string {
  return author.replace(/<[^<>]*>\s*$/, '').trim();
}
