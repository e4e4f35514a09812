export const EXIT = { done: 0, refused: 1, unusable: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** An error in the arguments. Its message is followed by a pointer to --help. */
export class UsageError extends Error {}

const SYSTEM_FAULTS: Record<string, string> = {
  EACCES: 'permission denied',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of the path is a file, not a folder',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
};

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const fault = SYSTEM_FAULTS[errorCode(error)];
  const { dest, path = '' } = error as NodeJS.ErrnoException & { dest?: string };
  return fault ? `${dest ?? path}${path ? ': ' : ''}${fault}.` : error.message;
}
