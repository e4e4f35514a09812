// What the trace does not show of the scripts that ran: which arguments are quoted, and the branches of each if().
import { isDefinition, statementsOf, type Statement } from '../../languages/cmake/blocks';
import { parseCMake } from '../../languages/cmake/parse';
import type { Disk } from './disk';

export function isIf({ command }: Statement): boolean {
  return command.name === 'if';
}

/**
 * The if(), elseif() and else() branches around a statement, innermost first. Those around a function's definition
 * do not count, because its body runs where it is called.
 */
export function branchesAround({ head }: Statement): Statement[] {
  if (!head || isDefinition(head)) return [];
  return isIf(head.branches[0]!) ? [head, ...branchesAround(head)] : branchesAround(head);
}

/** The statements of a branch, with those inside its loops. A nested if() or a function is one statement. */
export function statementsIn({ body }: Statement): Statement[] {
  return body.flatMap((each) => (isIf(each) || isDefinition(each) ? each : [each, ...statementsIn(each)]));
}

/** Finds the statement at a line of a script. Each script is parsed once, when it is first needed. */
export class Scripts {
  private readonly disk: Disk;
  private readonly files = new Map<string, Map<number, Statement>>();

  constructor(disk: Disk) {
    this.disk = disk;
  }

  at({ file, line }: { file: string; line: number }): Statement | undefined {
    if (!this.files.has(file)) {
      const { statements } = statementsOf(parseCMake(this.disk.read(file) ?? ''));
      const commands = statements.filter(({ role }) => role === 'plain' || role === 'opener');
      this.files.set(file, new Map(commands.map((each) => [each.command.line, each])));
    }
    return this.files.get(file)!.get(line);
  }
}
