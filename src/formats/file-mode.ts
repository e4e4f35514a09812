import type { ProjectFile } from '../generate/project/file';

/** A design keeps no file modes, so an attached script is known by its `#!`. */
export function isExecutable(file: ProjectFile, bytes: Uint8Array): boolean {
  return file.role === 'attached' && bytes[0] === 0x23 && bytes[1] === 0x21;
}
