// The extra targets of the generated CMake, such as `run_app`, which come on top of each node's own target.
import type { Graph, Node } from '../graph';
import { EXTRA_TARGETS, projectSymbol } from '../graph/names';
import { loads } from '../graph/plugins';
import { isPlainCode } from '../packages/package-nodes';

/** The node's extra targets, keyed by a phrase for messages that the node's name completes: "running" and "app". */
export function targetsNamedAfter(graph: Graph, node: Node): Map<string, string> {
  const { name } = node;
  const targets = new Map<string, string>();
  if (node.kind === 'resources') targets.set('the files of', projectSymbol(graph, name, 'files'));
  if (node.target !== name) targets.set('the header', node.target);
  if (isPlainCode(node)) targets.set('the package', projectSymbol(graph, name));
  if (loads(node).length > 0) targets.set('running', EXTRA_TARGETS.run(name));
  if (node.kind === 'executable' && node.pgo)
    targets
      .set('the optimised', EXTRA_TARGETS.pgo(name))
      .set('the training run of', EXTRA_TARGETS.train(name));
  for (const { when } of node.kind === 'step' ? node.in : [])
    if (when?.config)
      targets.set(`the ${when.config.join(' or ')} run of`, EXTRA_TARGETS.stepIn(name, when.config));
  return targets;
}

const FRAMEWORK_TARGETS = {
  googletest: ['gtest', 'gtest_main', 'gmock', 'gmock_main'],
  catch2: ['Catch2', 'Catch2WithMain'],
  doctest: ['doctest', 'doctest_with_main'],
};

/** Every extra target of the project, mapped to a phrase that says what it is for. */
export function extraTargets(graph: Graph): Map<string, string> {
  const extras = new Map<string, string>(graph.project.tidy ? [['tidy', 'static analysis']] : []);
  for (const node of graph.nodes) {
    for (const [purpose, name] of targetsNamedAfter(graph, node)) extras.set(name, `${purpose} ${node.name}`);
    if (loads(node).length > 0) extras.set(projectSymbol(graph, 'plugin_loader'), 'loading plugins');
    if (node.kind === 'test' && node.framework !== 'none')
      for (const name of [...FRAMEWORK_TARGETS[node.framework], projectSymbol(graph, node.framework, 'main')])
        extras.set(name, 'the test framework');
  }
  return extras;
}
