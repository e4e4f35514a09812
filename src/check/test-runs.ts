import { both, withoutConfig } from '../design/conditions/when';
import type { CodeNode, Graph } from '../design/graph';
import { isScriptTest } from '../design/graph/edge-kinds';
import { presenceOf } from '../design/graph/node-presence';
import { compiledSources } from '../design/targets/sources';
import { runsOf, testNodes, type TestRun } from '../design/targets/test-runs';
import { groupBy } from '../util/collections';
import { programProblems, toolProblems, unknownPlaceholders } from './commands';
import { setNode } from './fixes';
import { problem, shown, type Problem } from './problem';

/** add_test() and set_tests_properties() take these for their own words, quoted or not. */
const KEYWORD = /^(NAME|COMMAND|CONFIGURATIONS|WORKING_DIRECTORY|COMMAND_EXPAND_LISTS|PROPERTIES|DIRECTORY)$/;
const MOST_COMPARED = 100;

function whyNotRunName(name: string): string | undefined {
  if (name.trim() === '') return 'it is empty';
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return 'it holds a line break or another control character';
  return KEYWORD.test(name) ? 'CMake would take it for a keyword' : undefined;
}

function* argumentProblems(node: CodeNode): Iterable<Problem> {
  // The frameworks' discovery scripts pass arguments through several lists and a second script.
  const isDiscovered = node.framework !== 'none' && node.runs.length === 0;
  for (const argument of [...node.command, ...runsOf(node).flatMap(({ args }) => args)]) {
    const fragile = isDiscovered && /^$|^[A-Z_]+$|[\p{Cc};[\]\\]|\$</u.test(argument);
    if (!fragile && !/[\0\r]/.test(argument)) continue;
    const message = `CTest cannot pass the argument ${shown(argument)} to ${node.name} unchanged. Read it from a file or the environment.`;
    yield problem('invalid-argument', [node], message);
  }
}

function* commandProblems(graph: Graph, node: CodeNode): Iterable<Problem> {
  yield* programProblems(graph, node);
  if (node.framework === 'none' && compiledSources(node).length === 0) return;
  const message = `${node.name} has a command, so it compiles nothing, yet it has ${node.framework === 'none' ? 'sources' : 'a framework'}. Build the program as an executable, and run it as {tool}.`;
  yield problem('invalid-command', [node], message, {
    fixes: [setNode('Remove the command', node, { command: undefined })],
  });
}

/** CTest reports and selects tests by name, so no two that can be there together may share one. */
function* duplicateNames(graph: Graph): Iterable<Problem> {
  const all = testNodes(graph).flatMap((node) =>
    node.framework !== 'none' && node.runs.length === 0 ? [] : runsOf(node).map((run) => ({ node, run })),
  );
  const whereIs = ({ node, run }: { node: CodeNode; run: TestRun }) =>
    presenceOf(graph, node).flatMap((present) => both(present, withoutConfig(run.when)) ?? []);
  for (const [name, group] of groupBy(all, ({ run }) => run.name)) {
    // Two nodes with one name are reported for the nodes.
    if (group.length < 2 || group.every(({ node }) => node.runs.length === 0)) continue;
    const compared = group.slice(0, MOST_COMPARED).map((each) => ({ ...each, where: whereIs(each) }));
    const clashing = compared.filter((a) =>
      compared.some((b) => a !== b && a.where.some((one) => b.where.some((other) => both(one, other)))),
    );
    if (clashing.length === 0) continue;
    const nodes = [...new Set(clashing.map(({ node }) => node))];
    const message = `Two runs of ${nodes.map((node) => node.name).join(' and ')} are both called ${shown(name)}. CTest knows a test by its name, so rename one.`;
    yield problem('duplicate-name', nodes, message);
  }
}

export function* testRuns(graph: Graph): Iterable<Problem> {
  for (const node of testNodes(graph)) {
    const runs = runsOf(node);
    for (const { name } of node.runs) {
      const reason = whyNotRunName(name);
      if (reason)
        yield problem(
          'invalid-name',
          [node],
          `A run of ${node.name} cannot be called ${shown(name)}: ${reason}.`,
        );
    }
    if (isScriptTest(node)) yield* commandProblems(graph, node);
    yield* argumentProblems(node);
    yield* unknownPlaceholders(node, 'test', [...node.command, ...runs.flatMap(({ args }) => args)]);
    yield* toolProblems(
      graph,
      node,
      runs.map(({ args, when }) => ({ words: [...node.command, ...args], when })),
    );
  }
  yield* duplicateNames(graph);
}
