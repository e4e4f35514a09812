import { whyUnusable } from '../check/paths';
import { groupBy, unique } from '../design/collections';
import { basename, dirname, isAbsolute, isInside, joinPath, leavesRoot, relativePath } from '../design/paths';
import type { When } from '../design/schema';
import { quote } from '../generate/cmake/quote';
import type { Word } from '../generate/cmake/syntax';
import { KeywordArgs, splitList } from './cmake-arguments';
import { line } from './cmake-lines';
import { PACKAGE_FILE } from './configured-files';
import type { CMakeProject, Target } from './configured-project';
import type { DesignBuilder } from './design-builder';
import { absolute } from './path-mapper';
import type { Call } from './trace';

/** A file that the project installs under its own name. */
export interface InstalledFile {
  path: string;
  /** The folder below the prefix. */
  destination: string;
  when?: When;
}

const ARTIFACTS =
  /^(ARCHIVE|LIBRARY|RUNTIME|OBJECTS|FRAMEWORK|BUNDLE|(PUBLIC|PRIVATE)_HEADER|RESOURCE|FILE_SET|INCLUDES|CXX_MODULES_BMI)$/;
const ARTIFACT_OF: Partial<Record<string, string>> = {
  EXECUTABLE: 'RUNTIME',
  STATIC_LIBRARY: 'ARCHIVE',
  SHARED_LIBRARY: 'LIBRARY',
  MODULE_LIBRARY: 'LIBRARY',
};
const OPTIONS = `TARGETS FILES PROGRAMS DIRECTORY DESTINATION TYPE EXPORT NAMESPACE FILE COMPONENT CONFIGURATIONS PERMISSIONS
  OPTIONAL RENAME EXCLUDE_FROM_ALL NAMELINK_ONLY NAMELINK_SKIP NAMELINK_COMPONENT RUNTIME_DEPENDENCY_SET
  RUNTIME_DEPENDENCIES FILE_PERMISSIONS DIRECTORY_PERMISSIONS USE_SOURCE_PERMISSIONS MESSAGE_NEVER FILES_MATCHING PATTERN REGEX`;
/** Options that a resource folder cannot follow. */
const SPECIAL = [
  'CONFIGURATIONS',
  'PERMISSIONS',
  'RENAME',
  'EXCLUDE_FROM_ALL',
  'FILE_PERMISSIONS',
  'USE_SOURCE_PERMISSIONS',
  'FILES_MATCHING',
  'PATTERN',
  'REGEX',
];
const TYPE_FOLDERS: Partial<Record<string, string>> = {
  BIN: 'bin',
  SBIN: 'sbin',
  LIB: 'lib',
  INCLUDE: 'include',
  SYSCONF: 'etc',
  DATA: 'share',
  INFO: 'share/info',
  LOCALE: 'share/locale',
  MAN: 'share/man',
  DOC: 'share/doc',
};
const INSTALL_FOLDERS = {
  lib: 'LIBDIR',
  bin: 'BINDIR',
  include: 'INCLUDEDIR',
  'share/man': 'MANDIR',
  share: 'DATADIR',
};

/** What the project installs. Nodes claim the files that they install themselves, and the rest get nodes or lines. */
export class InstallRules {
  /** The targets that go where a design puts them. */
  readonly targets = new Set<Target>();
  /** Those and the ones that a line installs. */
  readonly shipped = new Set<Target>();
  private readonly project: CMakeProject;
  private files: InstalledFile[] = [];
  private readonly others: Call[] = [];

  constructor(project: CMakeProject) {
    this.project = project;
    for (const call of project.ownCalls('install').filter(({ folder }) => !project.isExcluded(folder))) {
      const parsed = new KeywordArgs(call.args, OPTIONS);
      if (call.args[0] === 'TARGETS') this.readTargets(call);
      else if (project.isGenerated && call.args.some((word) => this.isOurs(word))) continue;
      else if (call.args[0] === 'EXPORT') this.noteExport(parsed);
      else if (call.args[0] !== 'FILES' || SPECIAL.some((key) => parsed.has(key))) this.others.push(call);
      else
        for (const path of parsed.all('FILES'))
          this.addFile(call, this.sourcePath(call, path), this.destinationOf(parsed));
    }
  }

  /** Whether the word marks a rule that a generated build derives from its libraries. */
  private isOurs(word: string): boolean {
    return /^(EXPORT|REGEX)$|-sources\//.test(word) || this.project.mapper.isInBuild(word);
  }

  private sourcePath({ folder }: Call, typed: string): string {
    const path = this.project.argument(typed);
    return path.startsWith('$<') ? path : absolute(folder, path) + (path.endsWith('/') ? '/' : '');
  }

  private destinationOf(parsed: KeywordArgs, fallback = '.'): string {
    const { portable, cache } = this.project;
    const given = parsed.one('DESTINATION') ?? TYPE_FOLDERS[parsed.one('TYPE') ?? ''] ?? fallback;
    const path = portable.destination(this.project.argument(given));
    // On some systems the library folder has a longer name, which the new build will find again.
    const libraries = cache.get('CMAKE_INSTALL_LIBDIR')?.value ?? 'lib';
    return isInside(path, libraries) ? `lib${path.slice(libraries.length)}` : path;
  }

