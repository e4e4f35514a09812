import { relativePath } from '../../design/paths';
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

interface Settings {
  /** What the command line sets, which wins over the Makefile. */
  given?: Record<string, string>;
  /** What a configure script sets, which the Makefile may change. */
  preset?: Record<string, string>;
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
  private evalDepth = 0;

  constructor(place: Place, path: string, { given = {}, preset = {}, conditions = new Set() }: Settings) {
    this.path = path;
    this.given = given;
    this.conditions = conditions;
    const variables = (this.variables = new MakeVariables(place));
    variables.onEval = (text) => {
      if (this.evalDepth++ < 10) this.read(text);
      this.evalDepth--;
    };
    for (const [name, text] of Object.entries({ ...BUILT_IN, ...preset })) variables.assign(name, '=', text);
    const here = fullPath(place.dir);
    const outside = { CURDIR: here, PWD: here, ...(place.platform === 'windows' && { OS: 'Windows_NT' }) };
    for (const [name, text] of Object.entries({ ...outside, ...given })) variables.set(name, text);
    this.include(path);
    this.searched.push(...variables.get('VPATH').split(/[\s:]+/));
  }

  private include(path: string): void {
    const { place } = this.variables;
    // A configure script often only fills in a few folders of a template.
    const template = place.files.textOf(`${path}.in`)?.replace(/@(top_)?srcdir@/g, '.');
    const text = place.files.textOf(path) ?? template?.replace(/@\w+@/g, UNKNOWN);
    if (text === undefined || this.included.has(path)) return;
    this.included.add(path);
    this.variables.assign('MAKEFILE_LIST', '+=', relativePath(place.dir, path));
    this.read(text);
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
    const open: { isActive: boolean; wasTaken: boolean }[] = [];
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
        const wasTaken = otherwise ? (open.pop()?.wasTaken ?? true) : !isActive;
        const takes = !wasTaken && (!isTest || this.holds(keyword, rest));
        open.push({ isActive: takes, wasTaken: wasTaken || takes });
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
      else if (keyword)
        for (const word of wordsIn(variables.expand(rest)))
          for (const name of word.includes('*') ? filesNamed(variables.place, word) : [word])
            this.include(pathIn(variables.place.dir, name) ?? '');
      else commands = this.statement(line);
    }
  }

  /** Reads an assignment or the head of a rule, and gives the list that takes the rule's commands. */
  private statement(line: string): string[] | undefined {
    const { variables } = this;
    const [name, operator, text] = assignmentIn(line) ?? [];
    if (name !== undefined) {
      if (!Object.hasOwn(this.given, name) || line.startsWith('override'))
        variables.assign(variables.expand(name), operator!, text!);
      return undefined;
    }
    const colon = outsideBrackets(line, ':');
    const targets = wordsIn(variables.expand(colon < 0 ? line : line.slice(0, colon)));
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
