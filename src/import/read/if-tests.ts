// Turns an if() test into a condition of the design, as far as a condition can express it.
import { both, clauses } from '../../design/conditions/when';
import { COMPILERS, PLATFORMS, type When } from '../../design/schema';
import { parseTest } from '../../languages/cmake/if-test';

/** What a test requires. `WIN32 AND HAVE_X` requires Windows, but that is not `exact`, since it requires more too. */
export interface TestCondition {
  when: When;
  exact: boolean;
}

const UNKNOWN: TestCondition = { when: {}, exact: false };
const CHOICES = { platform: PLATFORMS, compiler: COMPILERS } as const;
type Choice = [key: keyof typeof CHOICES, values: string[]];

/** The variables that CMake sets to true on some platforms or with some compilers. */
const FLAGS = new Map<string, Choice>([
  ['WIN32', ['platform', ['windows']]],
  ['UNIX', ['platform', ['linux', 'macos']]],
  ['APPLE', ['platform', ['macos']]],
  ['LINUX', ['platform', ['linux']]],
  ['MSVC', ['compiler', ['msvc']]],
  ['CMAKE_COMPILER_IS_GNUCC', ['compiler', ['gcc']]],
  ['CMAKE_COMPILER_IS_GNUCXX', ['compiler', ['gcc']]],
]);
/** CMake's name for each platform and compiler. */
export const CMAKE_IDS = {
  platform: { linux: 'Linux', windows: 'Windows', macos: 'Darwin' },
  compiler: { gcc: 'GNU', clang: 'Clang', msvc: 'MSVC' },
};

/** The condition that the platform or compiler is one of the values, or with `wanted` false that it is none of them. */
function among([key, values]: Choice, wanted: boolean): TestCondition {
  const kept = CHOICES[key].filter((value) => values.includes(value) === wanted);
  if (kept.length === 0) return UNKNOWN;
  if (kept.length === CHOICES[key].length) return { when: {}, exact: false };
  return { when: { [key]: kept.join() === 'linux,macos' ? ['unix'] : kept }, exact: true };
}

/** Reads a test such as `CMAKE_SYSTEM_NAME MATCHES "Linux|Darwin"`. */
function comparison(variable: string, operator: string, text: string): Choice | undefined {
  const isCompiler = /^CMAKE_(C|CXX)_COMPILER_ID$/.test(variable);
  if (!isCompiler && variable !== 'CMAKE_SYSTEM_NAME') return undefined;
  const key = isCompiler ? 'compiler' : 'platform';
  if (operator !== 'STREQUAL' && operator !== 'MATCHES') return undefined;
  const names = operator === 'MATCHES' ? text.replace(/[\^$()]|\.\*/g, '').split('|') : [text];
  const values = Object.entries(CMAKE_IDS[key]).flatMap(([value, id]) => (names.includes(id) ? value : []));
  return values.length > 0 ? [key, values] : undefined;
}

export function allOf(conditions: TestCondition[]): TestCondition {
  return conditions.reduce(
    (sum, { when, exact }) => {
      const joined = both(sum.when, when);
      return joined ? { when: joined, exact: sum.exact && exact } : { ...sum, exact: false };
    },
    { when: {}, exact: true },
  );
}

/** A condition can express an OR only of platforms, or only of compilers. Any other OR is unknown. */
function anyOf(conditions: TestCondition[]): TestCondition {
  const all = conditions.map(({ when }) => clauses(when));
  const key = all[0]?.[0]?.[0];
  if (
    (key !== 'platform' && key !== 'compiler') ||
    all.some((each) => each.length !== 1 || each[0]![0] !== key)
  )
    return UNKNOWN;
  const values = all
    .flatMap((each) => each[0]![1])
    .flatMap((one) => (one === 'unix' ? ['linux', 'macos'] : one));
  const { when, exact } = among([key, values], true);
  return { when, exact: exact && conditions.every((each) => each.exact) };
}

/** The condition on options, platform and compiler under which the test has the `wanted` result. */
export function readTest(
  words: string[],
  wanted: boolean,
  isOption: (name: string) => boolean,
): TestCondition {
  const test = parseTest(words);
  if (test.kind === 'not') return readTest(test.operand, !wanted, isOption);
  if (test.kind === 'parentheses') return readTest(test.operand, wanted, isOption);
  if (test.kind === 'junction') {
    if (new Set(test.operators).size > 1) return UNKNOWN;
    const conditions = test.operands.map((operand) => readTest(operand, wanted, isOption));
    return (test.operators[0] === 'AND') === wanted ? allOf(conditions) : anyOf(conditions);
  }
  const [first = '', operator = '', text = ''] = words;
  const name = first.replace(/^\$\{(.*)\}$/, '$1');
  if (words.length === 1 && isOption(name)) return { when: { option: { [name]: wanted } }, exact: true };
  const choice =
    words.length === 1 ? FLAGS.get(name) : words.length === 3 ? comparison(name, operator, text) : undefined;
  return choice ? among(choice, wanted) : UNKNOWN;
}
