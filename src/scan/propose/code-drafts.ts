import { includeText } from '../../languages/c/facts';
import { EVERYWHERE } from '../../languages/c/guards';
import { systemPlatforms } from '../../languages/c/system-headers';
import { reachable, sortedBy } from '../../util/collections';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { ancestors, dirname, isInside, joinPath, relativePath } from '../../util/paths';
import type { Entry, When } from '../../design/schema';
import { headerBase, includeName } from '../../design/targets/sources';
import { describePlatforms, isInIncludeFolder, partOf } from '../common/conventions';
import { entry, link, newDraft, whenWithin, type CodeDraft } from './draft';
import { whyRegisters } from '../sources/forced-links';
import { filesOf, type Group } from './group-files';
import type { NodeNames } from './node-names';
import type { OwnBuild } from '../build-files';
import { placeOf, type SourceFile } from '../sources/source-files';

function folderOf({ kind, sources, headers }: Group): string {
  const files = sources.length > 0 ? sources : headers;
  const common = [...ancestors(files[0]!.path), '.'].find((dir) =>
    files.every(({ path }) => isInside(path, dir)),
  )!;
  // A library with src/ beside include/ lives in the folder above both.
  const aboveInclude = /^(.*?)\/?\b(?:inc|includes?)(\/|$)/i.exec(common)?.[1];
  if (sources.length === 0 && aboveInclude !== undefined) return aboveInclude || '.';
  const hasSibling =
    kind === 'library' &&
    headers.some(({ path }) => !isInside(path, common) && isInside(path, dirname(common)));
  return hasSibling && partOf(common) === partOf(dirname(common)) ? dirname(common) : common;
}

function draftOf(group: Group, name: string, whyObject: (file: SourceFile) => string | undefined): CodeDraft {
  const { kind, main, sources } = group;
  group.sources = sortedBy(sources, ({ path }) => path);
  group.headers = sortedBy(group.headers, ({ path }) => path);
  const platforms = main?.platforms ?? (sources.reduce((all, file) => all | file.platforms, 0) || EVERYWHERE);
  const reasons = [...group.reasons];
  for (const { path, platforms, platformReason } of group.sources)
    if (platformReason)
      reasons.push(`${path} is built only on ${describePlatforms(platforms)}: ${platformReason}.`);
  const files = filesOf(group).flatMap(({ path, maker }) => (maker ? [] : path));
  const draft: CodeDraft = {
    ...newDraft(kind, name, { platforms, reasons, files }),
    group,
    dir: folderOf(group),
    fields: {},
    includeDirs: new Map(),
  };
  const forced = kind === 'library' && sources.map(whyObject).find(Boolean);
  if (kind === 'library')
    draft.fields =
      sources.length === 0 ? { type: 'interface' } : forced ? { type: 'object' } : { exports: 'all' };
  if (forced) reasons.push(`It is an object library, because ${forced}, and an archive would drop that.`);
  if (
    main?.facts.mains.every(({ name }) => name.endsWith('WinMain')) &&
    main.facts.mains.length > 0 &&
    kind === 'executable'
  )
    draft.fields.gui = true;
  return draft;
}

/** The headers that code outside their library compiles. A library that nothing uses offers all of its headers. */
function publicHeaders(drafts: CodeDraft[], owners: Map<SourceFile, CodeDraft>): Set<SourceFile> {
  const starts = drafts
    .filter(({ kind }) => kind === 'library')
    .flatMap((draft) => {
      const { headers, sources } = draft.group;
      const isUsedOutside = (file: SourceFile): boolean =>
        file.includedBy.some(({ from }) => owners.has(from) && owners.get(from) !== draft);
      const offered = [
        ...headers.filter((file) => isUsedOutside(file) || isInIncludeFolder(file.path)),
        ...sources.filter((file) => file.facts.module),
      ];
      // A test may include a source, and then needs all that the source includes.
      return [
        ...(offered.length > 0 && sources.length > 0 ? offered : headers),
        ...sources.filter(isUsedOutside),
      ];
    });
  return reachable(starts, (file) => file.included.filter((each) => owners.get(each) === owners.get(file)));
}

function drawEdges(draft: CodeDraft, owners: Map<SourceFile, CodeDraft>, exposed: Set<SourceFile>): void {
  // A file that no library has, such as a program that a test includes, is compiled as part of its includer.
  const isBorrowed = (file: SourceFile): boolean => owners.get(file)?.kind !== 'library';
  for (const file of reachable(filesOf(draft.group), (each) => each.included.filter(isBorrowed))) {
    const isPublic = exposed.has(file);
    for (const include of file.includes) {
      const { target, dir, possible } = include;
      if (!target || !possible) continue;
      const owner = isBorrowed(target) ? draft : owners.get(target)!;
      if (dir !== undefined && !target.maker)
        owner.includeDirs.set(dir, owner !== draft || isPublic || owner.includeDirs.get(dir) === true);
      // A target's own folders are searched before those that its libraries pass on.
      if (dir !== undefined && include.hasRival && !target.maker && !draft.includeDirs.has(dir))
        draft.includeDirs.set(dir, false);
      link(draft, owner, {
        isPublic,
        platforms: file.platforms & possible,
        reason: `${placeOf(include)} has ${includeText(include).replace(/;$/, '')}`,
      });
    }
  }
  for (const file of filesOf(draft.group))
    for (const { name, definer, whyForced } of file.needs) {
      const owner = owners.get(definer);
      const reason = whyForced ?? `${file.path} uses ${name}, which ${definer.path} defines`;
      if (owner?.kind === 'library')
        link(draft, owner, { isPublic: false, platforms: file.platforms, reason });
    }
}

