// Serves the built app and finds a browser, for the tests, the benchmark and the screenshots.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { findBrowser } from '../../scripts/browser.mjs';

export const APP_DIR = process.env.TARGETRY_APP ?? fileURLToPath(new URL('../../dist/app', import.meta.url));
const SUB_PATH = '/tools/targetry/';

export const LAUNCH_OPTIONS = { executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] };

/** Serves a folder as a plain static host would, and only below a sub-path. */
export async function serve(dir = APP_DIR) {
  const serveFile = sirv(dir, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    serveFile(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
