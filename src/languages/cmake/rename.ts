import { isKeyword, parseCMake, printCMake, valueOf, valuesOf } from './parse';

/** Commands whose first argument is a target, and those whose other arguments may be targets too. */
const TAKES_ONE_TARGET =
  /^(target_\w+|add_(library|executable|custom_target)|generate_export_header|\w+_discover_tests)$/;
const TAKES_TARGETS = /^((target_)?link_libraries|add_dependencies|set_target_properties)$/;
/** The arguments after these keywords are targets, up to the next keyword. */
const BEFORE_TARGETS = /^(TARGETS?|DEPENDS|ALIAS)$/;
/** A target inside a generator expression. A name with `::` is a target wherever it stands. */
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
  /** The new spelling of a path that changes. Both are relative to the script's folder, or else to the root. */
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
      if (/^\[=*\[/.test(arg.text)) continue;
      const [prefix = '', variable] = FOLDER_PREFIX.exec(value) ?? [];
      const start = !variable ? 'implied folder' : variable.includes('CURRENT') ? 'named folder' : 'root';
      // Any other bare word is more likely a name than a path.
      const mayBePath =
        prefix !== '' || /[./]/.test(value) || (command.name === 'add_subdirectory' && index === 0);
      const names = places[index] && (places[index] === 'test' ? tests : targets);
      const now = names?.get(value) ?? (mayBePath ? movedPath(value.slice(prefix.length), start) : undefined);
      if (now === undefined) arg.text = arg.text.replace(NESTED_TARGET, renamed);
      else arg.text = arg.text.startsWith('"') || /[\s()]/.test(now) ? `"${prefix}${now}"` : prefix + now;
    }
    // The export header and its macros are named after the target, and the user's code knows them by the old name.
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
