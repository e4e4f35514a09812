import { expect, test } from 'vitest';
import { EXAMPLE_NAMES, example } from '../../tests/support/project';
import { resolve } from '../design/graph';
import { generate } from '../generate';
import { statementsOf, type Statement } from '../languages/cmake/blocks';
import { parseCMake } from '../languages/cmake/parse';
import { whyNotVariable } from './taken-names';

function isLocal({ parent }: Statement): boolean {
  return parent !== undefined && (/^(function|block)$/.test(parent.command.name) || isLocal(parent));
}

test('no option can have the name of a variable that a generated script sets for its whole folder', () => {
  const variables = EXAMPLE_NAMES.flatMap((name) => {
    const graph = resolve(example(name));
    return generate(graph)
      .filter(({ path }) => /^(cmake\/[^/]+\.cmake|(?!cmake\/).*CMakeLists\.txt)$/.test(path))
      .flatMap(({ content }) => statementsOf(parseCMake(content as string)).statements)
      .filter((each) => each.command.name === 'set' && /^[a-z_]+$/.test(each.values[0]!) && !isLocal(each))
      .map(({ values: [variable] }) => ({ variable, reason: whyNotVariable(graph, variable!) }));
  });
  expect(variables.map(({ variable }) => variable)).toContain('origin');
  expect(variables.filter(({ reason }) => !reason)).toEqual([]);
});
