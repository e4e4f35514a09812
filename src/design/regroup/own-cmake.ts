// Reads the flags in the user's own CMake lines and properties, and carries those lines over when nodes are merged.
import { isKeyword, parseCMake, printCMake, valueOf, valuesOf } from '../../languages/cmake/parse';
import { codeValue } from '../../languages/cmake/quote';
import { NESTED_TARGET, renameIn } from '../../languages/cmake/rename';
import { isAbsolute, joinPath, relativePath } from '../../util/paths';
import { isAlways, type AnyOf } from '../conditions/any-of';
import type { Edit } from '../edits';
import type { CodeNode, Graph, Node } from '../graph';
import type { FlagField } from '../graph/source-flags';
import type { Scope } from '../schema';
import { compiles } from '../schema/kinds';
import { anyOfTest } from '../targets/condition-tests';
import { Refusal, type Transfer } from './transfer';

export interface HandWrittenFlag {
  field: FlagField | 'other';
  value: string;
  scope: Scope;
}

const COMMAND_FIELDS = new Map<string, HandWrittenFlag['field']>([
  ['target_compile_definitions', 'defines'],
  ['target_compile_options', 'options'],
  ['target_include_directories', 'includeDirs'],
  ['target_compile_features', 'other'],
  ['target_precompile_headers', 'other'],
]);
const PROPERTY_FIELDS = new Map<string, HandWrittenFlag['field']>([
  ['COMPILE_DEFINITIONS', 'defines'],
  ['COMPILE_OPTIONS', 'options'],
  ['COMPILE_FLAGS', 'options'],
  ['INCLUDE_DIRECTORIES', 'includeDirs'],
]);
/** The properties that change how a source is compiled. */
const COMPILER_PROPERTY =
  /^(COMPILE_\w+|INCLUDE_DIRECTORIES|\w+_(STANDARD|EXTENSIONS)|MSVC_RUNTIME_LIBRARY|AUTO(MOC|UIC|RCC)|UNITY_BUILD)$/;
const CURRENT_FOLDER = /\$\{CMAKE_CURRENT_(SOURCE|LIST)_DIR\}/g;

export function compilerProperties(node: CodeNode): Record<string, string> {
  return Object.fromEntries(Object.entries(node.properties).filter(([name]) => COMPILER_PROPERTY.test(name)));
}

/** The flags that the node's CMake lines and properties set. Any `if()` around them is assumed to be true. */
export function handWrittenFlags(node: CodeNode): HandWrittenFlag[] {
  const rooted = (field: HandWrittenFlag['field'], text: string): string => {
    if (field === 'defines') return text.replace(/^-D/, '');
    const isRelative = field === 'includeDirs' && !text.startsWith('$');
    const path = isRelative ? `${node.dir}/${text}` : text.replace(CURRENT_FOLDER, () => node.dir);
    // A `..` must be resolved inside `-Ilibs/a/../b` or a generator expression too, so that equal paths compare
    // equal.
    return path === text ? text : joinPath(path.replace(/[:,=]|^-I/g, '$&/'));
  };
  const ofLines = parseCMake(node.cmake).commands.flatMap((command) => {
    const field = COMMAND_FIELDS.get(command.name);
    const [target, ...values] = valuesOf(command);
    let scope: Scope = 'private';
    return (field && target === node.target ? values : []).flatMap((value): HandWrittenFlag[] => {
      if (/^(PRIVATE|PUBLIC|INTERFACE)$/.test(value)) scope = value.toLowerCase() as Scope;
      else if (!/^(SYSTEM|BEFORE|AFTER)$/.test(value))
        return [{ field: field!, value: rooted(field!, value), scope }];
      return [];
    });
  });
  const ofProperties = Object.entries(compilerProperties(node)).flatMap(([name, text]): HandWrittenFlag[] => {
    const field = PROPERTY_FIELDS.get(name);
    if (!field) return [{ field: 'other', value: `the property ${name} ${text}`, scope: 'private' }];
    return text.split(';').map((value) => ({ field, value: rooted(field, value), scope: 'private' }));
  });
  return [...ofLines, ...ofProperties];
}

/** Commands that take paths relative to the script's folder, each with the index of its first path. */
const FIRST_PATH = new Map([
  ['target_sources', 1],
  ['target_include_directories', 1],
  ['target_link_directories', 1],
  ['set_source_files_properties', 0],
  ['add_subdirectory', 0],
  ['configure_file', 0],
]);
/** The keywords that are followed by paths relative to the script's folder. */
const BEFORE_PATHS =
  /^(PRIVATE|PUBLIC|INTERFACE|SYSTEM|BEFORE|AFTER|BASE_DIRS|FILES|PROGRAMS|DIRECTORY|SOURCE)$/;

function isPathArgument(name: string, values: string[], index: number): boolean {
  const value = values[index]!;
  if (value === '' || isKeyword(value) || /^[$<]/.test(value) || isAbsolute(value)) return false;
  if (name === 'include') return index === 0 && /[./]/.test(value);
  if (name === 'add_subdirectory' || name === 'configure_file') return index === 0;
  const keyword = values.slice(0, index).findLast(isKeyword);
  if (keyword === undefined) return index >= (FIRST_PATH.get(name) ?? Infinity);
  return (
    (FIRST_PATH.has(name) || name === 'install' || name === 'set_property') && BEFORE_PATHS.test(keyword)
  );
}

