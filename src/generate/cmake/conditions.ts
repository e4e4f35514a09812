import { isAlways, type AnyOf } from '../../design/any-of';
import { hasTopLevelOr, printConjunct } from '../../design/cmake/if-test';
import { groupBy } from '../../design/collections';
import type { Graph, PackageNode } from '../../design/graph';
import { LANGUAGES } from '../../design/languages';
import { projectMacro } from '../../design/names';
import type { Language, When } from '../../design/schema';
import { clauses, isSwitch, splitSwitch, type Clause, type Switch, type Variable } from '../../design/when';
import { quote, quoted } from './quote';
import { onlyIf, paragraphs, type Script } from './syntax';

const PLATFORM_TESTS: Record<string, string> = {
  linux: 'LINUX',
  windows: 'WIN32',
  macos: 'APPLE',
  unix: 'NOT WIN32',
};
const COMPILER_IDS: Record<string, string> = { gcc: 'GNU', clang: 'Clang,AppleClang', msvc: 'MSVC' };

export function flavorVariable(graph: Graph): string {
  return projectMacro(graph, 'FLAVOR');
}

export function testsOption(graph: Graph): string {
  return projectMacro(graph, 'BUILD_TESTS');
}

/** The variable that tells whether an optional package was found. */
export function foundVariable(node: PackageNode): string {
  return `${node.source === 'pkg-config' ? node.name : node.package}_FOUND`;
}

function switchTest(graph: Graph, variable: Switch, on: boolean): string {
  const [key, name] = splitSwitch(variable);
  if (key === 'cmake') return printConjunct(name, on);
  const node = graph.byId.get(name);
  return `${on ? '' : 'NOT '}${quote(key === 'found' && node?.kind === 'package' ? foundVariable(node) : name)}`;
}

/** `MSVC` is true for every compiler that takes cl's flags, and clang-cl's compiler id is Clang all the same. */
function compilerTest(graph: Graph, compilers: readonly string[]): string {
  const [gcc, clang, msvc] = ['gcc', 'clang', 'msvc'].map((name) => compilers.includes(name));
  const id = `CMAKE_${LANGUAGES[graph.project.language].cmakeName}_COMPILER_ID`;
  const byId = clang ? `${id} MATCHES "${gcc ? 'GNU|Clang' : 'Clang'}"` : `${id} STREQUAL "GNU"`;
  if (msvc) return gcc || clang ? `MSVC OR ${byId}` : 'MSVC';
  return clang ? `${byId} AND NOT MSVC` : byId;
}

function clauseTest(graph: Graph, [variable, values]: Clause): string {
  if (isSwitch(variable)) return switchTest(graph, variable, values[0] === 'on');
  if (variable === 'compiler') return compilerTest(graph, values);
  const test = (value: string): string =>
    variable === 'platform'
      ? (PLATFORM_TESTS[value] ?? 'FALSE')
      : `${flavorVariable(graph)} STREQUAL ${quoted(value)}`;
  return values.map(test).join(' OR ');
}

function compilerExpression(language: Language, compilers: readonly string[]): string {
  const byId = `$<${LANGUAGES[language].cmakeName}_COMPILER_ID:${compilers.map((name) => COMPILER_IDS[name]).join(',')}>`;
  if (compilers.includes('msvc')) return `$<OR:${byId},$<BOOL:\${MSVC}>>`;
  return compilers.includes('clang') ? `$<AND:${byId},$<NOT:$<BOOL:\${MSVC}>>>` : byId;
}

export function allOf(tests: (string | undefined)[]): string | undefined {
  const given = tests.filter((test) => test !== undefined);
  if (given.length < 2) return given[0];
  return given.map((test) => (hasTopLevelOr(test) ? `(${test})` : test)).join(' AND ');
}

/** The `if()` test for a condition, without the `deferred` keys, which generator expressions handle. */
export function ifTest(graph: Graph, when?: When, deferred: Variable[] = ['config']): string | undefined {
  return allOf(
    clauses(when)
      .filter(([key]) => !deferred.includes(key))
      .map((clause) => clauseTest(graph, clause)),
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
