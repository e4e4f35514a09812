import type { Design } from '../../design/schema';
import { LIMITS } from '../../design/schema/limits';
import { tryDesignFile } from '../../formats/design-file';
import { fileAt, type Finder } from '../../formats/file-tree';
import { ReadError, mebibytes } from '../../formats/read-error';
import { DESIGN_FILE } from '../folder/find-files';
import { RECORD_FILE, readRecord, type ProjectRecord } from './record';

export async function readWithinLimit(find: Finder, path: string): Promise<Uint8Array | undefined> {
  const file = await fileAt(find, path);
  if (file && file.size > LIMITS.fileBytes)
    throw new ReadError(`${path} is larger than ${mebibytes(LIMITS.fileBytes)}, which is the limit.`);
  return file?.read();
}

export async function findRecord(find: Finder): Promise<ProjectRecord | undefined> {
  const bytes = await readWithinLimit(find, RECORD_FILE);
  return bytes && readRecord(bytes);
}

export function recordedDesign(record: ProjectRecord | undefined): Design | undefined {
  const text = record?.build.get(DESIGN_FILE);
  return text === undefined ? undefined : tryDesignFile(text);
}
