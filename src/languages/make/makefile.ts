import { relativePath } from '../../util/paths';
import { splitAtSpaces } from '../../util/words';
import { matchingFiles, type ScriptContext } from '../script/context';
import { UNKNOWN, fullPath, pathIn } from '../script/markers';
import { MakeVariables, indexOutsideBrackets, withoutUnknown, type RunShell } from './variables';

export interface Rule {
  targets: string[];
  prerequisites: string[];
  /** The index of the first prerequisite after `|`. `$^` and `$<` leave those out. */
  orderOnlyFrom?: number;
  /** Each `::` rule of a target runs its own recipe. */
  isDoubleColon?: boolean;
  commands: string[];
  /** What `%` matched, in a pattern rule or a static pattern rule. */
  stem?: string;
}

type Assignment = [name: string, operator: string, text: string];

export interface MakeSettings {
  /** Variables from the command line, which override the Makefile's. */
  overrides?: Record<string, string>;
  /** Variables from a configure script, which the Makefile may change. */
  preset?: Record<string, string>;
  /** Variables exported by the calling make or script. */
  environment?: Record<string, string>;
  /** The Automake conditionals that are true. */
  conditions?: ReadonlySet<string>;
}

const BUILT_IN = {
  CC: 'cc',
  CXX: 'c++',
  AR: 'ar',
  LD: 'ld',
  RM: 'rm',
  MAKE: 'make',
  YACC: 'yacc',
  LEX: 'lex',
  'COMPILE.c': '$(CC) $(CFLAGS) $(CPPFLAGS) -c',
  'COMPILE.cc': '$(CXX) $(CXXFLAGS) $(CPPFLAGS) -c',
  'COMPILE.cpp': '$(COMPILE.cc)',
  'LINK.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS)',
  'LINK.cc': '$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(LDFLAGS)',
  'LINK.cpp': '$(LINK.cc)',
  'LINK.o': '$(CC) $(LDFLAGS)',
};

/** Special targets that do not affect what is built, and so are not reported. */
const UNREPORTED_TARGETS =
  /^\.(PHONY|SUFFIXES|PRECIOUS|SECONDARY|INTERMEDIATE|SILENT|DELETE_ON_ERROR|NOTPARALLEL|POSIX)$/;
/** The dependency files that a compiler writes. They are missing until the first build. */
const DEPENDENCY_FILE = /\.d$|\.dep/;

function assignmentIn(line: string): Assignment | undefined {
  const at = indexOutsideBrackets(line, ':=');
  const operator = at < 0 ? undefined : /^:*=/.exec(line.slice(at))?.[0];
  if (!operator) return undefined;
  const before = /[+?!]$/.exec(line.slice(0, at))?.[0] ?? '';
  const name = line.slice(0, at - before.length).replace(/^\s*((override|export)\s+)+/, '');
  return [name.trim(), before + operator, line.slice(at + operator.length).trim()];
}

/** The variables and rules of a Makefile with all that it includes, as make would see them on one platform. */
export class Makefile {
  readonly path: string;
  readonly variables: MakeVariables;
  readonly rules: Rule[] = [];
  /** Target-specific and pattern-specific variables, as in `debug: CFLAGS += -g`. */
  readonly targetVariables: [target: string, Assignment][] = [];
  /** The folders from `VPATH` and `vpath`. */
  readonly searchPath: string[] = [];
  private readonly overrides: Record<string, string>;
  /** The variables that only an `override` assignment may change. */
  private readonly overridden: Set<string>;
  private readonly conditions: ReadonlySet<string>;
  private readonly included = new Set<string>();
  private readonly exported: Set<string>;
  private exportsAll = false;
  /** The file in which each variable was last set. */
  private readonly assigned = new Map<string, string>();
  /** The file that is being read, which may be an included one. */
  private current: string;
  private evalDepth = 0;

