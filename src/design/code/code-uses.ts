import { includeText, namesOf, type CodeFacts, type Include } from '../../languages/c/facts';
import { activityWith, numberIn, predefined, type Platforms } from '../../languages/c/guards';
import { HeaderIndex } from '../../languages/c/header-index';
import { packageWithHeader } from '../../languages/c/package-headers';
import { isKnownSystemHeader, systemPlatforms } from '../../languages/c/system-headers';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { groupBy, reachable, unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { platformsOf } from '../conditions/platform-sets';
import type { CodeNode, Edge, Graph, Node } from '../graph';
import { codeNodes, dependenciesOf, includersOf, links, ownLinks, passedLinks } from '../graph/linking';
import { allFlags } from '../graph/source-flags';
import { compiles } from '../schema/kinds';
import { compiledSources, headerBase } from '../targets/sources';
import type { ProjectCode } from './project-code';

/** A line of one node's code that needs another node. */
export interface Use {
  from: CodeNode;
  to: Node;
  path: string;
  line: number;
  /** The `#include` or `import`, or else the name of a function or variable that `to` defines. */
  text: string;
  /**
   * How the header is found: through an `edge`, by a `path` that needs no edge, or `nowhere`. It is `symbol` if the
   * use is a function or variable, and not an include.
   */
  found: 'edge' | 'path' | 'nowhere' | 'symbol';
  /** The public include folder that `to` lacks, and needs for the header to be found. */
  missingDir?: string;
  /** The header that is included, if it is one of the project's. */
  header?: string;
  /** Whether the line is in a public header, or in a header that a public header includes. */
  isPublic: boolean;
  /** The platforms on which the line is certain to be compiled. It is 0 if that depends on an unknown macro. */
  platforms: Platforms;
}

type Found = Pick<Use, 'to' | 'found' | 'missingDir' | 'header'>;

export interface NodeUses {
  uses: Use[];
  /** The includes that are surely compiled, and that name neither a file of the project nor a system header. */
  unfound: { path: string; name: string; isQuoted: boolean; platforms: Platforms }[];
  /** The files that the node compiles or includes as its own. */
  files: CodeFacts[];
  /** Whether we could read all of the node's code, and resolve every include. */
  isComplete: boolean;
}

function ownFiles(node: CodeNode): string[] {
  return unique(
    [...node.headers, ...node.sources, ...compiledSources(node)].map(({ value }) =>
      joinPath(node.dir, value),
    ),
  );
}

function includeDirs(node: Node, passedOnly: boolean): string[] {
  if (node.kind === 'package') return node.includeDirs.map((dir) => joinPath(node.dir, dir));
  if (!compiles(node)) return [];
  const listed = allFlags(node, 'includeDirs').filter(({ scope }) => !passedOnly || scope !== 'private');
  const dirs = [...node.headers.map(({ value }) => headerBase(value)), ...listed.map(({ value }) => value)];
  return unique(dirs).map((dir) => joinPath(node.dir, dir));
}

/** The nodes whose headers are visible through these edges, directly or through public links. */
export function seenThrough(edges: readonly Edge[]): Set<Node> {
  return reachable(dependenciesOf(edges), (node) => dependenciesOf(passedLinks(node)));
}

/** A lazy form of `seenThrough`, which searches only until it finds the node. Most includes are of a direct link. */
export function lazySeenThrough(edges: readonly Edge[]): (node: Node) => boolean {
  const seen = new Set(dependenciesOf(edges));
  const queue = [...seen];
  let next = 0;
  return (node) => {
    while (!seen.has(node) && next < queue.length)
      for (const { to } of passedLinks(queue[next++]!)) {
        if (!seen.has(to)) queue.push(to);
        seen.add(to);
      }
    return seen.has(node);
  };
}

/**
 * Whether the node may provide headers that the design does not list, as through its own CMake lines or an `-I`
 * option.
 */
function hasUnknownHeaders(node: Node): boolean {
  return (
    node.cmake !== '' ||
    node.kind === 'generator' ||
    node.kind === 'config' ||
    (compiles(node) &&
      allFlags(node, 'options').some(({ value }) => /^(SHELL:)?[-/](I|isystem|iquote)/.test(value)))
  );
}

export function linkedThrough(edges: readonly Edge[]): Set<Node> {
  return reachable(dependenciesOf(edges), (node) => dependenciesOf(links(node)));
}

/** The edges whose headers the node's own code can include. */
export function usableEdges(node: Node): Edge[] {
  const hosts = node.out.filter(({ meaning }) => meaning === 'host');
  return [...(node.variant === 'interface' ? links(node) : ownLinks(node)), ...hosts];
}

/** Works out what each node's code needs of the others, finding headers as the compiler would. */
export class CodeUses {
  private readonly code: ProjectCode;
  private readonly owners = new Map<string, Node[]>();
  private readonly modules = new Map<string, string>();
  private readonly index: HeaderIndex;
  private readonly definers: Map<string, { node: CodeNode }[]>;
  private readonly packages: Map<string, Node[]>;
  private readonly passedDirs = new Map<Node, string[]>();
  private readonly dirProviders: Map<string, { node: Node }[]>;
  /** The nodes that can include a package's headers, and those that may see headers which the design does not list. */
  private readonly seesPackageHeaders: Set<Node>;
  private readonly seesUnlistedHeaders: Set<Node>;
  private readonly known = new Map<Node, NodeUses>();

  constructor(graph: Graph, code: ProjectCode) {
    this.code = code;
    const nodes = codeNodes(graph);
    const byDir = groupBy(nodes, ({ dir }) => dir);
    const own = (node: Node, path: string): void => {
      this.owners.set(path, unique([...(this.owners.get(path) ?? []), node]));
    };
    for (const node of nodes) for (const path of ownFiles(node)) own(node, path);
    for (const node of graph.nodes.filter(({ kind }) => kind !== 'resources')) {
      this.passedDirs.set(node, includeDirs(node, true));
      // An attached file that no node lists may belong to any node with the same folder.
      const paths = [...node.files.keys()].map((path) => joinPath(node.dir, path));
      const unlisted = paths.filter((path) => !this.owners.has(path));
      const sharers = unlisted.length > 0 ? unique([node, ...(byDir.get(node.dir) ?? [])]) : [];
      for (const path of unlisted) this.owners.set(path, sharers);
    }
    const passed = [...this.passedDirs].flatMap(([node, dirs]) => dirs.map((dir) => ({ node, dir })));
    this.dirProviders = groupBy(passed, ({ dir }) => dir);
    this.seesPackageHeaders = includersOf(
      graph.nodes.filter(
        (each) => each.kind === 'package' && each.source !== 'system' && each.package !== 'Threads',
      ),
    );
    const unknown = graph.nodes.filter(hasUnknownHeaders);
    this.seesUnlistedHeaders = new Set([...unknown, ...includersOf(unknown)]);
    // A header that no node lists belongs to the node whose folder it is in.
    for (const [path, { module }] of code) {
      if (module) this.modules.set(module, path);
      for (let dir = path; !this.owners.has(path) && dir !== '.';)
        for (const node of byDir.get((dir = joinPath(dir, '..'))) ?? []) own(node, path);
    }
    this.index = new HeaderIndex(this.owners.keys());
    const defined = nodes.flatMap((node) =>
      node.kind !== 'library'
        ? []
        : unique(this.sourcesOf(node).flatMap(({ definitions }) => definitions.flatMap(namesOf))).map(
            (name) => ({ name, node }),
          ),
    );
    this.definers = groupBy(defined, ({ name }) => name);
    this.packages = groupBy(graph.nodes, (node) =>
      node.kind === 'package' ? node.package.toLowerCase() : '',
    );
  }

  private sourcesOf(node: CodeNode): CodeFacts[] {
    return ownFiles(node).flatMap((path) => (isHeader(path) ? [] : (this.code.get(path) ?? [])));
  }

  of(node: CodeNode): NodeUses {
    if (!this.known.has(node)) this.known.set(node, this.collectUses(node));
    return this.known.get(node)!;
  }

  /**
   * The uses that justify an edge: those of its dependency, and those of the nodes that the dependency passes on and
   * that have no direct edge.
   */
  behind(edge: Edge): Use[] {
    if (!compiles(edge.from)) return [];
    const direct = new Set(dependenciesOf(edge.from.out));
    const seen = seenThrough([edge]);
    return this.of(edge.from).uses.filter(({ to }) => to === edge.to || (seen.has(to) && !direct.has(to)));
  }

  private collectUses(node: CodeNode): NodeUses {
    const listed = ownFiles(node);
    const result: NodeUses = {
      uses: [],
      unfound: [],
      files: [],
      isComplete: listed.every((path) => this.code.has(path)),
    };
    if (!listed.some((path) => this.code.has(path))) return { ...result, isComplete: false };
    const find = this.includeResolver(node);
    const defines = new Map(
      node.defines.flatMap(({ value, when, scope }) => {
        const [name = '', text = '1'] = value.split('=');
        return when || scope === 'interface' ? [] : [[name, numberIn(text) ?? true] as const];
      }),
    );
    const activity = activityWith((name, platform) => defines.get(name) ?? predefined(name, platform));
    const conditions = new Map(
      [...node.sources, ...node.headers].map(({ value, when }) => [joinPath(node.dir, value), when]),
    );
    const visited = new Map<string, Platforms>();
    const visit = (starts: string[], isPublic: boolean, where = platformsOf(node.when)): void => {
      const queue = starts.map((path): [string, Platforms] => [
        path,
        platformsOf(conditions.get(path)) & where,
      ]);
      for (const [path, within] of queue) {
        const facts = this.code.get(path);
        const before = visited.get(path);
        if (!facts) result.isComplete = false;
        if (!facts || (before !== undefined && (before || !within))) continue;
        visited.set(path, within);
        if (facts.hasComputedInclude) result.isComplete = false;
        for (const include of facts.includes) {
          const platforms = within & activity(include.guard).sure;
          const target = find(path, include);
          if (typeof target === 'string') queue.push([target, platforms]);
          else if (target)
            result.uses.push({
              from: node,
              ...target,
              path,
              line: include.line,
              text: includeText(include),
              isPublic,
              platforms,
            });
          else if (!this.isSystemHeader(include)) {
            result.isComplete = false;
            if (platforms)
              result.unfound.push({
                path,
                name: include.name,
                isQuoted: include.form === 'quoted',
                platforms,
              });
          }
        }
      }
    };
    visit(
      node.headers.map(({ value }) => joinPath(node.dir, value)),
      true,
    );
    visit(
      listed.filter((path) => !isHeader(path)),
      false,
    );
    // A private header that nothing here includes may never be compiled, so what it includes is not surely needed.
    visit(listed, false, 0);
    result.files = [...visited.keys()].map((path) => this.code.get(path)!);
    result.uses.push(...this.symbolUses(node, visited, result.uses));
    return result;
  }

  /**
   * Whether the include means a system header. A project's header wins over a name that only matches a system folder,
   * such as `net/socket.h`. In quotes, one in a public include folder also wins over a known name such as `"time.h"`.
   */
  private isSystemHeader({ name, form }: Pick<Include, 'name' | 'form'>): boolean {
    if (!systemPlatforms(name)) return false;
    const matches = this.index.anywhere(name);
    if (!isKnownSystemHeader(name)) return matches.length === 0;
    return form === 'angled' || !matches.some(({ dir }) => this.dirProviders.has(dir));
  }

  /**
   * Returns a function that resolves an include. Its result is a path for one of the node's own files, a `Found` for
   * another node's, and undefined for a system header or an unknown one.
   */
  private includeResolver(node: CodeNode): (path: string, include: Include) => string | Found | undefined {
    const ownDirs = includeDirs(node, false);
    const sees = lazySeenThrough(usableEdges(node));
    const inherited = new Map<string, boolean>();
    const inherits = (dir: string): boolean => {
      if (!inherited.has(dir))
        inherited.set(
          dir,
          (this.dirProviders.get(dir) ?? []).some((each) => sees(each.node)),
        );
      return inherited.get(dir)!;
    };
    const ownerOf = (path: string, found: Use['found']): string | Found => {
      const owners = this.owners.get(path)!;
      // A source that is included by its path, as in `#include "../x.c"`, is compiled into this node and needs no
      // link.
      const isOwn = owners.includes(node) || (found === 'path' && sourceLanguage(path));
      return isOwn ? path : { to: owners.find(sees) ?? owners[0]!, found, header: path };
    };
    return (path, { name, form }) => {
      if (form === 'module') {
        const unit = this.modules.get(name);
        const target = unit && this.owners.has(unit) ? ownerOf(unit, 'edge') : undefined;
        return typeof target === 'object' && !sees(target.to) ? { ...target, found: 'nowhere' } : target;
      }
      const near =
        (form === 'quoted' && this.index.beside(path, name)) ||
        ownDirs.map((dir) => this.index.in(dir, name)).find(Boolean);
      if (near) return ownerOf(near, 'path');
      const matches = this.index.anywhere(name);
      const reached = matches.find(({ dir }) => inherits(dir));
      if (reached) return ownerOf(reached.path, 'edge');
      if (this.isSystemHeader({ name, form })) return undefined;
      const packages = this.packages.get(packageWithHeader(name)?.toLowerCase() ?? '?');
      const linked = packages?.find(sees);
      if (packages) return { to: linked ?? packages[0]!, found: linked ? 'edge' : 'nowhere' };
      const offered = matches.flatMap(({ path: header, dir }) =>
        this.owners
          .get(header)!
          .map((to) => ({ to, isPassed: this.passedDirs.get(to)!.includes(dir), dir, header })),
      );
      // A header that is in no public include folder counts only if the name is in quotes, and no package could
      // provide it.
      const best =
        offered.find(({ isPassed }) => isPassed) ??
        (form === 'quoted' && !this.seesPackageHeaders.has(node) ? offered[0] : undefined);
      // If the node may see unlisted headers, the include may mean one of those, so nothing is reported.
      if (!best || this.seesUnlistedHeaders.has(node) || offered.some(({ to }) => to === node || sees(to)))
        return undefined;
      return {
        to: best.to,
        found: 'nowhere',
        header: best.header,
        missingDir: best.isPassed ? undefined : best.dir,
      };
    };
  }

  /** The first use of each library's functions and variables in each file. */
  private symbolUses(node: CodeNode, files: Map<string, Platforms>, includes: Use[]): Use[] {
    const all = [...files.keys()].map((path) => this.code.get(path)!);
    const own = new Set(all.flatMap(({ definitions }) => definitions.flatMap(namesOf)));
    const headers = unique(includes.map(({ header }) => header)).flatMap(
      (path) => this.code.get(path ?? '') ?? [],
    );
    const declared = new Set([...all, ...headers].flatMap(({ declarations }) => declarations));
    const included = new Set(includes.map(({ to }) => to));
    const uses: Use[] = [];
    for (const [path, platforms] of files) {
      const { uses: names, declarations } = this.code.get(path)!;
      const done = new Set<Node>([node]);
      const onlyDeclared = new Set(isHeader(path) ? declarations : []);
      for (const [name, line] of names) {
        if (own.has(name) || onlyDeclared.has(name)) continue;
        for (const { node: to } of this.definers.get(name) ?? []) {
          if (done.has(to) || !(included.has(to) || declared.has(name))) continue;
          done.add(to);
          uses.push({ from: node, to, path, line, text: name, found: 'symbol', isPublic: false, platforms });
        }
      }
    }
    return uses;
  }

  /** Whether the node may see headers that the design does not name, such as a generator's or a package's. */
  maySeeOtherHeaders(node: Node): boolean {
    return this.seesPackageHeaders.has(node) || this.seesUnlistedHeaders.has(node);
  }

  /** The libraries that define a function, a variable or a class's members of this name. */
  definersOf(name: string): CodeNode[] {
    return (this.definers.get(name) ?? []).map(({ node }) => node);
  }
}
