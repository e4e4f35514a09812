// Tells whether the command of a generator or a step survives the shell that the build tool runs it in.
import type { GeneratorNode, Node, StepNode } from '../graph';
import { placeholdersIn } from '../schema/placeholders';

export type CommandNode = GeneratorNode | StepNode;

export function runsCommand(node: Node): node is CommandNode {
  return node.kind === 'generator' || node.kind === 'step';
}

export function inputsOf(node: Node): string[] {
  return node.kind === 'generator' ? node.inputs : [];
}

/** The longest line that cmd.exe takes, and the longest that Windows passes to any program. */
export const MAX_CMD_LINE = 8191;
export const MAX_WINDOWS_LINE = 32767;
/** An estimate of the length of the absolute folder before each path, which is not known until the build. */
export const FOLDER_LENGTH = 150;

/** About how long the command is once its placeholders are filled in. */
export function lineLength(command: readonly string[], inputs: readonly string[]): number {
  const own = new Set(inputs);
  const inputsLength = inputs.reduce((sum, input) => sum + input.length, 0);
  return command.reduce((sum, argument) => {
    const names = placeholdersIn([argument]);
    const length = argument.length + FOLDER_LENGTH * (own.has(argument) ? 1 : names.length) + 1;
    return sum + (names.includes('inputs') ? length * inputs.length + inputsLength : length);
  }, 0);
}

/**
 * Whether cmd.exe would misread a quote. It takes CMake's `\"` as the end of the quoted text, and then treats a
 * following `&`, `|`, `<`, `>` or `^` as an operator.
 */
export function confusesCmd(command: readonly string[]): boolean {
  const quoting = command.filter((argument) => argument.includes('"'));
  const isUnpaired = (argument: string): boolean => argument.split('"').length % 2 === 0;
  return quoting.some((argument) => /[&|<>^]/.test(argument) || isUnpaired(argument));
}

/**
 * Whether the command must run through a CMake script with `execute_process`. Build tools pass commands to a shell,
 * which interprets arguments such as `|` or `$(X)` even with VERBATIM.
 */
export function needsScript(command: readonly string[], inputs: readonly string[]): boolean {
  if (command.some((argument) => /^$|^[\d&|<>]*[&|<>][\d&|<>]*$|\$\(|[\p{Cc}[\]?#%]|\\$/u.test(argument)))
    return true;
  // These two problems affect only Windows. A script cannot take a keyword as an argument on any system, so such a
  // command stays as it is.
  return (
    (confusesCmd(command) || lineLength(command, inputs) > MAX_CMD_LINE) &&
    !command.some(isExecuteProcessKeyword)
  );
}

/** Whether `execute_process` would read the argument as one of its keywords, which it does even if it is quoted. */
export function isExecuteProcessKeyword(argument: string): boolean {
  return /^(COMMAND(_ECHO|_ERROR_IS_FATAL)?|WORKING_DIRECTORY|TIMEOUT|ENCODING|ENVIRONMENT(_MODIFICATION)?|RESULTS?_VARIABLE|INPUT_FILE|(OUTPUT|ERROR)_(VARIABLE|FILE|QUIET|STRIP_TRAILING_WHITESPACE)|ECHO_(OUTPUT|ERROR)_VARIABLE)$/.test(
    argument,
  );
}
