import { toContent } from '../../util/content';

import { applyEdit, newNode } from '../../design/edits';
import { listFiles, moveAttachedFiles, type Listing } from '../../design/edits/list-files';
import type { Content, Design, DesignNode } from '../../design/schema';
import { LIMITS } from '../../design/schema/limits';
import { joinPath } from '../../util/paths';
import { bytesOf } from '../browser/file-system';
import { setNode } from '../state/commands';
import { currentDesign, useDocument } from '../state/document';
import { offerUndo } from '../state/offer-undo';
import { setProgress, showFailure, toast } from '../state/overlays';
import { select, useView } from '../state/view';
import { byId } from '../util/cache';
import { fitsInFile } from '../util/file-limit';
import { formatSize } from '../util/file-size';
import { count } from '../util/plural';
import { renamed, withFiles, without } from './attached';
import { isGitData, type Incoming } from './incoming';

export function tooLarge(bytes: number): Error {
  return new Error(
    `These files take ${formatSize(bytes)}, and a design file can be at most ${formatSize(LIMITS.fileBytes)}, in which binary files grow by a third. Copy large files into the folder after the download instead.`,
  );
}

function describe({ listed, replaced, leftOut }: Listing): string {
  const named = (paths: string[]): string =>
    paths.length > 2 ? count(paths.length, 'file') : paths.join(' and ');
  return [
    listed.length > 0 && ` It now builds with ${named(listed)}.`,
    replaced.length > 0 &&
      ` Removed the unedited ${replaced.length > 1 ? 'starters' : 'starter'} ${named(replaced)}.`,
    leftOut.length > 0 && ` It does not compile ${named(leftOut)}: see Problems.`,
  ]
    .filter(Boolean)
    .join('');
}

/** Whether the node has only the sample file of a new resource folder, and nothing else in the design names that. */
function holdsUnusedSample(design: Design, node: DesignNode): boolean {
  const sample = newNode(design, 'resources').files!;
  const holdsSample = ({ kind, files = {} }: DesignNode): boolean =>
    kind === 'resources' &&
    Object.keys(files).length === 1 &&
    Object.entries(sample).every(([path, text]) => files[path] === text);
  if (!holdsSample(node)) return false;
  const rest = design.nodes.map((each) => (holdsSample(each) ? { ...each, files: undefined } : each));
  // The dot matches any character, so that the file's name in an index, such as HELLO_TXT, counts too.
  return !new RegExp(Object.keys(sample).join('|'), 'i').test(JSON.stringify([design.project, rest]));
}

export async function attachFiles(id: string, source: Incoming[] | Promise<Incoming[]>): Promise<void> {
  const { opened } = useDocument.getState();
  try {
    const offered = await source;
    if (offered.length === 0) return;
    const incoming = offered.filter(([path]) => !isGitData(path));
    const bytes = incoming.reduce((sum, [, file]) => sum + file.size, 0);
    if (bytes > LIMITS.fileBytes) throw tooLarge(bytes);
    const added: [string, Content][] = [];
    for (const [path, file] of incoming) {
      if (added.length % 50 === 0)
        setProgress('open', { label: 'Adding files…', fraction: added.length / incoming.length });
      added.push([path, toContent(await bytesOf(file))]);
    }

    const node = byId(currentDesign().nodes).get(id);
    if (!node || opened !== useDocument.getState().opened) throw new Error('Their node is no longer open.');
    const dropsSample = added.length > 0 && holdsUnusedSample(currentDesign(), node);
    const files = withFiles(dropsSample ? undefined : node.files, added);

    const grown = applyEdit(currentDesign(), { op: 'setNode', id, patch: { files } });
    if (!fitsInFile(grown)) throw tooLarge(bytes);
    const listing = listFiles(
      grown,
      id,
      added.map(([path]) => path),
    );
    if (added.length > 0) setNode(id, { files, ...listing.patch });
    select([id]);
    useView.setState({ inspectorTab: 'settings' });

    const replaced = added.filter(([path]) => Object.hasOwn(node.files ?? {}, path)).length;
    const replacing =
      replaced > 0 ? `, replacing ${replaced}` : dropsSample ? ', in place of the sample' : '';
    const skipped = incoming.length < offered.length ? ' The .git folder was left out.' : '';
    toast(`Added ${count(added.length, 'file')} to ${node.name}${replacing}.${describe(listing)}${skipped}`);
  } catch (error) {
    showFailure('The files were not added', error);
  } finally {
    setProgress('open', undefined);
  }
}

/** Renames an attached file or folder, or without `to` removes it. The node's sources and headers follow. */
export function moveAttached(id: string, from: string, to?: string): void {
  const node = byId(currentDesign().nodes).get(id);
  if (!node?.files) return;
  const files = to === undefined ? without(node.files, from) : renamed(node.files, from, to);
  if (typeof files === 'string') return showFailure(`${from} was not changed`, files);
  setNode(id, moveAttachedFiles(currentDesign(), node, files, from, to && joinPath(to.trim())));
  if (to === undefined) offerUndo(`Removed ${from} from ${node.name}.`);
}
