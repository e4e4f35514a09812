import { dirname } from '../design/paths';
import { splitList } from './cmake-arguments';

/** One command that CMake ran, with its variables expanded. */
export interface Call {
  /** The command's name, in lower case. */
  command: string;
  args: string[];
  /** The file that holds the command. */
  file: string;
  /** The source folder that was being configured. */
  folder: string;
  /** The outermost find_package or pkg-config call that this command ran inside, if any. */
  search?: Call;
}

export type Properties = Partial<Record<string, string>>;

/** What CMake did, and what probe.cmake found when it was done. */
export interface Trace {
  /** The project's variables. There are none if probe.cmake did not run. */
  project: Properties;
  folders: Map<string, Properties>;
  targets: Map<string, Properties>;
  /** Properties outside the probe's fixed list, such as header sets, keyed by `TARGET,PROPERTY`. */
  asked: Map<string, string>;
  calls: Call[];
}

const SEARCHES = new Set(['find_package', 'pkg_check_modules', 'pkg_search_module']);
const KEPT = new Set([
  ...SEARCHES,
  ...`add_library add_executable add_custom_target add_custom_command add_definitions add_test install
    set_target_properties set_property set_source_files_properties set_tests_properties fetchcontent_declare
    target_link_libraries target_include_directories target_compile_definitions
    gtest_discover_tests catch_discover_tests doctest_discover_tests`.split(/\s+/),
]);
/** Functions of the modules that Targetry generates, which start with the project's name. */
const HELPER = /_(ide_layout|add_(resources|prebuilt|run_target|pgo|tidy))$/;
const REPORT = '{"args":["_targetry_report",';
const LIBRARY_VARIABLE = /^\{"args":\["\w+_LIBRAR(Y|IES)"/;
const TAIL = /"cmd":"([^"]*)".*"frame":(\d+),"global_frame":(\d+)/y;

function pairs(words: string[]): Properties {
  const properties: Properties = {};
  for (let i = 0; i < words.length; i += 2) if (words[i + 1]) properties[words[i]!] = words[i + 1];
  return properties;
}

/** Reads the output of `--trace-expand --trace-format=json-v1` line by line, since it can be huge. */
export class TraceReader {
  readonly trace: Trace = {
    project: {},
    folders: new Map(),
    targets: new Map(),
    asked: new Map(),
    calls: [],
  };
  private readonly rewrite: (text: string) => string;
  /** The last line seen at each depth of calls. */
  private readonly stack: string[] = [];
  private search?: { call: Call; depth: number };

  /** `rewrite` is applied to every argument and path. */
  constructor(rewrite = (text: string): string => text) {
    this.rewrite = rewrite;
  }

  read(line: string): void {
    // Few lines matter, so the rest are not parsed.
    TAIL.lastIndex = line.lastIndexOf('"cmd":"');
    const [, typed, frame, globalFrame] = TAIL.exec(line) ?? [];
    if (!typed) return;
    const [command, depth] = [typed.toLowerCase(), Number(globalFrame)];
    this.stack[depth] = line;
    if (this.search && depth <= this.search.depth) this.search = undefined;
    if (command === 'set' && line.startsWith(REPORT)) return this.report(this.parse(line).args.slice(1));
    if (
      !KEPT.has(command) &&
      !HELPER.test(command) &&
      !(command === 'set' && this.search && LIBRARY_VARIABLE.test(line))
    )
      return;

    const { args, file } = this.parse(line);
    const folder = dirname(this.parse(this.stack[depth - Number(frame) + 1] ?? line).file);
    // The trace shows a list as one argument, quoted or not. The values of properties stay whole.
    const isWhole = command === 'set_target_properties';
    const call = { command, args: isWhole ? args : args.flatMap(splitList), file, folder };
    this.trace.calls.push({ ...call, search: this.search?.call });
    if (SEARCHES.has(command)) this.search ??= { call, depth };
  }

  private parse(line: string): { args: string[]; file: string } {
    const { args, file } = JSON.parse(line) as { args: string[]; file: string };
    return { args: args.map(this.rewrite), file: this.rewrite(file) };
  }

  private report([kind, name = '', ...words]: string[]): void {
    const properties = pairs(words);
    if (kind === 'project') this.trace.project = { ...properties, NAME: name };
    else if (kind === 'folder') this.trace.folders.set(name, properties);
    else if (kind === 'target') this.trace.targets.set(name, properties);
    else if (kind === 'asked') this.trace.asked.set(name, properties.value ?? '');
  }
}
