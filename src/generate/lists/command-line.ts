import type { GeneratorNode, Graph, Node, StepNode } from '../../design/graph';
import { fillPlaceholders, placeholdersIn } from '../../design/schema/placeholders';
import { inputsOf, needsScript } from '../../design/targets/commands';
import { byCondition } from '../cmake/conditions';
import { print } from '../cmake/print';
import { pathUnder, escape, escapeEvaluated, hideKeyword, word } from '../cmake/quote';
import { clause, command, comment, optional, withComment, type Script, type Word } from '../cmake/syntax';
import type { ProjectFile } from '../project/file';
import { generatedPath, callHelper, targetOf } from './target-names';

export const CMAKE = '"${CMAKE_COMMAND}"';

/** What the placeholders for folders stand for in a node's CMakeLists.txt. */
export const FOLDER_VALUES = {
  folder: '${CMAKE_CURRENT_SOURCE_DIR}',
  root: '${PROJECT_SOURCE_DIR}',
  build: '${PROJECT_BINARY_DIR}',
};

/** A command that the build runs for a node, in that node's folder of the build tree. */
export interface NodeCommand {
  node: Node;
  /** The name of the wrapper script, if the command needs one. */
  name: string;
  command: string[];
  /** Whether placeholders such as `{out}` are expanded in the arguments. */
  placeholders: boolean;
}

export function commandOf(node: GeneratorNode | StepNode): NodeCommand {
  return { node, name: node.name, command: node.command, placeholders: true };
}

function isScripted(run: NodeCommand): boolean {
  return needsScript(run.command, inputsOf(run.node));
}

/** `folder` is the variable that holds the node's source folder. */
function commandWords(run: NodeCommand, folder: string, escapeText: (text: string) => string): Word[] {
  const { node } = run;
  const inputs = inputsOf(node).map((input) => pathUnder(folder, input));
  const values = { ...FOLDER_VALUES, tool: '${tool_file}', out: '${out}', folder: pathUnder(folder, '.') };
  return run.command.flatMap((argument, position): Word[] => {
    if (position === 0 && argument === '{tool}') return ['${tool}'];
    if (position === 0 && argument === 'cmake') return [CMAKE];
    const ownFile = argument.replace(/^\.\//, '');
    if (node.files.has(ownFile) || inputsOf(node).includes(ownFile))
      return [word(pathUnder(folder, ownFile))];
    if (!run.placeholders) return [word(escapeText(argument))];
    const fill = (input: string): Word =>
      word(fillPlaceholders(argument, { ...values, inputs: input }, escapeText));
    return placeholdersIn([argument]).includes('inputs') ? inputs.map(fill) : [fill('')];
  });
}

function scriptPath(run: NodeCommand): string {
  return `cmake/commands/${run.name}.cmake`;
}

function usesTool(run: NodeCommand): boolean {
  return run.node.kind === 'executable' || run.node.out.some((edge) => edge.meaning === 'tool');
}

/** The arguments after `COMMAND`. They use the variables that `commandVariables` sets. */
export function commandLine(run: NodeCommand): Word[] {
  if (!isScripted(run))
    return commandWords(run, 'CMAKE_CURRENT_SOURCE_DIR', (text) => hideKeyword(escapeEvaluated(text)));
  const named = run.placeholders ? placeholdersIn(run.command) : [];
  return [
    CMAKE,
    '"-Dout=${out}"',
    '"-Dfolder=${CMAKE_CURRENT_SOURCE_DIR}"',
    ...optional(named.includes('root'), '"-DPROJECT_SOURCE_DIR=${PROJECT_SOURCE_DIR}"'),
    ...optional(named.includes('build'), '"-DPROJECT_BINARY_DIR=${PROJECT_BINARY_DIR}"'),
    ...optional(usesTool(run), '"-Dtool=${tool}"', '"-Dtool_file=${tool_file}"'),
    '-P',
    ...scriptDependency(run),
  ];
}

export function scriptDependency(run: NodeCommand): Word[] {
  return optional(isScripted(run), word(pathUnder('PROJECT_SOURCE_DIR', scriptPath(run))));
}

export function scriptFiles(run: NodeCommand): ProjectFile[] {
  if (!isScripted(run)) return [];
  const content = print([
    comment('A build tool hands its commands to a shell, which could not take these arguments as they are.'),
    command('cmake_minimum_required', 'VERSION', '3.25'),
    command(
      'execute_process',
      clause('COMMAND', commandWords(run, 'folder', escape)),
      clause('COMMAND_ERROR_IS_FATAL', 'ANY'),
    ),
  ]);
  return [{ path: scriptPath(run), content, role: 'build', nodes: [run.node.id] }];
}

/** Sets `out`, and `tool` and `tool_file` where the node runs a program of the project. */
export function commandVariables(graph: Graph, node: Node): Script {
  const tools = node.out.filter((edge) => edge.meaning === 'tool');
  // A command that only reads the program, as objcopy does, needs no emulator in a cross build.
  const mustRun = node.kind === 'generator' && node.command[0] === '{tool}';
  return [
    command('set', 'out', word(generatedPath(node))),
    command('file', 'MAKE_DIRECTORY', '"${out}"'),
    ...byCondition(graph, tools, (group) =>
      withComment(
        'This sets tool to the command that starts the program, and tool_file to its file.',
        group.map(({ to }) => callHelper(graph, 'use_tool', targetOf(to), ...optional(mustRun, 'REQUIRED'))),
      ),
    ),
  ];
}
