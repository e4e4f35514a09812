import { whyUnusable } from '../../../check/paths';
import { headerBase, includeName } from '../../../design/targets/sources';
import { isOff } from '../../../languages/cmake/if-test';
import { splitList } from '../../../languages/cmake/values';
import { SOURCE_EXTENSIONS, isHeader, sourceLanguage } from '../../../languages/file-types';
import { groupBy } from '../../../util/collections';
import { basename, extension, isInside } from '../../../util/paths';
import {
  ALL_SITUATIONS,
  joinItems,
  mapItems,
  withScopes,
  type Items,
  type Scoped,
} from '../../read/condition-masks';
import type { Target } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import type { CustomCommands } from '../commands/custom-commands';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';
import type { ConfigHeaders } from '../files/config-headers';
import { isCodeFile, type ConfiguredFiles } from '../files/configured-files';
import type { InstallRules } from '../install/install-rules';
import type { Packages } from '../packages/packages';
import { objectLibraryIn } from './links';
import type { TargetEntries } from './target-entries';

/** The converters that a target can involve, and the draft that they write to. */
export interface Converters {
  draft: ImportDraft;
  commands: CustomCommands;
  configs: ConfigHeaders;
  configured: ConfiguredFiles;
  installs: InstallRules;
  packages: Packages;
}

const ASSEMBLY = /^(s|asm)$/i;

/** Sorts each target's sources, headers and include folders into fields, edges and lines. */
export class TargetFiles {
  /** The project's files that some target lists, by their path from the root. */
  readonly listed = new Set<string>();
  /** The files that a target needs and that CMake wrote while it configured. */
  readonly needed = new Set<string>();
  private readonly converters: Converters;
  private readonly codeBelow = new Map<string, string[]>();
  private readonly installedHeaders: { path: string; name: string }[];
  private readonly owned = new Set<string>();

  constructor(converters: Converters) {
    this.converters = converters;
    this.installedHeaders = converters.installs.headers();
    const made = this.madeCodeBelow(this.converters.draft.project.trace.project.BINARY_DIR ?? '');
    for (const path of made.filter((each) => !sourceLanguage(each))) this.needed.add(path);
  }

  /** CMake looks for a source among the generated files and in the build folder too, and may add an extension. */
  private locate({ sourceDir, binaryDir }: Target, typed: string): string {
    const { commands } = this.converters;
    const { project } = this.converters.draft;
    const path = absolute(sourceDir, typed);
    if (typed.includes('$<')) return typed;
    if (project.disk.exists(path)) return path;
    const tried = [absolute(binaryDir, typed), ...SOURCE_EXTENSIONS.map((ending) => `${path}.${ending}`)];
    return commands.generatedFile(path, sourceDir) ?? tried.find((each) => project.disk.exists(each)) ?? path;
  }

  private filesIn(target: Target, items: Items): Items {
    return mapItems(items, (path) => (objectLibraryIn(path) ? undefined : this.locate(target, path)));
  }

  private headerSets(target: Target, sets: string | undefined): Items {
    const { draft } = this.converters;
    const lists = splitList(sets).map((set) =>
      draft.project.trace.asked.get(`${target.name},HEADER_SET_${set}`),
    );
    return this.filesIn(target, draft.items(target, lists.join(';')));
  }

  /** The path for a node's field, if the file is the project's own and a field can hold its name. */
  private fieldPath(target: Target, path: string): string | undefined {
    const { project } = this.converters.draft;
    const relative = path.includes('$<')
      ? undefined
      : project.mapper.from(project.dirOf(target.sourceDir), path);
    return relative && !whyUnusable(relative, true) && project.disk.isOriginal(path) ? relative : undefined;
  }