  constructor(context: ScriptContext, settings: MakeSettings, runShell: RunShell) {
    const { overrides = {}, preset = {}, environment = {}, conditions = new Set() } = settings;
    const path = (this.path = this.current = context.origin);
    this.exported = new Set(Object.keys(environment));
    this.overrides = overrides;
    this.overridden = new Set(Object.keys(overrides));
    this.conditions = conditions;
    const variables = (this.variables = new MakeVariables(context, runShell));
    variables.onEval = (text) => {
      if (this.evalDepth++ < 10) this.read(text);
      this.evalDepth--;
    };
    for (const [name, text] of Object.entries({ ...BUILT_IN, ...environment, ...preset }))
      variables.assign(name, '=', text);
    const here = fullPath(context.dir);
    const outside = { CURDIR: here, PWD: here, ...(context.platform === 'windows' && { OS: 'Windows_NT' }) };
    for (const [name, text] of Object.entries({ ...outside, ...overrides })) variables.set(name, text);
    this.include(path);
    this.searchPath.push(...variables.get('VPATH').split(/[\s:]+/));
  }

  /** The variables that a sub-make inherits from a recipe in this scope. */
  subMakeSettings(scope: MakeVariables): MakeSettings {
    const names = [...this.exported, ...(this.exportsAll ? this.assigned.keys() : [])];
    const defined = names.filter((name) => /^\w+$/.test(name) && scope.has(name));
    return {
      overrides: this.overrides,
      environment: Object.fromEntries(defined.map((name) => [name, scope.get(name)])),
    };
  }

  /** Records the variables that nothing has read. Call it after all rules were walked. */
  omitUnused(): void {
    const { context, used } = this.variables;
    for (const [name, path] of this.assigned)
      context.files.omissions.track('setting', path, name, used.has(name));
  }

  private omit(text: string): void {
    this.variables.context.files.omissions.add('unknown', this.current, text);
  }

  /** Returns false if the file does not exist or was not loaded. */
  private include(path: string): boolean {
    const { context } = this.variables;
    // If only Makefile.in exists, read that: configure often fills in no more than a few folders.
    const template = context.files.textOf(`${path}.in`)?.replace(/@(top_)?srcdir@/g, '.');
    const text = context.files.textOf(path) ?? template?.replace(/@\w+@/g, UNKNOWN);
    if (text === undefined || this.included.has(path)) return text !== undefined;
    this.included.add(path);
    for (const each of [path, `${path}.in`]) context.files.omissions.markRead(each);
    this.variables.assign('MAKEFILE_LIST', '+=', relativePath(context.dir, path));
    const outer = this.current;
    this.current = path;
    this.read(text);
    this.current = outer;
    return true;
  }

