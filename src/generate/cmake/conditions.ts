import { groupBy } from '../../design/collections';
import type { Graph } from '../../design/graph';
import { LANGUAGES } from '../../design/languages';
import { projectMacro } from '../../design/names';
import type { Language, When } from '../../design/schema';
import { clauses, isAlways, type AnyOf, type WhenKey } from '../../design/when';
import { quoted } from './quote';
import { onlyIf, paragraphs, type Script } from './syntax';

const PLATFORM_VARIABLES: Record<string, string> = { linux: 'LINUX', windows: 'WIN32', macos: 'APPLE' };
const COMPILER_IDS: Record<string, string> = { gcc: 'GNU', clang: 'Clang,AppleClang', msvc: 'MSVC' };

export function flavorVariable(graph: Graph): string {
  return projectMacro(graph, 'FLAVOR');
}

export function testsOption(graph: Graph): string {
  return projectMacro(graph, 'BUILD_TESTS');
}

function valueTest(graph: Graph, key: WhenKey, value: string): string {
  if (key === 'platform') return PLATFORM_VARIABLES[value] ?? 'FALSE';
  if (key === 'flavor') return `${flavorVariable(graph)} STREQUAL ${quoted(value)}`;
  const id = `CMAKE_${LANGUAGES[graph.project.language].cmakeName}_COMPILER_ID`;
  return value === 'clang' ? `${id} MATCHES "Clang"` : `${id} STREQUAL "${COMPILER_IDS[value]}"`;
}

export function allOf(tests: (string | undefined)[]): string | undefined {
  const given = tests.filter((test) => test !== undefined);
  if (given.length < 2) return given[0];
  return given.map((test) => (test.includes(' OR ') ? `(${test})` : test)).join(' AND ');
}

/** The `if()` test for a condition, without the `deferred` keys, which generator expressions handle. */
export function ifTest(graph: Graph, when?: When, deferred: WhenKey[] = ['config']): string | undefined {
  return allOf(
    clauses(when)
      .filter(([key]) => !deferred.includes(key))
      .map(([key, values]) => values.map((value) => valueTest(graph, key, value)).join(' OR ')),
  );
}

export function anyOfTest(graph: Graph, condition: AnyOf): string | undefined {
  if (isAlways(condition)) return undefined;
  const tests = condition.map((when) => ifTest(graph, when) ?? 'TRUE');
  if (tests.length < 2) return tests[0] ?? 'FALSE';
  return tests.map((test) => (test.includes(' AND ') ? `(${test})` : test)).join(' OR ');
}

/** The generator expression that tests the configuration, and also the compiler if `language` is given. */
export function expressionTest(when: When | undefined, language?: Language): string | undefined {
  const tests = clauses(when).flatMap(([key, values]) => {
    if (key === 'config') return [`$<CONFIG:${values.join(',')}>`];
    if (key !== 'compiler' || !language) return [];
    return [
      `$<${LANGUAGES[language].cmakeName}_COMPILER_ID:${values.map((id) => COMPILER_IDS[id]).join(',')}>`,
    ];
  });
  return tests.length > 1 ? `$<AND:${tests.join(',')}>` : tests[0];
}

/** A multi-config generator picks the configuration at build time, so `if()` cannot test it. */
export function inConfig(when: When | undefined, escaped: string): string {
  const test = expressionTest(when);
  return test ? `$<${test}:${escaped}>` : escaped;
}

/** Statements for the items that always apply, then one `if()` for each other condition. */
export function byCondition<Item extends { when?: When }>(
  graph: Graph,
  items: readonly Item[],
  build: (items: Item[]) => Script,
  deferred?: WhenKey[],
): Script {
  const groups = groupBy(items, (item) => ifTest(graph, item.when, deferred) ?? '');
  const always = groups.get('');
  groups.delete('');
  return paragraphs([
    always ? build(always) : [],
    [...groups].flatMap(([test, group]) => onlyIf(test, build(group))),
  ]);
}

/** Puts each section's unconditional statements first, then merges their `if()` blocks that have the same test. */
export function conditionsLast(sections: Script[]): Script {
  const blocks = sections.flat().filter((statement) => statement.type === 'block');
  const merged = [...groupBy(blocks, ({ open }) => open.head.join(' '))].map(([test, group]) =>
    onlyIf(
      test,
      group.flatMap(({ body }) => body),
    ),
  );
  const plain = sections.map((section) => section.filter(({ type }) => type !== 'block' && type !== 'gap'));
  return paragraphs([...plain, ...merged]);
}
