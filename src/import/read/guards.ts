import {
  both,
  clauses,
  fromClauses,
  holds,
  implies,
  normalizeWhen,
  type Situation,
} from '../../design/conditions/when';
import type { Project, Scope, When } from '../../design/schema';
import type { Statement } from '../../languages/cmake/blocks';
import { isOff } from '../../languages/cmake/if-test';
import { splitList } from '../../languages/cmake/values';
import { groupBy } from '../../util/collections';
import { isInside } from '../../util/paths';
import type { Scoped } from './condition-masks';
import type { CMakeProject, Target } from './configured-project';
import { CMAKE_IDS, allOf, readTest, type TestCondition } from './if-tests';
import { optionalSearches } from './optional-searches';
import { absolute } from './path-mapper';
import { branchesAround, isIf, statementsIn } from './scripts';
import type { Call } from './trace';

export type EntryKind = 'sources' | 'defines' | 'includeDirs' | 'options' | 'linkOptions' | 'links';

const ENTRY_COMMANDS: Partial<Record<string, EntryKind>> = {
  add_library: 'sources',
  add_executable: 'sources',
  target_sources: 'sources',
  target_compile_definitions: 'defines',
  add_compile_definitions: 'defines',
  add_definitions: 'defines',
  target_include_directories: 'includeDirs',
  include_directories: 'includeDirs',
  target_compile_options: 'options',
  add_compile_options: 'options',
  target_link_options: 'linkOptions',
  add_link_options: 'linkOptions',
  target_link_libraries: 'links',
};
const DECLARES = /^add_(library|executable)$/;
/** The design keeps the condition of these commands, or they have no effect on the build. */
const KEPT_COMMANDS =
  /^(add_(library|executable|subdirectory|test|custom_target|dependencies)|install|set_(target|tests)_properties|find_package|option|enable_testing|include|message|foreach|function|macro)$/;
const SCOPE = /^(?:LINK_)?(PUBLIC|PRIVATE|INTERFACE)$/;

/** An entry that a command gives to one target, or with no `target` to all targets of its folder. */
interface Entry extends Scoped {
  kind: EntryKind;
  target?: Target;
  call: Call;
}

/**
 * A configure runs only one branch of each `if()`. If the test is about options, platforms or compilers, this class
 * gives the entries of that branch their condition, and reads simple entries from the text of the other branches.
 */
export class Guards {
  readonly options: NonNullable<Project['options']> = [];
  /** The optional packages that were found, by their `NAME_FOUND` variables. Each counts as an option that is on. */
  readonly searches: Map<string, string>;
  private readonly project: CMakeProject;
  /** The platform, compiler and options of this configure. */
  private readonly now: Situation;
  private readonly conditions = new Map<Statement, TestCondition>();
  /** The entries of the commands that ran, by kind, target and value. */
  private readonly given: Map<string, Entry[]>;
  /** The entries of the branches that did not run. */
  private readonly untaken: Entry[] = [];
  /** The commands whose entries are in `untaken`. */
  private readonly understood = new Set<Statement>();
  /** Each if() of the project that ran. */
  private readonly tests: [Call, Statement][];

  constructor(project: CMakeProject) {
    this.project = project;
    const { SYSTEM, COMPILER = '', MSVC } = project.trace.project;
    const named = (ids: Record<string, string>, found = ''): string =>
      Object.keys(ids).find((value) => found.includes(ids[value]!)) ?? 'other';
    this.now = {
      platform: named(CMAKE_IDS.platform, SYSTEM),
      compiler: isOff(MSVC) ? named(CMAKE_IDS.compiler, COMPILER) : 'msvc',
    };
    for (const call of project.calls('option')) this.addOption(call);
    this.searches = new Map([...optionalSearches(project)].filter(([variable]) => !this.isOption(variable)));
    for (const variable of this.searches.keys()) this.now[`option:${variable}`] = 'on';
    this.tests = project.ownCalls('if').flatMap((call): [Call, Statement][] => {
      const statement = project.scripts.at(call);
      return statement && isIf(statement) ? [[call, statement]] : [];
    });
    for (const [call, { branches }] of this.tests)
      for (const branch of branches) this.readUntaken(call, branch, this.of(call));
    const ran = project.calls(...Object.keys(ENTRY_COMMANDS)).flatMap((call) => this.entriesOf(call));
    this.given = groupBy(ran, ({ kind, target, value }) => [kind, target?.name, value].join('|'));
  }

