// A design's conditions, written as the tests of `if()`.
import { hasTopLevelOr, printConjunct } from '../../languages/cmake/if-test';
import { quote, quoted } from '../../languages/cmake/quote';
import { LANGUAGES } from '../../languages/file-types';
import { isAlways, type AnyOf } from '../conditions/any-of';
import { clauses, isSwitch, splitSwitch, type Clause, type Switch, type Variable } from '../conditions/when';
import type { Graph, PackageNode } from '../graph';
import { projectMacro } from '../graph/names';
import type { When } from '../schema';

const PLATFORM_TESTS: Record<string, string> = {
  linux: 'LINUX',
  windows: 'WIN32',
  macos: 'APPLE',
  unix: 'NOT WIN32',
};

export function flavorVariable(graph: Graph): string {
  return projectMacro(graph, 'FLAVOR');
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

/** clang-cl has the compiler id Clang but counts as `msvc`, so a test for `clang` alone must add `AND NOT MSVC`. */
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