  private isConditionTrue(keyword: string, test: string): boolean {
    const value = (text = ''): string => withoutUnknown(this.variables.expand(text));
    if (keyword === 'if') return this.conditions.has(test.replace(/^!\s*/, '')) !== test.startsWith('!');
    if (keyword.endsWith('def'))
      return (withoutUnknown(this.variables.unexpanded(value(test))) !== '') === (keyword === 'ifdef');
    const comma = indexOutsideBrackets(test, ',', 1);
    const [a, b] = test.startsWith('(')
      ? [test.slice(1, comma), test.slice(comma + 1, test.lastIndexOf(')'))]
      : (test.match(/"[^"]*"|'[^']*'/g) ?? []).map((quoted) => quoted.slice(1, -1));
    return (value(a) === value(b)) === (keyword === 'ifeq');
  }

  private read(text: string): void {
    const { variables } = this;
    variables.context.files.countSteps(text.length / 4);
    const lines = text.replace(/\\\n\s?/g, ' ').split('\n');
    const open: { isActive: boolean; wasTaken: boolean; head: string }[] = [];
    let commands: string[] | undefined;
    for (let index = 0; index < lines.length; index++) {
      const isActive = open.at(-1)?.isActive ?? true;
      if (commands && lines[index]!.startsWith('\t')) {
        if (isActive) commands.push(lines[index]!.trim());
        continue;
      }
      const line = lines[index]!.replace(/(?<!\\)#.*/, '')
        .replaceAll('\\#', '#')
        .trim();
      const [, otherwise, keyword = '', rest = ''] =
        /^(else\b\s*)?(?:(ifn?(?:eq|def)|if|endif|define|[-s]?include|vpath)(?![\w.-]|\s*[:+?]?=))?\s*(.*)/.exec(
          line,
        ) ?? [];
      const isTest = keyword.startsWith('if');
      if (otherwise || isTest) {
        const before = otherwise ? open.pop() : undefined;
        const wasTaken = otherwise ? (before?.wasTaken ?? true) : !isActive;
        const takes = !wasTaken && (!isTest || this.isConditionTrue(keyword, rest));
        const head = isTest ? line : `else of ${before?.head}`;
        if (open.at(-1)?.isActive ?? true)
          variables.context.files.omissions.track('branch', this.current, head, takes);
        open.push({ isActive: takes, wasTaken: wasTaken || takes, head });
      } else if (keyword === 'endif') open.pop();
      else if (keyword === 'define') {
        const start = index + 1;
        while (index < lines.length && !/^\s*endef\b/.test(lines[index]!)) index++;
        const [name, operator] = assignmentIn(rest) ?? [rest, '='];
        if (isActive) variables.assign(name, operator, lines.slice(start, index).join('\n'));
      } else if (!isActive || line === '') continue;
      else if (keyword === 'vpath')
        this.searchPath.push(
          ...variables
            .expand(rest)
            .split(/[\s:]+/)
            .slice(1),
        );
      else if (keyword) this.includeAll(splitAtSpaces(variables.expand(rest)));
      else commands = this.statement(line);
    }
  }

  private includeAll(words: string[]): void {
    const { context } = this.variables;
    for (const name of words.flatMap((word) => (word.includes('*') ? matchingFiles(context, word) : word)))
      if (!this.include(pathIn(context.dir, name) ?? '') && !DEPENDENCY_FILE.test(name))
        this.omit(`include ${name}`);
  }

  /** Reads an assignment or a rule's first line. For a rule, returns the list to which its recipe lines are added. */
  private statement(line: string): string[] | undefined {
    const { variables } = this;
    const [name, operator, text] = assignmentIn(line) ?? [];
    if (name !== undefined) {
      const variable = variables.expand(name);
      const isOverride = /^override\s/.test(line);
      if (isOverride) this.overridden.add(variable);
      if (isOverride || !this.overridden.has(variable)) variables.assign(variable, operator!, text!);
      if (/^(override\s+)?export\s/.test(line)) this.exported.add(variable);
      this.assigned.set(variable, this.current);
      return undefined;
    }
    const colon = indexOutsideBrackets(line, ':');
    const targets = splitAtSpaces(variables.expand(colon < 0 ? line : line.slice(0, colon)));
    const [word = '', ...names] = targets;
    if (/^(export|unexport|\.EXPORT_ALL_VARIABLES)$/.test(word) && (colon < 0 || word.startsWith('.'))) {
      if (line === word || colon >= 0) this.exportsAll = word !== 'unexport';
      for (const each of names) this.exported[word === 'export' ? 'add' : 'delete'](each);
      return undefined;
    }
    if (
      colon < 0
        ? withoutUnknown(targets.join(''))
        : /^\.[A-Z_]+$/.test(word) && !UNREPORTED_TARGETS.test(word)
    )
      this.omit(line);
    if (colon < 0) return undefined;
    const rest = line.slice(colon).replace(/^:+/, '');
    const end = indexOutsideBrackets(rest, ';');
    const head = end < 0 ? rest : rest.slice(0, end);
    const commands = end < 0 ? [] : [rest.slice(end + 1).trim()];
    const targetVariables = assignmentIn(head);
    const [first = '', second] = targetVariables ? [] : variables.expand(head).split(':');
    const [normal = [], orderOnly = []] = (second ?? first).split('|').map(splitAtSpaces);
    const rule = {
      targets,
      prerequisites: [...normal, ...orderOnly],
      orderOnlyFrom: normal.length,
      isDoubleColon: line.startsWith('::', colon),
      commands,
    };
    if (targetVariables) for (const target of targets) this.targetVariables.push([target, targetVariables]);
    else if (second === undefined) this.rules.push(rule);
    else
      for (const target of targets) {
        const [start = '', ending = ''] = first.trim().split('%');
        const stem = target.slice(start.length, target.length - ending.length);
        const prerequisites = rule.prerequisites.map((need) => need.replace('%', () => stem));
        this.rules.push({ ...rule, targets: [target], prerequisites, stem });
      }
    return commands;
  }
}
