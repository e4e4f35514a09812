const MiB = 1024 * 1024;

export const LIMITS = {
  nodes: 10_000,
  edges: 100_000,
  fileBytes: 64 * MiB,
  depth: 32,
  /** JSON values in one file: twice what the largest allowed design needs, and far too few to exhaust the memory. */
  values: 4_000_000,
  linkBytes: 16 * MiB,
  zipBytes: 512 * MiB,
  /** A file is held as one string, and engines allow a string about 512 million characters. */
  attachedBytes: 256 * MiB,
  zipEntries: 100_000,
} as const;
