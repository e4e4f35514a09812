import { isReadable } from '../../design/code/project-code';
import { Makefile, type MakeSettings, type Rule } from '../../languages/make/makefile';
import { RuleIndex, normalizeTarget } from '../../languages/make/rules';
import { matchStem, type MakeVariables } from '../../languages/make/variables';
import { matchingFiles, omit, type ScriptContext } from '../../languages/script/context';
import { UNKNOWN, pathIn } from '../../languages/script/markers';
import { Shell } from '../../languages/shell/interpreter';
import { shellCommands } from '../../languages/shell/parse';
import { unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { splitAtSpaces } from '../../util/words';
import { AssumedSystem } from './assumed-system';
import { commandOutput, substituteCommands } from './command-output';
import { flagsIn } from './flags';
import type { Plan } from './plan';
import { Toolchain } from './toolchain';

const PLATFORM_ENDINGS = {
  linux: ['linux', 'Linux', 'unix', 'posix', 'gcc'],
  macos: ['macos', 'osx', 'darwin', 'Darwin', 'unix', 'posix'],
  windows: ['mingw', 'mingw32'],
};
const MAX_RULE_DEPTH = 50;
/**
 * Commands that only print, clean up or create folders. They are not reported, because the new build does not need
 * them.
 */
const UNREPORTED = /^(echo|printf|mkdir|rm|rmdir|touch|true|:|(.*-)?ranlib|fi|done|\})$/;

/** The Makefile to read in a folder. If only Makefile.in exists, returns the name without `.in`. */
export function makefileIn({ files, dir, platform }: Omit<ScriptContext, 'origin'>): string | undefined {
  const own = PLATFORM_ENDINGS[platform].flatMap((ending) => [`Makefile.${ending}`, `makefile.${ending}`]);
  return ['GNUmakefile', 'makefile', 'Makefile', ...own, 'Makefile.in']
    .map((name) => joinPath(dir, name))
    .find((path) => files.textOf(path) !== undefined)
    ?.replace(/\.in$/, '');
}

/** One invocation of make. It walks the rules as `make -n` would, and passes their recipes to the `DryRun`. */
class Invocation {
  readonly makefile: Makefile;
  private readonly context: ScriptContext;
  private readonly owner: DryRun;
  readonly rules: RuleIndex;
  private readonly done = new Set<string>();

  constructor(makefile: Makefile, owner: DryRun) {
    this.makefile = makefile;
    this.context = makefile.variables.context;
    this.owner = owner;
    this.rules = new RuleIndex(makefile);
  }

  make(name: string, isDefault: boolean, outer = this.makefile.variables, depth = 0): void {
    const target = normalizeTarget(name);
    if (isDefault && target.includes(UNKNOWN)) this.owner.plan.hasUnknownSources = true;
    if (this.done.has(target) || depth > MAX_RULE_DEPTH) return;
    this.done.add(target);
    const scope = outer.inner();
    this.context.files.countSteps(this.makefile.targetVariables.length);
    for (const [pattern, assignment] of this.makefile.targetVariables)
      if (matchStem(normalizeTarget(pattern), target) !== undefined) scope.assign(...assignment);
    const rules = this.rules.explicit(target);
    for (const group of rules[0]?.isDoubleColon ? rules.map((rule) => [rule]) : [rules])
      this.follow(target, group, isDefault, scope, depth);
  }

