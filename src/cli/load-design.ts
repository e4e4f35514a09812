import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { Design } from '../design/schema';
import { LIMITS } from '../design/schema/limits';
import { missingPaths } from '../design/schema/missing-files';
import { checkFileSize, readDesignFile } from '../formats/design-file';
import type { TreeFolder } from '../formats/file-tree';
import { readSharedLink } from '../formats/link';
import { isLinkFragment } from '../formats/link-prefix';
import { ReadError, mebibytes } from '../formats/read-error';
import { isZip, zipTree } from '../formats/unzip';
import type { AddedFile } from '../project/folder/unlisted-files';
import { readProject } from '../project/reopen/read-project';
import { diskTree } from './disk-tree';
import { printMessage } from './output';

export interface Loaded {
  design: Design;
  fromLink: boolean;
  /** How the link's sender saw the design. */
  view?: unknown;
  added?: AddedFile[];
  /** The folder or zip that the design was reopened from. */
  tree?: TreeFolder;
}

export function looksLikeLink(text: string): boolean {
  return (
    /^[\s<("']*(https?|file)(:|%3A)/i.test(text) || isLinkFragment(text.slice(Math.max(text.indexOf('#'), 0)))
  );
}

/** Stops at the limit, so that a huge file or an endless pipe is refused quickly. */
async function readWithinLimit(stream: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (!isZip(chunks[0]!)) checkFileSize(size);
    else if (size > LIMITS.zipBytes)
      throw new ReadError(`The zip is larger than ${mebibytes(LIMITS.zipBytes)}, which is the limit.`);
  }
  return Buffer.concat(chunks);
}

async function fromProject(tree: TreeFolder): Promise<Loaded> {
  const { design, notes, added } = await readProject(tree);
  printMessage(notes);
  return { design, fromLink: false, added, tree };
}

/** A project's folder, or a zip of it. */
export async function projectTree(path: string): Promise<TreeFolder> {
  if ((await stat(path)).isDirectory()) return diskTree(path);
  const bytes = await readWithinLimit(createReadStream(path));
  if (!isZip(bytes)) throw new ReadError(`${path} is neither a project's folder nor a zip of one.`);
  return zipTree(bytes);
}

async function loadStream(stream: Readable): Promise<Loaded> {
  const bytes = await readWithinLimit(stream);
  if (isZip(bytes)) return fromProject(zipTree(bytes));
  if (/^[\s<]*(https?:|#design-)/.test(bytes.toString('utf8', 0, 100)))
    return { ...readSharedLink(bytes.toString()), fromLink: true };
  return { design: readDesignFile(bytes), fromLink: false };
}

async function loadSource(source: string): Promise<Loaded> {
  if (source === '-') return loadStream(process.stdin);
  // A file may well be called design-2.json, so only a fragment with its # counts.
  if (!existsSync(source) && /[#:%]/.test(source) && looksLikeLink(source))
    return { ...readSharedLink(source), fromLink: true };
  try {
    if ((await stat(source)).isDirectory()) return await fromProject(await diskTree(source));
    return await loadStream(createReadStream(source));
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(`${source}: ${error.message}`) : error;
  }
}

/** DESIGN is a design file, an exported zip or folder, a share link, or `-` for standard input. */
export async function loadDesign(source: string): Promise<Loaded> {
  const loaded = await loadSource(source);
  const missing = missingPaths(loaded.design);
  if (missing.length > 0)
    printMessage([
      'The design lacks these files, which a share link left out:',
      ...missing.map((path) => `  ${path}`),
    ]);
  return loaded;
}
