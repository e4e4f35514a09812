import { isReadable } from '../../design/code/project-code';
import { groupBy, unique } from '../../util/collections';
import { basename, dirname, joinPath } from '../../util/paths';
import { Toolchain } from './commands';
import { flagsIn } from './flags';
import { stemIn, withOutputs, type MakeVariables } from './make-variables';
import { Makefile, type Rule, type Settings } from './makefile';
import { UNKNOWN, pathIn, wordsIn, type Plan } from './plan';
import { System } from './probes';
import { Shell } from './script';
import { filesNamed, omit, shellCommands, type Place } from './shell';

const PLATFORM_ENDINGS = {
  linux: ['linux', 'Linux', 'unix', 'posix', 'gcc'],
  macos: ['macos', 'osx', 'darwin', 'Darwin', 'unix', 'posix'],
  windows: ['mingw', 'mingw32'],
};
const BUILT_IN_RULES = ['c', 'cc', 'cpp'].flatMap((ending): Rule[] => [
  { targets: ['%.o'], needs: [`%.${ending}`], commands: [`$(COMPILE.${ending}) -o $@ $<`] },
  { targets: ['%'], needs: [`%.${ending}`], commands: [`$(LINK.${ending}) $^ $(LOADLIBES) $(LDLIBS) -o $@`] },
]);
const GRAMMAR_RULES: Rule[] = [
  { targets: ['%.c'], needs: ['%.y'], commands: ['$(YACC) $(YFLAGS) $<'] },
  { targets: ['%.c'], needs: ['%.l'], commands: ['$(LEX) $(LFLAGS) $<'] },
];
const DEEPEST_RULE = 50;
/** The commands that only print, tidy up or prepare a folder, which the new build does for itself. */
const HOUSEKEEPING = /^(echo|printf|mkdir|rm|rmdir|touch|true|:|(.*-)?ranlib|fi|done|\})$/;

export function makefileIn({ files, dir, platform }: Omit<Place, 'origin'>): string | undefined {
  const own = PLATFORM_ENDINGS[platform].flatMap((ending) => [`Makefile.${ending}`, `makefile.${ending}`]);
  return ['GNUmakefile', 'makefile', 'Makefile', ...own, 'Makefile.in']
    .map((name) => joinPath(dir, name))
    .find((path) => files.textOf(path) !== undefined)
    ?.replace(/\.in$/, '');
}

/** `.c.o:` is the old way to write `%.o: %.c`. */
function asPattern(rule: Rule): Rule[] {
  const [, from, to = ''] = /^(\.[a-z+]+)(\.[a-z]+)?$/.exec(rule.targets[0] ?? '') ?? [];
  if (from) return [{ ...rule, targets: [`%${to}`], needs: [`%${from}`] }];
  return rule.targets.some((target) => target.includes('%')) ? [rule] : [];
}

/** One run of make. It walks the rules as `make -n` would, and hands their commands to its owner. */
class Run {
  readonly makefile: Makefile;
  private readonly place: Place;
  private readonly owner: DryRun;
  private readonly byTarget: Map<string, { rule: Rule }[]>;
  private readonly patterns: Rule[];
  private readonly done = new Set<string | Rule>();

  constructor(makefile: Makefile, owner: DryRun) {
    this.makefile = makefile;
    this.place = makefile.variables.place;
    this.owner = owner;
    this.patterns = [...makefile.rules.flatMap(asPattern), ...BUILT_IN_RULES, ...GRAMMAR_RULES].filter(
      ({ commands }) => commands.length > 0,
    );
    this.byTarget = groupBy(
      makefile.rules
        .filter((rule) => asPattern(rule).length === 0)
        .flatMap((rule) => rule.targets.map((target) => ({ target: plain(target), rule })))
        .filter(({ target }) => !/^\.[A-Z_]+$/.test(target)),
      ({ target }) => target,
    );
  }

  goals(): string[] {
    return [...wordsIn(this.makefile.variables.get('.DEFAULT_GOAL')), ...this.byTarget.keys()];
  }

  /** The name by which a file that exists is found, here or in a folder that make searches. */
  private existing(name: string): string | undefined {
    const { files, dir } = this.place;
    return [name, ...this.makefile.searched.filter(Boolean).map((folder) => `${folder}/${name}`)].find(
      (each) => files.has(pathIn(dir, each) ?? ''),
    );
  }

