// Models how a design is compiled: each source with its condition, its flags and the headers that it includes.
import type { CodeFacts } from '../../languages/c/facts';
import { systemPlatforms } from '../../languages/c/system-headers';
import { isHeader } from '../../languages/file-types';
import { groupBy, unique } from '../../util/collections';
import { dirname, joinPath } from '../../util/paths';
import type { ProjectCode } from '../code/project-code';
import { unionOf, type AnyOf } from '../conditions/any-of';
import type { CodeNode, Graph, Item } from '../graph';
import { codeNodes, ownLinks } from '../graph/linking';
import { presenceOf } from '../graph/node-presence';
import { FLAG_FIELDS, flagsOfSource } from '../graph/source-flags';
import { missingPaths } from '../schema/missing-files';
import { compiledSources, generatedSources, hasUnlistedOutputs, suppliedFiles } from '../targets/sources';
import { flagsOf, narrowed, rootedItems, type Flag } from './compile-flags';
import { Refusal, type Transfer } from './transfer';

/** A translation unit: one source as one node compiles it. */
export interface Unit {
  node: CodeNode;
  /** Relative to the project's root. If `isFile` is false, it is a description, such as "the output of tables". */
  path: string;
  isFile: boolean;
  /** The condition under which it is compiled. */
  condition: AnyOf;
  /** Its per-file flags. */
  ownFlags: Flag[];
}

/** What the compiler reads for one source, as far as the design can tell. */
export interface IncludedCode {
  files: CodeFacts[];
  /** For each name that is included, the include folder that has it. It is undefined if none does. */
  folders: Map<string, string | undefined>;
  /** Whether it includes a header that is neither the project's nor the system's, as a package's is. */
  hasForeignHeaders: boolean;
  /**
   * Whether some of its code cannot be read, because a file of the user's is not attached or has an `#include MACRO`.
   */
  hasUnreadCode: boolean;
}

function unitsOf(graph: Graph, node: CodeNode): Unit[] {
  if (node.variant === 'interface') return [];
  const where = (items: Pick<Item, 'when'>[]): AnyOf =>
    unionOf(items.flatMap(({ when }) => narrowed(presenceOf(graph, node), when)));
  const listed = node.sources.filter(({ value, scope }) => scope !== 'interface' && !isHeader(value));
  const files = [...groupBy(unique([...listed, ...compiledSources(node)]), ({ value }) => value)];
  const flagsIn = (source: Item): Flag[] =>
    FLAG_FIELDS.flatMap((field) =>
      rootedItems(field, flagsOfSource(source, field), node.dir).map(({ value, when }): Flag => ({
        field,
        value,
        when,
        owner: node,
        origin: 'setting',
      })),
    );
  const generators = ownLinks(node).filter(
    ({ to }) => hasUnlistedOutputs(to) || generatedSources(to).length > 0,
  );
  const unlisted = (path: string, items: Pick<Item, 'when'>[]): Unit => {
    return { node, path, isFile: false, condition: where(items), ownFlags: [] };
  };
  return [
    ...files.map(([value, items]): Unit => {
      const path = joinPath(node.dir, value);
      return { node, path, isFile: true, condition: where(items), ownFlags: items.flatMap(flagsIn) };
    }),
    ...(node.glob ? [unlisted(`the sources that ${node.name} finds in its folder`, [{}])] : []),
    ...[...groupBy(generators, ({ to }) => to)].map(([{ name }, edges]) =>
      unlisted(`the output of ${name}`, edges),
    ),
  ];
}

export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

export class Compilation {
  readonly graph: Graph;
  /** A regrouping moves no file on disk, so the designs before and after it share this. */
  readonly code: ProjectCode;
  readonly units: Unit[];
  readonly unitsOf: (id: string) => Unit[];
  /** The flags that all sources of a node get. */
  readonly flagsOf = memoized((node: CodeNode) => flagsOf(this.graph, node));
  readonly read = memoized((unit: Unit) => this.follow(unit));
  private readonly paths: Set<string>;
  private readonly missing: Set<string>;
  private readonly byOwner: Map<string, Unit>;

  constructor(graph: Graph, code: ProjectCode) {
    this.graph = graph;
    this.code = code;
    this.units = codeNodes(graph).flatMap((node) => unitsOf(graph, node));
    const byNode = groupBy(this.units, ({ node }) => node.id);
    this.unitsOf = (id) => byNode.get(id) ?? [];
    this.byOwner = new Map(this.units.map((unit) => [`${unit.node.id}\n${unit.path}`, unit]));
    const listed = codeNodes(graph).flatMap(({ dir, sources, headers }) =>
      [...sources, ...headers].map(({ value }) => joinPath(dir, value)),
    );
    this.missing = new Set(missingPaths({ nodes: graph.nodes.map(({ written }) => written) }));
    this.paths = new Set([...listed, ...this.missing, ...suppliedFiles(graph).keys()]);
  }

  find(id: string, path: string): Unit | undefined {
    return this.byOwner.get(`${id}\n${path}`);
  }

  /** The unit in this design that corresponds to a unit from before the transfer. */
  successorOf({ node, path }: Unit, { to, origins, moves }: Transfer): Unit {
    const unit = this.find(origins.includes(node) && moves(path) ? to.id : node.id, path);
    if (unit) return unit;
    throw new Refusal(
      `${path} would no longer be compiled. List the sources of ${node.name} one by one first.`,
    );
  }

  hasFile(path: string): boolean {
    return this.paths.has(path);
  }

  /** Whether Targetry generates the file: it is listed, but neither attached nor missing, and `ownSources` is off. */
  isStarter(path: string): boolean {
    const isUsers =
      this.graph.project.ownSources || suppliedFiles(this.graph).has(path) || this.missing.has(path);
    return this.paths.has(path) && !isUsers;
  }

  /** The unit's include folders, in the order in which the compiler searches them. */
  includeFolders(unit: Unit): string[] {
    const flags = [...unit.ownFlags, ...this.flagsOf(unit.node)];
    return unique(flags.flatMap(({ field, value }) => (field === 'includeDirs' ? value : [])));
  }

  private follow(unit: Unit): IncludedCode {
    const reading: IncludedCode = {
      files: [],
      folders: new Map(),
      hasForeignHeaders: false,
      hasUnreadCode: false,
    };
    const searched = this.includeFolders(unit);
    const queue = new Set([unit.path]);
    for (const path of queue) {
      const facts = this.code.get(path);
      if (facts ? facts.hasComputedInclude : !this.isStarter(path)) reading.hasUnreadCode = true;
      if (facts) reading.files.push(facts);
      for (const { name, form } of facts?.includes ?? []) {
        const beside = joinPath(dirname(path), name);
        if (form === 'quoted' && this.paths.has(beside)) queue.add(beside);
        else if (form !== 'module' && !reading.folders.has(name)) {
          const folder = searched.find((dir) => this.paths.has(joinPath(dir, name)));
          reading.folders.set(name, folder);
          if (folder !== undefined) queue.add(joinPath(folder, name));
          else if (!systemPlatforms(name)) reading.hasForeignHeaders = true;
        }
      }
    }
    return reading;
  }
}
