import { groupBy } from '../../util/collections';
import { isInside } from '../../util/paths';
import type { Project, Scope, When } from '../../design/schema';
import {
  both,
  clauses,
  fromClauses,
  holds,
  implies,
  normalizeWhen,
  type Situation,
} from '../../design/conditions/when';
import { valuesOf, type Command } from '../../languages/cmake/parse';
import { isOff, splitList } from './cmake-arguments';
import type { Scoped } from './condition-masks';
import type { CMakeProject, Target } from './configured-project';
import { CMAKE_IDS, allOf, readTest, type Reading } from './if-tests';
import { optionalSearches } from './optional-searches';
import { absolute } from './path-mapper';
import type { Branch } from './scripts';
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
/** Commands whose effect follows a condition, or that have none on the build. */
const FOLLOWED =
  /^(add_(library|executable|subdirectory|test|custom_target|dependencies)|install|set_(target|tests)_properties|find_package|option|enable_testing|include|message|(end)?(foreach|function|macro))$/;
const SCOPE = /^(?:LINK_)?(PUBLIC|PRIVATE|INTERFACE)$/;

/** An entry that a command gives to one target, or to those of its folder. */
interface Given extends Scoped {
  kind: EntryKind;
  target?: Target;
  call: Call;
}

const isBranch = (item: Command | Branch): item is Branch => 'head' in item;

/**
 * One configure runs one arm of each `if()`. Where its test is about options, platforms or compilers, this gives
 * what the arm did that condition, and reads the plain entries of the arms that did not run.
 */
