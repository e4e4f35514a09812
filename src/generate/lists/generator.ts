import { reachableWhen, type AnyOf } from '../../design/conditions/any-of';
import type { CodeNode, GeneratorNode, Graph, Node } from '../../design/graph';
import { links, ownLinks, passedLinks } from '../../design/graph/linking';
import { loads } from '../../design/graph/plugins';
import { FOLDER_LENGTH, MAX_CMD_LINE } from '../../design/targets/commands';
import { exportedNodes } from '../../design/targets/installing';
import { pathsInOption } from '../../design/targets/option-files';
import { otherOutputs } from '../../design/targets/other-languages';
import { generatedSources, hasUnlistedOutputs, suppliedFiles } from '../../design/targets/sources';
import { unique } from '../../util/collections';
import { dirname, joinPath, leavesRoot } from '../../util/paths';
import { byCondition, expressionTest, inConfig } from '../cmake/conditions';
import { pathUnder, quoted, word } from '../cmake/quote';
import { clause, command, optional, paragraphs, type Clause, type Script } from '../cmake/syntax';
import { buildOrder } from './build-order';
import { CMAKE, commandLine, scriptDependency, commandOf, commandVariables } from './command-line';
import { installHeadersBelow } from './install';
import { requiredModules } from './required-modules';
import { addAlias, exportSet, filesTarget, generatedPath, callHelper, targetOf } from './target-names';

/** Makes the generator rerun when its tool's plugins or data change, which does not relink the tool. */
function toolDependencies(graph: Graph, node: GeneratorNode): Script {
  const used = reachableWhen(
    node.out.filter((edge) => edge.meaning === 'tool'),
    (user) => (user.kind === 'library' ? links(user) : [...ownLinks(user), ...loads(user)]),
  );
  const filesOf = (part: Node): string[] => {
    if (part.kind === 'plugin') return [part.name];
    const isMirrored = part.kind === 'resources' && part.mode === 'copy';
    return optional(isMirrored, filesTarget(graph, part), generatedPath(part, 'stamps'));
  };
  const parts = [...used].flatMap(([part, condition]) =>
    condition.flatMap((when) => filesOf(part).map((file) => ({ file: word(inConfig(when, file)), when }))),
  );
  return optional(
    parts.length > 0,
    command('set', 'tool_parts', '""'),
    ...byCondition(graph, parts, (group) => {
      const files = group.map(({ file }) => file);
      return [command('list', 'APPEND', 'tool_parts', clause('', files))];
    }),
  );
}

const SCRIPT = /\.(awk|cmake|js|lua|pl|py|rb|sh)$/;

/** What the command names besides its inputs and attached files: other nodes' files, and scripts. */
function otherFilesNamed(graph: Graph, node: GeneratorNode): string[] {
  return unique(node.command.flatMap((argument) => pathsInOption(node, argument)).map(({ path }) => path))
    .filter((path) => !node.files.has(path) && !node.inputs.includes(path))
    .map((path) => joinPath(node.dir, path))
    .filter((path) => !leavesRoot(path))
    .filter((path) => suppliedFiles(graph).has(path) || SCRIPT.test(path));
}

function rule(graph: Graph, node: GeneratorNode, outputsAndCommands: Clause[]): Script {
  const parts = toolDependencies(graph, node);
  const hasTool = node.out.some((edge) => edge.meaning === 'tool');
  const files = [...node.inputs, ...[...node.files.keys()].filter((path) => !node.inputs.includes(path))];
  const depends = [
    ...optional(hasTool, '"${tool_file}"'),
    ...optional(parts.length > 0, '${tool_parts}'),
    ...files.map((path) => word(pathUnder('CMAKE_CURRENT_SOURCE_DIR', path))),
    ...otherFilesNamed(graph, node).map((path) => word(pathUnder('PROJECT_SOURCE_DIR', path))),
    ...scriptDependency(commandOf(node)),
  ];
  return [
    ...parts,
    command(
      'add_custom_command',
      ...outputsAndCommands,
      ...optional(depends.length > 0, clause('DEPENDS', depends)),
      clause('WORKING_DIRECTORY', '"${out}"'),
      clause('COMMENT', quoted(`Generating ${node.name}`)),
      clause('VERBATIM'),
    ),
  ];
}

