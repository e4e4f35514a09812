// Resolves a design into a graph: defaults are filled in, and edges hold their nodes instead of ids.
import { isModuleSource } from '../../languages/file-types';
import { compareText, sortedBy } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { normalizeWhen, both } from '../conditions/when';
import type {
  Content,
  Design,
  DesignEdge,
  DesignNode,
  Entry,
  NodeKind,
  Project,
  Scope,
  When,
} from '../schema';
import { codeNameOf, defaultDir } from '../schema/defaults';
import type { Field, Fields, ObjectOf } from '../schema/field-types';
import { defaultOf, isPath, type Values } from '../schema/field-values';
import { ENTRIES, KIND_FIELDS, PROJECT_FIELDS, SOURCE_FIELDS, SOURCE_FLAGS, SOURCES } from '../schema/fields';
import { compiles, variantOf, type CompilingKind, type Variant } from '../schema/kinds';
import { splitOptions } from '../schema/split-options';
import { MEANINGS, meaningOf, type Meaning } from './edge-kinds';
import { configTarget } from './names';
import { isOptionalPackage } from './node-presence';
import { FLAG_FIELDS } from './source-flags';

/** An entry with its scope filled in. */
export interface Item {
  value: string;
  scope: Scope;
  when?: When;
  /** Per-file flags. Only a source has them. */
  defines?: Item[];
  includeDirs?: Item[];
  options?: Item[];
}

interface NodeBase {
  id: string;
  name: string;
  codeName: string;
  /** Its name among CMake's targets. */
  target: string;
  variant: Variant;
  /** The node's folder, relative to the project's root. The node's other paths are relative to this folder. */
  dir: string;
  note: string;
  when?: When;
  /** The user's own CMake lines. */
  cmake: string;
  files: Map<string, Content>;
  /** The node's valid edges, sorted by the name of the node at their other end. */
  out: Edge[];
  in: Edge[];
  /** The node as the user wrote it. */
  written: DesignNode;
}

/** The type of an object with these fields, after defaults are filled in and entries have become `Item`s. */
type Resolved<Shape> = ObjectOf<Omit<Shape, EntryKey<Shape>>, { default: unknown }> &
  Record<EntryKey<Shape>, Item[]>;
type EntryKey<Shape> = {
  [Key in keyof Shape]: Shape[Key] extends { type: typeof ENTRIES | typeof SOURCES } ? Key : never;
}[keyof Shape];
type ResolvedNode<Kind extends NodeKind> = NodeBase & { kind: Kind } & Resolved<(typeof KIND_FIELDS)[Kind]>;

/** Every node that compiles has the fields of all such kinds, so that most code need not tell them apart. */
const ANY_CODE_FIELDS = { ...KIND_FIELDS.library, ...KIND_FIELDS.test, ...KIND_FIELDS.executable };

export type CodeNode = NodeBase & { kind: CompilingKind } & Omit<Resolved<typeof ANY_CODE_FIELDS>, 'type'>;
export type ResourcesNode = ResolvedNode<'resources'>;
export type PackageNode = ResolvedNode<'package'>;
export type GeneratorNode = ResolvedNode<'generator'>;
export type StepNode = ResolvedNode<'step'>;
export type ConfigNode = ResolvedNode<'config'>;

export type Node = ConfigNode | CodeNode | ResourcesNode | PackageNode | GeneratorNode | StepNode;

export interface Edge {
  id: string;
  from: Node;
  to: Node;
  meaning: Meaning;
  scope: Scope;
  when?: When;
  written: DesignEdge;
}

/** A design with every default filled in, in an order that does not depend on the file's. */
export interface Graph {
  project: Resolved<typeof PROJECT_FIELDS> & Pick<Project, 'name'>;
  nodes: Node[];
  byId: Map<string, Node>;
  edges: Edge[];
  /** Edges between kinds of node that cannot be joined, such as one from a package. */
  invalidEdges: Omit<Edge, 'meaning'>[];
}

