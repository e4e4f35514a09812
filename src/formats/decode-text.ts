import { ReadError } from './read-error';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export function describePlace(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let i = 0; i < offset; i++) {
    if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) [line, lineStart] = [line + 1, i + 1];
  }
  return `Line ${line}, column ${offset - lineStart + 1}`;
}

/** A design starts with an ASCII character, so a zero byte tells UTF-16 even with no byte-order mark. */
function detectEncoding([a, b, c, d]: Uint8Array): Encoding {
  if ((a === 0 && b === 0) || (c === 0 && d === 0))
    throw new ReadError('This is not a design file: it is binary data or UTF-32. Save the design as UTF-8.');
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  return 'utf-8';
}

/** The text up to the first byte that does not decode, found by binary search. */
function decodablePrefix(bytes: Uint8Array, encoding: Encoding): string {
  const decoded = (length: number): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, length), { stream: true });
    } catch {
      return undefined;
    }
  };
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (decoded(middle) === undefined) bad = middle;
    else good = middle;
  }
  return decoded(good) ?? '';
}

/** Code pages cannot be told apart, so text in one is refused and never guessed at. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const start = decodablePrefix(bytes, encoding);
    const cause =
      encoding === 'utf-8'
        ? 'this is not UTF-8 text. The file may be in a legacy code page such as Windows-1252'
        : 'this UTF-16 text is damaged or cut short';
    throw new ReadError(`${describePlace(start, start.length)}: ${cause}. Save it as UTF-8.`);
  }
}