  private addOption(call: Call): void {
    const [name = '', description] = call.exact;
    const { type, value } = this.project.cache.get(name) ?? {};
    const isDeclared =
      this.project.isOwnFile(call.file) || /\/(CTest|CMakeDependentOption)\.cmake$/.test(call.file);
    const isOwn = isDeclared && !call.search && !this.project.isFetched(call.folder);
    // Each library is imported with a fixed type, so an option BUILD_SHARED_LIBS would have no effect.
    const isUsable =
      /^[A-Za-z_][\w.+-]*$/.test(name) && !/^(BUILD_SHARED_LIBS$|CMAKE_|CPACK_|PROJECT_)/.test(name);
    if (type !== 'BOOL' || !isOwn || !isUsable || this.isOption(name)) return;
    this.options.push({ name, default: !isOff(value), description });
    this.now[`option:${name}`] = isOff(value) ? 'off' : 'on';
  }

  private readonly isTracked = (name: string): boolean => `option:${name}` in this.now;

  readonly isOption = (name: string): boolean => this.options.some((option) => option.name === name);

  /** The condition of a branch: its own test is true, and the tests of the earlier branches are false. */
  private read(branch: Statement): TestCondition {
    let condition = this.conditions.get(branch);
    if (!condition) {
      const upToHere = branch.branches.slice(0, branch.branches.indexOf(branch) + 1);
      const tested = upToHere.filter(({ command }) => command.name !== 'else');
      condition = allOf(tested.map((each) => readTest(each.values, each === branch, this.isTracked)));
      this.conditions.set(branch, condition);
    }
    return condition;
  }

  private readUntaken(test: Call, branch: Statement, outer: When | undefined): void {
    const { when: own, exact } = this.read(branch);
    const when = both(outer, own);
    if (!exact || !when || holds(when, this.now)) return;
    const { NAME = '', SOURCE_DIR = '' } = this.project.trace.project;
    const known = new Map([
      ['CMAKE_CURRENT_SOURCE_DIR', test.folder],
      ['CMAKE_SOURCE_DIR', SOURCE_DIR],
      ['PROJECT_SOURCE_DIR', SOURCE_DIR],
      ['PROJECT_NAME', NAME],
    ]);
    const statements = statementsIn(branch);
    // The project cannot be built under a condition whose branch stops the configure.
    if (statements.some((item) => !isIf(item) && item.values[0] === 'FATAL_ERROR')) return;
    for (const item of statements) {
      const { name: command } = item.command;
      if (isIf(item)) for (const inner of item.branches) this.readUntaken(test, inner, when);
      if (!ENTRY_COMMANDS[command] || DECLARES.test(command)) continue;
      const args = item.values
        .map((text) => text.replace(/\$\{(\w+)\}/g, (whole, name: string) => known.get(name) ?? whole))
        .flatMap(splitList);
      const entries = this.entriesOf({ ...test, command, args });
      if (entries.length === 0 || args.some((text) => text.includes('$'))) continue;
      if (!entries.every((entry) => this.isUsable(entry))) continue;
      this.understood.add(item);
      this.untaken.push(...entries.map((entry) => ({ ...entry, when })));
    }
  }

  private isUsable({ kind, value }: Entry): boolean {
    const { project } = this;
    if (kind === 'sources' || kind === 'includeDirs')
      return project.mapper.inProject(value) !== undefined && project.disk.isOriginal(value);
    if (kind === 'links') return !/::|\/|^(debug|optimized|general)$/.test(value) || !!project.find(value);
    return kind === 'defines' ? /^\w+(=|$)/.test(value) : !/\s/.test(value);
  }

  private entriesOf(call: Call): Entry[] {
    const { command, args, folder } = call;
    const isForOne = command.startsWith('target_') || DECLARES.test(command);
    const target = isForOne ? this.project.find(args[0]) : undefined;
    if (isForOne && !target) return [];
    let scope: Scope = command === 'target_link_libraries' ? 'public' : 'private';
    return args.slice(isForOne ? 1 : 0).flatMap((word): Entry[] => {
      const keyword = SCOPE.exec(word)?.[1];
      if (keyword) scope = keyword.toLowerCase() as Scope;
      if (keyword || /^(SYSTEM|BEFORE|AFTER)$/.test(word)) return [];
      const listed = ENTRY_COMMANDS[command]!;
      const isFlag = listed === 'options' || command === 'add_definitions';
      const kind = isFlag ? (/^[-/]D\w/.test(word) ? 'defines' : 'options') : listed;
      let value = kind === 'defines' ? word.replace(/^[-/]D/, '') : word;
      if (kind === 'sources' || kind === 'includeDirs') value = absolute(folder, word);
      if (kind === 'links') value = this.project.realName(word);
      return [{ kind, target, value, scope, call }];
    });
  }

