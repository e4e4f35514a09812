// Finds the blocks of a script, such as if() ... endif(), and the commands inside each.
import { valuesOf, type Command, type Script } from './parse';

const OPENERS = /^(if|foreach|while|function|macro|block)$/;
const BRANCHES = /^(else|elseif)$/;
/** Each statement holds the text of the blocks around it, so their depth needs a limit. */
const DEEPEST_BLOCK = 100;

/** A command with its place among the script's blocks. */
export interface Statement {
  command: Command;
  values: string[];
  /** An `if()` is an opener, its `elseif()` and `else()` are branches, and its `endif()` is a closer. */
  role: 'plain' | 'opener' | 'branch' | 'closer';
  /** The opener of the block around it. An `else()` is inside its `if()`, and an `endif()` is outside. */
  parent?: Statement;
  /** An opener's closer, or a closer's opener. */
  partner?: Statement;
  /** The opener or branch whose body holds it. A branch or a closer has the same head as its opener. */
  head?: Statement;
  /** The plain commands and openers directly under an opener or a branch, up to the next branch or the closer. */
  body: Statement[];
  /** For an opener or a branch: the block's opener, and then its `elseif()` and `else()` commands. */
  branches: Statement[];
  /** The blocks and branches around it as text, such as `if(A) else() `. It is '' outside all blocks. */
  context: string;
}

export interface Blocks {
  /** Every command, in the order of the text. */
  statements: Statement[];
  /** The plain commands and openers outside all blocks. */
  body: Statement[];
  /** The script's syntax error, or else the first block that is not balanced. */
  error: Script['error'];
}

/** Whether the statement opens a function or a macro. */
export function isDefinition({ command }: Statement): boolean {
  return command.name === 'function' || command.name === 'macro';
}

/** What an opener or a branch adds to the `context` of its body. */
export function headingOf({ command: { name }, values }: Statement): string {
  return `${name}(${name === 'else' ? '' : values.join(' ')}) `;
}

export function statementsOf(script: Script): Blocks {
  const body: Statement[] = [];
  const open: { opener: Statement; context: string }[] = [];
  let { error } = script;
  const fail = ({ name, line }: Command, fault: string): void => {
    error ??= { line, message: `${name}() ${fault}` };
  };
  const statements = script.commands.map((command): Statement => {
    const [{ name }, block] = [command, open.at(-1)];
    const [parent, head] = [block?.opener, block?.opener.branches.at(-1)];
    const statement: Statement = {
      command,
      values: valuesOf(command),
      role: 'plain',
      parent,
      head,
      body: [],
      branches: [],
      context: block?.context ?? '',
    };
    if (OPENERS.test(name) && open.length >= DEEPEST_BLOCK) {
      fail(command, `is nested more than ${DEEPEST_BLOCK} blocks deep`);
    } else if (OPENERS.test(name)) {
      statement.role = 'opener';
      statement.branches.push(statement);
      open.push({ opener: statement, context: statement.context + headingOf(statement) });
    } else if (BRANCHES.test(name)) {
      statement.role = 'branch';
      if (parent?.command.name !== 'if') fail(command, 'has no if()');
      else {
        Object.assign(statement, { head: parent.head, branches: parent.branches });
        parent.branches.push(statement);
        block!.context += headingOf(statement);
      }
    } else if (name.startsWith('end') && OPENERS.test(name.slice(3))) {
      if (parent?.command.name !== name.slice(3)) fail(command, `has no ${name.slice(3)}()`);
      else {
        open.pop();
        parent.partner = statement;
        const place = { parent: parent.parent, head: parent.head, context: parent.context };
        Object.assign(statement, { role: 'closer', partner: parent, ...place });
      }
    }
    if (statement.role === 'plain' || statement.role === 'opener') (head?.body ?? body).push(statement);
    return statement;
  });
  for (const { opener } of open) fail(opener.command, `has no end${opener.command.name}()`);
  return { statements, body, error };
}
