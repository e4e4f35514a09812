// The fields that are CMake code: `cmake` and `properties`.
import type { Graph, Node } from '../design/graph';
import { compiles } from '../design/schema/kinds';
import { runsOf } from '../design/targets/test-runs';
import { statementsOf } from '../languages/cmake/blocks';
import { parseCMake } from '../languages/cmake/parse';
import { problem, shown, type Problem } from './problem';

/** An Xcode attribute can end in conditions, such as `[sdk=iphoneos*]`. */
const PROPERTY_NAME = /^[A-Za-z_][\w.+-]*(\[[\w=*.-]+\])*$/;
const READ_ONLY =
  /^(NAME|TYPE|IMPORTED(_GLOBAL)?|ALIASED_TARGET|ALIAS_GLOBAL|MANUALLY_ADDED_DEPENDENCIES|(SOURCE|BINARY)_DIR|(INTERFACE_)?(HEADER|CXX_MODULE)_SETS)$/;

function hasBrokenVariable(value: string): boolean {
  const rest = value.replace(/\$(ENV|CACHE)?\{[\w/.+-]*\}/g, 'x');
  return rest === value ? /\$\w*\{/.test(value) : hasBrokenVariable(rest);
}

function whyNotProperty(name: string, value: string): string | undefined {
  if (!PROPERTY_NAME.test(name))
    return 'a name has only letters, digits and underscores, and starts with a letter';
  if (READ_ONLY.test(name)) return 'CMake sets it, and nobody else can';
  if (name === 'PROPERTIES' || name === 'DIRECTORY') return 'CMake would take it for a keyword';
  if (hasBrokenVariable(value)) return 'its value has a variable that is not written as ${NAME}';
  if (value.split('$<').length > value.split('>').length) return 'its value has a $< with no > to close it';
  return value.includes('\0') ? 'its value holds a null character' : undefined;
}

/** Lines that are not whole commands and blocks would swallow the generated lines after them. */
function* lineProblems(owner: string, nodes: Node[], lines: string): Iterable<Problem> {
  const error = lines !== '' && statementsOf(parseCMake(lines)).error;
  if (error)
    yield problem(
      'invalid-cmake',
      nodes,
      `CMake could not read line ${error.line} of the CMake lines of ${owner}: ${error.message}.`,
    );
}

function propertiesOf(node: Node): [name: string, value: string][] {
  if (!compiles(node)) return [];
  return [node, ...runsOf(node)].flatMap(({ properties }) => Object.entries(properties));
}

export function* ownCMake(graph: Graph): Iterable<Problem> {
  yield* lineProblems('the project', [], graph.project.cmake);
  for (const node of graph.nodes) {
    yield* lineProblems(node.name, [node], node.cmake);
    for (const [name, value] of propertiesOf(node)) {
      const reason = whyNotProperty(name, value);
      if (reason)
        yield problem(
          'invalid-property',
          [node],
          `The property ${shown(name)} of ${node.name} cannot be set: ${reason}.`,
        );
    }
  }
  const nodes = graph.nodes.filter((node) => node.cmake.trim() !== '' || propertiesOf(node).length > 0);
  const names = [...(graph.project.cmake.trim() ? ['the project'] : []), ...nodes.map(({ name }) => name)];
  if (names.length === 0) return;
  const MOST_NAMED = 5;
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  const message = `The checks cannot see inside your own CMake lines and properties, in ${names.slice(0, MOST_NAMED).join(', ')}${more}. Only CMake can tell whether they work.`;
  yield problem('unchecked-cmake', nodes, message);
}
