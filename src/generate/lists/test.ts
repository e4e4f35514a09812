import type { CodeNode, Graph } from '../../design/graph';
import { projectMacro } from '../../design/names';
import { escapeEvaluated, hideKeyword, quote, quoted, word } from '../cmake/quote';
import { clause, command, optional, type Script } from '../cmake/syntax';
import { targetOf } from './target-names';

const DISCOVERY = {
  // Listing the cases when CTest runs, and not after linking, keeps a cross build from running the test.
  googletest: {
    name: 'gtest_discover_tests',
    more: [clause('DISCOVERY_MODE', 'PRE_TEST', 'DISCOVERY_TIMEOUT', '60')],
  },
  catch2: { name: 'catch_discover_tests', more: [] },
  doctest: { name: 'doctest_discover_tests', more: [] },
};

function register(node: CodeNode): Script {
  const target = targetOf(node);
  if (node.framework === 'none') {
    const args = node.args.map((argument) => word(hideKeyword(escapeEvaluated(argument))));
    return [command('add_test', 'NAME', target, clause('COMMAND', target, args))];
  }
  const { name, more } = DISCOVERY[node.framework];
  return [
    command(
      name,
      target,
      clause('TEST_PREFIX', quoted(`${node.name}.`)),
      ...optional(node.args.length > 0, clause('EXTRA_ARGS', node.args.map(quote))),
      ...more,
    ),
  ];
}

export function testScript(graph: Graph, node: CodeNode): Script {
  if (node.kind !== 'test') return [];
  const sourceDir = `"${projectMacro(graph, 'SOURCE_DIR')}=\\"\${CMAKE_CURRENT_SOURCE_DIR}\\""`;
  return [
    command('target_compile_definitions', targetOf(node), clause('PRIVATE', sourceDir)),
    ...register(node),
  ];
}
