import { expect, test } from 'vitest';
import { readDesignData } from '../../src/formats/design-file';
import { readSharedLink, writeLink } from '../../src/formats/link';
import { publicUrlIn } from '../../src/formats/public-address';
import { BIN, DEMO, serving, workspace } from './targetry';

const withUrl = (url: string) => ({ env: { ...process.env, TARGETRY_PUBLIC_URL: url } });
const VIEW = { focus: { id: 'core', depth: 2 } };
const SENT = writeLink(readDesignData(DEMO), 'https://example.net/theirs/', VIEW).url;

test('a link starts with the public address, and without one the command says so', () => {
  const { targetry } = workspace();
  const linkWith = (url: string, ...more: string[]) => targetry(['link', 'demo.json', ...more], withUrl(url));
  expect(linkWith('https://example.org/t')).toMatchObject({
    stdout: expect.stringMatching(/^https:\/\/example\.org\/t\/#design-/),
    stderr: '',
  });
  expect(linkWith('https://example.org/t', '--base', 'https://example.com/').stdout).toMatch(
    /^https:\/\/example\.com\/#/,
  );
  expect(linkWith('')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^http:\/\/127\.0\.0\.1:4790\/#design-/),
    stderr: expect.stringMatching(/^No public address is set/),
  });
  expect(linkWith('example.org')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('TARGETRY_PUBLIC_URL needs'),
  });
});

test('a link that is given a new address keeps its view', () => {
  expect(readSharedLink(workspace().targetry(['link', SENT]).stdout).view).toEqual(VIEW);
});

test('the served editor shares the public address of the environment', async () => {
  const address = await serving(process.execPath, [BIN, '--port', '0'], withUrl('https://example.org/t/'));
  expect(publicUrlIn(await (await fetch(address)).text())).toBe('https://example.org/t/');
});

test.each([[['open', SENT]], [[SENT]]])('another copy’s link opens in this one (%#)', async (args) => {
  const address = await serving(process.execPath, [BIN, ...args, '--port', '0']);
  const [, target] = /url=(\/#[^"]+)/.exec(await (await fetch(address)).text())!;
  expect(readSharedLink(target!)).toEqual(readSharedLink(SENT));
});

test('a link names the files that it left out, and gives no starter for one unasked', () => {
  const main = `// ${'long '.repeat(250_000)}\nint main() {}\n`;
  const nodes = [{ kind: 'executable', name: 'app', files: { 'src/main.cpp': main } }];
  const { targetry, write, read, filesIn } = workspace({ ...DEMO, nodes, edges: [] });
  const sent = targetry(['link', 'demo.json']);
  expect(sent.stderr).toContain('app: src/main.cpp');
  const passedOn = targetry(['link', sent.stdout]);
  expect(passedOn.stderr).toContain('apps/app/src/main.cpp');
  const link = passedOn.stdout;
  expect(targetry(['check', link])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/apps\/app\/src\/main\.cpp.*missing-file/),
  });
  expect(targetry(['generate', link, '--zip', 'new.zip']).status).toBe(1);
  expect(targetry(['generate', link, '--out', 'new']).status).toBe(1);
  expect(targetry(['generate', link, '--out', 'new', '--without-missing']).status).toBe(0);
  expect(read('new/apps/app/src/main.cpp').toString()).toContain('int main(');
  // The folder's starter is not the file that was left out, until someone edits it.
  expect(targetry(['generate', link, '--out', 'new']).status).toBe(1);
  write('new/apps/app/src/main.cpp', main);
  expect(targetry(['generate', link, '--out', 'new']).status).toBe(0);

  targetry(['generate', 'demo.json', '--out', 'senders']);
  const before = filesIn('senders');
  expect(targetry(['generate', link, '--out', 'senders']).stdout).toContain('is up to date');
  expect(filesIn('senders')).toEqual(before);
});