  private destinationWord(destination: string): Word {
    const [folder, variable] =
      Object.entries(INSTALL_FOLDERS).find(([each]) => isInside(destination, each)) ?? [];
    const escaped = (text: string): string => this.project.portable.escaped(text);
    return folder
      ? `"\${CMAKE_INSTALL_${variable}}${escaped(destination.slice(folder.length))}"`
      : this.project.portable.word(destination);
  }

  private addFile(call: Call, path: string, destination: string): void {
    if (PACKAGE_FILE.test(path)) return;
    if (!this.files.some((file) => file.path === path && file.destination === destination))
      this.files.push({ path, destination, when: this.project.guards.of(call) });
  }

  private noteExport(parsed: KeywordArgs): void {
    const { name } = this.project;
    const before = `${this.destinationOf(parsed)}${parsed.has('NAMESPACE') ? `, as ${parsed.one('NAMESPACE')}NAME` : ''}`;
    if (
      before.toLowerCase().startsWith(`lib/cmake/${name.toLowerCase()},`) &&
      before.endsWith(` ${name}::NAME`)
    )
      return;
    this.project.omit(
      undefined,
      `CMake package replaced by lib/cmake/${name}, whose targets are ${name}::NAME`,
      before,
    );
  }

  private readTargets(call: Call): void {
    const { project } = this;
    const sections = [['']];
    for (const word of call.args) {
      if (ARTIFACTS.test(word)) sections.push([word]);
      else sections.at(-1)!.push(word);
    }
    const general = new KeywordArgs(sections[0]!, OPTIONS);
    const sectionOf = (...head: string[]): KeywordArgs | undefined => {
      const found = sections.find((words) => head.every((word, index) => words[index] === word));
      return found && new KeywordArgs(found, OPTIONS);
    };
    const placeOf = (fallback: string, ...head: string[]): string => {
      const section = sectionOf(...head);
      return this.destinationOf(section?.has('DESTINATION') ? section : general, fallback);
    };
    for (const target of general.all('TARGETS').flatMap((name) => project.find(name) ?? [])) {
      const artifact = ARTIFACT_OF[target.type];
      const usual = artifact === 'RUNTIME' ? 'bin' : 'lib';
      const place = artifact ? placeOf(usual, artifact) : usual;
      this.shipped.add(target);
      if (project.isGenerated || (place === usual && target.type !== 'MODULE_LIBRARY'))
        this.targets.add(target);
      else {
        const words = [
          'TARGETS',
          quote(project.nameOf(target.name)),
          'DESTINATION',
          this.destinationWord(place),
        ];
        project.lines.add(target.name, [line('install', words)]);
      }
      if (project.isGenerated) continue;
      // The objects get a rule of their own, since a design installs an object library's headers only.
      if (target.type === 'OBJECT_LIBRARY' && (sectionOf('OBJECTS') ?? general).has('DESTINATION')) {
        const destination = this.destinationWord(placeOf('lib', 'OBJECTS'));
        const words = ['TARGETS', quote(project.nameOf(target.name)), 'OBJECTS', 'DESTINATION', destination];
        project.lines.add(
          target.name,
          [line('install', words)],
          project.guards.beyond(project.guards.of(call), target.when),
        );
      }
      const { PUBLIC_HEADER, PRIVATE_HEADER } = target.properties;
      for (const [key, list] of Object.entries({ PUBLIC_HEADER, PRIVATE_HEADER }))
        for (const path of project.items(target, list).keys())
          this.addFile(call, absolute(target.sourceDir, path), placeOf('include', key));
      for (const set of splitList(target.properties.INTERFACE_HEADER_SETS).filter((name) =>
        sectionOf('FILE_SET', name),
      )) {
        const listed = (key: string): string[] =>
          [...project.items(target, project.trace.asked.get(`${target.name},${key}_${set}`)).keys()].map(
            (path) => absolute(target.sourceDir, path),
          );
        for (const path of listed('HEADER_SET')) {
          const base = listed('HEADER_DIRS').find((folder) => isInside(path, folder)) ?? dirname(path);
          this.addFile(
            call,
            path,
            joinPath(placeOf('include', 'FILE_SET', set), relativePath(base, dirname(path))),
          );
        }
      }
    }
  }

  /** The installed files that lie below `include`, each with the name that users include it by. */
  headers(): { path: string; name: string }[] {
    return this.files
      .filter(({ destination }) => isInside(destination, 'include'))
      .map(({ path, destination }) => ({
        path,
        name: relativePath('include', `${destination}/${basename(path)}`),
      }));
  }

  /** Leaves a header to the node that installs it under this name. */
  claim(path: string, name: string): void {
    this.files = this.files.filter(
      (file) => file.path !== path || `${file.destination}/${basename(path)}` !== `include/${name}`,
    );
  }