  private implicit(target: string, mayChain = true): Rule | undefined {
    this.place.files.spend(this.patterns.length);
    const canMake = (need: string): boolean =>
      this.existing(need) !== undefined ||
      this.byTarget.has(plain(need)) ||
      (mayChain && this.implicit(need, false) !== undefined);
    for (const rule of this.patterns)
      for (const pattern of rule.targets.map(plain)) {
        const stem = stemIn(pattern, target);
        if (!stem || (pattern === '%' && (!mayChain || this.existing(target) || /\.[cho]$/.test(target))))
          continue;
        const fill = (word: string): string => word.replace('%', () => stem);
        if (rule.needs.every((need) => !need.includes('%') || canMake(fill(need))))
          return {
            targets: rule.targets.map(fill),
            needs: rule.needs.map(fill),
            commands: rule.commands,
            stem,
          };
      }
    return undefined;
  }

  make(name: string, isDefault: boolean, outer = this.makefile.variables, depth = 0): void {
    const target = plain(name);
    if (isDefault && target.includes(UNKNOWN)) this.owner.plan.hasGaps = true;
    if (this.done.has(target) || depth > DEEPEST_RULE) return;
    this.done.add(target);
    const scope = outer.inner();
    this.place.files.spend(this.makefile.local.length);
    for (const [pattern, assignment] of this.makefile.local)
      if (stemIn(plain(pattern), target) !== undefined) scope.assign(...assignment);
    const rules = (this.byTarget.get(target) ?? []).map(({ rule }) => rule);
    const rule = rules.findLast(({ commands }) => commands.length > 0) ?? this.implicit(target);
    const listed = unique([...(rule?.needs ?? []), ...rules.flatMap(({ needs }) => needs)]);
    const needs = listed.flatMap((need) =>
      /[*?]/.test(need) ? filesNamed(this.place, need).filter((each) => this.existing(each)) : need,
    );
    for (const need of needs) this.make(need, isDefault, scope, depth + 1);
    // A goal such as `debug: CFLAGS += -g` builds the same files in another way.
    if (!rule && !isDefault && scope.names().length > 0) omit(this.place, 'rule', target);
    if (!rule) return;
    const found = needs.map((need) => this.existing(need) ?? need);
    const commands = this.commandsOf(rule, target, found, scope);
    const { isCompiled, others } = this.owner.follow(this.place, commands, isDefault, () =>
      this.makefile.passedOn(scope),
    );
    const [path, ...inputs] = [target, ...found].map((each) => pathIn(this.place.dir, each) ?? UNKNOWN);
    const { dir, origin } = this.place;
    if (!isCompiled && (isReadable(path!) || /\.(inc|def|i)$/.test(path!)) && !this.existing(target))
      return void this.owner.plan.makings.push({ output: path!, inputs, dir, commands, origin });
    for (const command of isDefault ? others : []) omit(this.place, 'command', command);
    if (isDefault || others.length > 0) this.place.files.omissions.meet('rule', origin, target, isDefault);
  }

  private commandsOf(rule: Rule, target: string, needs: string[], scope: MakeVariables): string[] {
    const all = needs.join(' ');
    const [first = '', stem] = [needs[0], rule.stem ?? target.replace(/\.\w+$/, '')];
    const automatic = { '@': target, '<': first, '^': all, '+': all, '?': all, '*': stem };
    const parts = {
      '@D': dirname(target),
      '@F': basename(target),
      '<F': basename(first),
      '*F': basename(stem),
    };
    const inner = scope.inner({ ...automatic, ...parts });
    return rule.commands
      .flatMap((command) => inner.expand(command).split('\n'))
      .map((line) => line.replace(/^[\s@+-]+/, ''))
      .filter((line) => line !== '' && !line.startsWith('#'));
  }
}

function plain(target: string): string {
  return target.replace(/^(\.\/+)+/, '').replace(/\/(\.?\/)+/g, '/');
}

function assignmentsIn(words: string[]): Record<string, string> {
  return Object.fromEntries(words.filter((word) => word.includes('=')).map((word) => word.split(/=(.*)/, 2)));
}

/** Splits a line with a `for` loop into what comes before the loop, each turn, and what comes after. */
function unrolled(line: string): string[] {
  const loop = /\bfor (\w+) in ([^;]*);\s*do\b(.*)\bdone\b/.exec(line);
  if (!loop) return [line];
  const [whole, name, list, body] = loop;
  const variable = new RegExp(`\\$(${name}\\b|\\{${name}\\})`, 'g');
  const turns = wordsIn(list!).map((word) => body!.replace(variable, () => word));
  return [line.slice(0, loop.index), ...turns, line.slice(loop.index + whole.length)];
}

/** Works out what a project's Makefiles would compile and link, from their text alone. */
export class DryRun {
  readonly plan: Plan;
  private readonly toolchain: Toolchain;
  private readonly runs = new Map<string, Run>();
  private depth = 0;

  constructor(plan: Plan) {
    this.plan = plan;
    this.toolchain = new Toolchain(plan);
  }

