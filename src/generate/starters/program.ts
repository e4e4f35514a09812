import { isHelloDefined, starterDefinesHello } from '../../design/code/program-main';
import type { CodeNode, Graph } from '../../design/graph';
import {
  codeMacro,
  exportHeaderName,
  exportMacro,
  generatedHeader,
  helloFunction,
} from '../../design/graph/names';
import { isHost } from '../../design/graph/plugins';
import type { Framework } from '../../design/schema';
import { unique } from '../../util/collections';
import { optional } from '../cmake/syntax';
import { braces, cString, includeLines, sourceText, withCLinkage, type Dialect } from './c-syntax';
import { usesOf, type Uses } from './dependency-calls';

interface TestStyle {
  includes: string[];
  opening: string;
  fail: string;
  check: (truth: string) => string;
}

const TEST_STYLES: Record<Exclude<Framework, 'none'>, TestStyle> = {
  googletest: {
    includes: ['#include <gtest/gtest.h>'],
    opening: 'TEST(Starter, Runs)',
    fail: 'FAIL();',
    check: (truth) => `EXPECT_TRUE(${truth});`,
  },
  catch2: {
    includes: [
      '#if __has_include(<catch2/catch_test_macros.hpp>)',
      '#include <catch2/catch_test_macros.hpp>',
      '#else',
      '#include <catch2/catch.hpp>  // Catch2 version 2',
      '#endif',
    ],
    opening: 'TEST_CASE("starter runs")',
    fail: 'FAIL("no plugin");',
    check: (truth) => `CHECK(${truth});`,
  },
  doctest: {
    includes: ['#include <doctest/doctest.h>'],
    opening: 'TEST_CASE("starter runs")',
    fail: 'FAIL("no plugin");',
    check: (truth) => `CHECK(${truth});`,
  },
};

function callbackSignature(graph: Graph, host: CodeNode): string {
  return `void ${helloFunction(graph, host)}(const char* plugin)`;
}

export function hostHeaderText(graph: Graph, host: CodeNode): string {
  const macro = exportMacro(graph, host.codeName);
  return sourceText([
    ['#pragma once'],
    includeLines([exportHeaderName(graph, host.codeName)]),
    withCLinkage([
      `/* Plugins can call what is marked ${macro}. */`,
      ...optional(isHelloDefined(graph, host), `${macro} ${callbackSignature(graph, host)};`),
    ]),
  ]);
}

/** A generator's tool must make the outputs that the generator lists, or nothing would build. */
function writeOutputs(node: CodeNode, { std, isCxx }: Dialect): string[] {
  const outputs = unique(
    node.in.flatMap(({ from, meaning }) =>
      meaning === 'tool' && from.kind === 'generator' ? (from.outputs ?? []) : [],
    ),
  );
  if (outputs.length === 0) return [];
  const names = `const char* const outputs[] = {${outputs.map(cString).join(', ')}};`;
  const loop = (start: string): string[] =>
    braces(`for (${start}; i < sizeof outputs / sizeof *outputs; ++i)`, [
      `${std}FILE* file = ${std}fopen(outputs[i], "w");`,
      'if (!file) continue;',
      `${std}fputs("extern int generated_placeholder;\\n", file);`,
      `${std}fclose(file);`,
    ]);
  const remark = 'A generator runs its tool in the output folder.';
  // C90 has only block comments, and declares variables only at the start of a block.
  if (!isCxx && node.cStandard === 90)
    return braces('', [`/* ${remark} */`, names, 'size_t i;', ...loop('i = 0')]);
  return [`// ${remark}`, names, ...loop(`${std}size_t i = 0`)];
}

function testCase(graph: Graph, style: TestStyle, uses: Uses): string {
  const check = style.check(`std::strlen(${codeMacro(graph, 'SOURCE_DIR')}) > 0`);
  return sourceText([
    uses.includes,
    style.includes,
    includeLines([...uses.standardHeaders, 'cstring'].sort()),
    uses.imports,
    braces(style.opening, [...uses.statements, check]),
  ]);
}

/** `shared` means that other programs compile the file too, so it cannot use this node's dependencies. */
export function programSource(graph: Graph, node: CodeNode, dialect: Dialect, shared: boolean): string {
  const style = node.framework === 'none' ? undefined : TEST_STYLES[node.framework];
  const uses = shared
    ? { includes: [], imports: [], standardHeaders: [], statements: [] }
    : usesOf({ graph, node, dialect, fail: style?.fail ?? 'return 1;' });
  if (style) return testCase(graph, style, uses);
  if (shared) return sourceText([braces(`int main${dialect.noParameters}`, ['return 0;'])]);
  const hasHello = isHost(node) && starterDefinesHello(graph, node);
  const callback = `${dialect.std}printf("${node.codeName} was called by %s\\n", plugin);`;
  return sourceText([
    [...includeLines(optional(hasHello, generatedHeader(graph, node.codeName))), ...uses.includes],
    includeLines(uses.standardHeaders),
    uses.imports,
    hasHello ? braces(callbackSignature(graph, node), [callback]) : [],
    braces(`int main${dialect.noParameters}`, [
      `${dialect.std}puts("Hello from ${node.name}");`,
      ...uses.statements,
      ...writeOutputs(node, dialect),
      'return 0;',
    ]),
  ]);
}