  /** Whether another branch has the same command and it was not read, as when both declare the same target. */
  private hasUnreadAlternative(branch: Statement, { command: { name, args } }: Statement): boolean {
    const isAlternative = (item: Statement): boolean =>
      isIf(item)
        ? item.branches.flatMap(statementsIn).some(isAlternative)
        : item.command.name === name &&
          !this.understood.has(item) &&
          (!DECLARES.test(name) || item.command.args[0]?.text === args[0]?.text);
    return branch.branches.some((other) => other !== branch && statementsIn(other).some(isAlternative));
  }

  /** The condition under which a call runs, as far as it is understood. It always holds in this configure. */
  of(call: Call | undefined): When | undefined {
    let when: When = {};
    for (const site of call?.stack ?? []) {
      const statement = this.project.isOwnFile(site.file) ? this.project.scripts.at(site) : undefined;
      if (!statement) continue;
      for (const branch of branchesAround(statement)) {
        if (this.hasUnreadAlternative(branch, statement)) continue;
        // A branch can run although its clause is false, if a set() has hidden the option. Such a clause is dropped.
        const held = clauses(this.read(branch).when).filter((one) => holds(fromClauses([one]), this.now));
        when = both(when, fromClauses(held)) ?? when;
      }
    }
    return normalizeWhen(when);
  }

  holdsNow(when: When | undefined): boolean {
    // Every optional package of an imported design was found in this configure.
    return (
      !Object.values(when?.found ?? {}).includes(false) && holds({ ...when, found: undefined }, this.now)
    );
  }

  /** The clauses of a condition that `outer` does not imply. */
  beyond(when: When | undefined, outer: When | undefined): When | undefined {
    return normalizeWhen(fromClauses(clauses(when).filter((one) => !implies(outer, fromClauses([one])))));
  }

  /** Whether a command for a whole folder applies to the target. Only the `_options` ones skip its earlier targets. */
  reaches(call: Call, target: Target): boolean {
    const isEarlier = call.order < (target.call?.order ?? Infinity);
    if (call.folder !== target.sourceDir) return isEarlier && isInside(target.sourceDir, call.folder);
    return isEarlier || !call.command.endsWith('_options');
  }

  /** Gives a target's entries the conditions of their commands, and adds the entries of the branches that did not run. */
  entries(target: Target, kind: EntryKind, found: Scoped[]): Scoped[] {
    const isFor = (entry: Entry): boolean =>
      entry.target
        ? entry.target === target
        : target.type !== 'INTERFACE_LIBRARY' && this.reaches(entry.call, target);
    const guarded = found.map((entry): Scoped => {
      const causes = [target.name, ''].flatMap(
        (name) => this.given.get([kind, name, entry.value].join('|')) ?? [],
      );
      const [first, ...others] = causes.filter(isFor).map(({ call }) => this.of(call));
      const common = clauses(first).filter((one) =>
        others.every((when) => implies(when, fromClauses([one]))),
      );
      const when = both(entry.when, this.beyond(fromClauses(common), target.when));
      return { ...entry, when: when ? normalizeWhen(when) : entry.when };
    });
    const others = this.untaken.filter(
      (entry) =>
        entry.kind === kind &&
        isFor(entry) &&
        both(entry.when, target.when) &&
        !guarded.some(({ value, when }) => value === entry.value && !when),
    );
    return [
      ...guarded,
      ...others.map(({ value, scope, when }) => ({ value, scope, when: this.beyond(when, target.when) })),
    ];
  }

  /** The words in the tests of each if() that has a branch with an effect that the design lacks. */
  variablesWithLostEffects(): string[] {
    const isKept = (branch: Statement, ran: boolean): boolean => {
      const { when, exact } = this.read(branch);
      const runs = ran && holds(when, this.now);
      const isAboutOptions = branch.branches.some(({ values }) => values.some(this.isTracked));
      const keeps = (item: Statement): boolean => {
        const { name } = item.command;
        if (isIf(item)) return item.branches.every((inner) => isKept(inner, runs));
        if (!runs) return name === 'message' || this.understood.has(item);
        return KEPT_COMMANDS.test(name) || name in ENTRY_COMMANDS;
      };
      return (exact || !isAboutOptions) && statementsIn(branch).every(keeps);
    };
    return this.tests.flatMap(([, { branches }]) =>
      branches.every((branch) => isKept(branch, true))
        ? []
        : branches.flatMap(({ values }) => values.map((word) => word.replace(/^\$\{|\}$/g, ''))),
    );
  }

  /** The options whose other value has effects that the design lacks, or that no condition uses. */
  incompleteOptions(used: Set<string>): string[] {
    const lost = this.variablesWithLostEffects();
    return this.options.map(({ name }) => name).filter((name) => !used.has(name) || lost.includes(name));
  }
}
