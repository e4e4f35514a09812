/** One argument as CMake source text. Users' text becomes one only through `quote.ts`. */
export type Word = string;

/** Words that belong together, such as `PRIVATE a b`. A long command breaks between its clauses. */
export interface Clause {
  keyword: string;
  values: Word[];
  /** Prints each value on its own line, however few there are. */
  stacked: boolean;
}

export interface Command {
  type: 'command';
  name: string;
  head: Word[];
  clauses: Clause[];
}

export type Statement =
  | Command
  | { type: 'comment'; text: string }
  /** The user's own CMake lines. */
  | { type: 'verbatim'; text: string }
  | { type: 'block'; open: Command; body: Script; otherwise: Script }
  | { type: 'gap' };

export type Script = Statement[];

export function command(name: string, ...parts: (Word | Clause)[]): Command {
  return {
    type: 'command',
    name,
    head: parts.filter((part) => typeof part === 'string'),
    clauses: parts.filter((part) => typeof part !== 'string'),
  };
}

export function clause(keyword: string, ...values: (Word | Word[])[]): Clause {
  return { keyword, values: values.flat(), stacked: false };
}

export function stack(keyword: string, values: Word[]): Clause {
  return { keyword, values, stacked: true };
}

export function comment(text: string): Statement {
  return { type: 'comment', text };
}

export function verbatim(text: string): Script {
  return text.trim() === '' ? [] : [{ type: 'verbatim', text }];
}

export function block(open: Command, body: Script, otherwise: Script = []): Statement {
  return { type: 'block', open, body, otherwise };
}

/** Wraps the body in `if(test)`, or returns it as it is when there is no test. */
export function onlyIf(test: string | undefined, body: Script, otherwise: Script = []): Script {
  if (test === undefined || body.length === 0) return body;
  return [block(command('if', test), body, otherwise)];
}

/** Sets the groups apart by blank lines, and drops the empty ones. */
export function paragraphs(groups: Script[]): Script {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index): Script => (index === 0 ? group : [{ type: 'gap' }, ...group]));
}

export function withComment(reason: string, body: Script): Script {
  return body.length > 0 ? [comment(reason), ...body] : [];
}

/** Returns the parts if `wanted` is truthy, and otherwise an empty list, to spread into another. */
export function optional<Part>(wanted: unknown, ...parts: Part[]): Part[] {
  return wanted ? parts : [];
}