function resolveValue({ type, holds }: Field, value: unknown, headerOnly: boolean): unknown {
  if (!Array.isArray(value) || value.length === 0) return value;
  const simplify = (text: string): string => (isPath(holds) ? joinPath(text) : text);
  if (type !== ENTRIES && type !== SOURCES && type !== SOURCE_FLAGS)
    return isPath(holds) ? value.map(simplify) : value;
  return value.flatMap((entry: Entry): Item | Item[] => {
    const full: Exclude<Entry, string> = typeof entry === 'string' ? { value: entry } : entry;
    const { value, scope, when } = full;
    // A module source is always private: its own target compiles it, and dependents can import it whatever its scope.
    const isPrivate = scope === undefined || (holds === 'file' && isModuleSource(value));
    const item: Item = {
      value: simplify(value),
      scope: headerOnly ? 'interface' : isPrivate ? 'private' : scope,
      when: normalizeWhen(when),
    };
    for (const field of FLAG_FIELDS)
      if (full[field]) item[field] = resolveValue(SOURCE_FIELDS[field], full[field], false) as Item[];
    return holds === 'option' ? splitOptions(value).map((each) => ({ ...item, value: each })) : item;
  });
}

/**
 * For each table of fields, an object with all of its keys. Copying it is much faster than adding the keys one by
 * one.
 */
const emptyObjects = new Map<Fields, Values>();

function resolveFields(
  base: object,
  fields: Fields,
  item: Values,
  node?: DesignNode,
  project?: Project,
): unknown {
  if (!emptyObjects.has(fields))
    emptyObjects.set(
      fields,
      Object.fromEntries([...Object.keys(base), ...Object.keys(fields)].map((key) => [key, undefined])),
    );
  const resolved = Object.assign({ ...emptyObjects.get(fields) }, base) as Values;
  const headerOnly = item.type === 'interface';
  for (const key in fields) {
    const field = fields[key]!;
    resolved[key] = resolveValue(field, item[key] ?? defaultOf(field, node, project), headerOnly);
  }
  return resolved;
}

function resolveNode(node: DesignNode, project: Project): Node {
  const files = sortedBy(Object.entries(node.files ?? {}), ([path]) => path);
  const base: NodeBase & { kind: NodeKind } = {
    kind: node.kind,
    id: node.id,
    name: node.name,
    codeName: codeNameOf(node),
    target: node.kind === 'config' ? configTarget(project.name, node.name) : node.name,
    variant: variantOf(node),
    dir: joinPath(node.dir ?? defaultDir(node)),
    note: node.note ?? '',
    when: normalizeWhen(node.when),
    cmake: node.cmake ?? '',
    files: new Map(files.map(([path, content]) => [joinPath(path), content])),
    out: [],
    in: [],
    written: node,
  };
  const fields = compiles(node) ? ANY_CODE_FIELDS : KIND_FIELDS[node.kind];
  return resolveFields(base, fields, node, node, project) as Node;
}

function compareEdges(a: Edge, b: Edge): number {
  const detail = (edge: Edge): string => JSON.stringify([edge.meaning, edge.scope, edge.when]);
  return (
    compareText(a.from.name, b.from.name) ||
    compareText(a.to.name, b.to.name) ||
    compareText(detail(a), detail(b))
  );
}

/**
 * The edge's condition. An edge to an optional package also requires the package's own condition, and that it was
 * found.
 */
function conditionOf(written: DesignEdge, to: Node): When | undefined {
  if (!isOptionalPackage(to)) return normalizeWhen(written.when);
  const when = both(written.when, to.when) ?? written.when;
  return normalizeWhen({ ...when, found: { ...when?.found, [to.id]: true } });
}

export function resolve(design: Design): Graph {
  const nodes = sortedBy(
    design.nodes.map((node) => resolveNode(node, design.project)),
    (node) => node.name,
  );
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const edges: Edge[] = [];
  const invalidEdges: Graph['invalidEdges'] = [];
  for (const written of design.edges) {
    const from = byId.get(written.from);
    const to = byId.get(written.to);
    if (!from || !to) throw new Error(`The edge from ${written.from} to ${written.to} has a missing end.`);
    const meaning = meaningOf(from, to, written.kind);
    const scoped = meaning !== undefined && MEANINGS[meaning].scoped;
    const scope = !scoped
      ? 'private'
      : from.variant === 'interface'
        ? 'interface'
        : (written.scope ?? 'private');
    const edge = { id: written.id, from, to, scope, when: conditionOf(written, to), written };
    if (meaning) edges.push({ ...edge, meaning });
    else invalidEdges.push(edge);
  }
  for (const edge of edges.sort(compareEdges)) {
    edge.from.out.push(edge);
    edge.to.in.push(edge);
  }
  const project = resolveFields({}, PROJECT_FIELDS, {
    ...design.project,
    codeName: codeNameOf(design.project),
  }) as Graph['project'];
  return { project, nodes, byId, edges, invalidEdges };
}
