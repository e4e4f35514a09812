import { compareText, sortedBy } from './collections';
import {
  PROJECT_DEFAULTS,
  defaultDir,
  defaultHeaders,
  defaultSources,
  defaultTargets,
  languageOf,
} from './defaults';
import { variantOf, type CompilingKind, type Variant } from './kinds';
import { MEANINGS, meaningOf, type Meaning } from './edge-kinds';
import { joinPath } from './paths';
import type { Binary, Content, Design, DesignEdge, DesignNode, Entry, Framework, Language } from './schema';
import type { NodeOf, PackageSource, Project, Scope, When } from './schema';
import { tidyByDefault } from './clang-tidy';
import { tidyWhen } from './when';

export interface Item {
  value: string;
  scope: Scope;
  when?: When;
}

interface NodeBase {
  id: string;
  name: string;
  variant: Variant;
  /** From the project's root. The node's other paths are from here. */
  dir: string;
  note: string;
  files: Map<string, Content>;
  /** Edges that have a meaning, sorted by the name at their other end. */
  out: Edge[];
  in: Edge[];
  /** The node as the user wrote it. */
  written: DesignNode;
}

export interface CodeNode extends NodeBase {
  kind: CompilingKind;
  language: Language;
  sources: Item[];
  headers: Item[];
  glob: boolean;
  defines: Item[];
  includeDirs: Item[];
  options: Item[];
  linkOptions: Item[];
  outputName: string;
  install: boolean;
  analyze: boolean;
  framework: Framework;
  args: string[];
  /** The training run's arguments, when profile-guided optimisation is on. */
  pgoArgs?: string[];
}

export interface ResourcesNode extends NodeBase {
  kind: 'resources';
  mode: 'copy' | 'embed';
  index: boolean;
}

export interface PackageNode extends NodeBase {
  kind: 'package';
  source: PackageSource;
  package: string;
  version: string;
  components: string[];
  targets: string[];
  git: string;
  tag: string;
  url: string;
  sha256: string;
  vcpkg?: string[];
  includeDirs: string[];
  debug?: Binary;
  release?: Binary;
}

export interface GeneratorNode extends NodeBase {
  kind: 'generator';
  command: string[];
  inputs: string[];
  outputs?: string[];
}

export interface StepNode extends NodeBase {
  kind: 'step';
  command: string[];
}

export type Node = CodeNode | ResourcesNode | PackageNode | GeneratorNode | StepNode;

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
  project: Required<Project>;
  nodes: Node[];
  byId: Map<string, Node>;
  edges: Edge[];
  /** Edges between ends that cannot be joined. */
  invalidEdges: Omit<Edge, 'meaning'>[];
}

function codeFields(node: NodeOf<CompilingKind>, project: Project): Omit<CodeNode, keyof NodeBase> {
  const headerOnly = variantOf(node) === 'interface';
  const items = (entries: Entry[] = []): Item[] =>
    entries.map((entry) => {
      const { value, scope, when }: Exclude<Entry, string> =
        typeof entry === 'string' ? { value: entry } : entry;
      return { value, scope: headerOnly ? 'interface' : (scope ?? 'private'), when: tidyWhen(when) };
    });
  const paths = (entries?: Entry[]): Item[] =>
    items(entries).map((item) => ({ ...item, value: joinPath(item.value) }));
  return {
    kind: node.kind,
    language: languageOf(node, project),
    sources: paths(node.sources ?? defaultSources(node, project)),
    headers: node.kind === 'library' ? paths(node.headers ?? defaultHeaders(node, project)) : [],
    glob: node.glob ?? false,
    defines: items(node.defines),
    includeDirs: paths(node.includeDirs),
    options: items(node.options),
    linkOptions: items(node.linkOptions),
    outputName: node.outputName ?? node.name,
    install: node.install ?? node.kind !== 'test',
    analyze: node.analyze ?? true,
    framework: node.kind === 'test' ? (node.framework ?? 'none') : 'none',
    args: node.kind === 'test' ? (node.args ?? []) : [],
    pgoArgs: node.kind === 'executable' && node.pgo ? (node.pgo.args ?? []) : undefined,
  };
}

function resolveNode(node: DesignNode, project: Project): Node {
  const base: NodeBase = {
    id: node.id,
    name: node.name,
    variant: variantOf(node),
    dir: joinPath(node.dir ?? defaultDir(node)),
    note: node.note ?? '',
    files: new Map(
      sortedBy(Object.entries(node.files ?? {}), ([path]) => path).map(([path, content]) => [
        joinPath(path),
        content,
      ]),
    ),
    out: [],
    in: [],
    written: node,
  };
  const paths = (list: string[]): string[] => list.map((path) => joinPath(path));
  switch (node.kind) {
    case 'resources':
      return { ...base, kind: node.kind, mode: node.mode ?? 'copy', index: node.index ?? false };
    case 'package':
      return {
        ...base,
        kind: node.kind,
        source: node.source ?? 'find',
        package: node.package ?? node.name,
        version: node.version ?? '',
        components: node.components ?? [],
        targets: node.targets ?? defaultTargets(node),
        git: node.git ?? '',
        tag: node.tag ?? '',
        url: node.url ?? '',
        sha256: node.sha256 ?? '',
        vcpkg: node.vcpkg,
        includeDirs: paths(node.includeDirs ?? []),
        debug: node.debug,
        release: node.release,
      };
    case 'generator':
      return {
        ...base,
        kind: node.kind,
        command: node.command ?? [],
        inputs: paths(node.inputs ?? []),
        outputs: node.outputs && paths(node.outputs),
      };
    case 'step':
      return { ...base, kind: node.kind, command: node.command ?? [] };
    default:
      return { ...base, ...codeFields(node, project) };
  }
}

function compareEdges(a: Edge, b: Edge): number {
  const detail = (edge: Edge): string => JSON.stringify([edge.meaning, edge.scope, edge.when]);
  return (
    compareText(a.from.name, b.from.name) ||
    compareText(a.to.name, b.to.name) ||
    compareText(detail(a), detail(b))
  );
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
    const edge = { id: written.id, from, to, scope, when: tidyWhen(written.when), written };
    if (meaning) edges.push({ ...edge, meaning });
    else invalidEdges.push(edge);
  }
  for (const edge of edges.sort(compareEdges)) {
    edge.from.out.push(edge);
    edge.to.in.push(edge);
  }
  const project = { ...PROJECT_DEFAULTS, tidy: tidyByDefault(design), ...design.project };
  return { project, nodes, byId, edges, invalidEdges };
}