export class Guards {
  readonly options: NonNullable<Project['options']> = [];
  /** The optional packages that were found, by the variable that says so. It is read like an option that is on. */
  readonly searches: Map<string, string>;
  private readonly project: CMakeProject;
  private readonly now: Situation;
  private readonly readings = new Map<Branch, Reading>();
  private readonly given: Map<string, Given[]>;
  private readonly untaken: Given[] = [];
  /** The commands of arms that did not run, whose entries are in `untaken`. */
  private readonly understood = new Set<Command>();
  private readonly tests: [Call, Branch][];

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
    this.tests = project.ownCalls('if').flatMap((call): [Call, Branch][] => {
      const first = project.scripts.at(call)?.opens;
      return first ? [[call, first]] : [];
    });
    for (const [call, { siblings }] of this.tests)
      for (const branch of siblings) this.readUntaken(call, branch, this.of(call));
    const ran = project.calls(...Object.keys(ENTRY_COMMANDS)).flatMap((call) => this.entriesOf(call));
    this.given = groupBy(ran, ({ kind, target, value }) => [kind, target?.name, value].join('|'));
  }

  private addOption(call: Call): void {
    const [name = '', description] = call.exact;
    const { type, value } = this.project.cache.get(name) ?? {};
    const isDeclared =
      this.project.isOwnFile(call.file) || /\/(CTest|CMakeDependentOption)\.cmake$/.test(call.file);
    const isOwn = isDeclared && !call.search && !this.project.isFetched(call.folder);
    // A library has the type that it had in this configure, so BUILD_SHARED_LIBS would do nothing.
    const isUsable =
      /^[A-Za-z_][\w.+-]*$/.test(name) && !/^(BUILD_SHARED_LIBS$|CMAKE_|CPACK_|PROJECT_)/.test(name);
    if (type !== 'BOOL' || !isOwn || !isUsable || this.isOption(name)) return;
    this.options.push({ name, default: !isOff(value), description });
    this.now[`option:${name}`] = isOff(value) ? 'off' : 'on';
  }

  private readonly isTracked = (name: string): boolean => `option:${name}` in this.now;

  readonly isOption = (name: string): boolean => this.options.some((option) => option.name === name);

  private read(branch: Branch): Reading {
    let reading = this.readings.get(branch);
    if (!reading) {
      const arms = branch.siblings.slice(0, branch.siblings.indexOf(branch) + 1);
      const tested = arms.filter(({ head }) => head.name !== 'else');
      reading = allOf(tested.map((arm) => readTest(valuesOf(arm.head), arm === branch, this.isTracked)));
      this.readings.set(branch, reading);
    }
    return reading;
  }

  private readUntaken(test: Call, branch: Branch, outer: When | undefined): void {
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
    // An arm that stops the configure is no way to build the project.
    if (branch.body.some((item) => !isBranch(item) && valuesOf(item)[0] === 'FATAL_ERROR')) return;
    for (const item of branch.body) {
      if (isBranch(item)) for (const arm of item.siblings) this.readUntaken(test, arm, when);
      if (isBranch(item) || !ENTRY_COMMANDS[item.name] || DECLARES.test(item.name)) continue;
      const args = valuesOf(item)
        .map((text) => text.replace(/\$\{(\w+)\}/g, (whole, name: string) => known.get(name) ?? whole))
        .flatMap(splitList);
      const entries = this.entriesOf({ ...test, command: item.name, args });
      if (entries.length === 0 || args.some((text) => text.includes('$'))) continue;
      if (!entries.every((entry) => this.isUsable(entry))) continue;
      this.understood.add(item);
      this.untaken.push(...entries.map((entry) => ({ ...entry, when })));
    }
  }

  private isUsable({ kind, value }: Given): boolean {
    const { project } = this;
    if (kind === 'sources' || kind === 'includeDirs')
      return project.mapper.inProject(value) !== undefined && project.disk.isOriginal(value);
    if (kind === 'links') return !/::|\/|^(debug|optimized|general)$/.test(value) || !!project.find(value);
    return kind === 'defines' ? /^\w+(=|$)/.test(value) : !/\s/.test(value);
  }

  private entriesOf(call: Call): Given[] {
    const { command, args, folder } = call;
    const isForOne = command.startsWith('target_') || DECLARES.test(command);
    const target = isForOne ? this.project.find(args[0]) : undefined;
    if (isForOne && !target) return [];
    let scope: Scope = command === 'target_link_libraries' ? 'public' : 'private';
    return args.slice(isForOne ? 1 : 0).flatMap((word): Given[] => {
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

  /** Whether another arm does the same in a way that is not read, as when each declares the same target. */
  private hasUnreadTwin(branch: Branch, { name, args }: Command): boolean {
    const isTwin = (item: Command | Branch): boolean =>
      isBranch(item)
        ? item.siblings.some((arm) => arm.body.some(isTwin))
        : item.name === name &&
          !this.understood.has(item) &&
          (!DECLARES.test(name) || item.args[0]?.text === args[0]?.text);
    return branch.siblings.some((arm) => arm !== branch && arm.body.some(isTwin));
  }

  /** The condition under which a call runs, as far as it is understood. It always holds in this configure. */
  of(call: Call | undefined): When | undefined {
    let when: When = {};
    for (const site of call?.stack ?? []) {
      const placed = this.project.isOwnFile(site.file) ? this.project.scripts.at(site) : undefined;
      for (let branch = placed?.within; branch; branch = branch.parent) {
        if (this.hasUnreadTwin(branch, placed!.command)) continue;
        // The project may have set a variable of an option's name, which hides the option.
        const held = clauses(this.read(branch).when).filter((one) => holds(fromClauses([one]), this.now));
        when = both(when, fromClauses(held)) ?? when;
      }
    }
    return normalizeWhen(when);
  }

  holdsNow(when: When | undefined): boolean {
    // Only a package that was found here is optional.
    return (
      !Object.values(when?.found ?? {}).includes(false) && holds({ ...when, found: undefined }, this.now)
    );
  }

  /** The part of a condition that `outer` does not settle already. */
  beyond(when: When | undefined, outer: When | undefined): When | undefined {
    return normalizeWhen(fromClauses(clauses(when).filter((one) => !implies(outer, fromClauses([one])))));
  }

  /** Whether a command for a whole folder reaches the target. Defines reach the folder's earlier targets too. */
  reaches(call: Call, target: Target): boolean {
    const isEarlier = call.order < (target.call?.order ?? Infinity);
    if (call.folder !== target.sourceDir) return isEarlier && isInside(target.sourceDir, call.folder);
    return isEarlier || !call.command.endsWith('_options');
  }

  /** Gives a target's entries the conditions of their commands, and adds those of the arms that did not run. */
  entries(target: Target, kind: EntryKind, found: Scoped[]): Scoped[] {
    const isFor = (entry: Given): boolean =>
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

  /** The variables whose other value changes something that the design does not hold. */
  doubtful(): string[] {
    const isFollowed = (branch: Branch, ran: boolean): boolean => {
      const { when, exact } = this.read(branch);
      const runs = ran && holds(when, this.now);
      const isAboutOptions = branch.siblings.some(({ head }) => valuesOf(head).some(this.isTracked));
      const follows = (item: Command | Branch): boolean => {
        if (isBranch(item)) return item.siblings.every((arm) => isFollowed(arm, runs));
        if (!runs) return item.name === 'message' || this.understood.has(item);
        return FOLLOWED.test(item.name) || item.name in ENTRY_COMMANDS;
      };
      return (exact || !isAboutOptions) && branch.body.every(follows);
    };
    return this.tests.flatMap(([, { siblings }]) =>
      siblings.every((arm) => isFollowed(arm, true))
        ? []
        : siblings.flatMap(({ head }) => valuesOf(head).map((word) => word.replace(/^\$\{|\}$/g, ''))),
    );
  }

  /** The options that are doubtful, or that no condition uses. */
  unfollowed(used: Set<string>): string[] {
    const doubtful = this.doubtful();
    return this.options.map(({ name }) => name).filter((name) => !used.has(name) || doubtful.includes(name));
  }
}
