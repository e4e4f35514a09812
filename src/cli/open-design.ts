import { randomBytes } from 'node:crypto';
import type { RequestListener } from 'node:http';
import type { Design } from '../design/schema';
import { writeLink } from '../formats/link';
import type { ExitStatus } from './errors';
import { printOmitted } from './link';
import { serveCommand } from './serve';

/** Serves the editor with the design in it. A large design's link is too long for a terminal, so a short address leads to it. */
export function openInEditor(
  design: Design,
  command: string,
  port: string | undefined,
  view?: unknown,
): Promise<ExitStatus> {
  const { url, omitted } = writeLink(design, '/', view);
  printOmitted(omitted);
  const page = `<!doctype html><title>Targetry</title><meta http-equiv="refresh" content="0;url=${url}">`;
  const listener: RequestListener = (_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/html', 'Cache-Control': 'no-store' }).end(page);
  // The address cannot be guessed, so no other user of this machine, and no web page, can ask for the design.
  return serveCommand({ port }, { path: `${command}-${randomBytes(8).toString('hex')}`, listener });
}
