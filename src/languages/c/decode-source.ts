/**
 * Decodes UTF-8 or UTF-16, and returns undefined for binary data. Latin-1 and other code pages lose their non-ASCII
 * characters, which do not matter to directives and names.
 */
export function decodeSource(bytes: Uint8Array): string | undefined {
  const [a, b] = bytes;
  // Code starts with an ASCII character, so a zero among the first two bytes means UTF-16, even with no byte-order
  // mark.
  const encoding =
    (a === 0xff && b === 0xfe) || (a !== 0 && b === 0)
      ? 'utf-16le'
      : (a === 0xfe && b === 0xff) || (a === 0 && b !== 0)
        ? 'utf-16be'
        : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  return looksBinary(text) ? undefined : text;
}

function looksBinary(text: string): boolean {
  const start = text.slice(0, 4096);
  const controls = start.match(/[^\t-\r -\uFFFF]/g)?.length ?? 0;
  return start.includes('\0') || controls > 2 + start.length / 50 || (start !== '' && !/[\t-~]/.test(start));
}
