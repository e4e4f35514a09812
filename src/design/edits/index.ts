// The edits of a design, as plain data, and the pure function that applies them.
import { freeName } from '../../util/free-name';
import { fieldsAfterRename } from '../packages/catalogue';
import { LIBRARY_TYPES } from '../schema';
import type {
  Design,
  DesignNode,
  Entry,
  FileEdge,
  FileNode,
  LibraryType,
  Position,
  Project,
} from '../schema';
import { codeNameOf, defaultHeaders, defaultSources } from '../schema/defaults';
import type { Values } from '../schema/field-values';
import { compiles, variantOf, type Variant } from '../schema/kinds';
import { inheritMissing } from '../schema/missing-files';
import { newNodeId } from '../schema/node-ids';
import { followOptionRename } from './rename-option';

/** A field set to undefined goes back to its default. */
export type NodePatch = FileNode extends infer Node
  ? Node extends FileNode
    ? Partial<Omit<Node, 'kind' | 'id'>>
    : never
  : never;

/** Edits are plain data, so a problem found in a worker can carry its fix to the page. */
export type Edit =
  | { op: 'setProject'; patch: Partial<Project> }
  | { op: 'addNodes'; nodes: DesignNode[] }
  | { op: 'setNode'; id: string; patch: NodePatch }
  | { op: 'moveNodes'; positions: [id: string, position: Position][] }
  | { op: 'removeNodes'; ids: string[] }
  | { op: 'addEdges'; edges: FileEdge[] }
  | { op: 'setEdge'; id: string; patch: Partial<FileEdge> }
  | { op: 'removeEdges'; ids: string[] };

function patched<Item extends object>(item: Item, patch: object): Item {
  return Object.fromEntries(
    Object.entries({ ...item, ...patch }).filter(([, value]) => value !== undefined),
  ) as Item;
}

function patchOne<Item extends { id: string }>(items: Item[], id: string, patch: object): Item[] {
  return items.map((item) => (item.id === id ? patched(item, patch) : item));
}

/**
 * Renames the default source and header in a node's explicit lists when its name or language changes. Renaming `core`
 * to `base` turns `['src/core.cpp', 'src/util.cpp']` into `['src/base.cpp', 'src/util.cpp']`.
 */
function withRenamedStarters(before: DesignNode, was: Project, after: DesignNode, now: Project): DesignNode {
  // If the user chose the folder, the listed files may exist on disk, so their names stay.
  if (!compiles(after) || after.dir !== undefined || variantOf(before) !== variantOf(after)) return after;
  const lists = Object.entries({ sources: defaultSources, headers: defaultHeaders }).map(
    ([field, defaults]) => ({
      field,
      entries: (after as Values)[field] as Entry[] | undefined,
      old: defaults(before, was)[0] ?? '',
      next: defaults(after, now)[0] ?? '',
    }),
  );
  const textOf = (entry: Entry): string => (typeof entry === 'string' ? entry : entry.value);
  // An attached file keeps its name. The exception is a path that is listed twice: while a name is typed, the
  // starter's path may briefly equal that of an attached file, and must move on.
  const isAttached = lists.some(
    ({ entries = [], old }) =>
      Object.hasOwn(after.files ?? {}, old) && entries.filter((entry) => textOf(entry) === old).length < 2,
  );
  return lists.reduce((node, { field, entries = [], old, next }) => {
    const index = entries.findIndex((entry) => textOf(entry) === old);
    if (isAttached || old === next || index < 0 || entries !== (before as Values)[field]) return node;
    const entry = entries[index]!;
    return patched(node, {
      [field]: entries.with(index, typeof entry === 'string' ? next : { ...entry, value: next }),
    });
  }, after as DesignNode);
}

/**
 * Applies a patch. Renaming a package node also updates its fields from the catalogue, unless the patch sets
 * `package`.
 */
function patchedNode(node: DesignNode, patch: NodePatch): DesignNode {
  const { name = node.name } = patch;
  const follows = node.kind === 'package' && name !== node.name && !('package' in patch);
  return patched(node, follows ? { ...fieldsAfterRename(node, name), ...patch } : patch);
}

