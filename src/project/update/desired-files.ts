import { withoutFiles } from '../../design/file-form';
import { resolve } from '../../design/graph';
import { writeDesign } from '../../design/print-json';
import type { Design } from '../../design/schema';
import { designFile, projectFiles } from '../../generate';
import type { ProjectFile } from '../../generate/project-file';
import { indexByPath, outputOf, withAttached } from '../design-output';
import type { FormerName } from '../record';
import {
  formerNamesOf,
  forwarders,
  withForwarders,
  pluginNamesInUse,
  withOutputNames,
  type Forwarder,
} from './forwarding-headers';
import { starterOwnership, type Ownership } from './starter-ownership';
import { classifyFiles, type UpdateContext, type ClassifiedFiles } from './classify-files';

/** The files that the project should have after the update, given the design and the user's files. */
export interface DesiredFiles extends Ownership, ClassifiedFiles {
  files: Map<string, ProjectFile>;
  /** The design that they are generated from, with the user's files and the forwarding headers. */
  design: Design;
  forwarders: Forwarder[];
  /** Every known former name of the nodes. */
  formerNames: FormerName[];
  /** Former names that plugins keep as their file names, because the user's code loads them by those names. */
  pluginNames: FormerName[];
}

/** Puts the helper modules into the user's `CMake` folder, since `cmake` could not stand beside it everywhere. */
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
  const { graph, inventory, record } = given;
  const bareDesign = withoutFiles(design);
  const isUnchanged = earlierOutput && writeDesign(bareDesign) === writeDesign(inventory.previous.design);
  const bare = { graph: resolve(bareDesign), output: isUnchanged ? earlierOutput : outputOf(bareDesign) };
  const context = { ...given, bare };
  const classified = await classifyFiles(context);
  const formerNames = formerNamesOf(graph, inventory, record);
  const owned = { ...classified, ...starterOwnership(context, classified, formerNames) };
  const attached = new Set(owned.attachments.map(({ path }) => path));
  const headers = forwarders(graph, formerNames, owned.code).filter(({ path }) => !attached.has(path));
  const pluginNames = pluginNamesInUse(graph, formerNames, owned.code);
  const compatible = withOutputNames(withForwarders(bareDesign, headers), pluginNames);
  const whole = withAttached(compatible, [...owned.attachments, ...headers]);
  const files = indexByPath(inFolder(inventory.helperFolder, projectFiles(whole)));
  for (const { path, content, owner } of headers)
    files.set(path, { path, content, role: 'build', nodes: [owner.id] });
  const ownDesign = designFile(design);
  files.set(ownDesign.path, ownDesign);
  return { ...owned, files, design: whole, forwarders: headers, formerNames, pluginNames };
}
