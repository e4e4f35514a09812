import type { GeneratorNode, Node, StepNode } from './graph';

export type CommandNode = GeneratorNode | StepNode;

export function runsCommand(node: Node): node is CommandNode {
  return node.kind === 'generator' || node.kind === 'step';
}

/** Build tools hand a command to a shell, which would act on some arguments even under VERBATIM. */
export function needsScript(command: readonly string[]): boolean {
  return command.some((argument) => /^$|^[\d&|<>]*[&|<>][\d&|<>]*$|\$\(|[\p{Cc}[\]?#%]|\\$/u.test(argument));
}

/** `execute_process` takes these for its own keywords, quoted or not. */
export function isScriptKeyword(argument: string): boolean {
  return /^(COMMAND(_ECHO|_ERROR_IS_FATAL)?|WORKING_DIRECTORY|TIMEOUT|ENCODING|ENVIRONMENT(_MODIFICATION)?|RESULTS?_VARIABLE|INPUT_FILE|(OUTPUT|ERROR)_(VARIABLE|FILE|QUIET|STRIP_TRAILING_WHITESPACE)|ECHO_(OUTPUT|ERROR)_VARIABLE)$/.test(
    argument,
  );
}
