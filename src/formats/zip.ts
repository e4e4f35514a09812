import JSZip from 'jszip';
import type { ProjectFile } from '../generate/project/file';
import { contentBytes } from '../util/content';
import { isExecutable } from './file-mode';
import { count } from './read-error';

// Unzip reads the time as local, and Ninja loops on files from the future: a past date is safe in every zone.
const DATE = new Date(Date.UTC(2020, 0, 1, 12));
// JSZip does not write Zip64.
const MOST_FILES = 0xffff - 1;

export type OnProgress = (fraction: number) => void;

export async function zipFiles(
  topFolder: string,
  files: ProjectFile[],
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  if (files.length > MOST_FILES) {
    throw new RangeError(
      `The project has ${count(files.length)} files, and a zip holds ${count(MOST_FILES)}. Write it to a folder with targetry generate --out.`,
    );
  }
  const zip = new JSZip();
  for (const file of files) {
    const bytes = contentBytes(file.content);
    zip.file(`${topFolder}/${file.path}`, bytes, {
      date: DATE,
      createFolders: false,
      unixPermissions: isExecutable(file, bytes) ? 0o100755 : 0o100644,
    });
  }
  return zip.generateAsync(
    { type: 'uint8array', platform: 'UNIX', compression: 'DEFLATE' },
    onProgress && (({ percent }) => onProgress(percent / 100)),
  );
}
