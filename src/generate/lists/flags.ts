import type { CodeNode, Graph, Item } from '../../design/graph';
import { byCondition, expressionTest } from '../cmake/conditions';
import { pathUnder, escapeEvaluated, hideKeyword, word } from '../cmake/quote';
import { command, type Script, type Word } from '../cmake/syntax';
import { splitLinkOptions } from './link-options';
import { withPairsJoined } from './option-pairs';
import { targetOf } from './target-names';
import { scopeClauses } from './scopes';

/** Among the definitions CMake drops `F(x)` and `#`, and hands `$(X)` to Make. As an option, each gets through. */
function needsOption({ value }: Item): boolean {
  return /^\w+\(|#|\$\(/.test(value);
}

function flagWord(node: CodeNode, { value, scope, when }: Item): Word {
  const test = expressionTest(when, scope === 'private' ? undefined : node.language);
  const text = hideKeyword(escapeEvaluated(value, test !== undefined)).replaceAll(';', '\\;');
  return word(test ? `$<${test}:${text}>` : text);
}

function includeWord(node: CodeNode, { value, scope, when }: Item): Word {
  const test = expressionTest(when, scope === 'private' ? undefined : node.language);
  const absolute = pathUnder('CMAKE_CURRENT_SOURCE_DIR', value);
  if (scope === 'private' && !test) return word(/^[A-Z_]+$/.test(value) ? absolute : escapeEvaluated(value));
  const path = scope === 'private' || node.kind !== 'library' ? absolute : `$<BUILD_INTERFACE:${absolute}>`;
  return word(test ? `$<${test}:${path}>` : path);
}

/** `extraDefines` are the generator's own, which follow the user's. */
export function flags(graph: Graph, node: CodeNode, extraDefines: Item[]): Script {
  const emit = (name: string, items: Item[], toWord = flagWord): Script =>
    byCondition(
      graph,
      items,
      (group) => [command(name, targetOf(node), ...scopeClauses(group, (item) => [toWord(node, item)]))],
      // What a library passes on must test the compiler of whoever uses it, which only an expression can.
      ({ scope }) => (scope === 'private' ? ['config'] : ['config', 'compiler']),
    );
  const awkward = node.defines.filter(needsOption).map((item) => ({ ...item, value: `-D${item.value}` }));
  return [
    ...emit('target_include_directories', node.includeDirs, includeWord),
    ...emit('target_compile_definitions', [
      ...node.defines.filter((item) => !needsOption(item)),
      ...extraDefines,
    ]),
    ...emit('target_compile_options', [...withPairsJoined(node.options), ...awkward]),
    ...emit('target_link_options', splitLinkOptions(node).options),
  ];
}
