/** A scope's variables, which start as those of its parent. One whose value reading cannot tell is undefined. */
export type Variables = Record<string, string | undefined>;

/** A bound on what a script may expand to, since each set() can double a variable. */
const LONGEST_VALUE = 1_000_000;

function itemsOf(list: string): string[] {
  return list.split(/(?<!\\);/).filter(Boolean);
}

/** Fills in the variables that are known, and splits unquoted lists. */
export function expand(values: string[], quoted: boolean[], variables: Variables): string[] {
  return values.flatMap((value, index) => {
    let room = LONGEST_VALUE;
    const expanded = value.replace(/\$\{([\w.+/-]+)\}/g, (reference, name: string) => {
      const known = variables[name];
      return known !== undefined && (room -= known.length) > 0 ? known : reference;
    });
    return quoted[index] ? expanded : itemsOf(expanded);
  });
}

/** The variables that hold the arguments of a function or macro. */
export function argumentsOf(parameters: string[], values: string[]): Variables {
  return Object.fromEntries([
    ...parameters.map((name, index) => [name, values[index]]),
    ...values.map((value, index) => [`ARGV${index}`, value]),
    ['ARGC', String(values.length)],
    ['ARGV', values.join(';')],
    ['ARGN', values.slice(parameters.length).join(';')],
  ]);
}

/** The values that a foreach() gives its variable, or undefined if reading cannot tell them. */
export function loopItems([, first, ...rest]: string[], variables: Variables): string[] | undefined {
  if (first === 'RANGE' || rest[0] === 'ZIP_LISTS') return undefined;
  let areLists = false;
  const items = (first === 'IN' ? rest : [first ?? [], rest].flat()).flatMap((value) => {
    if (first === 'IN' && /^(LISTS|ITEMS)$/.test(value)) {
      areLists = value === 'LISTS';
      return [];
    }
    return areLists ? itemsOf(variables[value] ?? `\${${value}}`) : value;
  });
  return items.some((item) => /^\$\{[^}]*\}$/.test(item)) ? undefined : items;
}

/** What cmake_parse_arguments() sets, in either of its forms. */
function parsedArguments(values: string[], variables: Variables): Variables {
  const fromArgv = values[0] === 'PARSE_ARGV';
  const [prefix, flags = '', singles = '', lists = '', ...given] = values.slice(fromArgv ? 2 : 0);
  const args = fromArgv ? itemsOf(variables.ARGV ?? '').slice(Number(values[1])) : given;
  const OTHERS = 'UNPARSED_ARGUMENTS';
  const found = new Map([OTHERS, ...itemsOf(`${singles};${lists}`)].map((key) => [key, [] as string[]]));
  let key = OTHERS;
  for (const arg of args) {
    if (found.has(arg) || itemsOf(flags).includes(arg)) key = found.has(arg) ? arg : OTHERS;
    else {
      found.get(key)!.push(arg);
      if (itemsOf(singles).includes(key)) key = OTHERS;
    }
  }
  return Object.fromEntries([...found].map(([name, items]) => [`${prefix}_${name}`, items.join(';')]));
}

/** These commands may put a value that only CMake can work out into any variable that they name. */
const COMPUTES =
  /^(list|string|math|file|unset|cmake_path|execute_process|separate_arguments|(get|find|try|check)_\w+)$/;

function assignments(name: string, values: string[], variables: Variables): Variables {
  const [first = '', second = '', ...rest] = values;
  if (name === 'project')
    return { PROJECT_NAME: first, PROJECT_SOURCE_DIR: variables.CMAKE_CURRENT_SOURCE_DIR };
  if (name === 'cmake_parse_arguments') return parsedArguments(values, variables);
  if (name === 'list' && first === 'APPEND')
    return { [second]: [variables[second] || [], rest].flat().join(';') };
  if (COMPUTES.test(name)) {
    const onlyReads =
      name === 'list' && /^(LENGTH|GET|JOIN|SUBLIST|FIND|SORT|REMOVE_DUPLICATES)$/.test(first);
    const named = values.filter(
      (value) => variables[value] !== undefined && !(onlyReads && value === second),
    );
    return Object.fromEntries(named.map((variable) => [variable, undefined]));
  }
  // A cache variable is the builder's to set, so it stays unknown.
  if (name !== 'set' || values.includes('CACHE')) return {};
  return { [first]: values.slice(1, values.at(-1) === 'PARENT_SCOPE' ? -1 : undefined).join(';') };
}

/**
 * Applies a command to the variables. It gives a function that forgets each value which the command replaced,
 * to call where the command may not have run. What it only added to a list stays, since every branch counts.
 */
export function assign(name: string, values: string[], variables: Variables): (() => void) | undefined {
  const isOuter = name === 'set' && values.at(-1) === 'PARENT_SCOPE';
  const scope: Variables | null = isOuter ? Object.getPrototypeOf(variables) : variables;
  const replaced: string[] = [];
  for (const [variable, value] of Object.entries(assignments(name, values, variables))) {
    // CMake's own settings stay as names, so that one changed setting is one difference.
    if (!scope || (variable.startsWith('CMAKE_') && variable !== 'CMAKE_MODULE_PATH')) continue;
    const isAdded =
      name === 'list' || variable.startsWith('CMAKE_') || value?.startsWith(`${scope[variable]};`);
    if (!isAdded) replaced.push(variable);
    scope[variable] = value !== undefined && value.length <= LONGEST_VALUE ? value : undefined;
  }
  return replaced.length > 0
    ? () => replaced.forEach((variable) => (scope![variable] = undefined))
    : undefined;
}
