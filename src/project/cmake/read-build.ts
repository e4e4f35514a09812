import { contentBytes } from '../../design/content';
import { dirname, isAbsolute, joinPath, leavesRoot } from '../../design/paths';
import type { Content } from '../../design/schema';
import { statementsOf } from '../../design/cmake/blocks';
import { parseCMake, type Script } from '../../design/cmake/parse';

/** Stands for the project's root in a value that starts with a variable such as PROJECT_SOURCE_DIR. */
const ROOT = '<root>';
/** Bounds on what a script may expand to, since each set() can double a variable. */
const LONGEST_VALUE = 1_000_000;
const MAX_VISITS = 100;

/** A command as the build meets it, with the variables that plain set() calls define filled in. */
export interface Call {
  name: string;
  values: string[];
  /** The script that holds it, and the source folder in which it runs. */
  path: string;
  line: number;
  dir: string;
  /** The blocks around it in its script, as text. */
  context: string;
  /** Whether any block is around it, in its script or in those that lead there. */
  isConditional: boolean;
}

/** What the CMake of a project says, as far as reading can tell. Every branch of an if() counts. */
export interface Build {
  calls: Call[];
  /** The text of each script that the root leads to. */
  scripts: Map<string, string>;
  errors: Map<string, NonNullable<Script['error']>>;
  /** The scripts that an add_subdirectory() or include() asks for in vain. */
  absent: Map<string, Call>;
}

export type ReadFile = (path: string) => Promise<Content | undefined>;

export function asText(content: Content): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(contentBytes(content));
}

/** The path in the project that a value names, unless that depends on the build or lies outside. */
export function pathOf(value: string, dir: string): string | undefined {
  if (value === '' || /\$[{<]|\$ENV/.test(value) || isAbsolute(value)) return undefined;
  const path = value.startsWith(ROOT) ? joinPath(value.slice(ROOT.length)) : joinPath(dir, value);
  return leavesRoot(path) ? undefined : path;
}

export function readable(value: string): string {
  return value.replaceAll(`${ROOT}/`, '').replaceAll(ROOT, '.');
}

/** A folder's variables, which start as those of its parent. */
type Variables = Record<string, string | undefined>;

function expand(values: string[], quoted: boolean[], variables: Variables): string[] {
  return values.flatMap((value, index) => {
    let room = LONGEST_VALUE;
    const expanded = value.replace(/\$\{([\w.+/-]+)\}/g, (reference, name: string) => {
      const known = variables[name];
      return known !== undefined && (room -= known.length) > 0 ? known : reference;
    });
    return quoted[index] ? expanded : expanded.split(/(?<!\\);/).filter(Boolean);
  });
}

function assign(variables: Variables, { name, values }: Call): void {
  const [first = '', ...rest] = values;
  const define = (variable: string, items: string[]): void => {
    const value = items.join(';');
    // CMake's own settings stay as names, so that one changed setting is one difference.
    if (variable.startsWith('CMAKE_') && variable !== 'CMAKE_MODULE_PATH') return;
    variables[variable] = value.length > LONGEST_VALUE ? undefined : value;
  };
  if (name === 'project') define('PROJECT_NAME', [first]);
  // A cache variable is the builder's to set, so it stays unknown.
  else if (name === 'set' && !rest.includes('CACHE') && !rest.includes('PARENT_SCOPE')) define(first, rest);
  else if (name === 'list' && first === 'APPEND' && rest[0])
    define(rest[0], [variables[rest[0]] || [], rest.slice(1)].flat());
}

/** Reads the root's CMakeLists.txt and the scripts that it leads to. It runs nothing. */
export async function readBuild(read: ReadFile, isSkipped = (_path: string) => false): Promise<Build> {
  const build: Build = { calls: [], scripts: new Map(), errors: new Map(), absent: new Map() };
  const visits = new Map<string, number>();
  const active = new Set<string>();

  async function follow(call: Call, variables: Variables): Promise<void> {
    const [first = ''] = call.values;
    const named = pathOf(first, call.dir);
    if (named === undefined) return;
    if (call.name === 'add_subdirectory') {
      const path = joinPath(named, 'CMakeLists.txt');
      if (!(await visit(path, named, Object.create(variables), call))) build.absent.set(path, call);
    } else if (/[./]/.test(first)) {
      if (!(await visit(named, call.dir, variables, call)) && !call.values.includes('OPTIONAL'))
        build.absent.set(named, call);
    } else {
      for (const folder of variables.CMAKE_MODULE_PATH?.split(';') ?? []) {
        const path = pathOf(`${folder}/${first}.cmake`, call.dir);
        if (path && (await visit(path, call.dir, variables, call))) return;
      }
    }
  }

  async function visit(path: string, dir: string, variables: Variables, caller?: Call): Promise<boolean> {
    if (active.has(path) || (visits.get(path) ?? 0) >= MAX_VISITS) return true;
    const content = await read(path);
    if (content === undefined || isSkipped(path)) return content !== undefined;
    visits.set(path, (visits.get(path) ?? 0) + 1);
    build.scripts.set(path, asText(content));
    const { statements, error } = statementsOf(parseCMake(build.scripts.get(path)!));
    if (error) build.errors.set(path, error);
    active.add(path);
    for (const { command, values, context, role } of statements) {
      // A function's commands mean nothing until it is called.
      if (role !== 'plain' || /(^| )(function|macro)\(/.test(context)) continue;
      variables.CMAKE_CURRENT_SOURCE_DIR = joinPath(ROOT, dir);
      variables.CMAKE_CURRENT_LIST_DIR = joinPath(ROOT, dirname(path));
      const quoted = command.args.map(({ text }) => /^("|\[=*\[)/.test(text));
      const { name, line } = command;
      const isConditional = context !== '' || !!caller?.isConditional;
      const call = {
        name,
        values: expand(values, quoted, variables),
        path,
        line,
        dir,
        context,
        isConditional,
      };
      build.calls.push(call);
      assign(variables, call);
      if (name === 'project') variables.PROJECT_SOURCE_DIR = variables.CMAKE_CURRENT_SOURCE_DIR;
      if (name === 'add_subdirectory' || name === 'include') await follow(call, variables);
    }
    active.delete(path);
    return true;
  }

  await visit('CMakeLists.txt', '.', Object.assign(Object.create(null), { CMAKE_SOURCE_DIR: ROOT }));
  return build;
}
