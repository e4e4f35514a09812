import { covers } from '../design/conditions/any-of';
import { both, withoutConfig } from '../design/conditions/when';
import type { CodeNode, GeneratorNode, Graph, Node } from '../design/graph';
import { codeNodes } from '../design/graph/linking';
import { presenceOf } from '../design/graph/node-presence';
import { perGraph } from '../design/graph/per-graph';
import type { When } from '../design/schema';
import { isProgram } from '../design/schema/kinds';
import { PLACEHOLDERS, placeholdersIn } from '../design/schema/placeholders';
import {
  inputsOf,
  isExecuteProcessKeyword,
  needsScript,
  runsCommand,
  type CommandNode,
} from '../design/targets/commands';
import { unique } from '../util/collections';
import { ancestors, isAbsolute, joinPath, leavesRoot } from '../util/paths';
import { removeEdge } from './fixes';
import { whyUnusable } from './paths';
import { problem, shown, type Problem } from './problem';

function* argumentProblems(node: Node, command: string[]): Iterable<Problem> {
  const scripted = needsScript(command, inputsOf(node));
  for (const argument of command) {
    if (!argument.includes('\0') && !(scripted && isExecuteProcessKeyword(argument))) continue;
    yield problem(
      'invalid-argument',
      [node],
      `CMake cannot pass the argument ${shown(argument)} of ${node.name} unchanged.`,
    );
  }
}

export function* unknownPlaceholders(
  node: Node,
  place: keyof typeof PLACEHOLDERS,
  texts: string[],
): Iterable<Problem> {
  const known: readonly string[] = PLACEHOLDERS[place];
  for (const name of unique(placeholdersIn(texts)).filter((each) => !known.includes(each))) {
    const text = shown(texts.find((each) => placeholdersIn([each]).includes(name))!);
    const choices = known.map((each) => `{${each}}`).join(', ');
    const message = `${node.name} has the unknown placeholder {${name}} in ${text}. Use ${choices}, or write {{${name}}} for the plain text.`;
    yield problem('unknown-placeholder', [node], message);
  }
}

/** `uses` are the node's command lines, each with the condition under which it is run. */
export function* toolProblems(
  graph: Graph,
  node: Node,
  uses: { words: string[]; when?: When }[],
): Iterable<Problem> {
  const tools = node.out.filter((edge) => edge.meaning === 'tool');
  const needing = uses.filter(({ words }) => placeholdersIn(words).includes('tool'));
  const needed = presenceOf(graph, node).flatMap((present) =>
    needing.flatMap(({ when }) => both(present, withoutConfig(when)) ?? []),
  );
  if (needing.length === 0) {
    // A test may find the program in a way of its own.
    if (node.kind === 'test') return;
    for (const edge of tools) {
      const message = `The command of ${node.name} has no {tool}, so ${edge.to.name} is built first but never run.`;
      yield problem('idle-edge', [node, edge.to], message, { edges: [edge] });
    }
    return;
  }
  if (tools.length === 0) {
    yield problem(
      'no-tool',
      [node],
      `${node.name} runs {tool} but has none. Draw an edge from it to an executable, or name an outside command.`,
    );
  } else if (tools.some((edge) => edge.when?.config)) {
    const message = `The tool of ${node.name} cannot depend on the configuration. Remove that part of the edge's condition.`;
    yield problem('no-tool', [node], message, { edges: tools });
  } else if (
    !covers(
      tools.map(({ when = {} }) => when),
      graph.project.flavors,
      needed,
    )
  ) {
    yield problem(
      'no-tool',
      [node],
      `${node.name} has no tool under some conditions. Give it one for each.`,
      { edges: tools },
    );
  } else if (tools.some((a) => tools.some((b) => a.to !== b.to && both(a.when, b.when)))) {
    const message = `${node.name} has edges to several executables, and {tool} can be only one. Make the others order edges.`;
    yield problem('invalid-command', [node], message, { edges: tools, fixes: tools.map(removeEdge) });
  }
}

function* outputProblems(node: GeneratorNode): Iterable<Problem> {
  const typed = node.written.kind === 'generator' ? node.written.outputs : undefined;
  if (typed?.length === 0) {
    yield problem(
      'invalid-output',
      [node],
      `${node.name} lists no outputs. List them, or leave the list out if the names are not known in advance.`,
    );
  }
  const folders = new Set(node.outputs?.filter((path) => !whyUnusable(path, true)).flatMap(ancestors));
  const seen = new Set<string>();
  for (const output of typed ?? []) {
    const path = joinPath(output);
    let reason = whyUnusable(path, true);
    if (isAbsolute(output) || leavesRoot(path) || path === '.') reason = 'it must be a file below {out}';
    else if (output.includes('{out}')) reason = 'outputs are already below {out}, so leave that out';
    else if (seen.has(path.toLowerCase()) || folders.has(path)) reason = 'another output has the same path';
    seen.add(path.toLowerCase());
    if (reason)
      yield problem(
        'invalid-output',
        [node],
        `The output ${shown(output)} of ${node.name} cannot be used: ${reason}.`,
      );
  }
}

const programNames = perGraph(
  (graph) =>
    new Set(
      codeNodes(graph)
        .filter(isProgram)
        .map((node) => node.name),
    ),
);

/** The first word of a command must be a program. */
export function* programProblems(graph: Graph, node: CommandNode | CodeNode): Iterable<Problem> {
  const [program = ''] = node.command;
  const hasInputs = node.kind === 'generator' && node.inputs.length > 0;
  if (program.trim() === '' || (program === '{inputs}' && !hasInputs)) {
    yield problem(
      'invalid-command',
      [node],
      `${node.name} has no command. Give the program, then each argument on its own.`,
    );
  } else if (programNames(graph).has(program) && program !== 'cmake') {
    const message = `${node.name} names the target ${program} as its command. Draw an edge to ${program} and write {tool}, so that it is built first.`;
    yield problem('invalid-command', [node], message);
  } else if (/^[\w{}.+-]+ \S/.test(program) && !node.files.has(program)) {
    const message = `The command of ${node.name} is not a shell line: split ${shown(program)} into one argument each.`;
    yield problem('invalid-command', [node], message);
  }
}

export function* commands(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) yield* argumentProblems(node, node.pgo?.args ?? []);
  for (const node of graph.nodes.filter(runsCommand)) {
    yield* programProblems(graph, node);
    yield* unknownPlaceholders(node, node.kind, node.command);
    yield* toolProblems(graph, node, [{ words: node.command }]);
    yield* argumentProblems(node, node.command);
    if (node.kind === 'generator') yield* outputProblems(node);
  }
}
