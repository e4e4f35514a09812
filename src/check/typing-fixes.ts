import type { Graph, Node } from '../design/graph';
import { codeNodes } from '../design/graph/linking';
import { allFlags } from '../design/graph/source-flags';
import type { Entry } from '../design/schema';
import type { Fields } from '../design/schema/field-types';
import type { Values } from '../design/schema/field-values';
import { KIND_FIELDS } from '../design/schema/fields';
import { itemsInRow, meantItems, splitWords } from '../design/schema/meant-items';
import { setNode } from './fixes';
import { problem, shown, type Fix, type Problem } from './problem';

function fixFor(node: Node, message: string): Fix | undefined {
  for (const [key, { type, holds }] of Object.entries(KIND_FIELDS[node.kind] as Fields)) {
    const list = (node.written as Values)[key] as Entry[] | undefined;
    if (type.is !== 'list' || type.of.is === 'object' || !list) continue;
    for (const [index, entry] of list.entries()) {
      const text = typeof entry === 'string' ? entry : entry.value;
      if (!message.includes(shown(text))) continue;
      const items = holds === 'command' && index === 0 ? splitWords(text) : meantItems(text, holds);
      if (items[0] === text) continue;
      const entries = items.map((value) => (typeof entry === 'string' ? value : { ...entry, value }));
      const label =
        items.length > 1 ? `Split it into ${items.length}` : items[0] ? `Write ${items[0]}` : 'Remove it';
      return setNode(label, node, { [key]: list.toSpliced(index, 1, ...entries) });
    }
  }
  return undefined;
}

/** A define such as `A=1 B=2` is valid, but hardly what was meant. One with no value first is an error already. */
export function* joinedDefines(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) {
    for (const { value } of allFlags(node, 'defines')) {
      if (!/^\w+=/.test(value) || itemsInRow(value, 'define').length === 1) continue;
      const message = `${node.name} takes all of ${shown(value)} as one define, though it reads like several.`;
      yield problem('joined-defines', [node], message);
    }
  }
}

/** Each fix holds a copy of its list, so a design with thousands of such errors gets them a few at a time. */
const MOST_FIXED = 100;

/** Where a problem is about an item that was written as on a command line, such as `-DFOO`, offers what was meant. */
export function withTypingFixes(graph: Graph, problems: Problem[]): Problem[] {
  return problems.map((found, index) => {
    const isTyped = found.severity === 'error' || found.code === 'joined-defines';
    const isCandidate = index < MOST_FIXED && isTyped && found.fixes.length === 0;
    const node = isCandidate && graph.byId.get(found.nodes[0] ?? '');
    const fix = node && fixFor(node, found.message);
    return fix ? { ...found, fixes: [fix] } : found;
  });
}
