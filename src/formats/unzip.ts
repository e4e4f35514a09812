import { LIMITS } from '../design/schema/limits';
import { crc32 } from './crc32';
import { treeOf, type FlatEntry, type TreeFolder } from './file-tree';
import { inflateWithin } from './inflate';
import { ReadError, count, mebibytes, quote } from './read-error';

// JSZip and fflate inflate an entry with no bound, whatever size it claims, so the directory is read here.
const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const EXTRA = { zip64: 0x0001, unicodePath: 0x7075 };
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
const LONGEST_PATH = 4096;

interface Member {
  path: string;
  legacyName: boolean;
  isLink: boolean;
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

/** Little-endian fields. Reading past the end means that the zip is damaged. */
class Fields {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  slice(at: number, length: number): Uint8Array {
    if (at < 0 || at + length > this.bytes.length) throw damaged();
    return this.bytes.subarray(at, at + length);
  }

  number(at: number, length: 2 | 4 | 8): number {
    return this.slice(at, length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }

  expect(at: number, signature: number): void {
    if (this.number(at, 4) !== signature) throw damaged();
  }
}

function damaged(path?: string): ReadError {
  return new ReadError(`The zip is damaged or cut short${path === undefined ? '' : `, at ${quote(path)}`}.`);
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

function findDirectory(zip: Fields): { start: number; entries: number } {
  let end = zip.bytes.length - 22;
  const earliest = end - 0xffff;
  while (zip.number(end, 4) !== SIGNATURE.end) if (--end < earliest) throw damaged();
  if (end < 20 || zip.number(end - 20, 4) !== SIGNATURE.locator64)
    return { start: zip.number(end + 16, 4), entries: zip.number(end + 10, 2) };
  const end64 = zip.number(end - 12, 8);
  zip.expect(end64, SIGNATURE.end64);
  return { start: zip.number(end64 + 48, 8), entries: zip.number(end64 + 32, 8) };
}

function findExtra(extras: Fields, id: number): Fields | undefined {
  for (let at = 0; at + 4 <= extras.bytes.length; at += 4 + extras.number(at + 2, 2))
    if (extras.number(at, 2) === id) return new Fields(extras.slice(at + 4, extras.number(at + 2, 2)));
  return undefined;
}

/** macOS writes UTF-8 without saying so, and Windows writes a code page without saying which. */
function decodeName(name: Uint8Array): Pick<Member, 'path' | 'legacyName'> {
  if (name.length > LONGEST_PATH) throw damaged();
  try {
    return { path: new TextDecoder('utf-8', { fatal: true }).decode(name), legacyName: false };
  } catch {
    return { path: new TextDecoder().decode(name), legacyName: true };
  }
}

function readMember(zip: Fields, at: number): { member: Member; next: number } {
  const [nameLength, extrasLength] = [zip.number(at + 28, 2), zip.number(at + 30, 2)];
  const extras = new Fields(zip.slice(at + 46 + nameLength, extrasLength));
  const zip64 = findExtra(extras, EXTRA.zip64);
  let wideFields = 0;
  const wide = (field: number): number => {
    const value = zip.number(at + field, 4);
    return value === IN_ZIP64 && zip64 ? zip64.number(8 * wideFields++, 8) : value;
  };
  const member = {
    ...decodeName(findExtra(extras, EXTRA.unicodePath)?.bytes.subarray(5) ?? zip.slice(at + 46, nameLength)),
    isLink: (zip.number(at + 40, 2) & 0o170000) === 0o120000,
    encrypted: (zip.number(at + 8, 2) & 1) === 1,
    method: zip.number(at + 10, 2),
    crc: zip.number(at + 16, 4),
    // These three must be read in the order in which a Zip64 field holds them.
    size: wide(24),
    packedSize: wide(20),
    offset: wide(42),
  };
  return { member, next: at + 46 + nameLength + extrasLength + zip.number(at + 32, 2) };
}

function readMembers(zip: Fields): Member[] {
  const { start, entries } = findDirectory(zip);
  const tooMany = new ReadError(
    `The zip has more than ${count(LIMITS.zipEntries)} entries, which is the limit.`,
  );
  if (entries > LIMITS.zipEntries) throw tooMany;
  const members: Member[] = [];
  let [size, packedSize] = [0, 0];
  // The list ends where the signatures do, because some writers let the count wrap at 65,536.
  for (let at = start; zip.number(at, 4) === SIGNATURE.central;) {
    const { member, next } = readMember(zip, at);
    if (members.push(member) > LIMITS.zipEntries) throw tooMany;
    if ((size += member.size) > LIMITS.zipBytes)
      throw new ReadError(`The zip unpacks to more than ${mebibytes(LIMITS.zipBytes)}, which is the limit.`);
    // Entries that overlap would have the same bytes inflated over and over.
    if ((packedSize += member.packedSize) > zip.bytes.length) throw damaged();
    at = next;
  }
  if (members.length < entries) throw damaged();
  return members;
}

function unpack(zip: Fields, { path, encrypted, method, crc, size, packedSize, offset }: Member): Uint8Array {
  if (encrypted || (method !== STORED && method !== DEFLATED)) {
    const fault = encrypted ? 'needs a password' : 'is compressed by a method other than deflate';
    throw new ReadError(`${quote(path)} in the zip ${fault}. Unpack the zip and open the folder.`);
  }
  let bytes: Uint8Array | undefined;
  try {
    zip.expect(offset, SIGNATURE.local);
    const packed = zip.slice(
      offset + 30 + zip.number(offset + 26, 2) + zip.number(offset + 28, 2),
      packedSize,
    );
    bytes = method === STORED ? packed : inflateWithin(packed, size);
  } catch {
    throw damaged(path);
  }
  if (!bytes)
    throw new ReadError(`The zip is damaged: ${quote(path)} unpacks to more than the size that it states.`);
  if (bytes.length !== size || crc32(bytes) !== crc) throw damaged(path);
  return bytes;
}

/** Checks the limits from the directory, and unpacks a file only when it is read. */
export function zipTree(bytes: Uint8Array): TreeFolder {
  const zip = new Fields(bytes);
  const files = readMembers(zip).filter(({ path }) => !/[\\/]$/.test(path));
  return treeOf(
    files.map((member): FlatEntry => {
      const { path, size } = member;
      if (member.isLink) return { kind: 'obstacle', path, reason: 'it is a symbolic link' };
      if (member.legacyName)
        return {
          kind: 'obstacle',
          path,
          reason: 'its name is in a legacy code page. Unpack the zip and open the folder',
        };
      return { kind: 'file', path, size, read: async () => unpack(zip, member) };
    }),
  );
}
