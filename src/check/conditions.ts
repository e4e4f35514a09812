import { CONDITION_BUDGET, covers } from '../design/conditions/any-of';
import { both, describeWhen, normalizeWhen, withoutConfig } from '../design/conditions/when';
import type { Edge, Graph, Node } from '../design/graph';
import { isOptionalPackage, loosenedNodes, presenceOf, searchOrder } from '../design/graph/node-presence';
import { writtenConditions, type WrittenCondition } from '../design/graph/written-conditions';
import { isWellFormedTest } from '../languages/cmake/if-test';
import { removeEdge, setNode } from './fixes';
import { problem, shown, type Fix, type Problem } from './problem';
import { whyNotVariable } from './taken-names';

function whyNotOptionName(graph: Graph, name: string): string | undefined {
  if (!/^[A-Za-z_][\w.+-]{0,199}$/.test(name)) return 'use letters, digits and _, starting with a letter';
  return whyNotVariable(graph, name);
}

export function* projectOptions(graph: Graph): Iterable<Problem> {
  const seen = new Set<string>();
  for (const { name } of graph.project.options) {
    const reason = seen.has(name) ? 'it is listed twice' : whyNotOptionName(graph, name);
    if (reason)
      yield problem('invalid-project-option', [], `The option ${shown(name)} cannot be used: ${reason}.`);
    seen.add(name);
  }
}

function known(noun: string, names: string[]): string {
  return names.length > 0
    ? `The ${noun} are ${names.slice(0, 20).join(', ')}.`
    : `The project has no ${noun}.`;
}

function* conditionProblems(
  graph: Graph,
  optionNames: Set<string>,
  { when, node, edge }: WrittenCondition,
): Iterable<Problem> {
  const { flavors, options } = graph.project;
  const subject = edge ? `The edge ${node.name} → ${edge.to.name}` : `A condition in ${node.name}`;
  const report = (code: Problem['code'], fault: string, ...fixes: Fix[]): Problem =>
    problem(code, [node], `${subject} ${fault}`, { edges: edge ? [edge] : [], fixes });
  for (const flavor of when.flavor?.filter((name) => !flavors.includes(name)) ?? []) {
    yield report(
      'unknown-flavor',
      `asks for the unknown flavor ${shown(flavor)}. ${known('flavors', flavors)}`,
      {
        label: `Add the flavor ${flavor}`,
        edits: [{ op: 'setProject', patch: { flavors: [...flavors, flavor] } }],
      },
    );
  }
  for (const name of Object.keys(when.option ?? {}).filter((each) => !optionNames.has(each))) {
    yield report(
      'unknown-option',
      `asks for the unknown option ${shown(name)}. ${known('options', [...optionNames])}`,
      {
        label: `Add the option ${name}`,
        edits: [{ op: 'setProject', patch: { options: [...options, { name }] } }],
      },
    );
  }
  for (const id of Object.keys(when.found ?? {})) {
    const other = graph.byId.get(id);
    if (other && isOptionalPackage(other)) continue;
    const mayBeOptional =
      other?.kind === 'package' && (other.source === 'find' || other.source === 'pkg-config');
    const valid = known(
      'optional packages',
      graph.nodes.filter(isOptionalPackage).map((each) => each.id),
    );
    yield report(
      'invalid-condition',
      `asks whether ${shown(id)} is found, which is no optional package. ${valid}`,
      ...(mayBeOptional ? [setNode(`Make ${other.name} optional`, other, { optional: true })] : []),
    );
  }
  if (when.cmake?.trim() && !isWellFormedTest(when.cmake))
    yield report(
      'invalid-condition',
      `has the test ${shown(when.cmake)}, which is not what can stand in if(). Check its quotes and parentheses.`,
    );
}

function* nodeConditionProblems(graph: Graph, node: Node): Iterable<Problem> {
  if (node.when?.config) {
    const message = `${node.name} cannot depend on the build type, because one build tree may hold them all. Put that condition on the edges to it.`;
    yield problem('invalid-condition', [node], message, {
      fixes: [setNode('Remove the build type', node, { when: normalizeWhen(withoutConfig(node.when)) })],
    });
  }
  if (node.when?.found && isOptionalPackage(node) && !searchOrder(graph).includes(node)) {
    const message = `Whether to look for ${node.name} depends on a search that waits for it in turn. Remove a package from one of the conditions.`;
    yield problem('invalid-condition', [node], message);
  }
}

function absentDependency(graph: Graph, edge: Edge): Problem | undefined {
  const { id, from, to, written } = edge;
  const needed = presenceOf(graph, from).flatMap((when) => both(when, withoutConfig(edge.when)) ?? []);
  const isPresent = covers([withoutConfig(to.when)], graph.project.flavors, needed);
  if (isPresent || isOptionalPackage(to)) return undefined;
  const [onEdge, onNode] = [both(written.when, to.when), both(from.when, to.when)];
  const cautious = isPresent === undefined || loosenedNodes(graph).has(from);
  const message = `${from.name} needs ${to.name}, which is built only if ${describeWhen(to.when)}. Give the edge or ${from.name} that condition too.`;
  return problem('absent-dependency', [from, to], cautious ? `${message} ${CAUTIOUS}` : message, {
    edges: [edge],
    fixes: [
      ...(onEdge
        ? [
            {
              label: 'Give the edge the condition',
              edits: [{ op: 'setEdge', id, patch: { when: onEdge } }],
            } satisfies Fix,
          ]
        : []),
      ...(onNode ? [setNode(`Give ${from.name} the condition`, from, { when: onNode })] : []),
      removeEdge(edge),
    ],
  });
}

export const CAUTIOUS = 'The conditions are too many to follow exactly, so this answer is cautious.';

export function* conditions(graph: Graph): Iterable<Problem> {
  const optionNames = new Set(graph.project.options.map(({ name }) => name));
  for (const condition of writtenConditions(graph)) yield* conditionProblems(graph, optionNames, condition);
  for (const node of graph.nodes) yield* nodeConditionProblems(graph, node);
  for (const edge of graph.edges) {
    const found = edge.to.when && absentDependency(graph, edge);
    if (found) yield found;
  }
  const [first, ...others] = loosenedNodes(graph);
  if (!first) return;
  const message = `${first.name} is needed under more than ${CONDITION_BUDGET.alternatives} combinations of conditions. To be cautious, it and what it needs are also built under some others. Give it a condition of its own to be exact.`;
  yield problem('cautious-condition', [first, ...others], message);
}
