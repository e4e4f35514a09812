import { valuesOf, type Command, type Script } from './parse';

const OPENERS = /^(if|foreach|while|function|macro|block)$/;
const BRANCHES = /^(else|elseif)$/;
/** Each statement holds the text of the blocks around it, so their depth needs a limit. */
const DEEPEST_BLOCK = 100;

/** A command with its place among the script's blocks. */
export interface Statement {
  command: Command;
  values: string[];
  role: 'plain' | 'opener' | 'branch' | 'closer';
  /** The command that opens the block around it. An `endif()` has the same parent as its `if()`. */
  parent?: Statement;
  /** The other end of the block, for its first and last commands. */
  partner?: Statement;
  /** The blocks and branches around it as text, or '' at the top of the script. */
  context: string;
}

/** Places each command in its block. The error is the script's own, or else the first unbalanced block. */
export function statementsOf(script: Script): { statements: Statement[]; error: Script['error'] } {
  const open: { opener: Statement; inside: string }[] = [];
  let { error } = script;
  const fail = ({ name, line }: Command, fault: string): void => {
    error ??= { line, message: `${name}() ${fault}` };
  };
  const statements = script.commands.map((command): Statement => {
    const [{ name }, values, top] = [command, valuesOf(command), open.at(-1)];
    const statement: Statement = {
      command,
      values,
      role: 'plain',
      parent: top?.opener,
      context: top?.inside ?? '',
    };
    const heading = (): string => `${statement.context}${name}(${name === 'else' ? '' : values.join(' ')}) `;
    if (OPENERS.test(name) && open.length >= DEEPEST_BLOCK) {
      fail(command, `is nested more than ${DEEPEST_BLOCK} blocks deep`);
    } else if (OPENERS.test(name)) {
      statement.role = 'opener';
      open.push({ opener: statement, inside: heading() });
    } else if (BRANCHES.test(name)) {
      statement.role = 'branch';
      if (top?.opener.command.name === 'if') top.inside = heading();
      else fail(command, 'has no if()');
    } else if (name.startsWith('end') && OPENERS.test(name.slice(3))) {
      if (top?.opener.command.name !== name.slice(3)) fail(command, `has no ${name.slice(3)}()`);
      else {
        const { opener } = open.pop()!;
        opener.partner = statement;
        Object.assign(statement, { role: 'closer', partner: opener, parent: opener.parent });
        statement.context = opener.context;
      }
    }
    return statement;
  });
  for (const { opener } of open) fail(opener.command, `has no end${opener.command.name}()`);
  return { statements, error };
}
