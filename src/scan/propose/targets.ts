import type { Entry, When } from '../../design/schema';
import { headerBase, includeName } from '../../design/targets/sources';
import { ALL_PLATFORMS } from '../../languages/c/guards';
import { systemPlatforms } from '../../languages/c/system-headers';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { reachable, sortedBy } from '../../util/collections';
import { ancestors, dirname, isInside, joinPath, relativePath } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import { describePlatforms, isInIncludeFolder, componentOf } from '../common/conventions';
import { whyRegisters } from '../sources/forced-links';
import { describeInclude, type SourceFile } from '../sources/source-files';
import { filesOf, type Group } from './group-files';
import type { NodeNames } from './node-names';
import { entry, addEdge, newNode, whenWithin, type ProposedTarget } from './proposed-node';

/** A target's folder: as a rule, the deepest one that holds all of its sources. */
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
  return hasSibling && componentOf(common) === componentOf(dirname(common)) ? dirname(common) : common;
}

function targetOf(
  group: Group,
  name: string,
  whyObject: (file: SourceFile) => string | undefined,
): ProposedTarget {
  const { kind, main, sources } = group;
  group.sources = sortedBy(sources, ({ path }) => path);
  group.headers = sortedBy(group.headers, ({ path }) => path);
  const platforms =
    main?.platforms ?? (sources.reduce((all, file) => all | file.platforms, 0) || ALL_PLATFORMS);
  const reasons = [...group.reasons];
  for (const { path, platforms, platformReason } of group.sources)
    if (platformReason)
      reasons.push(`${path} is built only on ${describePlatforms(platforms)}: ${platformReason}.`);
  const files = filesOf(group).flatMap(({ path, producer }) => (producer ? [] : path));
  const node: ProposedTarget = {
    ...newNode(kind, name, { platforms, reasons, files }),
    group,
    dir: folderOf(group),
    fields: {},
    includeDirs: new Map(),
  };
  const forced = kind === 'library' && sources.map(whyObject).find(Boolean);
  if (kind === 'library')
    node.fields =
      sources.length === 0 ? { type: 'interface' } : forced ? { type: 'object' } : { exports: 'all' };
  if (forced) reasons.push(`It is an object library, because ${forced}, and an archive would drop that.`);
  if (
    main?.facts.mains.every(({ name }) => name.endsWith('WinMain')) &&
    main.facts.mains.length > 0 &&
    kind === 'executable'
  )
    node.fields.gui = true;
  return node;
}

/**
 * The files that code outside their library may include, directly or not. If no header is used outside or lies in
 * an include folder, all of the library's headers are public.
 */