  /** The files in the build tree that are installed. */
  builtFiles(): string[] {
    const listed = this.others.flatMap((call) =>
      call.args.slice(1).map((path) => this.sourcePath(call, path)),
    );
    return [...this.files.map(({ path }) => path), ...listed].filter(
      (path) => this.project.mapper.isInBuild(path) && !PACKAGE_FILE.test(path),
    );
  }

  private isPlain(path: string, destination: string): boolean {
    const { mapper, disk } = this.project;
    const isUsable = (text: string | undefined): boolean =>
      !!text && !whyUnusable(text, true) && !isAbsolute(text) && !leavesRoot(text);
    return (
      isUsable(mapper.inProject(path)) &&
      disk.isOriginal(path) &&
      isUsable(destination) &&
      destination !== '.'
    );
  }

  private addFolderNode(
    builder: DesignBuilder,
    folder: string,
    destination: string,
    when: When | undefined,
    only?: string[],
  ): void {
    const dir = this.project.mapper.inProject(folder);
    const wanted = `install_${destination
      .split('/')
      .slice(isInside(destination, 'share') ? -1 : 0)
      .join('_')}`;
    builder.addWithFreeName(wanted, { kind: 'resources', mode: 'install', dir, destination, only, when });
  }

  private addOther(builder: DesignBuilder, call: Call): void {
    const { project } = this;
    const [mode = ''] = call.args;
    const parsed = new KeywordArgs(call.args, OPTIONS);
    const when = project.guards.of(call);
    if (/^(CODE|SCRIPT)$/.test(mode)) {
      const words = call.exact.map((word, index) =>
        project.portable.word(call.exact[index - 1] === 'SCRIPT' ? absolute(call.folder, word) : word),
      );
      // Such code often works on what the targets' own rules installed, so it comes last.
      return project.lines.add(undefined, [line('cmake_language', ['DEFER CALL install', ...words])], when);
    }
    if (!/^(FILES|PROGRAMS|DIRECTORY)$/.test(mode))
      return project.omit(undefined, 'Install rules left out', mode);
    const destination = this.destinationOf(parsed);
    const all = parsed.all(mode).map((path) => this.sourcePath(call, path));
    const paths = all.filter(
      (path) => !project.isOutside(path) && !PACKAGE_FILE.test(parsed.one('RENAME') ?? path),
    );
    if (all.some((path) => project.isOutside(path)))
      project.omit(
        undefined,
        'Installed files from outside the project, left out',
        ...all.filter((path) => project.isOutside(path)),
      );
    if (all.length > 0 && paths.length === 0) return;
    const holdsNodes = (path: string): boolean =>
      [...project.trace.folders.keys()].some((folder) => isInside(folder, path));
    const folders = paths.map((path) => ({
      folder: path.replace(/\/$/, ''),
      place: path.endsWith('/') || path.endsWith('/.') ? destination : joinPath(destination, basename(path)),
    }));
    const isPlain =
      mode === 'DIRECTORY' &&
      paths.length > 0 &&
      !SPECIAL.some((key) => parsed.has(key)) &&
      !isAbsolute(destination);
    if (isPlain && folders.every(({ folder, place }) => this.isPlain(folder, place) && !holdsNodes(folder))) {
      for (const { folder, place } of folders) this.addFolderNode(builder, folder, place, when);
      return;
    }
    const rest = call.exact.slice(
      call.exact.findIndex((word, index) => index > 0 && OPTIONS.split(/\s+/).includes(word)),
    );
    const options = rest.filter(
      (word, index) =>
        ![word, rest[index - 1]].some((one) => /^(DESTINATION|TYPE|COMPONENT)$/.test(one ?? '')),
    );
    const word = (text: string): Word => project.portable.word(text);
    project.lines.add(
      undefined,
      [
        line('install', [
          mode,
          ...paths.map(word),
          'DESTINATION',
          this.destinationWord(destination),
          ...options.map(word),
        ]),
      ],
      when,
    );
  }

  /** Gives what no node has claimed a resource folder of its own, or else a line. */
  addRest(builder: DesignBuilder): void {
    const { project } = this;
    const groups = groupBy(this.files, ({ path, destination, when }) =>
      JSON.stringify([this.isPlain(path, destination) && dirname(path), destination, when]),
    );
    for (const group of groups.values()) {
      const { path, destination, when } = group[0]!;
      const paths = unique(group.map((file) => file.path));
      const [outside, own] = [
        paths.filter((each) => project.isOutside(each)),
        paths.filter((each) => !project.isOutside(each)),
      ];
      if (outside.length > 0)
        project.omit(undefined, 'Installed files from outside the project, left out', ...outside);
      if (this.isPlain(path, destination))
        this.addFolderNode(builder, dirname(path), destination, when, paths.map(basename));
      else if (own.length > 0) {
        const words = [
          'FILES',
          ...own.map((each) => project.portable.word(each)),
          'DESTINATION',
          this.destinationWord(destination),
        ];
        project.lines.add(undefined, [line('install', words)], when);
      }
    }
    for (const call of this.others) this.addOther(builder, call);
  }
}
