// Reads a project's CMake without running it, following its variables, loops, functions and included scripts.
import { asText, type ReadFile } from '../../util/content';
import { dirname, isAbsolute, joinPath, leavesRoot } from '../../util/paths';
import { wideEncodingOf } from '../../util/wide-encoding';
import { headingOf, isDefinition, statementsOf, type Statement } from './blocks';
import { isQuoted, parseCMake, type Script } from './parse';
import { itemsOf, valueAt, type Condition, type Value } from './values';
import { argumentVariables, assign, expand, loopItems, type Variables } from './variables';

/** Stands for the project's root in a value that starts with a variable such as PROJECT_SOURCE_DIR. */
const ROOT = '<root>';
/** These limit the work, since scripts, functions and loops can multiply each other. */
const MAX_VISITS = 100;
const MAX_REPEATED_COMMANDS = 200_000;

/** One run of a command, with the known variables filled in. */
export interface Call {
  name: string;
  values: string[];
  /** Where each value was written. A quoted list is one value, with an origin for each of its items. */
  origins: Value['origins'][];
  /** Where the command is. For a command in a function, this is where the script calls that function. */
  path: string;
  line: number;
  /** The source folder in which it runs. */
  dir: string;
  /** The conditions around it, and around the calls that lead to it, from the root down. */
  conditions: Condition[];
  /** The conditions around it in `path` and in its function, as text such as `if(WIN32) `. */
  context: string;
  /** The add_subdirectory() or include() that led to `path`. */
  via?: Call;
  /** Whether it may not run, because it has conditions or follows a conditional return(). */
  isConditional: boolean;
  /** Whether it is in a function, where the same condition may hold in one call and not in the next. */
  isInFunction: boolean;
}

/** What reading a project's CMake has found. Every branch of an if() is read. */
export interface Build {
  calls: Call[];
  /** The text of each script that was read. */
  scripts: Map<string, string>;
  /** The first error in each script that has one. It has an `encoding` if the script is UTF-16 or UTF-32. */
  errors: Map<string, NonNullable<Script['error']> & { encoding?: string }>;
  /** The scripts that do not exist, each with the add_subdirectory() or include() that needs it. */
  absent: Map<string, Call>;
  /** The names of the functions and macros that the scripts define. */
  functions: Set<string>;
}