  /** Makes the prerequisites of all the rules, and then reads the one recipe that they share. */
  private follow(
    target: string,
    rules: Rule[],
    isDefault: boolean,
    scope: MakeVariables,
    depth: number,
  ): void {
    const rule = rules.findLast(({ commands }) => commands.length > 0) ?? this.rules.implicit(target);
    const listed = (pick: (each: Rule) => string[]): string[] =>
      unique((rule ? [rule, ...rules] : rules).flatMap(pick)).flatMap((prerequisite) =>
        /[*?]/.test(prerequisite)
          ? matchingFiles(this.context, prerequisite).filter((each) => this.rules.existing(each))
          : prerequisite,
      );
    const prerequisites = listed((each) => each.prerequisites);
    for (const prerequisite of prerequisites) this.make(prerequisite, isDefault, scope, depth + 1);
    // A goal such as `debug: CFLAGS += -g` builds the same files in another way.
    if (!rule && !isDefault && scope.names().length > 0) omit(this.context, 'rule', target);
    if (!rule) return;
    const locate = (name: string): string => this.rules.existing(name) ?? name;
    const normal = listed((each) => each.prerequisites.slice(0, each.orderOnlyFrom));
    const commands = this.rules.expandRecipe(rule, target, normal.map(locate), scope);
    const { isCompiled, others } = this.owner.readRecipe(this.context, commands, isDefault, () =>
      this.makefile.subMakeSettings(scope),
    );
    const [path, ...inputs] = [target, ...prerequisites.map(locate)].map(
      (each) => pathIn(this.context.dir, each) ?? UNKNOWN,
    );
    const { dir, origin } = this.context;
    if (!isCompiled && (isReadable(path!) || /\.(inc|def|i)$/.test(path!)) && !this.rules.existing(target))
      return void this.owner.plan.generatorRules.push({ output: path!, inputs, dir, commands, origin });
    for (const command of isDefault ? others : []) omit(this.context, 'command', command);
    if (isDefault || others.length > 0) this.context.files.omissions.track('rule', origin, target, isDefault);
  }
}

function assignmentsIn(words: string[]): Record<string, string> {
  return Object.fromEntries(words.filter((word) => word.includes('=')).map((word) => word.split(/=(.*)/, 2)));
}

/** Unrolls a `for` loop: `for d in a b; do make -C $d; done` gives `make -C a` and `make -C b`. */
function unrollLoop(line: string): string[] {
  const loop = /\bfor (\w+) in ([^;]*);\s*do\b(.*)\bdone\b/.exec(line);
  if (!loop) return [line];
  const [whole, name, list, body] = loop;
  const variable = new RegExp(`\\$(${name}\\b|\\{${name}\\})`, 'g');
  const iterations = splitAtSpaces(list!).map((word) => body!.replace(variable, () => word));
  return [line.slice(0, loop.index), ...iterations, line.slice(loop.index + whole.length)];
}

/** Works out what a project's Makefiles would compile and link, from their text alone. */
export class DryRun {
  readonly plan: Plan;
  private readonly toolchain: Toolchain;
  private readonly runs = new Map<string, Invocation>();
  private depth = 0;

  constructor(plan: Plan) {
    this.plan = plan;
    this.toolchain = new Toolchain(plan);
  }

  hasRead(path: string): boolean {
    return [...this.runs.values()].some(({ makefile }) => makefile.path === path);
  }

  /** Adds a Makefile whose rules `makeOtherGoals` will walk. */
  add(makefile: Makefile): void {
    this.runs.set(makefile.path, new Invocation(makefile, this));
  }

