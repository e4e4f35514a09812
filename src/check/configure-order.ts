// Conditions and CMake lines that read a variable or a target before anything can have set it.
import type { Graph, Node } from '../design/graph';
import { checkResults } from '../design/graph/config-headers';
import { writtenConditions } from '../design/graph/written-conditions';
import { guardCode, guardSetters, isEarly, namesIn } from '../design/targets/configure-order';
import { readsIn, stageOf, testedNames, variablesSetIn } from '../design/targets/configure-order';
import { reachable } from '../util/collections';
import { problem, type Problem } from './problem';

function whyTooLate(graph: Graph, reader: Node, setter: Node): string | undefined {
  if (stageOf(setter) > stageOf(reader)) return `CMake reaches ${setter.name} only later`;
  if (setter !== reader && reachable([setter], (node) => guardSetters(graph, node)).has(reader))
    return `the condition of ${setter.name} waits for ${reader.name} in turn`;
  return undefined;
}

/** A node that is left out by such a test, while a later edge to it holds by the same test, stops the build. */
function* lateGuards(graph: Graph): Iterable<Problem> {
  for (const node of graph.nodes.filter(isEarly)) {
    for (const [name, setter] of new Map(readsIn(graph, guardCode(graph, node)))) {
      const reason = whyTooLate(graph, node, setter);
      if (!reason) continue;
      const message = `Whether ${node.name} is part of the build depends on ${name}, which ${setter.name} sets, but ${reason}. Test an option instead, or set a variable in the project's CMake lines.`;
      yield problem(node.in.length > 0 ? 'invalid-condition' : 'unset-variable', [node, setter], message);
    }
  }
}

function* doubtfulConditions(graph: Graph): Iterable<Problem> {
  const known = new Set([
    ...graph.project.options.map(({ name }) => name),
    ...variablesSetIn(graph.project.cmake),
  ]);
  const values = new Set(
    graph.nodes.flatMap((node) => (node.kind === 'config' ? Object.keys(node.values) : [])),
  );
  for (const { when, node, edge } of writtenConditions(graph)) {
    if (!when.cmake) continue;
    const report = (name: string, reason: string): Problem =>
      problem('unset-variable', [node], `A condition in ${node.name} tests ${name}, ${reason}.`, {
        edges: edge ? [edge] : [],
      });
    for (const name of testedNames([when]).filter((each) => values.has(each) && !known.has(each)))
      if (!/^(CMAKE|PROJECT)_/.test(name))
        yield report(name, 'which is a value that only its configured header sees. Make it an option');
    for (const [name, setter] of readsIn(graph, when.cmake)) {
      const decidesItself = setter === (edge?.to ?? node) && guardCode(graph, setter).includes(name);
      if (decidesItself && setter.kind === 'package' && !/\bNOT\b/.test(when.cmake))
        yield report(name, `so ${setter.name} is looked for only once it is found. Make it optional instead`);
      // lateGuards() has the conditions that decide on an early node.
      else if (!isEarly(setter) && !isEarly(edge?.to ?? node) && setter.dir !== node.dir)
        yield report(
          name,
          `which ${setter.name} sets in a folder that CMake may reach later. Test an option instead`,
        );
    }
  }
}

function* earlyProjectLines(graph: Graph): Iterable<Problem> {
  const own = new Set(variablesSetIn(graph.project.cmake));
  const tests = graph.project.cmake.match(/\b(else)?if\s*\([^)]*|\$\{\w+\}/gi) ?? [];
  const read = new Set(tests.flatMap(namesIn).filter((name) => !own.has(name)));
  for (const node of graph.nodes) {
    const name = node.kind === 'config' && checkResults(node).find((each) => read.has(each));
    if (!name) continue;
    const message = `The project's CMake lines read ${name} before ${node.name} has checked it. Move them to the lines of a node.`;
    yield problem('unset-variable', [node], message);
  }
}

export function* configureOrder(graph: Graph): Iterable<Problem> {
  yield* lateGuards(graph);
  yield* doubtfulConditions(graph);
  yield* earlyProjectLines(graph);
}
