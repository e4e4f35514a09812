// Two branches that each add a node conflict in git, in the design file and in what is generated from it.
import { groupBy } from '../../util/collections';
import { isObject, type Values } from '../../design/schema/field-values';
import { writeDesign } from '../../design/schema/print-json';
import type { Content } from '../../design/schema';
import { tryDesignFile } from '../../formats/design-file';
import { lineTexts } from './lines';

/** One conflict with its two sides. The base, which git can put between them, is passed over. */
const CONFLICT =
  /^<{7}(?: .*)?\r?\n([^]*?)(?:^\|{7}(?: .*)?\r?\n[^]*?)?^={7}\r?\n([^]*?)^>{7}(?: .*)?(?:\r?\n|$)/gm;

/** Without an end, the search for each conflict would run to the end of the text. */
function hasConflicts(text: string): boolean {
  const [starts, middles, ends] = [/^<{7}/gm, /^={7}\r?$/gm, /^>{7}/gm].map(
    (mark) => text.match(mark)?.length ?? 0,
  );
  return starts! > 0 && starts === ends && middles! >= starts!;
}

/** The text with both sides of each conflict, if it has some and all of their lines are in the generated texts. */
export function withGeneratedSides(text: string, ...generated: string[]): string | undefined {
  if (!hasConflicts(text)) return undefined;
  const known = new Set(generated.flatMap(lineTexts));
  const sides = [...text.matchAll(CONFLICT)].flatMap(([, ours, theirs]) => lineTexts(ours! + theirs!));
  return sides.length > 0 && sides.every((line) => known.has(line))
    ? text.replace(CONFLICT, '$1$2')
    : undefined;
}

/** The text as it is with our side of each conflict, and with theirs. */
export function sidesOf(text: string): string[] {
  return ['$1', '$2'].map((side) => text.replace(CONFLICT, side));
}

/** The items of both lists, or undefined if the two differ about one. */
function joined(lists: unknown[], keyOf: (item: Values) => string): Values[] | undefined {
  const [ours = [], theirs = []] = lists.map((list) => (Array.isArray(list) ? list.filter(isObject) : []));
  const [known, others] = [groupBy(ours, keyOf), groupBy(theirs, keyOf)];
  const agree = [...others].every(
    ([key, items]) => JSON.stringify(known.get(key) ?? items) === JSON.stringify(items),
  );
  return agree ? [...ours, ...theirs.filter((item) => !known.has(keyOf(item)))] : undefined;
}

/** The object in a design file, if the text has nothing that printing it again would drop, such as a comment. */
export function plainJson(text: string): Values | undefined {
  try {
    const value = JSON.parse(text.replace(/^\uFEFF/, ''));
    return '$schema' in value ? undefined : value;
  } catch {
    return undefined;
  }
}

/** A design file in which the sides of git's conflicts only have different nodes and edges, with those of both. */
export function joinedDesignFile(text: Content): string | undefined {
  if (typeof text !== 'string' || !hasConflicts(text)) return undefined;
  const files = sidesOf(text).map(plainJson).filter(isObject);
  if (files.length < 2) return undefined;
  const [rest, other] = files.map((file) => JSON.stringify({ ...file, nodes: 0, edges: 0 }));
  const nodes = joined(
    files.map((file) => file.nodes),
    ({ id, name }) => String(id ?? name),
  );
  const edges = joined(
    files.map((file) => file.edges),
    ({ from, to }) => `${from} ${to}`,
  );
  const design =
    rest === other && nodes && edges && tryDesignFile(JSON.stringify({ ...files[0], nodes, edges }));
  return design ? writeDesign(design) : undefined;
}