  hasRead(path: string): boolean {
    return [...this.runs.values()].some(({ makefile }) => makefile.path === path);
  }

  /** Takes a Makefile whose rules `makeTheRest` is to walk. */
  add(makefile: Makefile): void {
    this.runs.set(makefile.path, new Run(makefile, this));
  }

  /** Does what `make ARGS` would do in a folder. Returns false if that was not followed. */
  make(place: Place, args: string[], isDefault: boolean, outer: Settings = {}): boolean {
    const after = (flag: string): string | undefined =>
      args.includes(flag)
        ? args[args.indexOf(flag) + 1]
        : args.find((word) => word.startsWith(flag))?.slice(2);
    const dir = pathIn(place.dir, after('-C') ?? '.');
    const words = args.filter((word, at) => !word.startsWith('-') && !/^-[Cfj]$/.test(args[at - 1] ?? ''));
    const settings = assignmentsIn(words);
    // Apart from the plain build, a run with other settings is for debugging, coverage or the like.
    if (Object.keys(settings).length > 0 && !isDefault) return false;
    const path = dir && (after('-f') ? pathIn(dir, after('-f')!) : makefileIn({ ...place, dir }));
    if (!path && isDefault) this.plan.hasGaps = true;
    if (!path || this.depth > DEEPEST_RULE) return false;
    const here = { ...place, dir, origin: path };
    const given = { ...outer.given, ...settings };
    const key = JSON.stringify([dir, path, given]);
    if (!this.runs.has(key)) this.runs.set(key, new Run(new Makefile(here, { ...outer, given }), this));
    for (const word of args)
      if (word.startsWith('-') && !/^-([Cfj]|[ksw]$|-no-print)/.test(word))
        omit(place, 'unknown', `make ${word}`);
    const run = this.runs.get(key)!;
    const flags = run.makefile.variables.expand('$(CPPFLAGS) $(CFLAGS) $(CXXFLAGS) $(DEFS)');
    if (isDefault && !this.plan.flags?.defines.length)
      this.plan.flags = { ...flagsIn(here, shellCommands(withOutputs(here, flags)).flat()), origin: path };
    const goals = words.filter((word) => !word.includes('='));
    this.depth++;
    for (const goal of goals.length > 0 ? goals : run.goals().slice(0, 1)) run.make(goal, isDefault);
    this.depth--;
    return true;
  }

  /** Walks the rules that the plain build does not reach, such as those of tests. */
  makeTheRest(): void {
    for (const run of this.runs.values()) for (const goal of run.goals()) run.make(goal, false);
  }

  omitUnused(): void {
    for (const { makefile } of this.runs.values()) makefile.omitUnused();
  }

  /** Follows a script that builds the project. */
  script(place: Place): void {
    const system = new System(place.platform, () => true);
    const shell = new Shell(place, (_, words, input) => {
      // A script that wants an argument may still build without one.
      if (words[0] === 'exit') return true;
      if (/^g?make$/.test(words[0]!))
        return (
          this.make(shell.place, words.slice(1), true, { environment: shell.environment() }) || undefined
        );
      return this.toolchain.take(shell.place, words, true) || system.answer(shell, words, input);
    });
    shell.set('0', `./${place.origin}`);
    shell.runFile();
    for (const [path, text] of shell.written) if (text) omit(place, 'rule', path);
  }

  /** Follows a rule's commands. Tells whether any of them compiles or links, and gives those that were not followed. */
  follow(
    start: Place,
    lines: string[],
    isDefault: boolean,
    passedOn: () => Settings,
  ): { isCompiled: boolean; others: string[] } {
    let isCompiled = false;
    const others: string[] = [];
    for (const pass of lines.flatMap((line) => unrolled(withOutputs(start, line)))) {
      let place = start;
      place.files.spend(pass.length / 4);
      for (const command of shellCommands(pass)) {
        const first = command.findIndex((word) => !/^(\w+=.*|then|else|do|\{|ccache|exec)$/s.test(word));
        const [program = '', ...args] = command.slice(first);
        const text = [program, ...args].join(' ');
        if (program === 'cd') place = { ...place, dir: pathIn(place.dir, args[0] ?? '') ?? UNKNOWN };
        else if (/^g?make$/.test(program)) {
          const { given, environment } = passedOn();
          const outer = { given, environment: { ...environment, ...assignmentsIn(command.slice(0, first)) } };
          if (!this.make(place, args, isDefault, outer)) others.push(text);
        } else if (this.toolchain.take(place, [program, ...args], isDefault)) isCompiled = true;
        else if (
          !HOUSEKEEPING.test(program) ||
          args.some((word, at) => /^>+$/.test(word) && args[at + 1] !== '/dev/null')
        )
          others.push(text);
      }
    }
    return { isCompiled, others };
  }
}
