// Parses the CMake language into commands. The result keeps all layout and comments, so a script can be edited.

/** One argument, or a nested parenthesis. */
export interface Argument {
  /** The space and comments before it. */
  before: string;
  /** As written, with its quotes or brackets. */
  text: string;
  /** A comment that follows it on its line. */
  after: string;
}

export interface Command {
  /** The blank lines and comments above it, and its indentation. */
  before: string;
  /** The name in lower case, since CMake ignores the case. */
  name: string;
  /** The name as written, up to and including the opening parenthesis. */
  opening: string;
  args: Argument[];
  /** The space and comments after the last argument, and the closing parenthesis. */
  closing: string;
  /** The rest of its last line, with the line ending. */
  after: string;
  /** Counted from 1. */
  line: number;
}

/** A script with all of its layout, so that printing it gives the text back. */
export interface Script {
  commands: Command[];
  /** What follows the last command. After a syntax error, this is all that could not be read. */
  rest: string;
  error?: { line: number; message: string };
}

const COMMENT = String.raw`#\[(=*)\[[^]*?\]\1\]|#(?!\[=*\[)[^\r\n]*`;
const SPACE = new RegExp(String.raw`(?:[ \t\r\n]+|${COMMENT})*`, 'y');
const LINE_COMMENT = /[ \t]*#(?!\[=*\[)[^\r\n]*/y;
const LINE_END = new RegExp(String.raw`(?:[ \t]+|${COMMENT})*(?:\r?\n|\r|$)?`, 'y');
const OPENING = /([A-Za-z_]\w*)[ \t]*\(/y;
/** An unquoted argument may hold `$(NAME)` and quoted parts, as in `-DA="b c"`. */
const UNQUOTED = String.raw`(?!"|\[=*\[)(?:\$\(\w*\)|[^ \t\r\n()#"\\]|\\[^\n]|"(?:\$\(\w*\)|[^\r\n()#"\\]|\\.)*")+`;
const ARGUMENT = new RegExp(String.raw`\[(=*)\[[^]*?\]\1\]|"[^"\\]*(?:\\[^][^"\\]*)*"|[()]|${UNQUOTED}`, 'y');

export function lineBreaksIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Never throws. After a syntax error, the result has the commands before it and the error. */
export function parseCMake(text: string): Script {
  try {
    return readCommands(text);
  } catch {
    // A regular expression runs out of stack on a few million characters in a row.
    return {
      commands: [],
      rest: text,
      error: { line: 1, message: 'an argument or a comment is too long to read' },
    };
  }
}

function readCommands(text: string): Script {
  const commands: Command[] = [];
  let [at, counted, line] = [0, 0, 1];
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  };

  for (;;) {
    const start = at;
    const before = (at === 0 ? take(/\uFEFF/y) : '') + take(SPACE);
    if (at === text.length) return { commands, rest: before };
    line += lineBreaksIn(text.slice(counted, at));
    counted = at;
    const fail = (message: string): Script => ({
      commands,
      rest: text.slice(start),
      error: { line, message },
    });
    const opening = take(OPENING);
    if (!opening)
      return fail(
        text[at] === '#'
          ? 'a bracket comment is not closed'
          : 'this is not a command, written as name(arguments)',
      );
    const name = opening.slice(0, -1).trimEnd().toLowerCase();
    const args: Argument[] = [];
    let closing = '';
    for (let depth = 1; !closing;) {
      const [space, argument] = [take(SPACE), take(ARGUMENT)];
      if (!argument)
        return fail(
          `${name}() ${at === text.length ? 'has no closing parenthesis' : 'has a quote or a bracket that is not closed'}`,
        );
      depth += argument === '(' ? 1 : argument === ')' ? -1 : 0;
      if (depth === 0) closing = space + argument;
      else args.push({ before: space, text: argument, after: take(LINE_COMMENT) });
    }
    const after = take(LINE_END);
    if (at < text.length && !/[\r\n]$/.test(after)) return fail(`more follows ${name}() on its line`);
    commands.push({ before, name, opening, args, closing, after, line });
  }
}

/** The command alone, from its name to its closing parenthesis. */
export function printCommand({ opening, args, closing }: Command): string {
  return opening + args.map(({ before, text, after }) => before + text + after).join('') + closing;
}

export function printCMake({ commands, rest }: Script): string {
  return commands.map((command) => command.before + printCommand(command) + command.after).join('') + rest;
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '', '\r\n': '', ';': '\\;' };

/** An argument without its quotes, brackets and escapes. Variables and lists are left as they are. */
export function valueOf({ text }: Pick<Argument, 'text'>): string {
  const bracket = /^\[(=*)\[(?:\r?\n)?([^]*)\]\1\]$/.exec(text);
  if (bracket) return bracket[2]!;
  const bare = text.startsWith('"') ? text.slice(1, -1) : text;
  return bare.includes('\\')
    ? bare.replace(/\\(\r\n|[^])/g, (_, next: string) => ESCAPES[next] ?? next)
    : bare;
}

export function valuesOf({ args }: Pick<Command, 'args'>): string[] {
  return args.map(valueOf);
}

/** Whether the argument is written as `[[text]]` or `[=[text]=]`. */
export function isBracketArgument({ text }: Argument): boolean {
  return /^\[=*\[/.test(text);
}

/** Whether the argument is in quotes or brackets, so that CMake does not split it as a list. */
export function isQuoted(argument: Argument): boolean {
  return argument.text.startsWith('"') || isBracketArgument(argument);
}

/** Whether the value looks like a keyword, such as `PUBLIC`. */
export function isKeyword(value: string): boolean {
  return /^[A-Z][A-Z_]+$/.test(value);
}

/** The comments in a stretch of layout, such as a command's `before`. */
export function commentsIn(layout: string): string[] {
  return layout.includes('#') ? (layout.match(new RegExp(COMMENT, 'g')) ?? []) : [];
}
