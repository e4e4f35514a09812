import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import { writeDesign } from '../../design/schema/print-json';
import { designFile, projectFiles } from '../../generate';
import type { ProjectFile } from '../../generate/project/file';
import { indexByPath, outputOf, withAttached } from '../folder/design-output';
import { attachedUserCode, type UserCode } from '../user-code/code';
import { classifyFiles, type UpdateContext, type ClassifiedFiles } from './classify-files';

/** The files that the project should have after the update, given the design and the user's files. */
export interface DesiredFiles extends ClassifiedFiles {
  files: Map<string, ProjectFile>;
  /** The design that they are generated from, with the user's files attached. */
  design: Design;
  /** The user's sources and headers. */
  code: UserCode[];
}

/** Moves the helper modules from `cmake` to another folder, such as the user's `CMake`, and updates their uses. */
function inFolder(folder: string, files: ProjectFile[]): ProjectFile[] {
  if (folder === 'cmake') return files;
  const helpers = new Set(files.filter(({ role }) => role === 'build').map(({ path }) => path));
  const placed = (path: string): string =>
    helpers.has(path) && path.startsWith('cmake/') ? folder + path.slice('cmake'.length) : path;
  return files.map((file) =>
    file.role === 'build' && typeof file.content === 'string' && file.path !== 'targetry.json'
      ? { ...file, path: placed(file.path), content: file.content.replace(/\bcmake\/[\w./+-]*\w/g, placed) }
      : file,
  );
}

export async function desiredFiles(
  design: Design,
  given: Omit<UpdateContext, 'bare'>,
  earlierOutput?: Map<string, ProjectFile>,
): Promise<DesiredFiles> {
  const { inventory } = given;
  const bareDesign = withoutFiles(design);
  const isUnchanged = earlierOutput && writeDesign(bareDesign) === writeDesign(inventory.previous.design);
  const bare = { graph: resolve(bareDesign), output: isUnchanged ? earlierOutput : outputOf(bareDesign) };
  const context = { ...given, bare };
  const classified = await classifyFiles(context);
  const whole = withAttached(bareDesign, classified.own.values());
  const files = indexByPath(inFolder(inventory.helperFolder, projectFiles(whole)));
  const ownDesign = designFile(design);
  files.set(ownDesign.path, ownDesign);
  return {
    ...classified,
    files,
    design: whole,
    code: [...attachedUserCode(resolve(whole)), ...given.outside],
  };
}
