import { Inflate } from 'fflate';
import { joinBytes } from '../util/content';

// Deflate expands at most 1,032 times, so one step overshoots a limit by 8 MiB at most.
const STEP = 8192;

/** Gives undefined as soon as the result passes `limit` bytes. Throws on data that is not deflate. */
export function inflateWithin(packed: Uint8Array, limit: number): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  for (let at = 0; at < packed.length; at += STEP) {
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    if (size > limit) return undefined;
  }
  return joinBytes(chunks);
}
