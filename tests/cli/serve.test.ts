import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, ROOT, expectApp, serving, workspace } from './targetry';

const serve = (cwd) => serving(process.execPath, [BIN, '--port', '0'], { cwd });

/** Unlike fetch, this sends the path as it is written. */
async function statusOf(address, path, headers = {}) {
  const [response] = await once(get(address, { path, headers }), 'response');
  return response.resume().statusCode;
}

test('it serves the app and nothing else, and outlives bad requests', async () => {
  const address = await serve(workspace().dir);
  const paths = [
    '/demo.json',
    '/../cli/targetry.js',
    '/%2e%2e/%2e%2e/package.json',
    '/..%5c..%5cpackage.json',
    '/%',
    '/%00',
    '/assets/',
    '/__proto__',
  ];
  for (const path of paths) expect(await statusOf(address, path), path).toBe(404);
  expect(await statusOf(address, '/', { range: 'bytes=9-2' })).toBe(200);
  expect((await fetch(address, { method: 'PUT' })).status).toBe(405);
  await expectApp(address);
});

test('it outlives a new build of the app, and serves that', async () => {
  const { path, write } = workspace();
  cpSync(join(ROOT, 'dist'), path('dist'), { recursive: true });
  write('package.json', '{ "type": "module" }');
  const address = await serving(process.execPath, [path('dist/cli/targetry.js'), '--port', '0']);
  rmSync(path('dist/app'), { recursive: true });
  for (const gone of ['/', '/service-worker.js']) expect(await statusOf(address, gone), gone).toBe(404);
  write('dist/app/index.html', 'new page');
  write('dist/app/assets/new.js', 'new script');
  const textOf = async (name) => (await fetch(address + name)).text();
  expect([await textOf(''), await textOf('assets/new.js')]).toEqual(['new page', 'new script']);
});

// Linux gives the whole of 127/8 to loopback, and a server on every address would hold this one too.
test.runIf(process.platform === 'linux')('it listens on one loopback address only', async () => {
  const { port } = new URL(await serve());
  const neighbour = createServer().listen(Number(port), '127.0.0.2');
  await once(neighbour, 'listening');
  expect(neighbour.address().port).toBe(Number(port));
  neighbour.close();
});

test('a port that is in use is named', async () => {
  const { port } = new URL(await serve());
  expect(workspace().targetry(['--port', port])).toEqual({
    status: 2,
    stdout: '',
    stderr: `targetry: Port ${port} is in use. Choose another with --port.\n`,
  });
});
