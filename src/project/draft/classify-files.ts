import { isCode } from '../../check/includes';
import { whyReserved } from '../../check/path-conflicts';
import type { Graph, Node } from '../../design/graph';
import type { Content } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { runsCommand } from '../../design/targets/commands';
import { otherLanguageOf } from '../../design/targets/other-languages';
import type { ProjectFile } from '../../generate/project/file';
import { cString } from '../../generate/starters/c-syntax';
import { groupBy, sortedBy } from '../../util/collections';
import { asText, toContent } from '../../util/content';
import { joinPath, relativePath } from '../../util/paths';
import { NAME_ONLY, type Attachment } from '../folder/design-output';
import { isReferenced, isBackup } from '../inventory/backup-files';
import { globbedOrphans } from '../inventory/orphaned-sources';
import type { FolderFile, Inventory } from '../inventory/take-inventory';
import { sidesOf, withGeneratedSides } from '../merge/git-conflicts';
import { sameText } from '../merge/lines';
import { textFingerprint } from '../record/fingerprint';
import type { ProjectRecord } from '../record/record';
import type { UserCode } from '../user-code/code';

export interface UpdateContext {
  graph: Graph;
  inventory: Inventory;
  /** The record, with each path changed to where its file will be after the update. */
  record: ProjectRecord;
  /** The user's code that belongs to no node. */
  outside: UserCode[];
  /** The current paths of the user's files that attached files will replace. */
  replaced?: Set<string>;
  /** The graph without its attached files, and the files that it generates. */
  bare: { graph: Graph; output: Map<string, ProjectFile> };
}

export interface ClassifiedFiles {
  /** The user's files, from the folder or the design. */
  own: Map<string, Attachment>;
  /** Starters that are as Targetry wrote them. */
  pristine: Map<string, Attachment>;
  /** Attached files that are not in the folder yet, or that replace the file that is there. */
  arriving: Set<string>;
  /** Attached files whose content differs from the folder's copy. */
  differing: string[];
  /** The fingerprints, by path, of attached files that are only copies of earlier starters. */
  outdated: Map<string, string>;
  /** Unedited starters of deleted nodes, which a glob would compile if they stayed. */
  abandoned: Set<string>;
  /** The other sources of deleted nodes, each with the node whose glob now compiles it. */
  globbed: Map<string, Node>;
}

const LARGEST_SAMPLE = 64 * 1024;

function designAttachments({ graph }: UpdateContext): Map<string, Attachment> {
  const files = graph.nodes.flatMap((owner) =>
    [...owner.files].map(([path, content]) => ({ path: joinPath(owner.dir, path), owner, content })),
  );
  return new Map(files.map((file) => [file.path, file]));
}

/** Whether to ignore a file that nothing refers to: a backup, or a file in the folder of a node that runs a command. */
function isUnrelated({ graph, record }: UpdateContext, file: FolderFile): boolean {
  return (runsCommand(file.owner) || isBackup(file)) && !isReferenced(graph, record, file);
}

/** Whether the file is neither the user's code or data nor a starter, as a build file or a backup is. */
function isLeftOut(context: UpdateContext, file: FolderFile): boolean {
  const { graph, bare, record } = context;
  const isBuild = record.build.has(file.path) || bare.output.get(file.path)?.role === 'build';
  return isBuild || isUnrelated(context, file) || !!whyReserved(graph, { path: file.path, as: 'attached' });
}

/**
 * Reads one file of each resource folder, because starters print the first one that has text. It picks the file
 * that they print already, so that adding a resource changes no starter.
 */
async function readSamples({ inventory }: UpdateContext, { own, pristine }: ClassifiedFiles): Promise<void> {
  const startersOf = groupBy(pristine.values(), ({ owner }) => owner.id);
  const filesOf = groupBy(own.values(), ({ owner }) => owner.id);
  const earlier = new Map([...inventory.matches].map(([old, now]) => [now, old]));
  for (const files of filesOf.values()) {
    const { owner } = files[0]!;
    if (owner.kind !== 'resources') continue;
    const readers = (earlier.get(owner)?.in ?? []).map(({ from }) => inventory.matches.get(from)?.id ?? '');
    const printed = readers.flatMap((id) => startersOf.get(id) ?? []).map(({ content }) => content);
    const isPrinted = ({ path }: Attachment): boolean =>
      printed.join().includes(cString(relativePath(owner.dir, path)).slice(1));
    for (const sample of sortedBy(printed.length > 0 ? files.filter(isPrinted) : files, ({ path }) => path)) {
      const file = inventory.present.get(sample.path)?.file;
      if (sample.content === NAME_ONLY && file && file.size <= LARGEST_SAMPLE)
        sample.content = toContent(await file.read());
      if (typeof sample.content === 'string' && sample.content !== '') break;
    }
  }
}

/** Divides the folder's sources and resources into user files and starters, and adds the attached files. */
export async function classifyFiles(context: UpdateContext): Promise<ClassifiedFiles> {
  const { graph, inventory, record, bare } = context;
  const attached = designAttachments(context);
  const result: ClassifiedFiles = {
    own: new Map(attached),
    pristine: new Map(),
    arriving: new Set(attached.keys()),
    differing: [],
    outdated: new Map(),
    abandoned: new Set(),
    globbed: new Map(),
  };
  const leftovers = globbedOrphans(graph, inventory, record);
  // A text is a starter if it matches any recorded fingerprint, since a merge in git can pair a text with another path.
  const written = new Set(record.starters.values());
  const isUneditedStarter = (path: string, content: Content): boolean => {
    if (!record.starters.has(path)) return false;
    const [text, generated] = [asText(content), bare.output.get(path)?.content];
    const versions = withGeneratedSides(text, asText(generated ?? '')) ? sidesOf(text) : [content];
    return versions.some(
      (each) => written.has(textFingerprint(each)) || (!!generated && sameText(each, generated)),
    );
  };
  for (const entry of sortedBy(inventory.present.values(), ({ path }) => path)) {
    const { path, owner, file } = entry;
    const wanted = attached.get(path)?.content;
    if (wanted === undefined ? isLeftOut(context, entry) : context.replaced?.has(entry.from)) continue;
    // A source in any language may hold `main`, which the starters then leave out.
    const isSource = isCode(path) || otherLanguageOf({ value: path }) !== undefined;
    const needsContent = wanted !== undefined || record.starters.has(path) || (isSource && compiles(owner));
    const content = needsContent ? toContent(await file.read()) : NAME_ONLY;
    const isPristine = isUneditedStarter(path, content);
    if (leftovers.has(path) && isPristine && wanted === undefined) {
      result.abandoned.add(path);
      continue;
    }
    if (leftovers.has(path)) result.globbed.set(path, leftovers.get(path)!);
    if (wanted !== undefined && isPristine) {
      const version = textFingerprint(wanted);
      if (version !== record.starters.get(path) && version !== record.outdated.get(path)) continue;
      result.outdated.set(path, version);
    } else if (wanted !== undefined && !sameText(wanted, content)) result.differing.push(path);
    result.arriving.delete(path);
    result.own.delete(path);
    const isData = owner.kind === 'resources';
    (isPristine ? result.pristine : result.own).set(path, {
      path,
      owner,
      content: isData ? NAME_ONLY : content,
    });
  }
  await readSamples(context, result);
  return result;
}
