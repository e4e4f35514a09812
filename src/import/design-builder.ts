import { identifier } from '../design/names';
import type { DesignFile, FileEdge, FileNode, Project } from '../design/schema';
import { FORMAT } from '../design/schema';

type Unnamed<Node = FileNode> = Node extends FileNode ? Omit<Node, 'name'> : never;

function clashKey(name: string): string {
  return identifier(name).toLowerCase();
}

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
    const stem = wanted.replace(/[^\w.+-]+/g, '_').replace(/^[.+-]+|\.+$/g, '') || fields.kind;
    let name = stem;
    for (let count = 1; this.taken.has(clashKey(name)); count++)
      name = `${stem}_${fields.kind}${count > 1 ? count : ''}`;
    this.taken.add(clashKey(name));
    const node = { ...fields, name };
    this.add(node);
    return node;
  }

  connect(edge: FileEdge): void {
    const { from, to, kind, scope = 'private', when } = edge;
    this.edges.set(JSON.stringify([from, to, kind, scope, when]), edge);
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
