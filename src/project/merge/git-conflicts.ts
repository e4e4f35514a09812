// Resolves git's conflict markers in the design file and in generated files. They appear when, for example,
// two merged branches have each added a node.
import type { Content } from '../../design/schema';
import { isObject, type Values } from '../../design/schema/field-values';
import { writeDesign } from '../../design/schema/print-json';
import { tryDesignFile } from '../../formats/design-file';
import { groupBy } from '../../util/collections';
import { lineTexts } from './lines';

/** Matches one conflict and captures its two sides. The base, which git's diff3 style puts between them, is skipped. */
const CONFLICT =
  /^<{7}(?: .*)?\r?\n([^]*?)(?:^\|{7}(?: .*)?\r?\n[^]*?)?^={7}\r?\n([^]*?)^>{7}(?: .*)?(?:\r?\n|$)/gm;

/** The markers must be balanced. Otherwise CONFLICT would scan to the end of the text from each start marker. */
function hasConflicts(text: string): boolean {
  const [starts, middles, ends] = [/^<{7}/gm, /^={7}\r?$/gm, /^>{7}/gm].map(
    (mark) => text.match(mark)?.length ?? 0,
  );
  return starts! > 0 && starts === ends && middles! >= starts!;
}

/** Keeps both sides of each conflict. Returns undefined if there is none, or if one has a hand-written line. */
export function withGeneratedSides(text: string, ...generated: string[]): string | undefined {
  if (!hasConflicts(text)) return undefined;
  const known = new Set(generated.flatMap(lineTexts));
  const sides = [...text.matchAll(CONFLICT)].flatMap(([, ours, theirs]) => lineTexts(ours! + theirs!));
  return sides.length > 0 && sides.every((line) => known.has(line))
    ? text.replace(CONFLICT, '$1$2')
    : undefined;
}

/** Two versions of the text: one with our side of each conflict, and one with theirs. */
export function sidesOf(text: string): string[] {
  return ['$1', '$2'].map((side) => text.replace(CONFLICT, side));
}

/** The union of two lists, or undefined if they have different items under one key. */
function unionOf(lists: unknown[], keyOf: (item: Values) => string): Values[] | undefined {
  const [ours = [], theirs = []] = lists.map((list) => (Array.isArray(list) ? list.filter(isObject) : []));
  const [known, others] = [groupBy(ours, keyOf), groupBy(theirs, keyOf)];
  const agree = [...others].every(
    ([key, items]) => JSON.stringify(known.get(key) ?? items) === JSON.stringify(items),
  );
  return agree ? [...ours, ...theirs.filter((item) => !known.has(keyOf(item)))] : undefined;
}

/** Parses a design file. Returns undefined if printing it again would lose a comment or the `$schema` key. */
export function plainJson(text: string): Values | undefined {
  try {
    const value = JSON.parse(text.replace(/^\uFEFF/, ''));
    return '$schema' in value ? undefined : value;
  } catch {
    return undefined;
  }
}

/**
 * Resolves git's conflicts in a design file by keeping the nodes and edges of both sides. Returns undefined if
 * there are no conflicts, or if the sides differ in anything else.
 */
export function resolvedDesignFile(text: Content): string | undefined {
  if (typeof text !== 'string' || !hasConflicts(text)) return undefined;
  const files = sidesOf(text).map(plainJson).filter(isObject);
  if (files.length < 2) return undefined;
  const [rest, other] = files.map((file) => JSON.stringify({ ...file, nodes: 0, edges: 0 }));
  const nodes = unionOf(
    files.map((file) => file.nodes),
    ({ id, name }) => String(id ?? name),
  );
  const edges = unionOf(
    files.map((file) => file.edges),
    ({ from, to }) => `${from} ${to}`,
  );
  const design =
    rest === other && nodes && edges && tryDesignFile(JSON.stringify({ ...files[0], nodes, edges }));
  return design ? writeDesign(design) : undefined;
}