/** The folders that hold a file with a system header's name, which would hide that header if they were searched. */
function shadowingFolders(files: Iterable<SourceFile>): Set<string> {
  return new Set(
    [...files]
      .filter(({ path, dir }) => isHeader(path) && systemPlatforms(relativePath(dir, path)))
      .map(({ dir }) => dir),
  );
}

function listFiles(
  draft: CodeDraft,
  exposed: Set<SourceFile>,
  names: Set<string>,
  shadowing: Set<string>,
): void {
  const { group, dir, fields } = draft;
  const own = (path: string): string => relativePath(dir, path);
  const baseOf = ({ path }: SourceFile): string => joinPath(dir, headerBase(own(path)));
  const headers = group.headers.filter(({ path }) => isHeader(path));
  // Listing a header as public also makes its folder searched, and two such headers cannot have one name.
  const published = new Set(
    headers.filter((file) => {
      const name = includeName(own(file.path)).toLowerCase();
      return (
        exposed.has(file) &&
        !shadowing.has(baseOf(file)) &&
        !systemPlatforms(name) &&
        !names.has(name) &&
        names.add(name)
      );
    }),
  );
  const onProcessor = ({ processor }: SourceFile): When | undefined =>
    processor ? { cmake: `CMAKE_SYSTEM_PROCESSOR MATCHES "${processor}"` } : undefined;
  if (group.main?.processor) Object.assign(draft.when, onProcessor(group.main));
  // A target needs a source that is always built.
  const hasPortable = group.sources.some(({ processor }) => !processor);
  const listed = (file: SourceFile): Entry => {
    const [platform, processor] = [
      whenWithin(file.platforms, draft.platforms),
      hasPortable && file !== group.main ? onProcessor(file) : undefined,
    ];
    if (processor) draft.reasons.push(`${file.path} is built only for the processor that it is named after.`);
    return entry(own(file.path), (platform ?? processor) && { ...platform, ...processor });
  };
  fields.sources = [
    ...group.sources.filter(({ maker }) => !maker).map(listed),
    ...headers.filter((file) => !published.has(file)).map(({ path }) => own(path)),
  ];
  if (draft.kind === 'library') fields.headers = [...published].map(({ path }) => own(path));
  const searched = new Set([...published].map(baseOf));
  const needed = [...draft.includeDirs].filter(([folder]) => !searched.has(folder));
  fields.includeDirs = needed.map(([folder, isPublic]) =>
    entry(own(folder), undefined, isPublic && fields.type !== 'interface'),
  );
  for (const [folder] of needed)
    draft.reasons.push(
      `It searches ${folder}/, where its headers are found by the names that the code gives them.`,
    );
  const languages = new Set(group.sources.map(({ path }) => sourceLanguage(path)));
  if (languages.size > 0) fields.language = languages.has('c++') ? 'c++' : 'c';
  // An installed library's headers must find each other without the source tree.
  const isWhole =
    group.headers.every((file) => published.has(file) || !exposed.has(file)) &&
    !needed.some(([, isPublic]) => isPublic);
  fields.install = group.area === 'main' && (draft.kind === 'executable' || (isWhole && published.size > 0));
}

export interface CodeDrafts {
  drafts: CodeDraft[];
  exposed: Set<SourceFile>;
}

/** Makes a node of each group, with its lists of files and its edges to the others. */
export function codeDrafts(groups: Group[], names: NodeNames, build: OwnBuild): CodeDrafts {
  // The product's programs have the first choice of names, and then its libraries.
  const order = ({ kind, area, part, main }: Group): string =>
    `${area !== 'main' ? 2 : kind === 'library' ? 1 : 0} ${String(part.split('/').length - Number(part === '.')).padStart(2)} ${main?.path ?? part}`;
  const outputOf = ({ main }: Group): string | undefined =>
    main &&
    build.linksOf(main.path).find(({ isProgram, output }) => isProgram && !output.endsWith('a.out'))?.output;
  const needs = groups.flatMap(filesOf).flatMap((file) => file.needs);
  const needed = new Set(needs.map(({ definer }) => definer));
  const forced = new Map(
    needs.flatMap(({ definer, whyForced }) => (whyForced ? [[definer, whyForced]] : [])),
  );
  const isSettledByBuild = ({ path }: SourceFile): boolean =>
    build.linksOf(path).some(({ isProgram }) => isProgram);
  // An archive keeps only the sources that other code names, in this project's programs and in those of its users.
  const whyObject = (file: SourceFile): string | undefined =>
    forced.get(file) ??
    (file.facts.registers && !needed.has(file) && !isSettledByBuild(file) ? whyRegisters(file) : undefined);
  const drafts = sortedBy(groups, order).map((group) =>
    draftOf(group, names.takeFor(group, outputOf(group)), whyObject),
  );
  const owners = new Map(
    drafts.flatMap((draft) => filesOf(draft.group).map((file) => [file, draft] as const)),
  );
  const exposed = publicHeaders(drafts, owners);
  for (const draft of drafts) drawEdges(draft, owners, exposed);
  const [includeNames, shadowing] = [new Set<string>(), shadowingFolders(owners.keys())];
  for (const draft of drafts) listFiles(draft, exposed, includeNames, shadowing);
  return { drafts, exposed };
}
