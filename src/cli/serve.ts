import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { PUBLIC_URL_SETTING, publicUrlIn, readPublicUrl, withPublicUrl } from '../formats/public-address';
import { EXIT, UsageError, errorCode, type ExitStatus } from './errors';
import { print, printMessage } from './output';

/** The port is fixed because a browser stores saved designs per origin, which includes the port. */
export const DEFAULT_PORT = 4790;
const LOOPBACK = '127.0.0.1';

export function addressOf(port: number): string {
  return `http://${LOOPBACK}:${port}/`;
}

const APP_DIR = join(fileURLToPath(import.meta.url), '..', '..', 'app');
const PAGE = join(APP_DIR, 'index.html');

/** The public address from the environment, or else the one that the app was built with. */
export function publicUrl(): string | undefined {
  return (
    readPublicUrl(process.env[PUBLIC_URL_SETTING]) ??
    (existsSync(PAGE) ? publicUrlIn(readFileSync(PAGE, 'utf8')) : undefined)
  );
}

function appListener(): RequestListener {
  const address = publicUrl() ?? '';
  // The app may be built again while this runs, and only in this mode does sirv look at the disk each time.
  const serveFile = sirv(APP_DIR, { etag: true, dev: true });
  return (request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cache-Control', 'no-cache');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
      return;
    }
    if (/^\/(index\.html)?(\?|$)/.test(request.url ?? '') && existsSync(PAGE)) {
      const page = withPublicUrl(readFileSync(PAGE, 'utf8'), address);
      response.writeHead(200, { 'Content-Type': 'text/html;charset=utf-8' }).end(page);
      return;
    }
    // The app needs no ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    serveFile(request, response, () => {
      response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    });
  };
}

/** Returns false when the port is in use. */
async function listen(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return true;
  } catch (error) {
    if (errorCode(error) === 'EADDRINUSE') return false;
    throw errorCode(error) === 'EACCES'
      ? new Error(`You may not listen on port ${port}. Choose another with --port.`)
      : error;
  }
}

function portNumber(typed: string): number {
  if (!/^\d+$/.test(typed) || Number(typed) > 0xffff)
    throw new UsageError(`--port needs a number from 0 to 65535, and got "${typed}".`);
  return Number(typed);
}

/** Serves the editor. `start` adds one more page, whose address is then the one printed. */
export async function serveCommand(
  { port }: { port?: string },
  start?: { path: string; listener: RequestListener },
): Promise<ExitStatus> {
  const wanted = port === undefined ? DEFAULT_PORT : portNumber(port);
  if (!existsSync(PAGE)) throw new Error(`The app is not in ${APP_DIR}. Build it with npm run build.`);
  const app = appListener();
  const server = createServer((request, response) =>
    (start && request.url === `/${start.path}` ? start.listener : app)(request, response),
  );
  if (!(await listen(server, wanted))) {
    if (port !== undefined) throw new Error(`Port ${wanted} is in use. Choose another with --port.`);
    await listen(server, 0);
    printMessage(
      `Port ${wanted} is in use, so this is another one. Designs saved in the browser stay at ${addressOf(wanted)}`,
    );
  }
  print(addressOf((server.address() as AddressInfo).port) + (start?.path ?? ''));
  printMessage('Targetry is running. Open the address in a browser, and press Ctrl+C to stop.');
  return EXIT.done;
}
