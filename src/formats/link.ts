import { Deflate } from 'fflate';
import type { Content, Design } from '../design/schema';
import { isObject } from '../design/schema/field-values';
import { LIMITS } from '../design/schema/limits';
import { leavingOut } from '../design/schema/missing-files';
import { compareText } from '../util/collections';
import { contentBytes, joinBytes, toBase64 } from '../util/content';
import { crc32 } from './crc32';
import { readDesignData } from './design-file';
import { inflateWithin } from './inflate';
import { packDesign, unpackDesign } from './link-columns';
import { LINK_PREFIX } from './link-prefix';
import { LINK_VERSIONS, latestVersion, migrate, refuseNewer } from './migrations';
import { parseJson } from './parse-json';
import { ReadError, count, mebibytes } from './read-error';

// A fragment is `design-VERSION-LENGTH-`, then LENGTH characters: deflated JSON in base64url, and a checksum.
const VERSION = latestVersion(LINK_VERSIONS);
const CHECKSUM_LENGTH = 7;

/** The longest message that common chat apps pass whole. */
export const CHAT_LIMIT = 2000;

/** This is what attached files may add. Compressed, it is 24,000 characters, which fits a Windows command line. */
const FILE_BUDGET = { packed: 18_000, raw: 1024 * 1024 };

export interface OmittedFile {
  /** The node's name. */
  node: string;
  path: string;
  bytes: number;
}

interface Attachment extends OmittedFile {
  index: number;
}

function checksum(text: string): string {
  // The checksum uses only letters and digits, because chat apps leave a final `-` or `_` out of a link.
  return crc32(new TextEncoder().encode(text)).toString(36).padStart(CHECKSUM_LENGTH, '0');
}

function sizeOf(content: Content): number {
  if (typeof content === 'string') return contentBytes(content).length;
  const { base64 } = content;
  return (base64.length / 4) * 3 - (base64.endsWith('==') ? 2 : base64.endsWith('=') ? 1 : 0);
}

function smallestFirst(design: Design): Attachment[] {
  return design.nodes
    .flatMap(({ name, files = {} }, index) =>
      Object.entries(files).map(([path, content]) => ({ index, node: name, path, bytes: sizeOf(content) })),
    )
    .sort((a, b) => a.bytes - b.bytes || b.index - a.index || compareText(b.path, a.path));
}

function serialise(design: Design, kept: Attachment[], view: unknown): string {
  const paths = new Map(design.nodes.map((node) => [node, new Set<string>()]));
  for (const { index, path } of kept) paths.get(design.nodes[index]!)!.add(path);
  const sent = leavingOut(design, (node, path) => paths.get(node)!.has(path));
  return JSON.stringify({ view, ...packDesign(sent) });
}

function deflateBlocks(blocks: Uint8Array[]): Uint8Array {
  const chunks: Uint8Array[] = [];
  const stream = new Deflate({ level: 9, mem: 8 }, (chunk) => chunks.push(chunk));
  blocks.forEach((block, index) => {
    const isLast = index === blocks.length - 1;
    stream.push(block, isLast);
    if (!isLast) stream.flush();
  });
  return joinBytes(chunks);
}

/** Numbers compress better in a deflate block of their own, if there are enough to pay for its Huffman table. */
function compress(json: string): Uint8Array {
  const numbers = json.lastIndexOf('"x":[');
  const whole = deflateBlocks([contentBytes(json)]);
  if (numbers < 0) return whole;
  const split = deflateBlocks([json.slice(0, numbers), json.slice(numbers)].map(contentBytes));
  return split.length < whole.length ? split : whole;
}

/** Packs the design with as many of the files, from the start of the list, as the budget allows. */
function packWithin(
  design: Design,
  files: Attachment[],
  view: unknown,
): { packed: Uint8Array; kept: number } {
  const pack = (kept: number): Uint8Array | undefined => {
    const json = serialise(design, files.slice(0, kept), view);
    return contentBytes(json).length > LIMITS.linkBytes ? undefined : compress(json);
  };
  const bare = pack(0);
  if (!bare) {
    throw new RangeError(
      `The design is larger than ${mebibytes(LIMITS.linkBytes)}, which is the limit for a link. Share the design file instead.`,
    );
  }
  let raw = 0;
  let most = files.filter((file) => (raw += file.bytes + file.path.length) <= FILE_BUDGET.raw).length;
  let best = { packed: bare, kept: 0 };
  for (let kept = most; kept > best.kept; kept = Math.ceil((best.kept + most) / 2)) {
    const packed = pack(kept);
    if (packed && packed.length - bare.length <= FILE_BUDGET.packed) best = { packed, kept };
    else most = kept - 1;
  }
  return best;
}