/** Returns the edited design. Unchanged nodes and edges stay the same objects, so that views can skip them. */
export function applyEdit(design: Design, edit: Edit): Design {
  switch (edit.op) {
    case 'setProject': {
      const project = patched(design.project, edit.patch);
      const nodes = design.nodes.map((node) => withRenamedStarters(node, design.project, node, project));
      const same = nodes.every((node, index) => node === design.nodes[index]);
      return followOptionRename({ ...design, project, nodes: same ? design.nodes : nodes }, design.project);
    }
    case 'addNodes':
      return { ...design, nodes: [...design.nodes, ...edit.nodes] };
    case 'setNode': {
      const { project } = design;
      const nodes = design.nodes.map((node) =>
        node.id === edit.id
          ? withRenamedStarters(node, project, patchedNode(node, edit.patch), project)
          : node,
      );
      return { ...design, nodes };
    }
    case 'moveNodes': {
      const positions = new Map(edit.positions);
      const nodes = design.nodes.map((node) => {
        const to = positions.get(node.id);
        return to ? { ...node, position: { x: Math.round(to.x) + 0, y: Math.round(to.y) + 0 } } : node;
      });
      return { ...design, nodes };
    }
    case 'removeNodes': {
      const ids = new Set(edit.ids);
      return {
        ...design,
        nodes: inheritMissing(design, ids),
        edges: design.edges.filter((edge) => !ids.has(edge.from) && !ids.has(edge.to)),
      };
    }
    case 'addEdges': {
      const last = design.edges.reduce((most, edge) => Math.max(most, Number(edge.id.slice(1))), 0);
      const added = edit.edges.map((edge, index) => ({ ...edge, id: `e${last + index + 1}` }));
      return { ...design, edges: [...design.edges, ...added] };
    }
    case 'setEdge':
      return { ...design, edges: patchOne(design.edges, edit.id, edit.patch) };
    case 'removeEdges': {
      const ids = new Set(edit.ids);
      return { ...design, edges: design.edges.filter((edge) => !ids.has(edge.id)) };
    }
  }
}

export function applyEdits(design: Design, edits: readonly Edit[]): Design {
  return edits.reduce(applyEdit, design);
}

const DEFAULT_NAMES: Record<Variant, string> = {
  executable: 'app',
  test: 'unit_tests',
  plugin: 'addon',
  static: 'core',
  shared: 'engine',
  object: 'parts',
  interface: 'utils',
  auto: 'common',
  resources: 'assets',
  package: 'threads',
  generator: 'tables',
  step: 'run',
  config: 'config',
};

function isLibraryType(variant: Variant): variant is LibraryType {
  return (LIBRARY_TYPES as readonly string[]).includes(variant);
}

/** A name that no node of the design has. */
export function freeNodeName(design: Design, wanted: string): string {
  const taken = new Set(
    design.nodes.flatMap((node) => [node.name.toLowerCase(), codeNameOf(node).toLowerCase()]),
  );
  return freeName(wanted, (name) => taken.has(name.toLowerCase()));
}

/** A new node with enough settings to build without further edits. */
export function newNode(design: Design, variant: Variant, position?: Position): DesignNode {
  const name = freeNodeName(design, DEFAULT_NAMES[variant]);
  const base = { id: newNodeId(name), name, ...(position && { position }) };
  if (isLibraryType(variant))
    return { kind: 'library', ...base, ...(variant !== 'static' && { type: variant }) };
  switch (variant) {
    case 'resources':
      return { kind: variant, ...base, files: { 'hello.txt': 'Hello from a resource file.\n' } };
    case 'package':
      return { kind: variant, ...base, package: 'Threads' };
    case 'generator':
      return {
        kind: variant,
        ...base,
        command: ['cmake', '-E', 'copy', '{inputs}', `{out}/${name}.h`],
        inputs: [`${name}.h.in`],
        outputs: [`${name}.h`],
      };
    case 'step':
      return { kind: variant, ...base, command: ['cmake', '-E', 'echo', 'Hello from a step.'] };
    default:
      return { kind: variant, ...base };
  }
}
