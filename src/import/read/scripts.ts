import { parseCMake, type Command } from '../../languages/cmake/parse';
import type { Disk } from './disk';

/** One arm of an `if()`. */
export interface Branch {
  /** The `if`, `elseif` or `else` that starts it. */
  head: Command;
  /** All the arms of its `if()`, in order. */
  siblings: Branch[];
  /** The commands directly inside it, and the first arm of each `if()` there. */
  body: (Command | Branch)[];
  parent?: Branch;
}

interface Placed {
  command: Command;
  /** The innermost arm around the command. */
  within?: Branch;
  /** For an `if`, its first arm. */
  opens?: Branch;
}

function place(commands: Command[]): Map<number, Placed> {
  const placed = new Map<number, Placed>();
  let within: Branch | undefined;
  // The body of a function runs where it is called, whatever lies around its definition.
  const outside: (Branch | undefined)[] = [];
  for (const command of commands) {
    const { name, line } = command;
    if (name === 'if') {
      const opens: Branch = { head: command, siblings: [], body: [], parent: within };
      opens.siblings.push(opens);
      within?.body.push(opens);
      placed.set(line, { command, within, opens });
      within = opens;
    } else if (within && (name === 'else' || name === 'elseif')) {
      within = { ...within, head: command, body: [] };
      within.siblings.push(within);
    } else if (name === 'endif') within = within?.parent;
    else if (name === 'endfunction' || name === 'endmacro') within = outside.pop();
    else {
      within?.body.push(command);
      placed.set(line, { command, within });
      if (name !== 'function' && name !== 'macro') continue;
      outside.push(within);
      within = undefined;
    }
  }
  return placed;
}

/** The text of the CMake files that ran, for what the trace does not show: quotes, and the arms of `if()`. */
export class Scripts {
  private readonly disk: Disk;
  private readonly files = new Map<string, Map<number, Placed>>();

  constructor(disk: Disk) {
    this.disk = disk;
  }

  at({ file, line }: { file: string; line: number }): Placed | undefined {
    let placed = this.files.get(file);
    if (!placed) this.files.set(file, (placed = place(parseCMake(this.disk.read(file) ?? '').commands)));
    return placed.get(line);
  }
}
