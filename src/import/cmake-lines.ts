import { resolve } from '../design/graph';
import type { When } from '../design/schema';
import { withoutClauses } from '../design/when';
import { ifTest } from '../generate/cmake/conditions';
import { print } from '../generate/cmake/print';
import { clause, command, onlyIf, type Command, type Script, type Word } from '../generate/cmake/syntax';

const isKeyword = (word: Word): boolean => /^[A-Z][A-Z_]+$/.test(word);

/** A command as one would write it by hand: on one line if it fits, and otherwise with a line for each keyword. */
export function line(name: string, given: Word[]): Command {
  const words = given.map((word) => (word === '"@ONLY"' ? '@ONLY' : word));
  if (`${name} ${words.join(' ')}`.length < 100) return command(name, ...words);
  const head = isKeyword(words[0]!) ? [] : words.splice(0, 1);
  const clauses = [clause('')];
  for (const word of words) {
    const last = clauses.at(-1)!;
    const isValue = !isKeyword(word) || (last.keyword === 'PROPERTY' && last.values.length < 2);
    if (isValue) last.values.push(word);
    else clauses.push(clause(word));
  }
  return command(name, ...head, ...clauses.filter(({ keyword, values }) => keyword || values.length > 0));
}

/** Collects the `cmake` lines of each node and of the project, which hold what no other field can. */
export class CMakeLines {
  private readonly byNode = new Map<string | undefined, Map<string, Script>>();
  private readonly blank;
  /** The variables of searches that some lines depend on. Such lines always run, so their packages are required. */
  readonly conditionedOn = new Set<string>();
  private readonly isSearch: (variable: string) => boolean;

  constructor(language: 'c' | 'c++', isSearch: (variable: string) => boolean) {
    this.isSearch = isSearch;
    this.blank = resolve({ project: { name: 'import', language }, nodes: [], edges: [] });
  }

  /** Adds statements to a node, or to the project. The same statements are kept once. */
  add(node: string | undefined, script: Script, when?: When): void {
    const searched = Object.entries(when?.option ?? {}).filter(([name]) => this.isSearch(name));
    for (const [name] of searched) this.conditionedOn.add(name);
    if (searched.some(([, wanted]) => !wanted)) return;
    const rest = withoutClauses(when, (variable) => this.isSearch(variable.replace(/^option:/, '')));
    const guarded = onlyIf(ifTest(this.blank, rest), script);
    const known = this.byNode.get(node) ?? new Map<string, Script>();
    this.byNode.set(node, known.set(print(guarded), guarded));
  }

  /** Puts statements before the project's others. */
  prepend(script: Script): void {
    const known = this.byNode.get(undefined) ?? [];
    this.byNode.set(undefined, new Map([[print(script), script], ...known]));
  }

  textOf(node: string | undefined): string {
    const script: Script = [];
    for (const statement of [...(this.byNode.get(node)?.values() ?? [])].flat()) {
      const last = script.at(-1);
      const continues =
        statement.type === 'block' &&
        last?.type === 'block' &&
        last.open.name === 'if' &&
        last.open.head.join() === statement.open.head.join();
      if (continues) script[script.length - 1] = { ...last, body: [...last.body, ...statement.body] };
      else script.push(statement);
    }
    return print(script).trim();
  }
}
