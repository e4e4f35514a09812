import type { Design } from '../design/schema';
import { zipFiles, type OnProgress } from '../formats/zip';
import { loadLicenseTexts } from '../generate';
import { exportedFiles } from './record/record';

export function zipName(design: Design): string {
  return `${design.project.name}.zip`;
}

/** Zips the project, with the same bytes on every machine. The design must have no errors. */
export async function zipProject(design: Design, onProgress?: OnProgress): Promise<Uint8Array> {
  await loadLicenseTexts(design);
  return zipFiles(design.project.name, exportedFiles(design), onProgress);
}