function publicHeaders(nodes: ProposedTarget[], owners: Map<SourceFile, ProposedTarget>): Set<SourceFile> {
  const starts = nodes
    .filter(({ kind }) => kind === 'library')
    .flatMap((node) => {
      const { headers, sources } = node.group;
      const isUsedOutside = (file: SourceFile): boolean =>
        file.includedBy.some(({ from }) => owners.has(from) && owners.get(from) !== node);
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

function drawEdges(
  node: ProposedTarget,
  owners: Map<SourceFile, ProposedTarget>,
  publicFiles: Set<SourceFile>,
): void {
  // A file that no library has, such as a program that a test includes, is compiled as part of its includer.
  const isInNoLibrary = (file: SourceFile): boolean => owners.get(file)?.kind !== 'library';
  for (const file of reachable(filesOf(node.group), (each) => each.included.filter(isInNoLibrary))) {
    const isPublic = publicFiles.has(file);
    for (const include of file.includes) {
      const { resolved, dir, possible } = include;
      if (!resolved || !possible) continue;
      const owner = isInNoLibrary(resolved) ? node : owners.get(resolved)!;
      if (dir !== undefined && !resolved.producer)
        owner.includeDirs.set(dir, owner !== node || isPublic || owner.includeDirs.get(dir) === true);
      // Give the includer this directory too. A target's own directories are searched before those of its libraries, so
      // the right file wins.
      if (dir !== undefined && include.isAmbiguous && !resolved.producer && !node.includeDirs.has(dir))
        node.includeDirs.set(dir, false);
      addEdge(node, owner, {
        isPublic,
        platforms: file.platforms & possible,
        reason: describeInclude(include).replace(/;$/, ''),
      });
    }
  }
  for (const file of filesOf(node.group))
    for (const { name, definer, whyForced } of file.needs) {
      const owner = owners.get(definer);
      const reason = whyForced ?? `${file.path} uses ${name}, which ${definer.path} defines`;
      if (owner?.kind === 'library')
        addEdge(node, owner, { isPublic: false, platforms: file.platforms, reason });
    }
}

/**
 * The folders that hold a file with a system header's name, such as string.h. As include directories, they would
 * hide the system's.
 */
function shadowingFolders(files: Iterable<SourceFile>): Set<string> {
  return new Set(
    [...files]
      .filter(({ path, dir }) => isHeader(path) && systemPlatforms(relativePath(dir, path)))
      .map(({ dir }) => dir),
  );
}

function fillFileLists(
  node: ProposedTarget,
  publicFiles: Set<SourceFile>,
  names: Set<string>,
  shadowing: Set<string>,
): void {
  const { group, dir, fields } = node;
  const own = (path: string): string => relativePath(dir, path);
  const baseOf = ({ path }: SourceFile): string => joinPath(dir, headerBase(own(path)));
  const headers = group.headers.filter(({ path }) => isHeader(path));
  // A public header's folder becomes an include directory. So a header stays private if that would hide a system
  // header, or if another public header has its name.
  const published = new Set(
    headers.filter((file) => {
      const name = includeName(own(file.path)).toLowerCase();
      return (
        publicFiles.has(file) &&
        !shadowing.has(baseOf(file)) &&
        !systemPlatforms(name) &&
        !names.has(name) &&
        names.add(name)
      );
    }),
  );
  const onProcessor = ({ processor }: SourceFile): When | undefined =>
    processor ? { cmake: `CMAKE_SYSTEM_PROCESSOR MATCHES "${processor}"` } : undefined;
  if (group.main?.processor) Object.assign(node.when, onProcessor(group.main));
  // A target needs at least one source on every processor, so the conditions apply only if it has a portable one.
  const hasPortable = group.sources.some(({ processor }) => !processor);
  const listed = (file: SourceFile): Entry => {
    const [platform, processor] = [
      whenWithin(file.platforms, node.platforms),
      hasPortable && file !== group.main ? onProcessor(file) : undefined,
    ];
    if (processor) node.reasons.push(`${file.path} is built only for the processor that it is named after.`);
    return entry(own(file.path), (platform ?? processor) && { ...platform, ...processor });
  };
  fields.sources = [
    ...group.sources.filter(({ producer }) => !producer).map(listed),
    ...headers.filter((file) => !published.has(file)).map(({ path }) => own(path)),
  ];
  if (node.kind === 'library') fields.headers = [...published].map(({ path }) => own(path));
  const searched = new Set([...published].map(baseOf));
  const needed = [...node.includeDirs].filter(([folder]) => !searched.has(folder));
  fields.includeDirs = needed.map(([folder, isPublic]) =>
    entry(own(folder), undefined, isPublic && fields.type !== 'interface'),
  );
  for (const [folder] of needed)
    node.reasons.push(
      `It searches ${folder}/, where its headers are found by the names that the code gives them.`,
    );
  const languages = new Set(group.sources.map(({ path }) => sourceLanguage(path)));
  if (languages.size > 0) fields.language = languages.has('c++') ? 'c++' : 'c';
  // A library can be installed only if its public headers find each other without the source tree.
  const isInstallable =
    group.headers.every((file) => published.has(file) || !publicFiles.has(file)) &&
    !needed.some(([, isPublic]) => isPublic);
  fields.install =
    group.area === 'main' && (node.kind === 'executable' || (isInstallable && published.size > 0));
}

export interface ProposedTargets {
  nodes: ProposedTarget[];
  /** The files that code outside their library may include. */
  publicFiles: Set<SourceFile>;
}

/** Makes a node of each group, with its lists of files and its edges to the others. */
export function proposeTargets(groups: Group[], names: NodeNames, build: OwnBuild): ProposedTargets {
  // The product's programs choose their names first, then its libraries, and then all the rest.
  const order = ({ kind, area, component, main }: Group): string =>
    `${area !== 'main' ? 2 : kind === 'library' ? 1 : 0} ${String(component.split('/').length - Number(component === '.')).padStart(2)} ${main?.path ?? component}`;
  const outputOf = ({ main }: Group): string | undefined =>
    main &&
    build.linksOf(main.path).find(({ isProgram, output }) => isProgram && !output.endsWith('a.out'))?.output;
  const needs = groups.flatMap(filesOf).flatMap((file) => file.needs);
  const needed = new Set(needs.map(({ definer }) => definer));
  const forced = new Map(
    needs.flatMap(({ definer, whyForced }) => (whyForced ? [[definer, whyForced]] : [])),
  );
  const isInProgramOfBuild = ({ path }: SourceFile): boolean =>
    build.linksOf(path).some(({ isProgram }) => isProgram);
  // A static library would drop a source that no code refers to, so a library with such a source becomes an object
  // library.
  const whyObject = (file: SourceFile): string | undefined =>
    forced.get(file) ??
    (file.facts.registers && !needed.has(file) && !isInProgramOfBuild(file) ? whyRegisters(file) : undefined);
  const nodes = sortedBy(groups, order).map((group) =>
    targetOf(group, names.takeFor(group, outputOf(group)), whyObject),
  );
  const owners = new Map(nodes.flatMap((node) => filesOf(node.group).map((file) => [file, node] as const)));
  const publicFiles = publicHeaders(nodes, owners);
  for (const node of nodes) drawEdges(node, owners, publicFiles);
  const [includeNames, shadowing] = [new Set<string>(), shadowingFolders(owners.keys())];
  for (const node of nodes) fillFileLists(node, publicFiles, includeNames, shadowing);
  return { nodes, publicFiles };
}
