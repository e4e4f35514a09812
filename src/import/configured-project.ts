import { groupBy } from '../design/collections';
import { sourceLanguage } from '../design/languages';
import { isInside } from '../design/paths';
import { KeywordArgs, splitList } from './cmake-arguments';
import { addItem, type Items } from './condition-masks';
import { evaluate, type Context } from './generator-expressions';
import { Omissions } from './omissions';
import { PathMapper, absolute } from './path-mapper';
import type { Call, Properties, Trace } from './trace';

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
}

/** A configured CMake project: its targets and traced calls, with the lookups that the import needs. */
export class CMakeProject {
  readonly trace: Trace;
  readonly targets = new Map<string, Target>();
  /** The targets that become nodes. */
  readonly own: Target[];
  readonly imported = new Map<string, { call: Call; properties: Properties }>();
  readonly mapper: PathMapper;
  readonly omissions = new Omissions();
  private readonly aliases = new Map<string, string>();
  private readonly byCommand: Map<string, Call[]>;
  private readonly fetches: [binaryDir: string, declaration: Call][];
  private readonly languages = new Map<Target, string[]>();

  constructor(trace: Trace) {
    this.trace = trace;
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
    this.readImportedProperties();
    this.fetches = this.fetchedFolders();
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
  }

  /** probe.cmake cannot see targets imported in another folder, so their properties are read from the calls. */
  private readImportedProperties(): void {
    const set = (name: string, key: string, value: string, append = false): void => {
      const properties = this.imported.get(name)?.properties;
      if (properties) properties[key] = append && properties[key] ? `${properties[key]};${value}` : value;
    };
    for (const { command, args } of this.trace.calls) {
      if (command === 'set_target_properties') {
        const split = args.indexOf('PROPERTIES');
        for (const name of args.slice(0, split))
          for (let i = split + 1; i < args.length; i += 2) set(name, args[i]!, args[i + 1] ?? '');
      } else if (command === 'set_property') {
        const parsed = new KeywordArgs(args, 'TARGET APPEND APPEND_STRING PROPERTY');
        const [key = '', ...values] = parsed.all('PROPERTY');
        for (const name of parsed.all('TARGET')) set(name, key, values.join(';'), parsed.has('APPEND'));
      } else if (command.startsWith('target_')) {
        const values = new KeywordArgs(args, 'INTERFACE').all('INTERFACE').join(';');
        set(args[0] ?? '', `INTERFACE_${command.slice('target_'.length).toUpperCase()}`, values, true);
      }
    }
  }

  /** The build folders of fetched projects. A declaration with no URL or repository counts as the project's own. */
  private fetchedFolders(): [string, Call][] {
    return this.calls('fetchcontent_declare').flatMap((call) => {
      const parsed = new KeywordArgs(call.args, 'GIT_REPOSITORY URL BINARY_DIR');
      if (!parsed.has('GIT_REPOSITORY') && !parsed.has('URL')) return [];
      const ending = `/${call.args[0]?.toLowerCase()}-build`;
      return [...this.trace.folders.values()].flatMap(({ BINARY_DIR = '' }): [string, Call][] =>
        BINARY_DIR.endsWith(ending) || BINARY_DIR === parsed.one('BINARY_DIR') ? [[BINARY_DIR, call]] : [],
      );
    });
  }

  private fetchOf(binaryDir: string): Call | undefined {
    return this.fetches.find(([folder]) => isInside(binaryDir, folder))?.[1];
  }

  isFetched(folder: string): boolean {
    return this.fetchOf(this.binaryDirOf(folder)) !== undefined;
  }

  calls(...commands: string[]): Call[] {
    return commands.flatMap((command) => this.byCommand.get(command) ?? []);
  }

  realName(name: string): string {
    return this.aliases.get(name) ?? name;
  }

  /** The name by which others link the target: its namespaced alias, if it has one. */
  aliasOf(name: string): string {
    return [...this.aliases].find(([alias, real]) => real === name && alias.includes('::'))?.[0] ?? name;
  }

  /** The project's own target of this name or alias. */
  find(name: string | undefined): Target | undefined {
    const target = this.targets.get(this.realName(name ?? ''));
    return target?.fetch ? undefined : target;
  }

  binaryDirOf(folder: string): string {
    return this.trace.folders.get(folder)?.BINARY_DIR ?? folder;
  }

  dirOf(target: Target): string {
    return this.mapper.inProject(target.sourceDir) ?? '.';
  }

  omit(target: Pick<Target, 'name'> | undefined, heading: string, ...details: string[]): void {
    this.omissions.add(target?.name, heading, ...details.map((detail) => this.mapper.forDisplay(detail)));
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

  private context(target: string, language: string, linking: boolean): Context {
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

  /** Evaluates a list for the target's main language, and notes what cannot be carried over. */
  items(target: Target, list: string | undefined, linking = true): Items {
    const [language = 'CXX', other] = this.languagesOf(target);
    const all: Items = new Map();
    for (const text of splitList(list)) {
      const items = evaluate(text, this.context(target.name, language, linking));
      if (!items) this.omit(target, 'Expressions left out', text);
      else if (other && /\$<COMPILE_LANG/.test(text))
        this.omit(target, 'Read as for C++, though it has C too', text);
      for (const [value, mask] of items ?? []) addItem(all, value, mask);
    }
    return all;
  }

  /** Evaluates the generator expressions in a command's argument, or returns it unchanged if that fails. */
  argument(text: string): string {
    const items = evaluate(text, this.context('', 'CXX', true));
    return items?.size === 1 ? [...items.keys()].join('') : text;
  }
}
