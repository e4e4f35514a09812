import { whyReserved } from '../../../check/reserved-names';
import type { FileNode, LibraryType } from '../../../design/schema';
import { isInAngleBrackets } from '../../../design/targets/option-files';
import { quote } from '../../../generate/cmake/quote';
import { splitList } from '../../../languages/cmake/values';
import { isInside } from '../../../util/paths';
import { withScopes, type Scoped } from '../../read/condition-masks';
import type { CMakeProject, Target } from '../../read/configured-project';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';
import { targetProperties } from './properties';
import type { LanguageStandards } from './standards';
import { TargetEntries } from './target-entries';
import type { Converters, TargetFiles } from './target-files';
import { flagsOf } from './target-flags';

const LIBRARY_TYPES: Partial<Record<string, LibraryType>> = {
  STATIC_LIBRARY: 'static',
  SHARED_LIBRARY: 'shared',
  OBJECT_LIBRARY: 'object',
  INTERFACE_LIBRARY: 'interface',
};

function precompiled(project: CMakeProject, target: Target, entries: TargetEntries): string[] {
  const all = withScopes(
    entries.read('PRECOMPILE_HEADERS', 'private'),
    entries.read('PRECOMPILE_HEADERS', 'interface'),
  );
  return all.flatMap((entry) => {
    const { value, scope, when } = entry;
    const header = isInAngleBrackets(value)
      ? value
      : project.mapper.from(project.dirOf(target.sourceDir), value);
    if (header && scope === 'private' && !when) return header;
    entries.keepAsLine('PRECOMPILE_HEADERS', entry);
    return [];
  });
}

function keepLinkFolders({ draft, packages }: Converters, target: Target, entries: TargetEntries): void {
  const { project } = draft;
  for (const entry of withScopes(
    entries.read('LINK_DIRECTORIES', 'private'),
    entries.read('LINK_DIRECTORIES', 'interface'),
  )) {
    const { value: path } = entry;
    if (project.isSystemFolder(path) || packages.isFromPkgConfig(path)) continue;
    if (!project.isOutside(path) || draft.portable.hasKnownPath(path))
      entries.keepAsLine('LINK_DIRECTORIES', entry);
    else if (project.disk.isOriginal(path))
      draft.noteLoss(target, 'Library folders outside the project, left out', path);
  }
}

/** A design already exports `include`. An installed include folder below it, such as `include/foo`, needs a line. */
function keepInstalledIncludeFolders(draft: ImportDraft, target: Target, entries: TargetEntries): void {
  const listed = splitList(target.properties.INTERFACE_INCLUDE_DIRECTORIES).flatMap(
    (text) => /^\$<INSTALL_INTERFACE:(?:\$<INSTALL_PREFIX>\/)?([^$]+)>$/.exec(text)?.[1]?.split(';') ?? [],
  );
  const ruled = draft.project.callsWith('INCLUDES', 'install').flatMap(({ args }) => {
    const at = args.indexOf('INCLUDES');
    return args.includes(target.name) ? args.slice(at + 2, at + 3) : [];
  });
  for (const folder of [...listed, ...ruled].map((path) => draft.portable.destination(path)))
    if (folder !== 'include' && isInside(folder, 'include'))
      entries.keepAsLine('INCLUDE_DIRECTORIES', {
        value: `$<INSTALL_INTERFACE:${folder}>`,
        scope: 'interface',
      });
}

/**
 * Returns `core` for the alias `PROJECT::core`. An alias in another namespace is kept as a line, since a parent project
 * may link it.
 */
function aliasFor(draft: ImportDraft, target: Target, taken: Set<string>): string | undefined {
  const { project } = draft;
  const namespace = `${project.name}::`;
  const aliases = project.aliasesOf(target.name);
  for (const alias of aliases.filter((name) => !name.startsWith(namespace) && !project.isGenerated))
    draft.lines.add(target.name, [
      line('add_library', [quote(alias), 'ALIAS', quote(project.nameOf(target.name))]),
    ]);
  const exported = target.properties.EXPORT_NAME;
  const wanted = exported ?? aliases.find((name) => name.startsWith(namespace))?.slice(namespace.length);
  if (!wanted || !/^\w[\w.+-]*$/.test(wanted) || whyReserved(wanted) || taken.has(wanted)) return undefined;
  taken.add(wanted);
  return wanted;
}

/** Adds a node for each target that compiles, or that is a header-only library. */
export function addCodeNodes(converters: Converters, files: TargetFiles, standards: LanguageStandards): void {
  const { draft, installs } = converters;
  const { project, builder } = draft;
  const properties = targetProperties(draft);
  const names = new Set(
    project.own.filter(({ type }) => LIBRARY_TYPES[type]).map(({ name }) => project.nameOf(name)),
  );
  for (const target of project.own.filter(({ type }) => type !== 'UTILITY')) {
    const entries = new TargetEntries(draft, target);
    const { includes, ...flags } = flagsOf(draft, target, entries);
    const { headers, ...lists } = files.of(target, entries, includes);
    keepLinkFolders(converters, target, entries);
    const type = LIBRARY_TYPES[target.type];
    const scoped = Object.entries<Scoped[]>({ ...flags, ...lists }).map(([key, list]) => [
      key,
      type === 'interface' ? list.map((entry) => ({ ...entry, scope: undefined })) : list,
    ]);
    const { OUTPUT_NAME = target.name } = target.properties;
    const outputName = project.argument(OUTPUT_NAME);
    const isPlainName = /^\w[\w.+-]*$/.test(outputName);
    const standard = standards.of(target);
    const install = installs.targets.has(target);
    const common = {
      name: target.name,
      dir: project.dirOf(target.sourceDir),
      when: target.when,
      language: project.languagesOf(target)[0] === 'C' ? 'c' : 'c++',
      ...(Object.fromEntries(scoped) as object),
      ...standard.fields,
      install,
      outputName: isPlainName ? outputName : undefined,
      precompile: precompiled(project, target, entries),
      properties: { ...properties.get(target), ...standard.properties, ...(!isPlainName && { OUTPUT_NAME }) },
    } as const;
    let node: FileNode = { kind: target.type === 'MODULE_LIBRARY' ? 'plugin' : 'executable', ...common };
    if (type) {
      const isOurs = project.isGenerated && target.properties.WINDOWS_EXPORT_ALL_SYMBOLS === undefined;
      const exports = type === 'shared' && !isOurs ? 'all' : 'marked';
      const alias = aliasFor(draft, target, names);
      node = {
        kind: 'library',
        type,
        headers,
        alias,
        exports,
        installListedOnly: install && !project.isGenerated,
        ...common,
      };
      if (install) keepInstalledIncludeFolders(draft, target, entries);
    }
    builder.add(node);
  }
}
