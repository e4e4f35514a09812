import { groupBy } from '../../util/collections';
import { asText, type ReadFile } from '../../util/content';
import { dirname, isAbsolute, joinPath, leavesRoot } from '../../util/paths';
import { statementsOf, type Statement } from './blocks';
import { parseCMake, type Script } from './parse';
import { wideEncodingOf } from '../../util/wide-encoding';
import { argumentsOf, assign, expand, loopItems, type Variables } from './variables';

/** Stands for the project's root in a value that starts with a variable such as PROJECT_SOURCE_DIR. */
const ROOT = '<root>';
/** Bounds on the work, since scripts, functions and loops can multiply each other. */
const MAX_VISITS = 100;
const MAX_REPEATED_COMMANDS = 200_000;

/** A command as the build meets it, with the variables that reading can tell filled in. */
export interface Call {
  name: string;
  values: string[];
  /** The script that holds it or calls its function, and the source folder in which it runs. */
  path: string;
  line: number;
  dir: string;
  /** The conditions around it in that script and in its function, as text. */
  context: string;
  /** The add_subdirectory() or include() that led to that script. */
  via?: Call;
  /** Whether it may not run, because of a condition there or in the scripts that lead there. */
  isConditional: boolean;
  /** Whether it stands in a function, where the same condition may hold at one call and not at the next. */
  isInFunction: boolean;
}

/** What the CMake of a project says, as far as reading can tell. Every branch of an if() counts. */
export interface Build {
  calls: Call[];
  /** The text of each script that the root leads to. */
  scripts: Map<string, string>;
  /** Why a script cannot be read. It has an `encoding` if that is the cause. */
  errors: Map<string, NonNullable<Script['error']> & { encoding?: string }>;
  /** The scripts that an add_subdirectory() or include() asks for in vain. */
  absent: Map<string, Call>;
  /** The names of the functions and macros that the scripts define. */
  functions: Set<string>;
}

