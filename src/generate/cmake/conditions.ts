import { clauses, type Variable } from '../../design/conditions/when';
import type { Graph } from '../../design/graph';
import { projectMacro } from '../../design/graph/names';
import type { Language, When } from '../../design/schema';
import { ifTest } from '../../design/targets/condition-tests';
import { LANGUAGES } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { onlyIf, paragraphs, type Script } from './syntax';

export * from '../../design/targets/condition-tests';

const COMPILER_IDS: Record<string, string> = { gcc: 'GNU', clang: 'Clang,AppleClang', msvc: 'MSVC' };

export function testsOption(graph: Graph): string {
  return projectMacro(graph, 'BUILD_TESTS');
}

function compilerExpression(language: Language, compilers: readonly string[]): string {
  const byId = `$<${LANGUAGES[language].cmakeName}_COMPILER_ID:${compilers.map((name) => COMPILER_IDS[name]).join(',')}>`;
  if (compilers.includes('msvc')) return `$<OR:${byId},$<BOOL:\${MSVC}>>`;
  return compilers.includes('clang') ? `$<AND:${byId},$<NOT:$<BOOL:\${MSVC}>>>` : byId;
}

/** The generator expression that tests the configuration, and also the compiler if `language` is given. */
export function expressionTest(when: When | undefined, language?: Language): string | undefined {
  const tests = clauses(when).flatMap(([key, values]) => {
    if (key === 'config') return [`$<CONFIG:${values.join(',')}>`];
    return key === 'compiler' && language ? [compilerExpression(language, values)] : [];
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
  deferred?: (item: Item) => Variable[],
): Script {
  const groups = groupBy(items, (item) => ifTest(graph, item.when, deferred?.(item)) ?? '');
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
