import { expect, test } from 'vitest';
import { isPrivateHost, publicUrlIn, readPublicUrl, withPublicUrl } from './public-address';

test.each([
  [undefined, undefined],
  [' ', undefined],
  ['https://example.org', 'https://example.org/'],
  ['https://example.org/my tools/v1.2#old', 'https://example.org/my%20tools/v1.2/'],
  ['https://example.org/index.html?a=1', 'https://example.org/index.html?a=1'],
])('the setting %j means %j', (setting, url) => {
  expect(readPublicUrl(setting)).toBe(url);
});

test.each(['example.org', 'ftp://example.org', 'https://', 'https://me:secret@example.org'])(
  '%s is refused',
  (setting) => {
    expect(() => readPublicUrl(setting)).toThrow('TARGETRY_PUBLIC_URL');
  },
);

test('the page carries the address unchanged', () => {
  const [page, url] = ['<meta name="public-url" content="" />', 'https://example.org/?a=$1&copy=2'];
  expect(publicUrlIn(page)).toBeUndefined();
  expect(publicUrlIn(withPublicUrl(page, url))).toBe(url);
});

test('private hosts are told from public ones', () => {
  const own = ['localhost', '127.0.0.1', '[::1]', '192.168.1.4', '172.20.0.1', 'desk', 'desk.local'];
  const everyones = ['example.org', '10.example.org', '203.0.113.5', '[2001:db8::1]'];
  expect([...own, ...everyones].filter(isPrivateHost)).toEqual(own);
});