/** The path from the project's root that a value names. Undefined if it depends on the build or lies outside. */
export function projectPathOf(value: string, dir: string): string | undefined {
  if (value === '' || /\$[{<]|\$ENV/.test(value) || isAbsolute(value)) return undefined;
  const path = value.startsWith(ROOT) ? joinPath(value.slice(ROOT.length)) : joinPath(dir, value);
  return leavesRoot(path) ? undefined : path;
}

/** The parts of a generator expression that may be paths: `$<IF:x,a.c,b.c>` gives `IF`, `x`, `a.c` and `b.c`. */
export function generatorExpressionParts(expression: string): string[] {
  return expression.match(new RegExp(`(?:${ROOT}|\\$\\{\\w+\\}|[^$<>:,;])+`, 'g')) ?? [];
}

/** A value as a message shows it, with its paths relative to the project's root. */
export function readable(value: string): string {
  return value.replaceAll(`${ROOT}/`, '').replaceAll(ROOT, '.');
}

export interface ReadOptions {
  /** Whether to leave a script unread. */
  isSkipped?(path: string): boolean;
  /** Whether to list the calls of a script's functions without reading their bodies. */
  skipsFunctionsOf?(path: string): boolean;
}

/** The state in which a list of commands runs. */
interface Frame extends Pick<Call, 'path' | 'dir' | 'conditions' | 'context' | 'via' | 'isConditional'> {
  variables: Variables;
  /** The script that holds the commands. Inside a function it can differ from `path`. */
  script: string;
  /** Inside a function, the line of `path` that called it. */
  line?: number;
  /** To call at the end of the innermost branch. Each makes variables unknown that the branch has set. */
  forget: (() => void)[];
}

function folderValue(dir: string): Value {
  return valueAt(joinPath(ROOT, dir));
}

/** The arguments as the command gets them: with variables filled in, and with unquoted lists split. */
function expandArguments({ command, values }: Statement, frame: Frame): Value[] {
  return command.args.flatMap((arg, index) => {
    const origin = { path: frame.script, line: command.line, argument: index, conditions: frame.conditions };
    const value = expand(values[index]!, origin, frame.variables);
    return isQuoted(arg) ? value : itemsOf(value);
  });
}

function mayReturn(block: Statement): boolean {
  const isReturn = (each: Statement): boolean => each.command.name === 'return' || mayReturn(each);
  return !isDefinition(block) && block.branches.some(({ body }) => body.some(isReturn));
}

/** What a loop or a function costs each time. A block inside it counts twice, for its opener and its closer. */
function commandCount({ body }: Statement): number {
  return body.reduce((count, { partner }) => count + (partner ? 2 : 1), 0);
}

/** Reads scripts in the order in which CMake would run them. */
class BuildReader {
  readonly build: Build = {
    calls: [],
    scripts: new Map(),
    errors: new Map(),
    absent: new Map(),
    functions: new Set(),
  };
  readonly #definitions = new Map<string, { opener: Statement; script: string }>();
  readonly #visits = new Map<string, number>();
  /** The scripts, functions and loops that are being read. */
  readonly #active = new Set<string | Statement>();
  readonly #read: ReadFile;
  readonly #options: ReadOptions;
  #commandsLeft = MAX_REPEATED_COMMANDS;

  constructor(read: ReadFile, options: ReadOptions) {
    this.#read = read;
    this.#options = options;
  }

  /** Reads a script, and returns whether it exists. */
  async visit(path: string, from: Omit<Frame, 'script' | 'path' | 'context'>): Promise<boolean> {
    const visits = this.#visits.get(path) ?? 0;
    if (this.#active.has(path) || visits >= MAX_VISITS) return true;
    const content = await this.#read(path);
    if (content === undefined || this.#options.isSkipped?.(path)) return content !== undefined;
    this.build.scripts.set(path, asText(content));
    const { statements, body, error } = statementsOf(parseCMake(this.build.scripts.get(path)!));
    const isGuarded = statements.some(({ command }) => command.name === 'include_guard');
    this.#visits.set(path, isGuarded ? MAX_VISITS : visits + 1);
    if (error) this.build.errors.set(path, { ...error, encoding: wideEncodingOf(content) });
    this.#active.add(path);
    await this.#run(body, { ...from, path, script: path, context: '', line: undefined });
    this.#active.delete(path);
    return true;
  }

  /** Reads the script that an add_subdirectory() or include() names. */
  async #follow(call: Call, from: Frame): Promise<void> {
    const frame = { ...from, via: call };
    const [first = ''] = call.values;
    const named = projectPathOf(first, call.dir);
    if (named === undefined) return;
    if (call.name === 'add_subdirectory') {
      const [path, variables] = [joinPath(named, 'CMakeLists.txt'), Object.create(frame.variables)];
      if (!(await this.visit(path, { ...frame, dir: named, variables }))) this.build.absent.set(path, call);
    } else if (/[./]/.test(first)) {
      if (!(await this.visit(named, frame)) && !call.values.includes('OPTIONAL'))
        this.build.absent.set(named, call);
    } else {
      for (const folder of frame.variables.CMAKE_MODULE_PATH?.text.split(';') ?? []) {
        const path = projectPathOf(`${folder}/${first}.cmake`, call.dir);
        if (path && (await this.visit(path, frame))) return;
      }
    }
  }

  /** Reads the body of a loop or a function once, with the `given` variables set. A recursive call is skipped. */
  async #runWith(opener: Statement, frame: Frame, given: Variables): Promise<void> {
    if ((this.#commandsLeft -= commandCount(opener)) < 0 || this.#active.has(opener)) return;
    const variables = opener.command.name === 'function' ? Object.create(frame.variables) : frame.variables;
    const earlier = Object.fromEntries(Object.keys(given).map((name) => [name, variables[name]]));
    this.#active.add(opener);
    await this.#run(opener.body, { ...frame, variables: Object.assign(variables, given) });
    this.#active.delete(opener);
    Object.assign(variables, earlier);
  }

  async #runBlock(opener: Statement, values: Value[], frame: Frame): Promise<void> {
    const [{ name }, first = ''] = [opener.command, values[0]?.text];
    const items = name === 'foreach' ? loopItems(values, frame.variables) : undefined;
    if (isDefinition(opener)) {
      this.build.functions.add(first.toLowerCase());
      if (!this.#options.skipsFunctionsOf?.(frame.path))
        this.#definitions.set(first.toLowerCase(), { opener, script: frame.script });
    } else if (items) {
      for (const item of items) await this.#runWith(opener, frame, { [first]: item });
    } else if (name === 'block') {
      await this.#run(opener.body, frame);
    } else {
      for (const head of opener.branches) await this.#runBranch(head, frame);
    }
  }

  /** Reads a branch of an if(), or the body of a loop whose items are unknown. */
  async #runBranch(head: Statement, outer: Frame): Promise<void> {
    const conditions = [...outer.conditions, { path: outer.script, head }];
    const context = outer.context + headingOf(head);
    const frame: Frame = { ...outer, conditions, context, isConditional: true, forget: [] };
    await this.#run(head.body, frame, true);
    for (const forget of frame.forget) forget();
  }

  async #run(body: Statement[], start: Frame, isBranch = false): Promise<void> {
    let frame = start;
    const { variables, dir, path, conditions, context, via } = frame;
    const [sourceDir, listDir] = [folderValue(dir), folderValue(dirname(path))];
    for (const statement of body) {
      const { name } = statement.command;
      if (name === 'return' && !isBranch) break;
      variables.CMAKE_CURRENT_SOURCE_DIR = sourceDir;
      variables.CMAKE_CURRENT_LIST_DIR = listDir;
      const args = expandArguments(statement, frame);
      if (statement.role === 'opener') {
        await this.#runBlock(statement, args, frame);
        if (mayReturn(statement)) frame = { ...frame, isConditional: true };
        continue;
      }
      const { isConditional, line = statement.command.line } = frame;
      const [values, origins] = [args.map(({ text }) => text), args.map((arg) => arg.origins)];
      const place = { path, line, dir, via, isInFunction: frame.line !== undefined };
      const call: Call = { name, values, origins, conditions, context, isConditional, ...place };
      this.build.calls.push(call);
      const forget = assign(name, args, variables, conditions);
      if (forget) frame.forget.push(forget);
      const defined = this.#definitions.get(name);
      if (name === 'add_subdirectory' || name === 'include') await this.#follow(call, frame);
      else if (defined) {
        const given = argumentVariables(defined.opener.values.slice(1), args);
        await this.#runWith(defined.opener, { ...frame, script: defined.script, line }, given);
      }
    }
  }
}

/** Reads the root's CMakeLists.txt, with the scripts and functions that it leads to. */
export async function readBuild(read: ReadFile, options: ReadOptions = {}): Promise<Build> {
  const reader = new BuildReader(read, options);
  const variables = Object.assign(Object.create(null), { CMAKE_SOURCE_DIR: folderValue('.') });
  const frame = { dir: '.', variables, conditions: [], isConditional: false, forget: [] };
  await reader.visit('CMakeLists.txt', frame);
  return reader.build;
}