/** Splits the paths among as many commands as cmd.exe needs. `whole` stands for all of them if one will do. */
function inBatches(action: string, paths: string[], whole?: string): Clause[] {
  const batches: string[][] = [];
  let room = 0;
  for (const path of paths) {
    const length = FOLDER_LENGTH + path.length;
    if (length > room) {
      batches.push([]);
      room = MAX_CMD_LINE - FOLDER_LENGTH;
    }
    batches.at(-1)!.push(word(pathUnder('out', path)));
    room -= length;
  }
  return batches.map((batch) =>
    clause('COMMAND', CMAKE, '-E', action, whole && batches.length === 1 ? whole : batch),
  );
}

function listedRule(graph: Graph, node: GeneratorNode, outputs: string[]): Script {
  const folders = unique(outputs.map(dirname)).filter((folder) => folder !== '.');
  const inOut = (path: string): string => word(pathUnder('out', path));
  return [
    command('set', 'outputs', clause('', unique(outputs).map(inOut))),
    ...rule(graph, node, [
      clause('OUTPUT', '${outputs}'),
      ...inBatches('make_directory', folders),
      clause('COMMAND', commandLine(commandOf(node))),
      // Make would run a tool again and again if it left an unchanged output alone.
      ...inBatches('touch_nocreate', unique(outputs), '${outputs}'),
    ]),
  ];
}

function unlistedRule(graph: Graph, node: GeneratorNode): Script {
  return [
    callHelper(graph, 'prepare_generator', targetOf(node)),
    ...rule(graph, node, [
      clause('OUTPUT', '"${stamp}"'),
      clause('BYPRODUCTS', '${byproducts}'),
      clause('COMMAND', '${before}'),
      clause('COMMAND', commandLine(commandOf(node))),
      clause('COMMAND', '${after}'),
    ]),
  ];
}

/** One target owns the rule, so it runs once however many targets wait for it. */
export function generatorScript(graph: Graph, node: GeneratorNode): Script {
  const target = targetOf(node);
  return paragraphs([
    [
      ...commandVariables(graph, node),
      ...(node.outputs ? listedRule(graph, node, node.outputs) : unlistedRule(graph, node)),
    ],
    [
      command('add_library', target, 'INTERFACE', node.outputs ? '${outputs}' : '"${stamp}"'),
      addAlias(graph, node),
      command('target_include_directories', target, 'SYSTEM', 'INTERFACE', '"$<BUILD_INTERFACE:${out}>"'),
      command('set_target_properties', target, 'PROPERTIES', 'FOLDER', 'generators'),
      ...buildOrder(graph, node),
    ],
    optional(
      exportedNodes(graph).has(node),
      command(
        'install',
        'TARGETS',
        target,
        clause('EXPORT', exportSet(graph), 'INCLUDES', 'DESTINATION', '"${CMAKE_INSTALL_INCLUDEDIR}"'),
      ),
      installHeadersBelow('${out}'),
    ),
  ]);
}

function unlistedGeneratorsSeenBy(graph: Graph, node: Node): Map<Node, AnyOf> {
  if (!requiredModules(graph).has('unlistedOutputs')) return new Map();
  const hosts = node.out.filter((edge) => edge.meaning === 'host');
  const seen = reachableWhen([...ownLinks(node), ...hosts], passedLinks);
  return new Map([...seen].filter(([other]) => hasUnlistedOutputs(other)));
}

/** Only a target with a direct edge to a generator compiles its sources, and it uses its own flags. */
export function compileGenerated(graph: Graph, node: CodeNode): Script {
  const target = targetOf(node);
  const edges = ownLinks(node).filter((edge) => edge.meaning === 'generated');
  return byCondition(graph, edges, (group) =>
    group.flatMap(({ to, when }): Script => {
      const test = expressionTest(when);
      if (hasUnlistedOutputs(to))
        return [callHelper(graph, 'compile_generated', target, targetOf(to), ...(test ? [word(test)] : []))];
      const paths = [...generatedSources(to), ...otherOutputs(node, to).map(({ value }) => value)];
      const files = paths.map((path) => word(inConfig(when, generatedPath(to, path))));
      return optional(files.length > 0, command('target_sources', target, clause('PRIVATE', files)));
    }),
  );
}

/** Makes the target's sources depend on unlisted generator outputs. It must come after all target_sources(). */
export function watchGenerated(graph: Graph, node: CodeNode): Script {
  const watched = [...unlistedGeneratorsSeenBy(graph, node)].flatMap(([generator, condition]) =>
    condition.map((when) => ({ generator, when })),
  );
  return byCondition(graph, watched, (group) =>
    group.map(({ generator }) => callHelper(graph, 'watch_generated', targetOf(node), targetOf(generator))),
  );
}