function withFolder(text: string, offset: string): string {
  return offset === '.' ? text : text.replace(CURRENT_FOLDER, (variable) => `${variable}/${offset}`);
}

/** The node's CMake lines, with their relative paths rewritten for a CMakeLists.txt in `dir`. */
function rebasedLines(dir: string, node: CodeNode): string {
  const offset = relativePath(dir, node.dir);
  if (offset === '.') return node.cmake;
  const own = new Set([
    ...node.files.keys(),
    ...[...node.sources, ...node.headers].map(({ value }) => value),
  ]);
  const script = parseCMake(node.cmake);
  for (const command of script.commands) {
    const values = valuesOf(command);
    for (const [index, argument] of command.args.entries()) {
      const value = valueOf(argument);
      if (own.has(value) || isPathArgument(command.name, values, index))
        argument.text = codeValue(
          relativePath(dir, joinPath(node.dir, value)) + (value.endsWith('/') ? '/' : ''),
        );
      else argument.text = withFolder(argument.text, offset);
    }
  }
  return printCMake(script);
}

function wrappedInIf(graph: Graph, condition: AnyOf, lines: string): string {
  if (isAlways(condition) || lines.trim() === '') return lines;
  // Indenting would change a quoted or bracket argument that spans lines.
  const spansLines = parseCMake(lines).commands.some(({ args }) =>
    args.some(({ text }) => text.includes('\n')),
  );
  const body = spansLines ? lines : lines.replace(/^(?=.)/gm, '  ');
  return `if(${anyOfTest(graph, condition)})\n${body.trimEnd()}\nendif()`;
}

function joinedProperties(to: CodeNode, members: CodeNode[]): Record<string, string> {
  const joined = new Map<string, { value: string; node: Node }>();
  for (const node of members)
    for (const [name, text] of Object.entries(node.properties)) {
      const value = withFolder(text, relativePath(to.dir, node.dir));
      const other = joined.get(name);
      if (other && other.value !== value)
        throw new Refusal(
          `${other.node.name} and ${node.name} give the property ${name} different values, and a target has only one. Make them agree first.`,
        );
      joined.set(name, { value, node });
    }
  return Object.fromEntries([...joined].map(([name, { value }]) => [name, value]));
}

/**
 * Refuses a move of files if an origin's CMake lines name one of them or link a library. The lines would stay behind.
 */
function refuseIfLinesAreNeeded({ origins, moves }: Transfer): void {
  for (const node of origins)
    for (const command of parseCMake(node.cmake).commands) {
      const values = valuesOf(command);
      const paths = values.map((value) => joinPath(node.dir, value.replace(CURRENT_FOLDER, '.')));
      const named = paths.find((path) => path !== node.dir && moves(path));
      const links = command.name === 'target_link_libraries' && values[0] === node.target;
      if (named || links)
        throw new Refusal(
          `Line ${command.line} of the CMake lines of ${node.name} ${named ? `names ${named}` : 'links a library that the files may need'}, and would stay behind. Say the same in the settings or with an edge, and remove the line.`,
        );
    }
}

/**
 * Gives the receiving node the lines and properties of the merged ones, each under the condition that its node had.
 * Everywhere in the design, their names become that of the receiving node.
 */
export function ownCMakeEdits(graph: Graph, transfer: Transfer, conditionOf: (node: Node) => AnyOf): Edit[] {
  const { to, origins, isMerge } = transfer;
  if (!isMerge) refuseIfLinesAreNeeded(transfer);
  const merged = isMerge ? origins : [];
  const aliasOf = (node: CodeNode): string =>
    node.kind === 'library' ? `${graph.project.name}::${node.alias}` : node.target;
  const targets = new Map(
    merged.flatMap((node): [string, string][] => [
      [node.target, to.target],
      [aliasOf(node), aliasOf(to)],
    ]),
  );
  const renamed = (lines: string): string => renameIn(lines, { targets, movedPath: () => undefined });
  const renamedValues = (properties: Record<string, string>): Record<string, string> =>
    Object.fromEntries(
      Object.entries(properties).map(([name, value]) => [
        name,
        value.replace(NESTED_TARGET, (target) => targets.get(target) ?? target),
      ]),
    );
  const members = [to, ...merged];
  const edits = graph.nodes.flatMap((node): Edit[] => {
    if (merged.some((each) => each === node)) return [];
    const own = compiles(node) ? node.properties : {};
    const lines = members.map((member) =>
      node === to ? wrappedInIf(graph, conditionOf(member), rebasedLines(to.dir, member)) : '',
    );
    const cmake = renamed(node === to ? lines.filter((text) => text.trim()).join('\n') : node.cmake);
    const properties = renamedValues(node === to ? joinedProperties(to, members) : own);
    const patch = {
      ...(cmake !== node.cmake && { cmake }),
      ...(JSON.stringify(properties) !== JSON.stringify(own) && { properties }),
    };
    return Object.keys(patch).length > 0 ? [{ op: 'setNode', id: node.id, patch }] : [];
  });
  const cmake = renamed(graph.project.cmake);
  return cmake === graph.project.cmake ? edits : [...edits, { op: 'setProject', patch: { cmake } }];
}
