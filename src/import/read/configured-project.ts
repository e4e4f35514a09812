import { whyReserved, whyReservedForProject } from '../../check/reserved-names';
import { identifier } from '../../design/graph/names';
import type { When } from '../../design/schema';
import { isOff } from '../../languages/cmake/if-test';
import { KeywordArgs } from '../../languages/cmake/keyword-args';
import { splitList } from '../../languages/cmake/values';
import { sourceLanguage } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { freeName } from '../../util/free-name';
import { isAbsolute, isInside, joinPath, relativePath } from '../../util/paths';
import { clashKey } from './clash-key';
import { ALL_SITUATIONS, addItem, type Items } from './condition-masks';
import type { Disk } from './disk';
import { expandExpressions, type ExpressionContext } from './generator-expressions';
import { Guards } from './guards';
import { PathMapper, absolute } from './path-mapper';
import type { Scripts } from './scripts';
import type { Call, Properties, Trace } from './trace';
import { fetchedFolders, readImportedProperties } from './traced-targets';

export interface Target {
  name: string;
  /** CMake's TYPE, such as STATIC_LIBRARY. */
  type: string;
  sourceDir: string;
  binaryDir: string;
  properties: Properties;
  /** The command that created the target. */
  call?: Call;
  /** The FetchContent_Declare call that the target came from, if it is not the project's own. */
  fetch?: Call;
  /** The condition of the `if()` blocks around its declaration. */
  when?: When;
}

const CACHE_ENTRY = /^"?([^#/\n][^:\n]*?)"?:(\w+)=(.*?)\r?$/gm;
/** A generated build keeps these folders for itself. */
const RESERVED_FOLDER = /^(build|cmake|\.github)(\/|$)/i;

/** What CMake said about a project: its targets and traced calls, with lookups. The later stages only read it. */
export class CMakeProject {
  readonly trace: Trace;
  readonly version?: string;
  readonly targets = new Map<string, Target>();
  /** The targets that become nodes. */
  readonly own: Target[];
  readonly imported = new Map<string, { call: Call; properties: Properties }>();
  readonly mapper: PathMapper;
  readonly disk: Disk;
  readonly scripts: Scripts;
  readonly cache = new Map<string, { type: string; value: string }>();
  readonly guards: Guards;
  /** The executables, by the path that the project's own build gives each. */
  readonly programs = new Map<string, Target>();
  /** Whether Targetry wrote the project's CMake. */
  readonly isGenerated: boolean;
  private readonly ownFiles = new Map<string, boolean>();
  private readonly selections = new Map<string, Call[]>();
  private isMixed?: boolean;
  private readonly names = new Map<string, string>();
  private readonly aliases = new Map<string, string>();
  private readonly byCommand: Map<string, Call[]>;
  private readonly fetches: [binaryDir: string, declaration: Call][];
  private readonly languages = new Map<Target, string[]>();

  constructor(trace: Trace, disk: Disk, scripts: Scripts, isGenerated: boolean) {
    this.trace = trace;
    this.disk = disk;
    this.scripts = scripts;
    this.isGenerated = isGenerated;
    const cache = disk.read(`${trace.project.BINARY_DIR}/CMakeCache.txt`) ?? '';
    for (const [, name = '', type = '', value = ''] of cache.matchAll(CACHE_ENTRY))
      this.cache.set(name, { type, value });
    this.byCommand = groupBy(trace.calls, (call) => call.command);
    const made = new Map<string, Call>();
    for (const call of this.calls('add_library', 'add_executable', 'add_custom_target')) {
      const [name = '', second, third = ''] = call.args;
      if (call.command === 'add_custom_target') made.set(name, call);
      else if (second === 'ALIAS') this.aliases.set(name, third);
      else if (second === 'IMPORTED' || third === 'IMPORTED')
        this.imported.set(name, { call, properties: {} });
      else made.set(name, call);
    }
    readImportedProperties(trace, this.imported);
    this.fetches = fetchedFolders(trace, this.calls('fetchcontent_declare'));
    for (const [name, properties] of trace.targets) {
      const { TYPE: type = '', SOURCE_DIR: sourceDir = '', BINARY_DIR: binaryDir = '' } = properties;
      const call = made.get(name);
      if (call?.file.endsWith('/CTestTargets.cmake')) continue;
      const fetch = this.fetchOf(binaryDir);
      this.targets.set(name, { name, type, sourceDir, binaryDir, properties, call, fetch });
    }
    this.own = [...this.targets.values()].filter((target) => !target.fetch);
    const sources = this.own.flatMap(({ sourceDir, properties }) =>
      splitList(properties.SOURCES).flatMap((path) =>
        sourceLanguage(path) ? absolute(sourceDir, path) : [],
      ),
    );
    const { SOURCE_DIR = '', BINARY_DIR = '' } = trace.project;
    const folders = this.own.map((target) => target.sourceDir).sort();
    this.mapper = new PathMapper(SOURCE_DIR, BINARY_DIR, sources, folders);
    this.version = this.findVersion();
    this.guards = new Guards(this);
    const taken = new Set<string>();
    for (const target of this.own) {
      target.when = this.guards.of(target.call);
      const isTaken = whyReserved(target.name) || this.externalProject(target);
      const wanted = isTaken ? `${identifier(target.name)}_target` : target.name;
      const name = freeName(wanted, (tried) => taken.has(clashKey(tried)));
      taken.add(clashKey(name));
      this.names.set(target.name, name);
      if (target.type === 'EXECUTABLE') this.programs.set(this.fileOf(target), target);
    }
  }

