import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { contentBytes } from '../design/content';
import type { Content } from '../design/schema';

export function fingerprint(bytes: Uint8Array): string {
  return bytesToHex(sha256(bytes).subarray(0, 12));
}

/** The same for a text whatever line endings and byte-order mark git or an editor has given it. */
export function textFingerprint(content: Content): string {
  const plain =
    typeof content === 'string' ? content.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n') : content;
  return fingerprint(contentBytes(plain));
}
