import type { CodeNode, Graph } from '../../design/graph';
import { codeMacro } from '../../design/graph/names';
import { fillPlaceholders, placeholdersIn } from '../../design/schema/placeholders';
import { buildFolderOf, runsOf, type TestRun } from '../../design/targets/test-runs';
import { byCondition, expressionTest } from '../cmake/conditions';
import { escape, escapeEvaluated, hideKeyword, pathUnder, quote, quoted, word } from '../cmake/quote';
import { clause, command, comment, onlyIf, optional, paragraphs, withComment } from '../cmake/syntax';
import type { Script, Word } from '../cmake/syntax';
import { buildOrder } from './build-order';
import { CMAKE, FOLDER_VALUES } from './command-line';
import { propertyClauses } from './properties';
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

/** The target that `{tool}` stands for. If conditions choose among several, a variable holds it. */
function toolOf(node: CodeNode): string {
  const [first, ...others] = node.out.filter((edge) => edge.meaning === 'tool');
  return first && others.every(({ to }) => to === first.to) ? escape(first.to.name) : '${tool}';
}

function chooseTool(graph: Graph, node: CodeNode): Script {
  const texts = [...node.command, ...runsOf(node).flatMap(({ args }) => args)];
  if (toolOf(node) !== '${tool}' || !placeholdersIn(texts).includes('tool')) return [];
  const tools = node.out.filter((edge) => edge.meaning === 'tool');
  return byCondition(graph, tools, (group) => group.map(({ to }) => command('set', 'tool', targetOf(to))));
}

function argumentWord(node: CodeNode, argument: string): Word {
  const values = { ...FOLDER_VALUES, tool: `$<TARGET_FILE:${toolOf(node)}>` };
  return word(hideKeyword(fillPlaceholders(argument, values, escapeEvaluated)));
}

/** CTest runs a target by its name, and through the emulator in a cross build. */
function programWords(node: CodeNode): Word[] {
  if (node.command.length === 0) return [targetOf(node)];
  return node.command.map((argument, position) => {
    if (position === 0 && argument === '{tool}') return word(toolOf(node));
    if (position === 0 && argument === 'cmake') return CMAKE;
    const file = argument.replace(/^\.\//, '');
    const isOwnFile = node.files.has(file) || (position === 0 && file !== argument);
    return isOwnFile ? word(pathUnder('CMAKE_CURRENT_SOURCE_DIR', file)) : argumentWord(node, argument);
  });
}

function addTest(node: CodeNode, run: TestRun): Script {
  const name = quote(run.name);
  const inBuild = buildFolderOf(run);
  const folder = inBuild
    ? word(pathUnder('PROJECT_BINARY_DIR', inBuild))
    : word(pathUnder('CMAKE_CURRENT_SOURCE_DIR', run.workingDir ?? '.'));
  const configTest = expressionTest(run.when);
  const properties = [
    ...optional(configTest, clause('DISABLED', `"$<NOT:${configTest}>"`)),
    // A test with a command has no target, so its properties are CTest's.
    ...propertyClauses({ ...(node.command.length > 0 && node.properties), ...run.properties }),
  ];
  return [
    ...optional(inBuild && inBuild !== '.', command('file', 'MAKE_DIRECTORY', folder)),
    command(
      'add_test',
      'NAME',
      name,
      clause('COMMAND', programWords(node), ...run.args.map((argument) => argumentWord(node, argument))),
      ...optional(run.workingDir, clause('WORKING_DIRECTORY', folder)),
    ),
    ...optional(properties.length > 0, command('set_tests_properties', name, 'PROPERTIES', ...properties)),
  ];
}

function register(graph: Graph, node: CodeNode): Script {
  const tests = byCondition(graph, runsOf(node), (runs) => runs.flatMap((run) => addTest(node, run)));
  if (node.framework === 'none' || node.runs.length > 0 || tests.length === 0) return tests;
  const { name, more } = DISCOVERY[node.framework];
  const args = node.args.map((argument) => argumentWord(node, argument));
  const discover = command(
    name,
    targetOf(node),
    clause('TEST_PREFIX', quoted(`${node.name}.`)),
    ...optional(args.length > 0, clause('EXTRA_ARGS', args)),
    ...more,
  );
  if (node.framework === 'googletest') return [discover];
  const cannotRun = 'CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR';
  return onlyIf(
    // doctest lists its cases right after linking, when Xcode has not yet signed the program.
    node.framework === 'doctest' ? `XCODE OR (${cannotRun})` : cannotRun,
    [comment('The build cannot run the program to list its cases, so it is one test.'), ...tests],
    [discover],
  );
}

export function testScript(graph: Graph, node: CodeNode): Script {
  if (node.kind !== 'test') return [];
  const sourceDir = `"${codeMacro(graph, 'SOURCE_DIR')}=\\"\${CMAKE_CURRENT_SOURCE_DIR}\\""`;
  return [
    command('target_compile_definitions', targetOf(node), clause('PRIVATE', sourceDir)),
    ...chooseTool(graph, node),
    ...register(graph, node),
  ];
}

/** A test with nothing to compile. It has a target only if an edge orders the build around it. */
export function scriptTestScript(graph: Graph, node: CodeNode): Script {
  const isOrdered = node.in.length > 0 || node.out.some((edge) => edge.meaning === 'order');
  return paragraphs([
    [...chooseTool(graph, node), ...register(graph, node)],
    withComment(
      'CTest builds nothing, so this target builds what the test needs.',
      isOrdered ? [command('add_custom_target', targetOf(node), 'ALL'), ...buildOrder(graph, node)] : [],
    ),
  ]);
}