  /**
   * The ExternalProject_Add() call that made the target. The design repeats that call, so its step needs another name.
   */
  externalProject({ name }: Target): Call | undefined {
    return this.calls('externalproject_add').find(({ args }) => args[0] === name);
  }

  /** The project's name, or the nearest one that a design can have. */
  get name(): string {
    const plain = (this.trace.project.NAME ?? '').replace(/[^\w.+-]+/g, '_').replace(/^[.+-]+|\.+$/g, '');
    return !plain || whyReservedForProject(plain) ? `my_${plain}` : plain;
  }

  /** Many projects pass their version only to write_basic_package_version_file(), and not to project(). */
  private findVersion(): string | undefined {
    const packaged = this.ownCalls('write_basic_package_version_file').flatMap(({ args }) =>
      new KeywordArgs(args, 'VERSION COMPATIBILITY').all('VERSION'),
    );
    return [this.trace.project.VERSION, ...packaged].find((text) =>
      /^\d{1,9}(\.\d{1,9}){0,3}$/.test(text ?? ''),
    );
  }

  private fileOf({ name, properties, sourceDir, binaryDir }: Target): string {
    const folder =
      properties.RUNTIME_OUTPUT_DIRECTORY ?? this.trace.folders.get(sourceDir)?.EXECUTABLE_OUTPUT_PATH;
    return `${absolute(binaryDir, folder ?? '.')}/${properties.OUTPUT_NAME ?? name}`;
  }

  hasBothLanguages(): boolean {
    const used = (): string[] =>
      this.own.flatMap((target) => (target.properties.SOURCES ? this.languagesOf(target) : []));
    return (this.isMixed ??= new Set(used()).size > 1);
  }

  /** The language of the project as a whole. */
  language(): 'c' | 'c++' {
    const compiled = this.own.filter(({ type }) => type !== 'UTILITY' && type !== 'INTERFACE_LIBRARY');
    const languages =
      compiled.length > 0
        ? compiled.flatMap((target) => this.languagesOf(target))
        : splitList(this.trace.project.LANGUAGES);
    return languages.includes('C') && !languages.includes('CXX') ? 'c' : 'c++';
  }

  private fetchOf(binaryDir: string): Call | undefined {
    return this.fetches.find(([folder]) => isInside(binaryDir, folder))?.[1];
  }

  /** The FetchContent_Declare call that madeByNodes this source folder. */
  fetchIn(folder: string): Call | undefined {
    return this.fetchOf(this.binaryDirOf(folder));
  }

  isFetched(folder: string): boolean {
    return this.fetchIn(folder) !== undefined;
  }

  calls(...commands: string[]): Call[] {
    return commands.flatMap((command) => this.byCommand.get(command) ?? []);
  }

  /** The calls of these commands that have the keyword. The result is cached, because it is needed for each target. */
  callsWith(keyword: string, ...commands: string[]): Call[] {
    const key = [keyword, ...commands].join();
    let found = this.selections.get(key);
    if (!found)
      this.selections.set(
        key,
        (found = this.calls(...commands).filter(({ args }) => args.includes(keyword))),
      );
    return found;
  }

  isOwnFile(path: string): boolean {
    let isOwn = this.ownFiles.get(path);
    if (isOwn === undefined) this.ownFiles.set(path, (isOwn = this.mapper.inProject(path) !== undefined));
    return isOwn;
  }

  /**
   * The calls in the project's own files, in order. It skips those inside find_package(), fetched projects and
   * Targetry's modules.
   */
  ownCalls(...commands: string[]): Call[] {
    const helpers = `${this.mapper.root}/cmake`;
    return this.calls(...commands)
      .filter(({ file, search, folder }) => !search && this.isOwnFile(file) && !this.isFetched(folder))
      .filter(({ file }) => !this.isGenerated || !isInside(file, helpers))
      .sort((a, b) => a.order - b.order);
  }

  /** Whether the text is a full path that lies in neither the project nor its build. */
  isOutside(text: string): boolean {
    return isAbsolute(text) && !this.isOwnFile(text) && !this.mapper.isInBuild(text);
  }

