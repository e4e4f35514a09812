import { meaningOf } from '../../design/graph/edge-kinds';
import type { FileNode, Scope } from '../../design/schema';
import { readDesignData } from '../../formats/design-file';
import { ReadError, quote } from '../../formats/read-error';
import { basename } from '../../util/paths';
import { DesignBuilder } from '../convert/draft/design-builder';
import { ImportNotes, withNotes, type Imported } from '../convert/draft/import-notes';
import { breakFalseCycles, dropImpliedOrder } from '../finish/repair-design';

const LIMITATIONS = [
  'A Graphviz file has no sources, folders, defines, include folders or conditions, so these are the defaults.',
  'It shows tests as executables, and an order edge or the use of objects like a public link.',
  'It does not mark outside targets: those with :: in their name became packages.',
  'It leaves out custom targets unless GRAPHVIZ_CUSTOM_TARGETS is on, and never has their commands.',
  'For all of this, run: targetry import SOURCE_DIR --open',
];

const SHAPES = new Map<string, (name: string) => FileNode>([
  ['egg', (name) => ({ kind: 'executable', name })],
  ['octagon', (name) => ({ kind: 'library', name })],
  ['doubleoctagon', (name) => ({ kind: 'library', name, type: 'shared' })],
  ['tripleoctagon', (name) => ({ kind: 'plugin', name })],
  ['pentagon', (name) => ({ kind: 'library', name, type: 'interface' })],
  ['hexagon', (name) => ({ kind: 'library', name, type: 'object' })],
  ['box', (name) => ({ kind: 'step', name, command: ['cmake', '-E', 'true'] })],
]);
const SCOPES = new Map<string | undefined, Scope>([
  ['dotted', 'private'],
  ['dashed', 'interface'],
]);
const DASHBOARD =
  /^(Continuous|Experimental|Nightly)(Start|Update|Configure|Build|Test|Coverage|MemCheck|MemoryCheck|Submit)?$/;

// CMake writes one statement a line, and quotes the ids of all nodes but those of the legend.
const NODE = /^\s*"([^"]+)" *\[ *label *= *"(.*)", *shape *= *(\w+)/;
const EDGE = /^\s*"([^"]+)" *-> *"([^"]+)"(?: *\[ *style *= *(\w+))?/;

interface GraphvizNode {
  label: string;
  shape: string;
}

function readGraph(text: string): {
  boxes: Map<string, GraphvizNode>;
  arrows: [GraphvizNode, GraphvizNode, Scope][];
} {
  const lines = text.split(/\r\n?|\n/);
  const boxes = new Map<string, GraphvizNode>();
  for (const [, id = '', label = '', shape = ''] of lines
    .map((line) => NODE.exec(line))
    .filter((found) => found !== null))
    boxes.set(id, { label: label.split('\\n')[0]!, shape });
  if (boxes.size === 0 || [...boxes.values()].some(({ shape }) => shape !== 'septagon' && !SHAPES.has(shape)))
    throw new ReadError('This Graphviz file has no CMake targets. Make one with cmake --graphviz=FILE.');
  if (!text.trimEnd().endsWith('\n}')) throw new ReadError('This Graphviz file is cut short.');
  const box = (id: string): GraphvizNode => {
    const found = boxes.get(id);
    if (!found) throw new ReadError(`This Graphviz file has an edge at ${quote(id)}, and no such node.`);
    return found;
  };
  const arrows = lines.flatMap((line): [GraphvizNode, GraphvizNode, Scope][] => {
    const [, from, to, style] = EDGE.exec(line) ?? [];
    return from && to ? [[box(from), box(to), SCOPES.get(style) ?? 'public']] : [];
  });
  return { boxes, arrows };
}

/** Reads the output of `cmake --graphviz` as a design. */
export function importGraphviz(text: string): Imported {
  const { boxes, arrows } = readGraph(text);
  const isOwn = ({ label, shape }: GraphvizNode): boolean =>
    SHAPES.has(shape) && !label.includes('::') && !(shape === 'box' && DASHBOARD.test(label));
  const own = [...boxes.values()].filter(isOwn);
  const builder = new DesignBuilder(own.map(({ label }) => label));
  const notes = new ImportNotes();
  for (const note of LIMITATIONS) notes.add(undefined, note);
  const nodes = new Map(own.map((box) => [box, SHAPES.get(box.shape)!(box.label)]));
  for (const node of nodes.values()) builder.add(node);

  for (const [start, end, scope] of arrows) {
    const from = isOwn(start) ? nodes.get(start) : undefined;
    if (!from) continue;
    if (!nodes.has(end) && /^[\w.+-]+::/.test(end.label)) {
      const [name = '', part] = end.label.split('::');
      const fields = { kind: 'package' as const, package: name, targets: [end.label] };
      nodes.set(
        end,
        builder.addWithFreeName(name.toLowerCase() === part?.toLowerCase() ? name : end.label, fields),
      );
    }
    const to = nodes.get(end);
    const meaning = to && meaningOf(from, to);
    if (to && (meaning === 'link' || meaning === 'host'))
      builder.connect({ from: from.name, to: to.name, scope: meaning === 'link' ? scope : undefined });
    else if (to && to.kind !== 'package') builder.connect({ from: from.name, to: to.name, kind: 'order' });
    else notes.add(from.name, 'Also links', end.label.startsWith('-') ? end.label : basename(end.label));
  }
  const name = /^\s*digraph\s+"([^"\n]+)"/.exec(text)?.[1] ?? 'imported';
  const design = dropImpliedOrder(
    readDesignData(builder.toData({ name, tidy: builder.nodes.has('tidy') ? false : undefined })),
  );
  // Graphviz draws order edges like public links, so only a public link may really be an order edge.
  return withNotes(
    breakFalseCycles(design, notes, (edge) => edge.scope === 'public'),
    notes,
  );
}
