import { relativePath } from '../../util/paths';
import { MakeVariables, outsideBrackets, settled } from './make-variables';
import { UNKNOWN, fullPath, pathIn, wordsIn } from './plan';
import { filesNamed, type Place } from './shell';

export interface Rule {
  targets: string[];
  needs: string[];
  commands: string[];
  /** What `%` matched, in a rule that lists its targets and has a pattern too. */
  stem?: string;
}

type Assignment = [name: string, operator: string, text: string];

export interface Settings {
  /** What the command line sets, which wins over the Makefile. */
  given?: Record<string, string>;
  /** What a configure script sets, which the Makefile may change. */
  preset?: Record<string, string>;
  /** What the make or the script that runs this one exports. */
  environment?: Record<string, string>;
  /** The conditions of Automake that hold. */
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

/** The special targets that change nothing in what is built. */
const BOOKKEEPING =
  /^\.(PHONY|SUFFIXES|PRECIOUS|SECONDARY|INTERMEDIATE|SILENT|DELETE_ON_ERROR|NOTPARALLEL|POSIX)$/;
/** The lists of headers that a compiler writes for make, which are missing until the first build. */
const DEPENDENCY_FILE = /\.d$|\.dep/;

function assignmentIn(line: string): Assignment | undefined {
  const at = outsideBrackets(line, ':=');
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
  /** The assignments that hold for one target, or for the targets that a pattern matches. */
  readonly local: [target: string, Assignment][] = [];
  readonly searched: string[] = [];
  private readonly given: Record<string, string>;
  private readonly conditions: ReadonlySet<string>;
  private readonly included = new Set<string>();
  private readonly exported: Set<string>;
  private exportsAll = false;
  /** The file in which each variable was last set. */
  private readonly assigned = new Map<string, string>();
  /** The file that is being read, which may be an included one. */
  private current: string;
  private evalDepth = 0;

  constructor(place: Place, settings: Settings) {
    const { given = {}, preset = {}, environment = {}, conditions = new Set() } = settings;
    const path = (this.path = this.current = place.origin);
    this.exported = new Set(Object.keys(environment));
    this.given = given;
    this.conditions = conditions;
    const variables = (this.variables = new MakeVariables(place));
    variables.onEval = (text) => {
      if (this.evalDepth++ < 10) this.read(text);
      this.evalDepth--;
    };
    for (const [name, text] of Object.entries({ ...BUILT_IN, ...environment, ...preset }))
      variables.assign(name, '=', text);
    const here = fullPath(place.dir);
    const outside = { CURDIR: here, PWD: here, ...(place.platform === 'windows' && { OS: 'Windows_NT' }) };
    for (const [name, text] of Object.entries({ ...outside, ...given })) variables.set(name, text);
    this.include(path);
    this.searched.push(...variables.get('VPATH').split(/[\s:]+/));
  }

  /** What another make gets when a rule with these variables runs it. */
  passedOn(scope: MakeVariables): Settings {
    const names = [...this.exported, ...(this.exportsAll ? this.assigned.keys() : [])];
    const defined = names.filter((name) => /^\w+$/.test(name) && scope.has(name));
    return {
      given: this.given,
      environment: Object.fromEntries(defined.map((name) => [name, scope.get(name)])),
    };
  }

  /** Records the variables that nothing has read. Call it after all rules were walked. */
  omitUnused(): void {
    const { place, used } = this.variables;
    for (const [name, path] of this.assigned)
      place.files.omissions.meet('setting', path, name, used.has(name));
  }

  private omit(text: string): void {
    this.variables.place.files.omissions.add('unknown', this.current, text);
  }

  /** Returns false if there is no such file, or its text is not at hand. */
  private include(path: string): boolean {
    const { place } = this.variables;
    // A configure script often only fills in a few folders of a template.
    const template = place.files.textOf(`${path}.in`)?.replace(/@(top_)?srcdir@/g, '.');
    const text = place.files.textOf(path) ?? template?.replace(/@\w+@/g, UNKNOWN);
    if (text === undefined || this.included.has(path)) return text !== undefined;
    this.included.add(path);
    for (const each of [path, `${path}.in`]) place.files.omissions.markRead(each);
    this.variables.assign('MAKEFILE_LIST', '+=', relativePath(place.dir, path));
    const outer = this.current;
    this.current = path;
    this.read(text);
    this.current = outer;
    return true;
  }

  private holds(keyword: string, test: string): boolean {
    const value = (text = ''): string => settled(this.variables.expand(text));
    if (keyword === 'if') return this.conditions.has(test.replace(/^!\s*/, '')) !== test.startsWith('!');
    if (keyword.endsWith('def'))
      return (settled(this.variables.get(value(test))) !== '') === (keyword === 'ifdef');
    const comma = outsideBrackets(test, ',', 1);
    const [a, b] = test.startsWith('(')
      ? [test.slice(1, comma), test.slice(comma + 1, test.lastIndexOf(')'))]
      : (test.match(/"[^"]*"|'[^']*'/g) ?? []).map((quoted) => quoted.slice(1, -1));
    return (value(a) === value(b)) === (keyword === 'ifeq');
  }

  private read(text: string): void {
    const { variables } = this;
    variables.place.files.spend(text.length / 4);
    const lines = text.replace(/\\\n\s?/g, ' ').split('\n');
    const open: { isActive: boolean; wasTaken: boolean; head: string }[] = [];
    let commands: string[] | undefined;
    for (let index = 0; index < lines.length; index++) {
      const isActive = open.at(-1)?.isActive ?? true;
      if (commands && lines[index]!.startsWith('\t')) {
        if (isActive) commands.push(lines[index]!.trim());
        continue;
      }
      const line = lines[index]!.replace(/(?<!\\)#.*/, '').trim();
      const [, otherwise, keyword = '', rest = ''] =
        /^(else\b\s*)?(?:(ifn?(?:eq|def)|if|endif|define|[-s]?include|vpath)(?![\w.-]|\s*[:+?]?=))?\s*(.*)/.exec(
          line,
        ) ?? [];
      const isTest = keyword.startsWith('if');
      if (otherwise || isTest) {
        const before = otherwise ? open.pop() : undefined;
        const wasTaken = otherwise ? (before?.wasTaken ?? true) : !isActive;
        const takes = !wasTaken && (!isTest || this.holds(keyword, rest));
        const head = isTest ? line : `else of ${before?.head}`;
        if (open.at(-1)?.isActive ?? true)
          variables.place.files.omissions.meet('branch', this.current, head, takes);
        open.push({ isActive: takes, wasTaken: wasTaken || takes, head });
      } else if (keyword === 'endif') open.pop();
      else if (keyword === 'define') {
        const start = index + 1;
        while (index < lines.length && !/^\s*endef\b/.test(lines[index]!)) index++;
        if (isActive) variables.assign(/^[^\s:=]*/.exec(rest)![0], '=', lines.slice(start, index).join('\n'));
      } else if (!isActive || line === '') continue;
      else if (keyword === 'vpath')
        this.searched.push(
          ...variables
            .expand(rest)
            .split(/[\s:]+/)
            .slice(1),
        );
      else if (keyword) this.includeAll(wordsIn(variables.expand(rest)));
      else commands = this.statement(line);
    }
  }

  private includeAll(words: string[]): void {
    const { place } = this.variables;
    for (const name of words.flatMap((word) => (word.includes('*') ? filesNamed(place, word) : word)))
      if (!this.include(pathIn(place.dir, name) ?? '') && !DEPENDENCY_FILE.test(name))
        this.omit(`include ${name}`);
  }

  /** Reads an assignment or the head of a rule, and gives the list that takes the rule's commands. */
  private statement(line: string): string[] | undefined {
    const { variables } = this;
    const [name, operator, text] = assignmentIn(line) ?? [];
    if (name !== undefined) {
      const variable = variables.expand(name);
      if (!Object.hasOwn(this.given, name) || line.startsWith('override'))
        variables.assign(variable, operator!, text!);
      if (/^(override\s+)?export\s/.test(line)) this.exported.add(variable);
      this.assigned.set(variable, this.current);
      return undefined;
    }
    const colon = outsideBrackets(line, ':');
    const targets = wordsIn(variables.expand(colon < 0 ? line : line.slice(0, colon)));
    const [word = '', ...names] = targets;
    if (/^(export|unexport|\.EXPORT_ALL_VARIABLES)$/.test(word) && (colon < 0 || word.startsWith('.'))) {
      if (line === word || colon >= 0) this.exportsAll = word !== 'unexport';
      for (const each of names) this.exported[word === 'export' ? 'add' : 'delete'](each);
      return undefined;
    }
    if (colon < 0 ? settled(targets.join('')) : /^\.[A-Z_]+$/.test(word) && !BOOKKEEPING.test(word))
      this.omit(line);
    if (colon < 0) return undefined;
    const rest = line.slice(colon).replace(/^:+/, '');
    const end = outsideBrackets(rest, ';');
    const head = end < 0 ? rest : rest.slice(0, end);
    const commands = end < 0 ? [] : [rest.slice(end + 1).trim()];
    const local = assignmentIn(head);
    const [first = '', second] = local ? [] : variables.expand(head).replace('|', ' ').split(':');
    if (local) for (const target of targets) this.local.push([target, local]);
    else if (second === undefined) this.rules.push({ targets, needs: wordsIn(first), commands });
    else
      for (const target of targets) {
        const [start = '', ending = ''] = first.trim().split('%');
        const stem = target.slice(start.length, target.length - ending.length);
        const needs = wordsIn(second).map((need) => need.replace('%', () => stem));
        this.rules.push({ targets: [target], needs, commands, stem });
      }
    return commands;
  }
}
