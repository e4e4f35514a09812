// Expands variables, and follows the commands that set them.
import { itemsOf, itemTexts, joinValues, LIST_SEPARATOR, underConditions, valueAt } from './values';
import type { Condition, Origin, Value } from './values';

/** The variables of a scope, whose prototype is the parent scope. A variable with an unknown value is undefined. */
export type Variables = Record<string, Value | undefined>;

/** Each set() can double a variable, so a longer value counts as unknown. */
const LONGEST_VALUE = 1_000_000;
const EMPTY: Value = { text: '', origins: [] };

/** Fills in the known variables of one argument. A reference to an unknown one stays as `${NAME}`. */
export function expand(argument: string, origin: Origin, variables: Variables): Value {
  let room = LONGEST_VALUE;
  const items = argument.split(LIST_SEPARATOR).map((item) => {
    let last: Value | undefined;
    const text = item.replace(/\$\{([\w.+/-]+)\}/g, (reference, name: string) => {
      last = variables[name];
      return last && (room -= last.text.length) > 0 ? last.text : reference;
    });
    // The items of `${SOURCES}` keep their origins, but `src/${NAME}.c` is a new item that was written here.
    return last?.text === text ? last : valueAt(text, origin);
  });
  return joinValues(items);
}

/** The variables that hold the arguments of a call to a function or macro. */
export function argumentVariables(parameters: string[], values: Value[]): Variables {
  return Object.fromEntries([
    ...parameters.map((name, index) => [name, values[index]]),
    ...values.map((value, index) => [`ARGV${index}`, value]),
    ['ARGC', valueAt(String(values.length))],
    ['ARGV', joinValues(values)],
    ['ARGN', joinValues(values.slice(parameters.length))],
  ]);
}

/** The values that a foreach() gives its variable, or undefined if they are unknown. */
export function loopItems(values: Value[], variables: Variables): Value[] | undefined {
  const [first, second] = [values[1]?.text, values[2]?.text];
  if (first === 'RANGE' || second === 'ZIP_LISTS') return undefined;
  let areLists = false;
  const items = values.slice(first === 'IN' ? 2 : 1).flatMap((value) => {
    if (first === 'IN' && /^(LISTS|ITEMS)$/.test(value.text)) {
      areLists = value.text === 'LISTS';
      return [];
    }
    return areLists ? itemsOf(variables[value.text] ?? { ...value, text: `\${${value.text}}` }) : value;
  });
  return items.some(({ text }) => /^\$\{[^}]*\}$/.test(text)) ? undefined : items;
}

/** The variables that cmake_parse_arguments() sets, with or without PARSE_ARGV. */
function parsedArguments(values: Value[], variables: Variables): Variables {
  const texts = values.map(({ text }) => text);
  const fromArgv = texts[0] === 'PARSE_ARGV';
  const [prefix, flags = '', singles = '', lists = ''] = texts.slice(fromArgv ? 2 : 0);
  const args = fromArgv ? itemsOf(variables.ARGV ?? EMPTY).slice(Number(texts[1])) : values.slice(4);
  const OTHERS = 'UNPARSED_ARGUMENTS';
  const found = new Map([OTHERS, ...itemTexts(`${singles};${lists}`)].map((key) => [key, [] as Value[]]));
  let key = OTHERS;
  for (const arg of args) {
    if (found.has(arg.text)) key = arg.text;
    else if (itemTexts(flags).includes(arg.text)) key = OTHERS;
    else {
      found.get(key)!.push(arg);
      if (itemTexts(singles).includes(key)) key = OTHERS;
    }
  }
  return Object.fromEntries([...found].map(([name, items]) => [`${prefix}_${name}`, joinValues(items)]));
}

/** Only CMake can work out what these commands give, so any variable that they name becomes unknown. */
const COMPUTES =
  /^(list|string|math|file|unset|cmake_path|execute_process|separate_arguments|(get|find|try|check)_\w+)$/;
/** After these forms of list(), the list still has the same items. */
const KEEPS_ITEMS = /^(LENGTH|GET|JOIN|SUBLIST|FIND|SORT|REMOVE_DUPLICATES)$/;

/** The variables that a command sets, with their new values. */
function assignments(name: string, values: Value[], variables: Variables): Variables {
  const texts = values.map(({ text }) => text);
  const [first = '', second = ''] = texts;
  if (name === 'project')
    return { PROJECT_NAME: values[0] ?? EMPTY, PROJECT_SOURCE_DIR: variables.CMAKE_CURRENT_SOURCE_DIR };
  if (name === 'cmake_parse_arguments') return parsedArguments(values, variables);
  if (name === 'list' && first === 'APPEND') {
    const list = variables[second];
    return { [second]: joinValues([...(list?.text ? [list] : []), ...values.slice(2)]) };
  }
  if (COMPUTES.test(name)) {
    const kept = name === 'list' && KEEPS_ITEMS.test(first) ? second : undefined;
    const named = texts.filter((text) => variables[text] && text !== kept);
    return Object.fromEntries(named.map((variable) => [variable, undefined]));
  }
  // Whoever builds the project can set a cache variable, so it stays unknown.
  if (name !== 'set' || texts.includes('CACHE')) return {};
  return { [first]: joinValues(values.slice(1, texts.at(-1) === 'PARENT_SCOPE' ? -1 : undefined)) };
}

/**
 * Applies a command to the variables. If it replaces any values, the result is a function that makes those unknown,
 * to call at the end of a branch that may not have run. Items that were added to a list stay, with their conditions.
 */
export function assign(
  name: string,
  values: Value[],
  variables: Variables,
  conditions: Condition[],
): (() => void) | undefined {
  const isOuter = name === 'set' && values.at(-1)?.text === 'PARENT_SCOPE';
  const scope: Variables | null = isOuter ? Object.getPrototypeOf(variables) : variables;
  if (!scope) return undefined;
  const replaced: string[] = [];
  for (const [variable, value] of Object.entries(assignments(name, values, variables))) {
    // CMake's own settings are not expanded. Otherwise a change to one would show in every command that uses it.
    if (variable.startsWith('CMAKE_') && variable !== 'CMAKE_MODULE_PATH') continue;
    const old = scope[variable];
    const isAppended = name === 'list' || (old && value?.text.startsWith(`${old.text};`));
    if (!isAppended && variable !== 'CMAKE_MODULE_PATH') replaced.push(variable);
    const firstNew = isAppended && old ? old.origins.length : 0;
    const isKnown = value && value.text.length <= LONGEST_VALUE;
    scope[variable] = isKnown ? underConditions(value, conditions, firstNew) : undefined;
  }
  return replaced.length > 0
    ? () => replaced.forEach((variable) => (scope[variable] = undefined))
    : undefined;
}
