import { groupBy } from '../../util/collections';
import { basename, dirname } from '../../util/paths';
import { splitAtSpaces } from '../../util/words';
import type { ScriptContext } from '../script/context';
import { pathIn } from '../script/markers';
import type { Makefile, Rule } from './makefile';
import { matchStem, type MakeVariables } from './variables';

const BUILT_IN_RULES = ['c', 'cc', 'cpp'].flatMap((ending): Rule[] => [
  { targets: ['%.o'], prerequisites: [`%.${ending}`], commands: [`$(COMPILE.${ending}) -o $@ $<`] },
  {
    targets: ['%'],
    prerequisites: [`%.${ending}`],
    commands: [`$(LINK.${ending}) $^ $(LOADLIBES) $(LDLIBS) -o $@`],
  },
]);
const GRAMMAR_RULES: Rule[] = [
  { targets: ['%.c'], prerequisites: ['%.y'], commands: ['$(YACC) $(YFLAGS) $<'] },
  { targets: ['%.c'], prerequisites: ['%.l'], commands: ['$(LEX) $(LFLAGS) $<'] },
];

/** `.c.o:` is the old way to write `%.o: %.c`. */
function asPattern(rule: Rule): Rule[] {
  const [, from, to = ''] = /^(\.[a-z+]+)(\.[a-z]+)?$/.exec(rule.targets[0] ?? '') ?? [];
  if (from) return [{ ...rule, targets: [`%${to}`], prerequisites: [`%${from}`], orderOnlyFrom: 1 }];
  return rule.targets.some((target) => target.includes('%')) ? [rule] : [];
}

/** `./out//a.o` and `out/a.o` are the same target. */
export function normalizeTarget(target: string): string {
  return target.replace(/^(\.\/+)+/, '').replace(/\/(\.?\/)+/g, '/');
}

/** Finds the rule for a target, among a Makefile's own rules and make's built-in ones. */
export class RuleIndex {
  private readonly makefile: Makefile;
  private readonly context: ScriptContext;
  private readonly byTarget: Map<string, { rule: Rule }[]>;
  private readonly patterns: Rule[];

  constructor(makefile: Makefile) {
    this.makefile = makefile;
    this.context = makefile.variables.context;
    this.patterns = [...makefile.rules.flatMap(asPattern), ...BUILT_IN_RULES, ...GRAMMAR_RULES].filter(
      ({ commands }) => commands.length > 0,
    );
    this.byTarget = groupBy(
      makefile.rules
        .filter((rule) => asPattern(rule).length === 0)
        .flatMap((rule) => rule.targets.map((target) => ({ target: normalizeTarget(target), rule })))
        .filter(({ target }) => !/^\.[A-Z_]+$/.test(target)),
      ({ target }) => target,
    );
  }

  /** All targets, with the default goal first. */
  goals(): string[] {
    return [...splitAtSpaces(this.makefile.variables.get('.DEFAULT_GOAL')), ...this.byTarget.keys()];
  }

  /** The path of the file if it exists, in this folder or in one of VPATH. */
  existing(name: string): string | undefined {
    const { files, dir } = this.context;
    return [name, ...this.makefile.searchPath.filter(Boolean).map((folder) => `${folder}/${name}`)].find(
      (each) => files.has(pathIn(dir, each) ?? ''),
    );
  }

  /** The rules that name the target. */
  explicit(target: string): Rule[] {
    return (this.byTarget.get(target) ?? []).map(({ rule }) => rule);
  }

  /** Of the pattern rules that match, and whose prerequisites exist or can be made, the one with the shortest stem. */
  implicit(target: string, mayChain = true): Rule | undefined {
    this.context.files.countSteps(this.patterns.length);
    const canMake = (prerequisite: string): boolean =>
      this.existing(prerequisite) !== undefined ||
      this.byTarget.has(normalizeTarget(prerequisite)) ||
      (mayChain && this.implicit(prerequisite, false) !== undefined);
    let best: (Rule & { stem: string }) | undefined;
    for (const rule of this.patterns)
      for (const pattern of rule.targets.map(normalizeTarget)) {
        const stem = matchStem(pattern, target);
        if (!stem || (pattern === '%' && (!mayChain || this.existing(target) || /\.[cho]$/.test(target))))
          continue;
        if (best && best.stem.length <= stem.length) continue;
        const fill = (word: string): string => word.replace('%', () => stem);
        if (
          rule.prerequisites.every(
            (prerequisite) => !prerequisite.includes('%') || canMake(fill(prerequisite)),
          )
        )
          best = {
            ...rule,
            targets: rule.targets.map(fill),
            prerequisites: rule.prerequisites.map(fill),
            stem,
          };
      }
    return best;
  }

  /** The lines of a rule's recipe, with `$@`, `$<` and all other variables expanded. */
  expandRecipe(rule: Rule, target: string, prerequisites: string[], scope: MakeVariables): string[] {
    const all = prerequisites.join(' ');
    const [first = '', stem] = [prerequisites[0], rule.stem ?? target.replace(/\.\w+$/, '')];
    const automatic = { '@': target, '<': first, '^': all, '+': all, '?': all, '*': stem };
    const parts = {
      '@D': dirname(target),
      '@F': basename(target),
      '<D': dirname(first),
      '<F': basename(first),
      '*D': dirname(stem),
      '*F': basename(stem),
    };
    const inner = scope.inner({ ...automatic, ...parts });
    return rule.commands
      .flatMap((command) => inner.expand(command).split('\n'))
      .map((line) => line.replace(/^[\s@+-]+/, ''))
      .filter((line) => line !== '' && !line.startsWith('#'));
  }
}
