import type { CodeNode, Graph, StepNode } from '../../design/graph';
import { EXTRA_TARGETS } from '../../design/graph/names';
import { loads } from '../../design/graph/plugins';
import { quote } from '../cmake/quote';
import { clause, command, withComment, optional, paragraphs } from '../cmake/syntax';
import type { Command, Script, Word } from '../cmake/syntax';
import { buildAfter, buildOrder } from './build-order';
import { CMAKE, commandLine, commandOf, commandVariables, type NodeCommand } from './command-line';
import { callHelper, targetOf } from './target-names';

export function trainingCommand(node: CodeNode): NodeCommand {
  const name = EXTRA_TARGETS.train(node.name);
  return { node, name, command: ['{tool}', ...(node.pgo?.args ?? [])], placeholders: false };
}

function runTarget(target: Word, words: Word[], interactive: boolean): Command {
  return command(
    'add_custom_target',
    target,
    clause('COMMAND', words),
    clause('WORKING_DIRECTORY', '"${out}"'),
    ...optional(interactive, clause('USES_TERMINAL')),
    clause('VERBATIM'),
  );
}

/** Copies the step for each edge that is limited to some configurations. A copy does nothing in the others. */
function perConfigSteps(graph: Graph, node: StepNode): Script[] {
  const byName = new Map(
    node.in.flatMap(({ when }): [string, string[]][] =>
      when?.config ? [[EXTRA_TARGETS.stepIn(node.name, when.config), when.config]] : [],
    ),
  );
  return [...byName].map(([name, configs]) => {
    const envOrNoOp = `"$<IF:$<CONFIG:${configs.join(',')}>,env,true>"`;
    return withComment(`The same step, for targets that wait for it only in ${configs.join(' or ')}.`, [
      runTarget(quote(name), [CMAKE, '-E', envOrNoOp, ...commandLine(commandOf(node))], false),
      ...buildOrder(graph, node, quote(name)),
    ]);
  });
}

export function stepScript(graph: Graph, node: StepNode): Script {
  return paragraphs([
    [
      ...commandVariables(graph, node),
      runTarget(targetOf(node), commandLine(commandOf(node)), node.in.length === 0),
      command('set_target_properties', targetOf(node), 'PROPERTIES', 'FOLDER', 'steps'),
      ...buildOrder(graph, node),
    ],
    ...perConfigSteps(graph, node),
  ]);
}

export function pgoScript(graph: Graph, node: CodeNode): Script {
  if (!node.pgo) return [];
  const train = quote(EXTRA_TARGETS.train(node.name));
  return withComment(
    `Build ${EXTRA_TARGETS.pgo(node.name)} for a program that is optimised for this training run.`,
    [
      ...commandVariables(graph, node),
      command('set', 'tool', '${CMAKE_CROSSCOMPILING_EMULATOR}', `"$<TARGET_FILE:${targetOf(node)}>"`),
      runTarget(train, commandLine(trainingCommand(node)), true),
      ...buildAfter(graph, node, train, loads(node)),
      callHelper(graph, 'add_pgo', targetOf(node)),
    ],
  );
}
