import { NODE_FIELDS, type Design, type DesignNode } from '../../design/schema';
import type { Fields } from '../../design/schema/field-types';
import { isObject, type Values } from '../../design/schema/field-values';
import { PROJECT_FIELDS } from '../../design/schema/fields';
import { freeName } from '../../util/free-name';

/** The name that the build knows a node by. For a package, that is the package's name and not the node's. */
function nameInBuild(node: DesignNode): string {
  return node.kind === 'package' ? `package ${node.package ?? node.name}` : node.name;
}

/** Gives the nodes of a freshly read design the ids that the matching nodes have in an earlier design. */
export function withIdsOf(earlier: Design, design: Design): Design {
  const ids = new Map<string, string>();
  const used = new Set<string>();
  for (const keyOf of [({ name }: DesignNode) => name, nameInBuild]) {
    const free = new Map(
      earlier.nodes.filter(({ id }) => !used.has(id)).map((node) => [keyOf(node), node.id]),
    );
    for (const node of design.nodes) {
      const id = free.get(keyOf(node));
      if (id === undefined || used.has(id) || ids.has(node.id)) continue;
      ids.set(node.id, id);
      used.add(id);
    }
  }
  // A new node must not get the id that a renamed one has kept.
  for (const { id } of earlier.nodes) used.add(id);
  for (const { id } of design.nodes.filter((node) => !ids.has(node.id))) {
    ids.set(
      id,
      freeName(id, (each) => used.has(each)),
    );
    used.add(ids.get(id)!);
  }
  const idOf = (id: string): string => ids.get(id) ?? id;
  // A condition, at any depth, refers to optional packages by their ids.
  const followed = JSON.parse(JSON.stringify(design), (key, value: unknown) =>
    key === 'found' && isObject(value)
      ? Object.fromEntries(Object.entries(value).map(([id, wanted]) => [idOf(id), wanted]))
      : value,
  ) as Design;
  return {
    ...followed,
    nodes: followed.nodes.map((node) => ({ ...node, id: idOf(node.id) })),
    edges: followed.edges.map((edge) => ({ ...edge, from: idOf(edge.from), to: idOf(edge.to) })),
  };
}

function keptValues(fields: Fields, item: object): Values {
  return Object.fromEntries(
    Object.entries(item).filter(([key, value]) => value !== undefined && fields[key]?.whenReread === 'keep'),
  );
}

/** An import writes what it left out into a node's note, in lines of `Heading: details`. The user's lines stay. */
function joinedNote({ note = '', losses = [] }: DesignNode, fresh = ''): string | undefined {
  const headingOf = (line: string): string => line.split(':')[0]!;
  const lines = fresh ? fresh.split('\n') : [];
  const renewed = new Set([...lines, ...losses].map(headingOf));
  const own = note ? note.split('\n').filter((line) => !renewed.has(headingOf(line))) : [];
  return (fresh === note ? note : [...own, ...lines].join('\n')) || undefined;
}

/** Copies into a freshly scanned or imported design what no build can show, such as the user's notes. */
export function carryOver(earlier: Design, read: Design): Design {
  const design = withIdsOf(earlier, read);
  const earlierNodes = new Map(earlier.nodes.map((node) => [node.id, node]));
  return {
    ...design,
    project: { ...design.project, ...keptValues(PROJECT_FIELDS, earlier.project) },
    nodes: design.nodes.map((node) => {
      const old = earlierNodes.get(node.id);
      return old
        ? { ...node, ...keptValues(NODE_FIELDS[node.kind], old), note: joinedNote(old, node.note) }
        : node;
    }),
  };
}