  private source(target: Target, entries: TargetEntries, entry: Scoped): Scoped[] {
    const { draft, commands } = this.converters;
    const { project, builder } = draft;
    const { value: path, when } = entry;
    const own = project.mapper.inProject(path);
    if (own) this.listed.add(own);
    const isCompiled = !isHeader(path) && !/^(md|txt|in|cmake|)$/i.test(extension(path));
    if (commands.generatedFile(path, target.sourceDir)) {
      const to = commands.producerOf(path);
      const isGenerator = builder.nodes.get(to)?.kind === 'generator';
      builder.connect({
        from: target.name,
        to,
        when,
        ...(isGenerator ? { scope: isHeader(path) ? entry.scope : 'private' } : { kind: 'order' }),
      });
      if (isGenerator || !isCompiled) return [];
    } else {
      const value = this.fieldPath(target, path);
      const hasNoEffect = ASSEMBLY.test(extension(path)) && !project.trace.project.LANGUAGES?.includes('ASM');
      if (hasNoEffect || basename(path) === 'CMakeLists.txt') return [];
      if (value) return [{ ...entry, value }];
      if (!isCompiled && !path.includes('$<')) return [];
      if (project.isOutside(path) && !draft.portable.hasKnownPath(path)) {
        draft.noteLoss(target, 'Sources outside the project, left out', path);
        return [];
      }
      if (own && !project.disk.isOriginal(path) && !project.disk.exists(path) && project.isGenerated)
        return [];
      this.needed.add(path);
    }
    entries.keepAsLine('SOURCES', entry);
    if (!project.disk.exists(path) && !path.includes('$<'))
      draft.lines.add(target.name, [
        line('set_property', ['SOURCE', draft.portable.word(path), 'PROPERTY', 'GENERATED', 'ON']),
      ]);
    return [];
  }

  /** The headers and sources that configuring left below a build folder, apart from the config nodes' headers. */
  private madeCodeBelow(folder: string): string[] {
    const { configs, configured } = this.converters;
    let found = this.codeBelow.get(folder);
    if (!found) {
      const all = [
        ...this.converters.draft.project.disk.filesBelow(folder),
        ...configured.generatedCode().filter((path) => isInside(path, folder)),
      ];
      found = all.filter((path) => isCodeFile(path) && !configs.all.some((config) => config.path === path));
      this.codeBelow.set(folder, found);
    }
    return found;
  }

  /**
   * Connects the target to the nodes that make a build folder's headers. Returns whether it still needs the folder for
   * other files.
   */
  private useBuildFolder(target: Target, { value: folder, scope, when }: Scoped): boolean {
    const { configs, commands, installs } = this.converters;
    const { project, builder } = this.converters.draft;
    const from = target.name;
    for (const { node: to, path, header } of configs.all.filter((config) => config.folder === folder)) {
      builder.connect({ from, to, scope, when });
      const isInstalled = this.installedHeaders.some((each) => each.path === path && each.name === header);
      if (
        !isInstalled ||
        scope === 'private' ||
        !installs.targets.has(target) ||
        target.type === 'EXECUTABLE'
      )
        continue;
      Object.assign(builder.nodes.get(to)!, { install: true });
      installs.claim(path, header);
    }
    for (const to of scope === 'private' ? [] : commands.generatorsIn(folder)) builder.makePublic(from, to);
    const made = this.madeCodeBelow(folder);
    return (
      made.length > 0 ||
      commands.writesBelow(folder) ||
      folder.includes('/_deps/') ||
      project.disk.linkTarget(folder) !== undefined
    );
  }

  private includeDirs(target: Target, entries: TargetEntries, fromFlags: Items): Scoped[] {
    const { draft, packages } = this.converters;
    const { project } = draft;
    const { sourceDir, binaryDir } = target;
    const compiles = target.type !== 'INTERFACE_LIBRARY';
    const includesItself = compiles && !isOff(project.trace.folders.get(sourceDir)?.INCLUDE_CURRENT_DIR);
    const full = (items: Items): Items =>
      mapItems(items, (path) => (path.startsWith('$<') ? path : absolute(sourceDir, path)));
    const own = joinItems(
      new Map((includesItself ? [binaryDir, sourceDir] : []).map((path) => [path, ALL_SITUATIONS])),
      entries.read('INCLUDE_DIRECTORIES', 'private'),
      fromFlags,
    );
    const all = withScopes(
      full(compiles ? own : new Map()),
      full(entries.read('INCLUDE_DIRECTORIES', 'interface')),
    );
    const system = project
      .callsWith('SYSTEM', 'target_include_directories', 'include_directories')
      .filter((call) =>
        call.command === 'include_directories'
          ? project.guards.reaches(call, target)
          : project.find(call.args[0]) === target,
      )
      .flatMap(({ args, folder }) => args.map((text) => absolute(folder, project.argument(text))));
    const fields: Scoped[] = [];
    const first: [Scoped, string[]][] = [];
    for (const entry of project.guards.entries(target, 'includeDirs', all)) {
      const { value: path } = entry;
      const keywords = system.includes(path) ? ['SYSTEM'] : [];
      const value = this.fieldPath(target, path);
      let isKept = keywords.length > 0;
      if (value) fields.push({ ...entry, value });
      else if (project.mapper.isInBuild(path))
        isKept = !project.isGenerated && this.useBuildFolder(target, entry);
      else if (!project.isOutside(path)) isKept = path.includes('$<') || project.disk.exists(path);
      else if (
        project.isSystemFolder(path) ||
        packages.link(target.name, entry, true) ||
        !project.disk.isOriginal(path)
      )
        isKept = false;
      else if (!(isKept = draft.portable.hasKnownPath(path)))
        draft.noteLoss(target, 'Include folders outside the project, left out', path);
      if (isKept && fields.length === 0) first.unshift([entry, keywords]);
      else if (isKept) entries.keepAsLine('INCLUDE_DIRECTORIES', entry, ...keywords);
    }
    // Lines come after fields in the generated CMake, so a folder that was searched first needs BEFORE.
    for (const [entry, keywords] of fields.length > 0 ? first : first.reverse())
      entries.keepAsLine('INCLUDE_DIRECTORIES', entry, ...keywords, ...(fields.length > 0 ? ['BEFORE'] : []));
    return fields;
  }

