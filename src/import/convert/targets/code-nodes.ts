import { whyReserved } from '../../../check/reserved-names';
import { isInAngleBrackets } from '../../../design/targets/option-files';
import { isInside } from '../../../util/paths';
import type { FileNode, LibraryType } from '../../../design/schema';
import { quote } from '../../../generate/cmake/quote';
import { splitList } from '../../read/cmake-arguments';
import { line } from '../draft/cmake-lines';
import { withScopes, type Scoped } from '../../read/condition-masks';
import type { CMakeProject, Target } from '../../read/configured-project';
import { targetProperties } from './properties';
import type { LanguageStandards } from './standards';
import { TargetEntries } from './target-entries';
import type { Parts, TargetFiles } from './target-files';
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
    entries.keep('PRECOMPILE_HEADERS', entry);
    return [];
  });
}

function keepLinkFolders({ project, packages }: Parts, target: Target, entries: TargetEntries): void {
  for (const entry of withScopes(
    entries.read('LINK_DIRECTORIES', 'private'),
    entries.read('LINK_DIRECTORIES', 'interface'),
  )) {
    const { value: path } = entry;
    if (project.isSystemFolder(path) || packages.isFromPkgConfig(path)) continue;
    if (!project.isOutside(path) || project.portable.mentionsMachine(path))
      entries.keep('LINK_DIRECTORIES', entry);
    else if (project.disk.isOriginal(path))
      project.lose(target, 'Library folders outside the project, left out', path);
  }
}

/** An installed library's users get `include` by themselves, and any folder below it from a line. */
function keepInstalledIncludeFolders(project: CMakeProject, target: Target, entries: TargetEntries): void {
  const listed = splitList(target.properties.INTERFACE_INCLUDE_DIRECTORIES).flatMap(
    (text) => /^\$<INSTALL_INTERFACE:(?:\$<INSTALL_PREFIX>\/)?([^$]+)>$/.exec(text)?.[1]?.split(';') ?? [],
  );
  const ruled = project.callsWith('INCLUDES', 'install').flatMap(({ args }) => {
    const at = args.indexOf('INCLUDES');
    return args.includes(target.name) ? args.slice(at + 2, at + 3) : [];
  });
  for (const folder of [...listed, ...ruled].map((path) => project.portable.destination(path)))
    if (folder !== 'include' && isInside(folder, 'include'))
      entries.keep('INCLUDE_DIRECTORIES', { value: `$<INSTALL_INTERFACE:${folder}>`, scope: 'interface' });
}

/** The name after `::`. Aliases in another namespace, which a parent project may link, are kept as lines. */
function aliasFor(project: CMakeProject, target: Target, taken: Set<string>): string | undefined {
  const namespace = `${project.name}::`;
  const aliases = project.aliasesOf(target.name);
  for (const alias of aliases.filter((name) => !name.startsWith(namespace) && !project.isGenerated))
    project.lines.add(target.name, [
      line('add_library', [quote(alias), 'ALIAS', quote(project.nameOf(target.name))]),
    ]);
  const exported = target.properties.EXPORT_NAME;
  const wanted = exported ?? aliases.find((name) => name.startsWith(namespace))?.slice(namespace.length);
  if (!wanted || !/^\w[\w.+-]*$/.test(wanted) || whyReserved(wanted) || taken.has(wanted)) return undefined;
  taken.add(wanted);
  return wanted;
}

/** Adds a node for each target that compiles, or that is a header-only library. */
export function addCodeNodes(parts: Parts, files: TargetFiles, standards: LanguageStandards): void {
  const { project, builder, installs } = parts;
  const properties = targetProperties(project);
  const names = new Set(
    project.own.filter(({ type }) => LIBRARY_TYPES[type]).map(({ name }) => project.nameOf(name)),
  );
  for (const target of project.own.filter(({ type }) => type !== 'UTILITY')) {
    const entries = new TargetEntries(project, target);
    const { includes, ...flags } = flagsOf(project, target, entries);
    const { headers, ...lists } = files.of(target, entries, includes);
    keepLinkFolders(parts, target, entries);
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
      const alias = aliasFor(project, target, names);
      node = {
        kind: 'library',
        type,
        headers,
        alias,
        exports,
        installListedOnly: install && !project.isGenerated,
        ...common,
      };
      if (install) keepInstalledIncludeFolders(project, target, entries);
    }
    builder.add(node);
  }
}
