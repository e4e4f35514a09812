/** A file's content: its text if that is UTF-8, and otherwise its bytes. */
export type Content = string | { base64: string };

/** Reads a file by its path. Resolves to undefined if there is no such file. */
export type ReadFile = (path: string) => Promise<Content | undefined>;

export function contentBytes(content: Content): Uint8Array {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  const binary = atob(content.base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Decodes the content as UTF-8. Bytes that are not valid become U+FFFD. */
export function asText(content: Content): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(contentBytes(content));
}

export function toBase64(bytes: Uint8Array): string {
  // The size is a multiple of three, so that only the last piece is padded.
  const CHUNK = 0x1800;
  const chunks: string[] = [];
  for (let i = 0; i < bytes.length; i += CHUNK)
    chunks.push(btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + CHUNK))));
  return chunks.join('');
}

/** Returns text if the bytes are UTF-8 text, and otherwise base64. `contentBytes` restores the same bytes. */
export function toContent(bytes: Uint8Array): Content {
  if (bytes.includes(0)) return { base64: toBase64(bytes) };
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return { base64: toBase64(bytes) };
  }
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

export function sameContent(a: Content, b: Content): boolean {
  return typeof a === 'string' && typeof b === 'string'
    ? a === b
    : sameBytes(contentBytes(a), contentBytes(b));
}

export function joinBytes(chunks: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