/** The path in the project that a value names, unless that depends on the build or lies outside. */
export function pathOf(value: string, dir: string): string | undefined {
  if (value === '' || /\$[{<]|\$ENV/.test(value) || isAbsolute(value)) return undefined;
  const path = value.startsWith(ROOT) ? joinPath(value.slice(ROOT.length)) : joinPath(dir, value);
  return leavesRoot(path) ? undefined : path;
}

/** The words between the marks of a generator expression, any of which may be a path. */
export function wordsIn(expression: string): string[] {
  return expression.match(new RegExp(`(?:${ROOT}|\\$\\{\\w+\\}|[^$<>:,;])+`, 'g')) ?? [];
}

export function readable(value: string): string {
  return value.replaceAll(`${ROOT}/`, '').replaceAll(ROOT, '.');
}

export interface ReadOptions {
  /** Whether to leave a script unread. */
  isSkipped?(path: string): boolean;
  /** Whether to list the calls of a script's functions without reading their bodies. */
  skipsFunctionsOf?(path: string): boolean;
}

/** Where a list of commands runs. */
interface Frame extends Pick<Call, 'path' | 'dir' | 'context' | 'via' | 'isConditional'> {
  variables: Variables;
  /** The commands directly inside each block of the script that holds them. */
  inside: Map<Statement | undefined, Statement[]>;
  /** The line that called the function, if this is one. */
  line?: number;
  /** What makes the variables unknown that the innermost branch has set. */
  forget: (() => void)[];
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
  readonly #bodies = new Map<string, Pick<Frame, 'inside'> & { opener: Statement }>();
  readonly #visits = new Map<string, number>();
  /** The scripts and functions that are being read. */
  readonly #active = new Set<string | Statement>();
  readonly #read: ReadFile;
  readonly #options: ReadOptions;
  #room = MAX_REPEATED_COMMANDS;

  constructor(read: ReadFile, options: ReadOptions) {
    this.#read = read;
    this.#options = options;
  }

  /** Gives whether the script is there. */
  async visit(path: string, from: Omit<Frame, 'inside' | 'path' | 'context'>): Promise<boolean> {
    const visits = this.#visits.get(path) ?? 0;
    if (this.#active.has(path) || visits >= MAX_VISITS) return true;
    const content = await this.#read(path);
    if (content === undefined || this.#options.isSkipped?.(path)) return content !== undefined;
    this.build.scripts.set(path, asText(content));
    const { statements, error } = statementsOf(parseCMake(this.build.scripts.get(path)!));
    const isGuarded = statements.some(({ command }) => command.name === 'include_guard');
    this.#visits.set(path, isGuarded ? MAX_VISITS : visits + 1);
    if (error) this.build.errors.set(path, { ...error, encoding: wideEncodingOf(content) });
    this.#active.add(path);
    const inside = groupBy(statements, ({ parent }) => parent);
    await this.#run(undefined, { ...from, path, inside, context: '', line: undefined });
    this.#active.delete(path);
    return true;
  }

  async #follow(call: Call, from: Frame): Promise<void> {
    const frame = { ...from, via: call };
    const [first = ''] = call.values;
    const named = pathOf(first, call.dir);
    if (named === undefined) return;
    if (call.name === 'add_subdirectory') {
      const [path, variables] = [joinPath(named, 'CMakeLists.txt'), Object.create(frame.variables)];
      if (!(await this.visit(path, { ...frame, dir: named, variables }))) this.build.absent.set(path, call);
    } else if (/[./]/.test(first)) {
      if (!(await this.visit(named, frame)) && !call.values.includes('OPTIONAL'))
        this.build.absent.set(named, call);
    } else {
      for (const folder of frame.variables.CMAKE_MODULE_PATH?.split(';') ?? []) {
        const path = pathOf(`${folder}/${first}.cmake`, call.dir);
        if (path && (await this.visit(path, frame))) return;
      }
    }
  }

  /** Reads a block's commands with some more variables. It does not recurse. */
  async #repeat(opener: Statement, frame: Frame, given: Variables): Promise<void> {
    if ((this.#room -= frame.inside.get(opener)?.length ?? 0) < 0 || this.#active.has(opener)) return;
    const variables = opener.command.name === 'function' ? Object.create(frame.variables) : frame.variables;
    const earlier = Object.fromEntries(Object.keys(given).map((name) => [name, variables[name]]));
    this.#active.add(opener);
    await this.#run(opener, { ...frame, variables: Object.assign(variables, given) });
    this.#active.delete(opener);
    Object.assign(variables, earlier);
  }

  async #enter(opener: Statement, values: string[], frame: Frame): Promise<void> {
    const { name } = opener.command;
    const items = name === 'foreach' ? loopItems(values, frame.variables) : undefined;
    if (name === 'function' || name === 'macro') {
      const defined = values[0]?.toLowerCase() ?? '';
      this.build.functions.add(defined);
      if (!this.#options.skipsFunctionsOf?.(frame.path))
        this.#bodies.set(defined, { opener, inside: frame.inside });
    } else if (items) {
      for (const item of items) await this.#repeat(opener, frame, { [values[0]!]: item });
    } else if (name === 'block') {
      await this.#run(opener, frame);
    } else {
      await this.#run(opener, branchOf(opener, frame), frame);
    }
  }

  /** Reads the commands inside a block, or those of a whole script. An if() also has the frame around it. */
  async #run(block: Statement | undefined, start: Frame, outer?: Frame): Promise<void> {
    let frame = start;
    const { variables, dir, path, inside } = frame;
    const leaveBranch = (): void => frame.forget.forEach((forget) => forget());
    for (const statement of inside.get(block) ?? []) {
      const { command, role } = statement;
      if (role === 'branch' && outer) {
        leaveBranch();
        frame = branchOf(statement, outer);
      }
      if (role === 'branch' || role === 'closer') continue;
      if (command.name === 'return' && !outer) break;
      variables.CMAKE_CURRENT_SOURCE_DIR = joinPath(ROOT, dir);
      variables.CMAKE_CURRENT_LIST_DIR = joinPath(ROOT, dirname(path));
      const quoted = command.args.map(({ text }) => /^("|\[=*\[)/.test(text));
      const values = expand(statement.values, quoted, variables);
      if (role === 'opener') {
        await this.#enter(statement, values, frame);
        if (mayReturn(statement, inside)) frame = { ...frame, isConditional: true };
        continue;
      }
      const { context, via, isConditional, line = command.line } = frame;
      const isInFunction = frame.line !== undefined;
      const call = { name: command.name, values, path, line, dir, context, via, isConditional, isInFunction };
      this.build.calls.push(call);
      const forget = assign(call.name, values, variables);
      if (forget) frame.forget.push(forget);
      const own = this.#bodies.get(call.name);
      if (call.name === 'add_subdirectory' || call.name === 'include') await this.#follow(call, frame);
      else if (own) {
        const given = argumentsOf(own.opener.values.slice(1), values);
        await this.#repeat(own.opener, { ...frame, inside: own.inside, line }, given);
      }
    }
    if (outer) leaveBranch();
  }
}

function mayReturn(block: Statement, inside: Frame['inside']): boolean {
  const isReturn = (each: Statement): boolean => each.command.name === 'return' || mayReturn(each, inside);
  return !/^(function|macro)$/.test(block.command.name) && (inside.get(block) ?? []).some(isReturn);
}

function branchOf({ command: { name }, values }: Statement, outer: Frame): Frame {
  const context = `${outer.context}${name}(${name === 'else' ? '' : values.join(' ')}) `;
  return { ...outer, context, isConditional: true, forget: [] };
}

/** Reads the root's CMakeLists.txt, with the scripts and functions that it leads to. It runs nothing. */
export async function readBuild(read: ReadFile, options: ReadOptions = {}): Promise<Build> {
  const reader = new BuildReader(read, options);
  const variables = Object.assign(Object.create(null), { CMAKE_SOURCE_DIR: ROOT });
  await reader.visit('CMakeLists.txt', { dir: '.', variables, isConditional: false, forget: [] });
  return reader.build;
}
