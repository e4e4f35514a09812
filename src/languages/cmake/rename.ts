// Rewrites the names of targets and tests, and the paths of files, in CMake code.
import { isBracketArgument, isKeyword, parseCMake, printCMake, valueOf, valuesOf } from './parse';

/** The first argument of these commands is a target. */
const TAKES_ONE_TARGET =
  /^(target_\w+|add_(library|executable|custom_target)|generate_export_header|\w+_discover_tests)$/;
/** Any argument of these commands may be a target. */
const TAKES_TARGETS = /^((target_)?link_libraries|add_dependencies|set_target_properties)$/;
/** The arguments after these keywords are targets, up to the next keyword. */
const BEFORE_TARGETS = /^(TARGETS?|DEPENDS|ALIAS)$/;
/** Finds a target within an argument: `app` in `$<TARGET_FILE:app>`, or any name with `::`. */
export const NESTED_TARGET =
  /(?<=\$<(?:TARGET_\w+|LINK_ONLY):)[\w.+:-]+(?=[,>])|(?<![\w.+-])[\w.+-]+::[\w.+-]+/g;
const FOLDER_PREFIX = /^\$\{(CMAKE_CURRENT_(?:SOURCE|LIST)|PROJECT_SOURCE|CMAKE_SOURCE)_DIR\}\//;

/** For each argument, whether CMake takes it for the name of a target or of a test. */
export function namePlaces(name: string, values: string[]): ('target' | 'test' | undefined)[] {
  let [keyword, inProperties] = ['', false];
  return values.map((value, index) => {
    const isTarget =
      BEFORE_TARGETS.test(keyword) ||
      (name === 'get_target_property'
        ? index === 1
        : TAKES_TARGETS.test(name)
          ? !inProperties
          : index === 0
            ? TAKES_ONE_TARGET.test(name)
            : values[index - 1] === 'COMMAND');
    const isTest =
      name === 'set_tests_properties' ? !inProperties || keyword === 'DEPENDS' : keyword === 'TEST';
    if (isKeyword(value)) keyword = value;
    inProperties ||= value === 'PROPERTIES';
    return isTest ? 'test' : isTarget ? 'target' : undefined;
  });
}

export interface Renaming {
  /** New names of targets and aliases, by their old names. */
  targets: ReadonlyMap<string, string>;
  tests?: ReadonlyMap<string, string>;
  /**
   * The new spelling of a path, or undefined if it stays. `start` tells what the path is relative to: the root after
   * `${PROJECT_SOURCE_DIR}/`, the named folder after `${CMAKE_CURRENT_SOURCE_DIR}/`, or with no prefix the implied one.
   */
  movedPath(path: string, start: 'root' | 'named folder' | 'implied folder'): string | undefined;
}

/** Renames targets wherever CMake expects a target, and rewrites the paths of files and folders that move. */
export function renameIn(text: string, { targets, tests, movedPath }: Renaming): string {
  const renamed = (name: string): string => targets.get(name) ?? name;
  const script = parseCMake(text);
  for (const command of script.commands) {
    const values = valuesOf(command);
    const places = namePlaces(command.name, values);
    for (const [index, arg] of command.args.entries()) {
      const value = valueOf(arg);
      if (isBracketArgument(arg)) continue;
      const [prefix = '', variable] = FOLDER_PREFIX.exec(value) ?? [];
      const start = !variable ? 'implied folder' : variable.includes('CURRENT') ? 'named folder' : 'root';
      // A word with no prefix, dot or slash is more likely a name than a path.
      const mayBePath =
        prefix !== '' || /[./]/.test(value) || (command.name === 'add_subdirectory' && index === 0);
      const names = places[index] && (places[index] === 'test' ? tests : targets);
      const now = names?.get(value) ?? (mayBePath ? movedPath(value.slice(prefix.length), start) : undefined);
      if (now === undefined) arg.text = arg.text.replace(NESTED_TARGET, renamed);
      else arg.text = arg.text.startsWith('"') || /[\s()]/.test(now) ? `"${prefix}${now}"` : prefix + now;
    }
    // The export header and its macros are named after the target. BASE_NAME keeps the names that the code uses.
    const [target = ''] = values;
    if (
      command.name === 'generate_export_header' &&
      renamed(target) !== target &&
      !values.includes('BASE_NAME')
    )
      command.args[0]!.text += ` BASE_NAME ${target}`;
  }
  return printCMake(script);
}
