// What builds elsewhere, but that Windows or MSVC cannot take and that no generated CMake can mend.
import { both } from '../design/conditions/when';
import type { Graph, Node } from '../design/graph';
import { codeNodes } from '../design/graph/linking';
import { presenceOf } from '../design/graph/node-presence';
import { allFlags } from '../design/graph/source-flags';
import type { When } from '../design/schema';
import { confusesCmd, inputsOf, lineLength, needsScript, runsCommand } from '../design/targets/commands';
import { MAX_CMD_LINE, MAX_WINDOWS_LINE } from '../design/targets/commands';
import { problem, shown, type Problem } from './problem';

const WINDOWS: When = { platform: ['windows'] };
const MSVC: When = { ...WINDOWS, compiler: ['msvc'] };

function mayMeet(graph: Graph, node: Node, system: When, when?: When): boolean {
  const wanted = both(system, when);
  return wanted !== undefined && presenceOf(graph, node).some((present) => both(present, wanted));
}

/** `isShelled` tells whether the build tool hands the command to cmd.exe. */
function whyChanged(command: string[], inputs: string[], isShelled: boolean): string | undefined {
  const [program = '', ...args] = command;
  const isBatch = /\.(bat|cmd)$/i.test(program);
  const special = args.find((argument) => /[&|<>^%"\n]/.test(argument));
  if (isBatch && special !== undefined)
    return `cmd.exe runs the batch file ${shown(program)}, and acts on the special characters in ${shown(special)}`;
  if (isShelled && confusesCmd(command))
    return 'cmd.exe misreads the double quotes in its arguments, and may run a part of one as a command';
  const limit = isBatch || isShelled ? MAX_CMD_LINE : MAX_WINDOWS_LINE;
  if (lineLength(command, inputs) <= limit) return undefined;
  return `with full paths it may pass the ${limit} characters that a command line can have there`;
}

function* commandProblems(graph: Graph, node: Node, command: string[], inBuild: boolean): Iterable<Problem> {
  const inputs = inputsOf(node);
  const reason = whyChanged(command, inputs, inBuild && !needsScript(command, inputs));
  if (reason && mayMeet(graph, node, WINDOWS)) {
    const message = `The command of ${node.name} can fail on Windows: ${reason}. Pass the arguments in a file.`;
    yield problem('unportable-argument', [node], message);
  }
}

export function* windowsArguments(graph: Graph): Iterable<Problem> {
  for (const node of graph.nodes.filter(runsCommand)) yield* commandProblems(graph, node, node.command, true);
  for (const node of codeNodes(graph)) {
    if (node.pgo) yield* commandProblems(graph, node, ['{tool}', ...(node.pgo.args ?? [])], true);
    const args = [...node.args, ...node.runs.flatMap((run) => run.args ?? [])];
    if (node.command.length > 0) yield* commandProblems(graph, node, [...node.command, ...args], false);
    for (const { value, when } of allFlags(node, 'defines')) {
      if (!/^\w+\(/.test(value) || !mayMeet(graph, node, MSVC, when)) continue;
      const message = `MSVC cannot define a macro with parameters on its command line, so there ${node.name} lacks ${shown(value)}. Put it in a header, or limit it to GCC and Clang.`;
      yield problem('unportable-argument', [node], message);
    }
  }
}