  /**
   * The files for a library's `headers`. That field also installs them and puts their folder on the include path,
   * so it takes only those for which the project does both in the same way.
   */
  private publicHeaders(target: Target, offered: string[], listed: Set<string>, folders: Scoped[]): string[] {
    const { installs } = this.converters;
    const passed = new Set(
      folders.filter(({ scope, when }) => scope !== 'private' && !when).map(({ value }) => value),
    );
    const nameOf = (path: string): string | undefined => {
      const relative = this.fieldPath(target, path);
      return relative && passed.has(headerBase(relative)) ? includeName(relative) : undefined;
    };
    if (this.converters.draft.project.isGenerated)
      return offered.filter((path) => this.fieldPath(target, path));
    if (!installs.targets.has(target)) return offered.filter(nameOf);
    const fitting = this.installedHeaders.filter(
      ({ path, name }) => nameOf(path) === name && (listed.has(path) || !this.owned.has(path)),
    );
    for (const { path, name } of fitting) {
      this.owned.add(path);
      installs.claim(path, name);
    }
    return fitting.map(({ path }) => path);
  }

  of(
    target: Target,
    entries: TargetEntries,
    includeFlags: Items,
  ): Record<'sources' | 'headers' | 'includeDirs', Scoped[]> {
    const { draft } = this.converters;
    const { HEADER_SETS, INTERFACE_HEADER_SETS, PUBLIC_HEADER } = target.properties;
    const isLibrary = target.type.endsWith('_LIBRARY') && target.type !== 'MODULE_LIBRARY';
    const compiles = target.type !== 'INTERFACE_LIBRARY';
    const offered = joinItems(
      this.headerSets(target, INTERFACE_HEADER_SETS),
      this.filesIn(target, draft.items(target, PUBLIC_HEADER)),
    );
    const passed = this.filesIn(target, entries.read('SOURCES', 'interface'));
    const own = joinItems(
      this.filesIn(target, entries.read('SOURCES', 'private')),
      this.headerSets(target, HEADER_SETS),
      offered,
    );
    // A header in INTERFACE_SOURCES is only there for IDEs. It is kept only for a header-only library that is not
    // installed.
    const isPassed = (path: string): boolean =>
      !isHeader(path) || (!compiles && !this.converters.installs.targets.has(target));
    const all = withScopes(
      mapItems(own, (path) =>
        compiles || this.converters.commands.generatedFile(path, target.sourceDir) ? path : undefined,
      ),
      mapItems(
        compiles
          ? passed
          : joinItems(
              passed,
              mapItems(own, (path) => (isHeader(path) ? path : undefined)),
            ),
        (path) => (isPassed(path) ? path : undefined),
      ),
    );
    const sources = draft.project.guards
      .entries(target, 'sources', all)
      .flatMap((entry) => this.source(target, entries, entry));
    const folders = this.includeDirs(target, entries, includeFlags);
    const paths = isLibrary
      ? this.publicHeaders(target, [...offered.keys()], new Set([...own.keys(), ...passed.keys()]), folders)
      : [];
    const headers = new Set(paths.map((path) => this.fieldPath(target, path)!));
    const bases = groupBy(headers, headerBase);
    return {
      headers: [...headers].map((value) => ({ value, scope: 'private' })),
      sources: sources.filter(({ value }) => !headers.has(value)),
      includeDirs: folders.filter(({ value }) => !bases.has(value) || !INTERFACE_HEADER_SETS),
    };
  }
}