  /** Does what `make ARGS` would do in a folder. Returns false if the call was skipped. */
  make(context: ScriptContext, args: string[], isDefault: boolean, outer: MakeSettings = {}): boolean {
    const after = (flag: string): string | undefined =>
      args.includes(flag)
        ? args[args.indexOf(flag) + 1]
        : args.find((word) => word.startsWith(flag))?.slice(2);
    const dir = pathIn(context.dir, after('-C') ?? '.');
    const words = args.filter((word, at) => !word.startsWith('-') && !/^-[Cfj]$/.test(args[at - 1] ?? ''));
    const settings = assignmentsIn(words);
    // Outside the default goal, a call such as `make CFLAGS=-g` only builds a variant for debugging or coverage.
    if (Object.keys(settings).length > 0 && !isDefault) return false;
    const path = dir && (after('-f') ? pathIn(dir, after('-f')!) : makefileIn({ ...context, dir }));
    if (!path && isDefault) this.plan.hasUnknownSources = true;
    if (!path || this.depth > MAX_RULE_DEPTH) return false;
    const here = { ...context, dir, origin: path };
    const overrides = { ...outer.overrides, ...settings };
    const key = JSON.stringify([dir, path, overrides]);
    if (!this.runs.has(key))
      this.runs.set(key, new Invocation(new Makefile(here, { ...outer, overrides }, commandOutput), this));
    for (const word of args)
      if (word.startsWith('-') && !/^-([Cfj]|[ksw]$|-no-print)/.test(word))
        omit(context, 'unknown', `make ${word}`);
    const run = this.runs.get(key)!;
    const flags = run.makefile.variables.expand('$(CPPFLAGS) $(CFLAGS) $(CXXFLAGS) $(DEFS)');
    if (isDefault && !this.plan.flags?.defines.length)
      this.plan.flags = {
        ...flagsIn(here, shellCommands(substituteCommands(here, flags)).flat()),
        origin: path,
      };
    const goals = words.filter((word) => !word.includes('='));
    this.depth++;
    for (const goal of goals.length > 0 ? goals : run.rules.goals().slice(0, 1)) run.make(goal, isDefault);
    this.depth--;
    return true;
  }

  /** Walks the rules that the default goal does not reach, such as those of tests. */
  makeOtherGoals(): void {
    for (const run of this.runs.values()) for (const goal of run.rules.goals()) run.make(goal, false);
  }

  omitUnused(): void {
    for (const { makefile } of this.runs.values()) makefile.omitUnused();
  }

  /** Interprets a build script, such as build.sh. */
  script(context: ScriptContext): void {
    const system = new AssumedSystem(context.platform, () => true);
    const shell = new Shell(context, (_, words, input) => {
      // Only `exit 0` after a compile ends the script. One that stops to ask for an argument may still show how to build.
      if (words[0] === 'exit' && (words[1] !== '0' || this.plan.compiles.length === 0)) {
        omit(context, 'command', words.join(' '));
        return true;
      }
      if (/^g?make$/.test(words[0]!))
        return (
          this.make(shell.context, words.slice(1), true, { environment: shell.environment() }) || undefined
        );
      return this.toolchain.take(shell.context, words, true) || system.answer(shell, words, input);
    });
    shell.set('0', `./${context.origin}`);
    shell.runFile();
    for (const [path, text] of shell.written) if (text) omit(context, 'rule', path);
  }

  /** Reads a recipe. Returns whether it compiles or links, and the commands that were not understood. */
  readRecipe(
    start: ScriptContext,
    lines: string[],
    isDefault: boolean,
    subMakeSettings: () => MakeSettings,
  ): { isCompiled: boolean; others: string[] } {
    let isCompiled = false;
    const others: string[] = [];
    for (const pass of lines.flatMap((line) => unrollLoop(substituteCommands(start, line)))) {
      let context = start;
      context.files.countSteps(pass.length / 4);
      for (const command of shellCommands(pass)) {
        const first = command.findIndex((word) => !/^(\w+=.*|then|else|do|\{|ccache|exec)$/s.test(word));
        const [program = '', ...args] = command.slice(first);
        const text = [program, ...args].join(' ');
        if (program === 'cd') context = { ...context, dir: pathIn(context.dir, args[0] ?? '') ?? UNKNOWN };
        else if (/^g?make$/.test(program)) {
          const { overrides, environment } = subMakeSettings();
          const outer = {
            overrides,
            environment: { ...environment, ...assignmentsIn(command.slice(0, first)) },
          };
          if (!this.make(context, args, isDefault, outer)) others.push(text);
        } else if (this.toolchain.take(context, [program, ...args], isDefault)) isCompiled = true;
        else if (
          !UNREPORTED.test(program) ||
          args.some((word, at) => /^>+$/.test(word) && args[at + 1] !== '/dev/null')
        )
          others.push(text);
      }
    }
    return { isCompiled, others };
  }
}
