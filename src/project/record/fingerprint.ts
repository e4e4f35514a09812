import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Content } from '../../design/schema';
import { contentBytes } from '../../util/content';

export function fingerprint(bytes: Uint8Array): string {
  return bytesToHex(sha256(bytes).subarray(0, 12));
}

/** A fingerprint that ignores line endings and the byte-order mark, which git and editors change. */
export function textFingerprint(content: Content): string {
  const plain =
    typeof content === 'string' ? content.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n') : content;
  return fingerprint(contentBytes(plain));
}