/**
 * `view` is any JSON value, and tells the editor how to show the design. `omitted` lists the attached files that
 * are left out for their size, largest first. The link names them, as its nodes' `missing`.
 */
export function writeLink(
  design: Design,
  baseUrl: string,
  view?: unknown,
): { url: string; omitted: OmittedFile[] } {
  const files = smallestFirst(design);
  const { packed, kept } = packWithin(design, files, view);
  const data = toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const body = data + checksum(data);
  return {
    url: `${baseUrl.split('#')[0]}#${LINK_PREFIX}${VERSION}-${body.length}-${body}`,
    omitted: files
      .slice(kept)
      .reverse()
      .map(({ node, path, bytes }) => ({ node, path, bytes })),
  };
}

const ASK_AGAIN = 'Ask for the whole link again, or for the design file.';

function damaged(): ReadError {
  return new ReadError(`This link is damaged or cut short. ${ASK_AGAIN}`);
}

/** Undoes what mail and chat programs do: percent-encoding, wrapped and quoted lines, invisible breaks. */
function fragmentOf(link: string): string {
  const unwrap = (text: string): string => text.replace(/[\s\p{Cf}>=\\]+/gu, '');
  const decode = (text: string): string =>
    text.replace(/%([0-7][0-9a-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  // A mail scanner may wrap the link in a link of its own, so it is decoded twice.
  const text = unwrap(decode(decode(unwrap(link))).replace(/%E2%80%8B|%C2%A[0D]/gi, ''));
  const start = text.indexOf(`#${LINK_PREFIX}`) + 1;
  if (!text.startsWith(LINK_PREFIX, start))
    throw new ReadError(
      `This link holds no design: the part from #${LINK_PREFIX} on is missing or damaged. ${ASK_AGAIN}`,
    );
  return text.slice(start + LINK_PREFIX.length);
}

function checkedData(fragment: string): { version: number; data: string } {
  const version = Number(/^(\d{1,4})-/.exec(fragment)?.[1]);
  refuseNewer(LINK_VERSIONS, version);
  const header = /^\d+-(\d+)-/.exec(fragment);
  if (!header || !(version >= 1)) throw damaged();
  const length = Number(header[1]);
  // The length tells where the link ends, so a full stop or a bracket after it does no harm.
  const body = fragment.slice(header[0].length, header[0].length + length);
  if (body.length < length) {
    throw new ReadError(
      `This link is cut short or damaged: its design has ${count(body.length)} of ${count(length)} characters. ${ASK_AGAIN}`,
    );
  }
  const data = body.slice(0, -CHECKSUM_LENGTH);
  if (data + checksum(data) !== body) throw damaged();
  return { version, data };
}

function unpack(data: string): string {
  try {
    const packed = contentBytes({ base64: data.replaceAll('-', '+').replaceAll('_', '/') });
    const json = inflateWithin(packed, LIMITS.linkBytes);
    if (json) return new TextDecoder('utf-8', { fatal: true }).decode(json);
  } catch {
    throw damaged();
  }
  throw new ReadError(`This link unpacks to more than ${mebibytes(LIMITS.linkBytes)}, which is the limit.`);
}

export function readSharedLink(urlOrFragment: string): { design: Design; view?: unknown } {
  const { version, data } = checkedData(fragmentOf(urlOrFragment));
  const json = unpack(data);
  try {
    const { packed } = migrate(LINK_VERSIONS, { version, packed: parseJson(json) }, 'version');
    if (!isObject(packed)) return { design: readDesignData(packed) };
    const { view, ...columns } = packed;
    return { design: readDesignData(unpackDesign(columns)), view };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new ReadError(`The design in this link cannot be opened. ${error.message}`);
  }
}

export function readLink(urlOrFragment: string): Design {
  return readSharedLink(urlOrFragment).design;
}
