import { whyReserved } from '../../../check/reserved-names';
import type { DesignFile, FileEdge, FileNode, Project } from '../../../design/schema';
import { FORMAT } from '../../../design/schema';
import { clashKey } from '../../read/clash-key';

type Unnamed<Node = FileNode> = Node extends FileNode ? Omit<Node, 'name'> : never;

/** Collects the nodes and edges of an imported design. Nodes are identified by name. */
export class DesignBuilder {
  readonly nodes = new Map<string, FileNode>();
  private readonly edges = new Map<string, FileEdge>();
  private readonly taken: Set<string>;

  /** The targets' names are reserved, so that no other node takes one. */
  constructor(targets: Iterable<string>) {
    this.taken = new Set([...targets].map(clashKey));
  }

  add(node: FileNode): void {
    this.nodes.set(node.name, node);
  }

  /** Adds a node that has no name in CMake, under an unused name close to `wanted`. */
  addWithFreeName(wanted: string, fields: Unnamed): FileNode {
    const stem =
      wanted
        .slice(0, 80)
        .replace(/[^\w.+-]+/g, '_')
        .replace(/^[.+-]+|\.+$/g, '') || fields.kind;
    let name = stem;
    for (let count = 1; this.taken.has(clashKey(name)) || whyReserved(name); count++)
      name = `${stem}_${fields.kind}${count > 1 ? count : ''}`;
    this.taken.add(clashKey(name));
    const node = { ...fields, name };
    this.add(node);
    return node;
  }

  connect(edge: FileEdge): void {
    const { from, to, kind, scope = 'private', when } = edge;
    if (from === to) return;
    this.edges.set(JSON.stringify([from, to, kind, scope, when]), edge);
  }

  /** Makes a private edge public, if there is one. */
  makePublic(from: string, to: string): void {
    for (const [key, edge] of this.edges) {
      if (edge.from !== from || edge.to !== to || edge.kind || edge.scope !== 'private') continue;
      this.edges.delete(key);
      this.connect({ ...edge, scope: 'public' });
    }
  }

  edgeList(): FileEdge[] {
    return [...this.edges.values()];
  }

  /** The design as plain JSON data, for readDesignData to validate. */
  toData(project: Project): unknown {
    const file: DesignFile = {
      format: FORMAT,
      project,
      nodes: [...this.nodes.values()],
      edges: [...this.edges.values()],
    };
    return JSON.parse(JSON.stringify(file));
  }
}
