import { applyEdits, modify, type JSONPath } from 'jsonc-parser';
import { isSameValue } from '../design/changes/change';
import { FORMAT, type Design } from '../design/schema';
import type { Values } from '../design/schema/field-values';
import { toFileForm } from '../design/schema/file-form';

/**
 * Changes the settings in a design file and keeps its comments and layout. `written` is what the text holds now.
 * Returns undefined if the two designs do not have the same nodes and edges in the same order.
 */
export function patchDesignFile(text: string, written: Design, wanted: Design): string | undefined {
  const outline = ({ nodes, edges }: Design): string =>
    JSON.stringify([nodes.map(({ id, name }) => [id, name]), edges.map(({ from, to }) => [from, to])]);
  if (outline(written) !== outline(wanted)) return undefined;
  const objectsOf = (design: Design): [JSONPath, Values][] => {
    const { project, nodes, edges } = toFileForm(design);
    const items = (list: string, all: Values[]): [JSONPath, Values][] =>
      all.map((item, index) => [[list, index], item]);
    return [[['project'], project], ...items('nodes', nodes), ...items('edges', edges)];
  };
  const formattingOptions = { insertSpaces: !text.includes('\n\t'), tabSize: 2 };
  const old = objectsOf(written);
  let patched = text;
  const set = (path: JSONPath, value: unknown): void => {
    patched = applyEdits(patched, modify(patched, path, value, { formattingOptions }));
  };
  for (const [index, [path, now]] of objectsOf(wanted).entries())
    for (const key of Object.keys({ ...old[index]![1], ...now }))
      if (key !== 'files' && !isSameValue(old[index]![1][key], now[key])) set([...path, key], now[key]);
  if (patched !== text) set(['format'], FORMAT);
  return patched;
}
