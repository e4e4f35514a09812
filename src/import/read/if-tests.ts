import { COMPILERS, PLATFORMS, type When } from '../../design/schema';
import { both, clauses } from '../../design/conditions/when';

/** What must hold for an `if()` test to come out one way. Unless it is `exact`, the test asks for more. */
export interface Reading {
  when: When;
  exact: boolean;
}

const UNKNOWN: Reading = { when: {}, exact: false };
const CHOICES = { platform: PLATFORMS, compiler: COMPILERS } as const;
type Choice = [key: keyof typeof CHOICES, values: string[]];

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

function among([key, values]: Choice, wanted: boolean): Reading {
  const kept = CHOICES[key].filter((value) => values.includes(value) === wanted);
  if (kept.length === 0) return UNKNOWN;
  if (kept.length === CHOICES[key].length) return { when: {}, exact: false };
  return { when: { [key]: kept.join() === 'linux,macos' ? ['unix'] : kept }, exact: true };
}

function comparison(variable: string, operator: string, text: string): Choice | undefined {
  const isCompiler = /^CMAKE_(C|CXX)_COMPILER_ID$/.test(variable);
  if (!isCompiler && variable !== 'CMAKE_SYSTEM_NAME') return undefined;
  const key = isCompiler ? 'compiler' : 'platform';
  if (operator !== 'STREQUAL' && operator !== 'MATCHES') return undefined;
  const names = operator === 'MATCHES' ? text.replace(/[\^$()]|\.\*/g, '').split('|') : [text];
  const values = Object.entries(CMAKE_IDS[key]).flatMap(([value, id]) => (names.includes(id) ? value : []));
  return values.length > 0 ? [key, values] : undefined;
}

export function allOf(readings: Reading[]): Reading {
  return readings.reduce(
    (sum, { when, exact }) => {
      const joined = both(sum.when, when);
      return joined ? { when: joined, exact: sum.exact && exact } : { ...sum, exact: false };
    },
    { when: {}, exact: true },
  );
}

/** A condition can hold alternatives only among platforms, or among compilers. */
function anyOf(readings: Reading[]): Reading {
  const all = readings.map(({ when }) => clauses(when));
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
  return { when, exact: exact && readings.every((reading) => reading.exact) };
}

/** Splits a test at its outermost AND and OR. */
function operands(words: string[]): { parts: string[][]; operators: Set<string> } {
  const [parts, operators] = [[[]] as string[][], new Set<string>()];
  let depth = 0;
  for (const word of words) {
    depth += word === '(' ? 1 : word === ')' ? -1 : 0;
    if (depth === 0 && (word === 'AND' || word === 'OR')) {
      operators.add(word);
      parts.push([]);
    } else parts.at(-1)!.push(word);
  }
  return { parts, operators };
}

/** Reads the words of an `if()` as a condition on the options, the platform and the compiler. */
export function readTest(words: string[], wanted: boolean, isOption: (name: string) => boolean): Reading {
  const { parts, operators } = operands(words);
  if (operators.size > 1) return UNKNOWN;
  if (operators.size === 1) {
    const readings = parts.map((part) => readTest(part, wanted, isOption));
    return operators.has('AND') === wanted ? allOf(readings) : anyOf(readings);
  }
  const [first = '', operator = '', text = ''] = words;
  if (first === 'NOT') return readTest(words.slice(1), !wanted, isOption);
  if (first === '(' && words.at(-1) === ')') return readTest(words.slice(1, -1), wanted, isOption);
  const name = first.replace(/^\$\{(.*)\}$/, '$1');
  if (words.length === 1 && isOption(name)) return { when: { option: { [name]: wanted } }, exact: true };
  const choice =
    words.length === 1 ? FLAGS.get(name) : words.length === 3 ? comparison(name, operator, text) : undefined;
  return choice ? among(choice, wanted) : UNKNOWN;
}
