import { contentBytes, type Content } from './content';

/** Names the encoding of a script or source that is saved as UTF-16 or UTF-32, with or without a byte-order mark. */
export function wideEncodingOf(content: Content): 'UTF-16' | 'UTF-32' | undefined {
  if (typeof content === 'string') return undefined;
  const start = String.fromCharCode(...contentBytes({ base64: content.base64.slice(0, 8) }));
  // Without a mark, the zero bytes of the first characters tell, because those are ASCII.
  const shape = start.replace(/[\t-~]/g, 'a').replaceAll('\0', '0');
  if (/^(\xFF\xFE00|00\xFE\xFF|a000|000a)/.test(shape)) return 'UTF-32';
  return /^(\xFF\xFE|\xFE\xFF|a0a0|0a0a)/.test(shape) ? 'UTF-16' : undefined;
}