  /** Whether the compiler or the linker searches the folder without being told to. */
  isSystemFolder(path: string): boolean {
    const { INCLUDE_DIRS = '', LINK_DIRS = '' } = this.trace.project;
    return `;${INCLUDE_DIRS};${LINK_DIRS};`.includes(`;${absolute('/', path)};`);
  }

  /** A target's name in the new build. It differs if the old one is reserved, or too close to another. */
  nameOf(name: string): string {
    return this.names.get(this.realName(name)) ?? name;
  }

  realName(name: string): string {
    return this.aliases.get(name) ?? name;
  }

  /** The name by which others link the target: its namespaced alias, if it has one. */
  aliasOf(name: string): string {
    return this.aliasesOf(name).find((alias) => alias.includes('::')) ?? name;
  }

  aliasesOf(name: string): string[] {
    return [...this.aliases].flatMap(([alias, real]) => (real === name ? alias : []));
  }

  /** The project's own target of this name or alias. */
  find(name: string | undefined): Target | undefined {
    const target = this.targets.get(this.realName(name ?? ''));
    return target?.fetch ? undefined : target;
  }

  binaryDirOf(folder: string): string {
    return this.trace.folders.get(folder)?.BINARY_DIR ?? folder;
  }

  /** The `dir` of a node that was declared in this source folder. */
  dirOf(folder: string): string {
    const dir = this.mapper.inProject(folder) ?? '.';
    return RESERVED_FOLDER.test(dir) ? '.' : dir;
  }

  /** Whether the folder's nodes get the same build folder in the new build as in the project's own. */
  keepsBuildFolder(folder: string): boolean {
    const dir = this.dirOf(folder);
    const before = relativePath(this.trace.project.BINARY_DIR ?? '', this.binaryDirOf(folder));
    return joinPath(before) === dir && !/^(bin|generated|_deps|testing|share|lib\/)|,/i.test(dir);
  }

  /** Whether the folder was added with EXCLUDE_FROM_ALL, which also turns its install rules off. */
  isExcluded(folder: string): boolean {
    return [...this.trace.folders].some(
      ([other, { EXCLUDED }]) => !isOff(EXCLUDED) && isInside(folder, other),
    );
  }

  /** The target's languages: `CXX`, `C` or both, in that order. With no sources, it has the project's. */
  languagesOf(target: Target): string[] {
    let found = this.languages.get(target);
    if (!found) {
      const used = new Set(
        splitList(target.properties.SOURCES).map((path) => sourceLanguage(path.replace(/>+$/, ''))),
      );
      found = [...(used.has('c++') ? ['CXX'] : []), ...(used.has('c') ? ['C'] : [])];
      if (found.length === 0) found = [splitList(this.trace.project.LANGUAGES).includes('CXX') ? 'CXX' : 'C'];
      this.languages.set(target, found);
    }
    return found;
  }

  /** The project's languages other than C and C++, if the target has a source in one. */
  otherLanguagesOf({ properties: { SOURCES = '' } }: Target): string[] {
    const others = splitList(this.trace.project.LANGUAGES).filter((name) => !/^(C|CXX|RC|NONE)$/.test(name));
    return others.length > 0 && /\.(s|n?asm|cu|hip|f|for|f\d\d|mm?)(;|>|$)/i.test(SOURCES) ? others : [];
  }

  private context(target: string, language: string, linking: boolean): ExpressionContext {
    const { trace } = this;
    return {
      target,
      language,
      linking,
      exists: (name) => this.targets.has(name) || this.aliases.has(name) || this.imported.has(name),
      property: (owner, name) =>
        trace.asked.get(`${owner},${name}`) ??
        (this.imported.get(this.realName(owner))?.properties ?? trace.targets.get(this.realName(owner)))?.[
          name
        ],
      compilerVersion: (of) => trace.project[`${of}_COMPILER_VERSION`] ?? '',
    };
  }

  /** Evaluates a list for the target's main language. An item that only CMake can evaluate goes to `onUnknown`. */
  items(
    target: Target,
    list: string | string[] | undefined,
    onUnknown?: (text: string) => void,
    linking = true,
  ): Items {
    const [language = 'CXX'] = this.languagesOf(target);
    const all: Items = new Map();
    for (const text of Array.isArray(list) ? list : splitList(list)) {
      const items = expandExpressions(text, this.context(target.name, language, linking));
      if (!items) onUnknown?.(text);
      for (const [value, mask] of items ?? []) addItem(all, value, mask);
    }
    return all;
  }

  /** Evaluates the generator expressions in a command's argument, or returns it unchanged if that fails. */
  argument(text: string): string {
    const [only, other] = expandExpressions(text, this.context('', 'CXX', true)) ?? [];
    return only?.[1] === ALL_SITUATIONS && !other ? only[0] : text;
  }
}
