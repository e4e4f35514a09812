import { isQuoted } from '../../languages/cmake/parse';
import { splitList } from '../../languages/cmake/values';
import { dirname } from '../../util/paths';
import type { Scripts } from './scripts';

/** A command's place in a CMake file. */
export interface Site {
  file: string;
  line: number;
}

/** One command that CMake ran, with its variables expanded. */
export interface Call extends Site {
  /** The command's name, in lower case. */
  command: string;
  /** The arguments with every list split, quoted or not. */
  args: string[];
  /** The arguments as the command got them: a quoted one stays whole, even if it is empty. */
  exact: string[];
  /** The source folder that was being configured. */
  folder: string;
  /** The calls that led here, outermost first, and then this one. */
  stack: Site[];
  /** Its index in the trace's calls. */
  order: number;
  /** The outermost find_package or pkg-config call that this command ran inside, if any. */
  search?: Call;
  /** The variables that a configure_file() or a check read. */
  variables?: Properties;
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

const words = (text: string): string[] => text.split(/\s+/);
const SEARCHES = new Set(['find_package', 'pkg_check_modules', 'pkg_search_module']);
export const DISCOVERY_COMMANDS = ['gtest_discover_tests', 'catch_discover_tests', 'doctest_discover_tests'];
export const CHECKS = words(`check_include_file check_include_file_cxx check_include_files check_symbol_exists
  check_cxx_symbol_exists check_function_exists check_library_exists check_type_size cmake_check_source_compiles`);
const KEPT = new Set([
  ...SEARCHES,
  ...DISCOVERY_COMMANDS,
  ...CHECKS,
  ...words(`add_library add_executable add_custom_target add_custom_command add_test install option
    set_target_properties set_property set_source_files_properties set_tests_properties fetchcontent_declare
    target_link_libraries target_include_directories target_compile_definitions find_library find_path find_file
    generate_export_header externalproject_add`),
]);
/** CMake's own modules call these so often that only the project's calls are kept. */
const KEPT_IF_OWN = new Set(
  words(`if file configure_file execute_process try_compile try_run add_definitions add_compile_definitions
    add_compile_options add_link_options include_directories target_sources target_compile_options target_link_options
    set_directory_properties write_basic_package_version_file`),
);
/** Functions of the modules that Targetry generates, which start with the project's name. */
const HELPER = /_(ide_layout|add_(resources|prebuilt|run_target|pgo|tidy))$/;
const REPORT = '{"args":["_targetry_report",';
const PACKAGE_VARIABLE = /^\{"args":\["\w+_(LIBRAR(Y|IES)|INCLUDE_DIRS?)"/;
const SETTING = /^\{"args":\["(CMAKE_(BUILD_TYPE|[A-Z]+_POSTFIX)"|\w+","(ON|OFF|TRUE|FALSE|YES|NO)")/;
const DISCOVERY_FUNCTION = /^\{"args":\["\w+_discover_tests"/;
const NOT_THE_PROJECTS = /\/share\/cmake[^/]*\/Modules\/|\/targetry-probe\.cmake$|\/CMakeFiles\//;
const TAIL = /"cmd":"([^"]*)","file":"((?:[^"\\]|\\.)*)","frame":(\d+),"global_frame":(\d+)/y;

function pairs(words: string[]): Properties {
  const properties: Properties = {};
  for (let i = 0; i < words.length; i += 2) if (words[i + 1]) properties[words[i]!] = words[i + 1];
  return properties;
}

/** A line of the trace, which is parsed only if something needs it. */
interface Frame {
  text: string;
  parsed?: { site: Site; args: string[] };
  call?: Call;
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
  private readonly scripts: Scripts;
  /** The last line seen at each depth of calls. */
  private readonly stack: Frame[] = [];
  private readonly tests = new Set<string>();
  private search?: { call: Call; depth: number };

  /** `rewrite` is applied to every argument and path. */
  constructor(scripts: Scripts, rewrite: (text: string) => string) {
    this.scripts = scripts;
    this.rewrite = rewrite;
  }

  private isKept(command: string, file: string, line: string): boolean {
    if (KEPT.has(command)) return true;
    if (command === 'function') return DISCOVERY_FUNCTION.test(line);
    if (this.search) return command === 'set' && PACKAGE_VARIABLE.test(line);
    const isWanted =
      command === 'set' ? SETTING.test(line) : KEPT_IF_OWN.has(command) || HELPER.test(command);
    if (!isWanted || NOT_THE_PROJECTS.test(file)) return false;
    if (command !== 'if') return true;
    // Only the text of an if() is used, so it is kept once however often it runs.
    const site = `${file}:${/"line":(\d+)[^[]*$/.exec(line)?.[1]}`;
    return !this.tests.has(site) && Boolean(this.tests.add(site));
  }

  read(line: string): void {
    // Few lines matter, so the rest are not parsed.
    TAIL.lastIndex = line.lastIndexOf('"cmd":"');
    const [, typed, file = '', frame, globalFrame] = TAIL.exec(line) ?? [];
    if (!typed) return;
    const [command, depth] = [typed.toLowerCase(), Number(globalFrame)];
    const current: Frame = (this.stack[depth] = { text: line });
    if (this.search && depth <= this.search.depth) this.search = undefined;
    if (command === 'set' && line.startsWith(REPORT)) return this.report(this.parse(current).args, depth);
    if (!this.isKept(command, file, line)) return;

    const { args, site } = this.parse(current);
    const call: Call = (current.call = {
      ...site,
      command,
      args: args.flatMap(splitList),
      exact: this.exactArguments(site, args),
      folder: dirname(this.parse(this.stack[depth - Number(frame) + 1] ?? current).site.file),
      stack: this.stack.slice(1, depth + 1).flatMap((outer) => this.parse(outer).site),
      order: this.trace.calls.length,
      search: this.search?.call,
    });
    this.trace.calls.push(call);
    if (SEARCHES.has(command)) this.search ??= { call, depth };
  }

  /** The trace shows a list as one argument whether it was quoted or not, so the source file is read to tell which. */
  private exactArguments(site: Site, args: string[]): string[] {
    if (args.every((text) => text !== '' && !text.includes(';'))) return args;
    const written = this.scripts.at(site)?.command.args;
    return args.flatMap((text, index) =>
      written?.[index] && isQuoted(written[index]) ? text : splitList(text),
    );
  }

  private parse(frame: Frame): NonNullable<Frame['parsed']> {
    if (frame.parsed) return frame.parsed;
    const { args, file, line } = JSON.parse(frame.text) as Site & { args: string[] };
    return (frame.parsed = { args: args.map(this.rewrite), site: { file: this.rewrite(file), line } });
  }

  private report([, kind, name = '', ...words]: string[], depth: number): void {
    const properties = pairs(words);
    const callers = (commands: string[]): Call[] =>
      this.stack.slice(1, depth).flatMap(({ call }) => (call && commands.includes(call.command) ? call : []));
    if (kind === 'project') this.trace.project = { ...properties, NAME: name };
    else if (kind === 'folder') this.trace.folders.set(name, properties);
    else if (kind === 'target') this.trace.targets.set(name, properties);
    else if (kind === 'asked') this.trace.asked.set(name, properties.value ?? '');
    else if (kind === 'check') {
      // A check may run other checks first, so its last report wins.
      for (const call of callers(CHECKS)) call.variables = properties;
    } else {
      for (const call of callers(['configure_file'])) {
        call.variables ??= {};
        if (kind === 'variable') call.variables[name] = properties.value ?? '';
      }
    }
  }
}
