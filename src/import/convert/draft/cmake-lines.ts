import { withoutClauses } from '../../../design/conditions/when';
import { resolve, type Graph } from '../../../design/graph';
import type { When } from '../../../design/schema';
import { ifTest } from '../../../generate/cmake/conditions';
import { print } from '../../../generate/cmake/print';
import type { Command, Script, Statement, Word } from '../../../generate/cmake/syntax';
import { clause, command, onlyIf, paragraphs } from '../../../generate/cmake/syntax';
import { installOption, installRules, type Component } from '../../../generate/lists/install-rules';

const isKeyword = (word: Word): boolean => /^[A-Z][A-Z_]+$/.test(word);

/** Formats a command with each keyword on a line of its own. */
function multilineCommand(name: string, [first = '', ...rest]: Word[]): Command {
  const isHead = !isKeyword(first) || name === 'file';
  const clauses = [clause('')];
  for (const word of isHead ? rest : [first, ...rest]) {
    const last = clauses.at(-1)!;
    const isValue =
      !isKeyword(word) ||
      (last.keyword === 'PROPERTY' && last.values.length < 2) ||
      (last.keyword.endsWith('PERMISSIONS') && /_(READ|WRITE|EXECUTE)$/.test(word)) ||
      word === 'EXCLUDE';
    if (isValue) last.values.push(word);
    else clauses.push(clause(word));
  }
  const filled = clauses.filter(({ keyword, values }) => keyword || values.length > 0);
  return command(name, ...(isHead ? [first] : []), ...filled);
}

/** A command as one would write it by hand: on one line if it fits, and otherwise with a line for each keyword. */
export function line(name: string, given: Word[]): Command {
  const words = given.map((word) => (word === '"@ONLY"' ? '@ONLY' : word));
  return `${name} ${words.join(' ')}`.length < 100 ? command(name, ...words) : multilineCommand(name, words);
}

/** Statements that were added together. */
interface LineGroup {
  script: Script;
  when?: When;
  /** The component of an install rule. */
  component?: Component;
}

/**
 * Merges two `if()` blocks with the same test, or two `target_*()` calls on the same target. Otherwise returns
 * undefined.
 */
function merged(first: Statement, second: Statement): Statement | undefined {
  const isAlike = (a: Command, b: Command): boolean => a.name === b.name && a.head.join() === b.head.join();
  if (first.type === 'block' && second.type === 'block')
    return first.open.name === 'if' && isAlike(first.open, second.open)
      ? { ...first, body: joined([...first.body, ...second.body]) }
      : undefined;
  if (first.type !== 'command' || second.type !== 'command' || !isAlike(first, second)) return undefined;
  const [last, next] = [first.clauses.at(-1), second.clauses[0]];
  if (!first.name.startsWith('target_') || first.head.includes('BEFORE') || !last || !next) return undefined;
  const meeting =
    last.keyword === next.keyword ? [clause(last.keyword, last.values, next.values)] : [last, next];
  return { ...first, clauses: [...first.clauses.slice(0, -1), ...meeting, ...second.clauses.slice(1)] };
}

function joined(script: Script): Script {
  const all: Script = [];
  for (const statement of script) {
    const both = all.length > 0 && merged(all.at(-1)!, statement);
    if (both) all[all.length - 1] = both;
    else all.push(statement);
  }
  return all;
}

/** Collects the `cmake` lines of each node and of the project, which hold what no other field can. */
export class CMakeLines {
  /**
   * The `NAME_FOUND` variables that lines depended on. Lines lose that condition, so these packages become required.
   */
  readonly conditionedOn = new Set<string>();
  private readonly byNode = new Map<string | undefined, Map<string, LineGroup>>();
  private readonly first = new Map<string, Script>();
  private readonly blank: Graph;
  private readonly isSearch: (variable: string) => boolean;

  constructor(language: 'c' | 'c++', isSearch: (variable: string) => boolean) {
    this.isSearch = isSearch;
    this.blank = resolve({ project: { name: 'import', language }, nodes: [], edges: [] });
  }

  /** Adds statements to a node, or to the project. The same statements are kept once. */
  add(node: string | undefined, script: Script, when?: When, component?: Component): void {
    const searched = Object.entries(when?.option ?? {}).filter(([name]) => this.isSearch(name));
    for (const [name] of searched) this.conditionedOn.add(name);
    if (searched.some(([, wanted]) => !wanted)) return;
    const rest = withoutClauses(when, (variable) => this.isSearch(variable.replace(/^option:/, '')));
    const known = this.byNode.get(node) ?? new Map<string, LineGroup>();
    const key = print(onlyIf(ifTest(this.blank, rest), script));
    this.byNode.set(node, known.set(key, { script, when: rest, component }));
  }

  /** Adds an install rule, which gets a component and obeys the install option as the design's own rules do. */
  addInstall(node: string | undefined, component: Component, words: Word[], when?: When): void {
    this.add(node, [multilineCommand('install', words)], when, component);
  }

  /** Puts statements before the project's others. */
  prepend(script: Script): void {
    this.first.delete(print(script));
    this.first.set(print(script), script);
  }

  /** Prints the lines of a node, or of the project. The graph gives install rules their option and component. */
  textOf(node: string | undefined, graph = this.blank): string {
    const pieces = [...(this.byNode.get(node)?.values() ?? [])];
    const guarded = ({ script, when, component }: LineGroup): Script => {
      if (!component) return onlyIf(ifTest(this.blank, when), script);
      const rest = withoutClauses(when, (variable) => variable === `option:${installOption(graph)}`);
      return installRules(graph, component, onlyIf(ifTest(this.blank, rest), script));
    };
    const groups = [
      node === undefined ? [...this.first.values()].reverse().flat() : [],
      pieces.filter(({ component }) => !component).flatMap(guarded),
      pieces.filter(({ component }) => component).flatMap(guarded),
    ];
    return print(paragraphs(groups.map(joined))).trim();
  }
}
