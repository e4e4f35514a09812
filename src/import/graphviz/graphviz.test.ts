import { expect, test } from 'vitest';
import { check } from '../../check';
import { resolve } from '../../design/graph';
import { ReadError } from '../../formats/read-error';
import { importGraphviz } from './graphviz';
import { isGraphviz } from './is-graphviz';

const FILE = `digraph "loop" {
    "node0" [ label = "one", shape = doubleoctagon ];
    "node1" [ label = "api\\n(loop::api)", shape = pentagon ];
    "node0" -> "node1"  // one -> api
    "node2" [ label = "two", shape = doubleoctagon ];
    "node1" -> "node2" [ style = dashed ] // api -> two
    "node2" -> "node0" [ style = dotted ] // two -> one
    "node3" [ label = "NightlyTest", shape = box ];
}
`;

test('turns a solid arrow into an order edge where a link would close a cycle', () => {
  const { design, notesByTarget } = importGraphviz(FILE);
  expect(design.nodes.map(({ name }) => name)).toEqual(['one', 'api', 'two']);
  expect(design.edges.map(({ kind }) => kind)).toEqual(['order', undefined, undefined]);
  expect([...notesByTarget.keys()]).toEqual(['one']);
  expect(check(resolve(design)).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('reads a file that Windows has saved', () => {
  const saved = `\uFEFF${FILE.replaceAll('\n', '\r\n')}`;
  expect(isGraphviz(saved)).toBe(true);
  expect(importGraphviz(saved)).toEqual(importGraphviz(FILE));
});

test.each([
  ['digraph G { a -> b }', 'has no CMake targets'],
  [FILE.slice(0, -30), 'cut short'],
  [FILE.replace('"node1"  //', '"node9"  //'), '"node9"'],
])('refuses a file that CMake did not write (%#)', (text, message) => {
  expect(() => importGraphviz(text)).toThrow(ReadError);
  expect(() => importGraphviz(text)).toThrow(message);
});
