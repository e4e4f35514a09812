import { applyEdits, type NodePatch } from '../../design/edits';
import {
  NODE_FIELDS,
  type Design,
  type DesignNode,
  type FileEdge,
  type Position,
  type Project,
} from '../../design/schema';
import { codeNameOf, languageOf } from '../../design/schema/defaults';
import type { Field } from '../../design/schema/field-types';
import { defaultOf, type Values } from '../../design/schema/field-values';
import { compiles } from '../../design/schema/kinds';
import { newNodeId } from '../../design/schema/node-ids';
import { freeName } from '../../util/free-name';
import { gridPositions } from '../layout/layout-graph';

// A copied part of a design is itself a design, so the clipboard goes through the one reader.

export function fragmentOf(design: Design, nodes: DesignNode[]): Design {
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = design.edges.filter(({ from, to }) => ids.has(from) && ids.has(to));
  return { project: design.project, nodes, edges };
}

function positionsOf({ nodes }: Design): Position[] {
  const own = nodes.flatMap(({ position }) => position ?? []);
  return own.length === nodes.length ? own : gridPositions(nodes.length);
}

/** The patch that gives a copy its new name, with what each field asks for when it is copied. */
function renaming(node: DesignNode, project: Project, name: string): NodePatch {
  const patch: Values = { name };
  for (const [key, field] of Object.entries<Field>(NODE_FIELDS[node.kind])) {
    if (field.whenCopied === 'reset') patch[key] = undefined;
    if (field.whenCopied === 'pin') patch[key] = (node as Values)[key] ?? defaultOf(field, node, project);
  }
  return patch;
}

interface Copies {
  nodes: DesignNode[];
  edges: FileEdge[];
  /** The id of each copy, by its original's. */
  ids: Map<string, string>;
}

/** The fragment under names that are free in the design. `place` gives how far it moves from where it was. */
export function copiesFor(
  design: Design,
  fragment: Design,
  place: (corners: Position[]) => Position,
): Copies {
  const taken = new Set(
    design.nodes.flatMap((node) => [node.name.toLowerCase(), codeNameOf(node).toLowerCase()]),
  );
  const positions = positionsOf(fragment);
  const by = place(positions);
  const ids = new Map<string, string>();
  const nodes = fragment.nodes.map((node, index): DesignNode => {
    const name = freeName(node.name, (wanted) => taken.has(wanted.toLowerCase()));
    taken.add(name.toLowerCase());
    ids.set(node.id, newNodeId(name));
    const { x = 0, y = 0 } = positions[index] ?? {};
    const position = { x: Math.round(x + by.x) + 0, y: Math.round(y + by.y) + 0 };
    // As edits, so that the starters in a list follow the new names.
    const [copy] = applyEdits({ project: fragment.project, nodes: [node], edges: [] }, [
      { op: 'setNode', id: node.id, patch: name === node.name ? {} : renaming(node, fragment.project, name) },
      { op: 'setProject', patch: { language: undefined, codeName: undefined, ...design.project } },
    ]).nodes;
    // Attached code stays in its language, whatever the other project's default is.
    const language = languageOf(node, fragment.project);
    const hasOtherLanguage = compiles(node) && node.files && language !== languageOf(node, design.project);
    return { ...copy!, ...(hasOtherLanguage && { language }), id: ids.get(node.id)!, position };
  });
  const edges = fragment.edges.map((edge) => ({ ...edge, from: ids.get(edge.from)!, to: ids.get(edge.to)! }));
  return { nodes, edges, ids };
}
