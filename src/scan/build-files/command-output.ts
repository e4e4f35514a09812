import type { ScriptContext } from '../../languages/script/context';
import { UNKNOWN } from '../../languages/script/markers';
import { Shell } from '../../languages/shell/interpreter';
import { queryOutput } from '../../languages/shell/queries';
import { AssumedSystem } from './assumed-system';

/** The output of `$(shell …)` on a system that has no optional packages. */
export function commandOutput(context: ScriptContext, line: string): string {
  const answer = queryOutput(context, line);
  if (answer !== UNKNOWN) return answer;
  const system = new AssumedSystem(context.platform, () => false);
  const shell = new Shell(context, (...command) => system.answer(...command));
  // In `git describe || echo 1.0`, the fallback is used if the first command's output is unknown.
  const [, fallback] = /\|\|\s*(echo [^|]*)$/.exec(line) ?? [];
  const printed = shell.outputOf(line);
  const text =
    printed.includes(UNKNOWN) && fallback && !line.includes('&&') ? shell.outputOf(fallback) : printed;
  system.omitAbsent(context);
  return text.includes(UNKNOWN) || text === '' ? UNKNOWN : text.replaceAll('\n', ' ');
}

/** Replaces each `command` and $(command) in a shell line with its output. */
export function substituteCommands(context: ScriptContext, line: string): string {
  return line.replace(/`([^`]*)`|\$\(([^()]*)\)/g, (_, inBackticks?: string, inBrackets?: string) =>
    commandOutput(context, inBackticks ?? inBrackets!),
  );
}
