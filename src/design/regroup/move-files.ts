// Moves the files to the receiving node, with their conditions and the usage requirements that dependents get.
// keep-flags.ts restores the flags that the sources themselves need.
import { LANGUAGES, LANGUAGE_NAMES, isHeader, sourceLanguage } from '../../languages/file-types';
import { groupBy, unique } from '../../util/collections';
import { isInside, joinPath, relativePath } from '../../util/paths';
import { ALWAYS, covers, unionOf, type AnyOf } from '../conditions/any-of';
import { WHEN_KEYS, clauses, fromClauses, normalizeWhen, withoutConfig } from '../conditions/when';
import { applyEdits, type Edit, type NodePatch } from '../edits';
import { resolve, type CodeNode, type Graph, type Item, type Node } from '../graph';
import { dependenciesOf, exportNames, hasExportHeader, ownLinks } from '../graph/linking';
import { exportHeaderName } from '../graph/names';
import { presenceOf } from '../graph/node-presence';
import { FLAG_FIELDS, type FlagField } from '../graph/source-flags';
import type { Design, When } from '../schema';
import { otherLanguageOf } from '../targets/other-languages';
import { compiledSources, headerBase } from '../targets/sources';
import type { Compilation, Unit } from './compilation';
import { fromFolder, narrowed, newestStandard, rootedItems, standardOf } from './compile-flags';
import { entriesOf, entriesOrNone } from './entries';
import { edgeEdits, visibleMembers } from './move-edges';
import { ownCMakeEdits } from './own-cmake';
import { Refusal, type ReceiverSetup, type Transfer } from './transfer';

const LIBRARY_OPTION = /^(SHELL:)?-(l|L|pthread|framework)|\.(a|lib|dylib|so[.\d]*)$/;

/** Joins conditions that differ in one list, such as one for Linux and one for macOS. */
function mergeAlternatives(condition: AnyOf): AnyOf {
  return WHEN_KEYS.reduce((whens, key) => {
    const alike = groupBy(whens, (when) => JSON.stringify(clauses(when).filter(([each]) => each !== key)));
    return [...alike.values()].flatMap((group): When[] =>
      group.every((when) => when[key]?.length)
        ? [fromClauses(new Map([...clauses(group[0]), [key, unique(group.flatMap((when) => when[key]!))]]))]
        : group,
    );
  }, unionOf(condition));
}

/** The condition under which the moving files are part of the build. */
function neededWhere(graph: Graph, { origins, isMerge, moves }: Transfer): AnyOf {
  return origins.flatMap((node) => {
    const moved = [...node.sources, ...node.headers, ...compiledSources(node)].filter(({ value }) =>
      moves(joinPath(node.dir, value)),
    );
    const present = presenceOf(graph, node);
    return isMerge || moved.length === 0
      ? present
      : moved.flatMap(({ when }) => narrowed(present, withoutConfig(when)));
  });
}

/** The receiving node's new condition. It must be true in every build that needs the files. */
function conditionAfter(graph: Graph, transfer: Transfer): When | undefined {
  const { to, origins } = transfer;
  const needed = neededWhere(graph, transfer);
  const isNew = to.sources.length + to.headers.length + to.in.length + to.out.length === 0;
  // A new library takes the condition of its files. If they are all for Windows, it has nothing to compile elsewhere.
  const isNarrower =
    isNew &&
    !covers(
      needed,
      graph.project.flavors,
      origins.flatMap((node) => presenceOf(graph, node)),
    );
  if (!isNarrower && (!to.when || covers([to.when], graph.project.flavors, needed))) return to.written.when;
  const [only, another] = mergeAlternatives(isNarrower ? needed : [to.when!, ...needed]);
  return another ? undefined : normalizeWhen(only);
}

/**
 * Builds the receiving node's new settings. Each path is made relative to its folder, and each item keeps the
 * condition of the node that it comes from. The "members" are the receiving node and the origins.
 */
class Receiver {
  private readonly before: Compilation;
  private readonly transfer: Transfer;
  private readonly setup: ReceiverSetup;
  private readonly conditionOf: (node: Node) => AnyOf;
  private readonly members: CodeNode[];
  /** The members whose usage requirements the receiving node passes on. */
  private readonly passing: CodeNode[];

  constructor(
    before: Compilation,
    transfer: Transfer,
    setup: ReceiverSetup,
    conditionOf: (node: Node) => AnyOf,
  ) {
    this.before = before;
    this.transfer = transfer;
    this.setup = setup;
    this.conditionOf = conditionOf;
    this.members = [transfer.to, ...transfer.origins];
    this.passing = visibleMembers(transfer, setup.hidesInternals);
  }

  patch(): NodePatch {
    const { to, origins, isMerge } = this.transfer;
    const { type } = this.setup;
    const isHeaderOnly = type === 'interface';
    const [sources, headers] = [
      this.gather((node) => this.sources(node)),
      this.gather((node) => this.headers(node)),
    ];
    const files = this.members.flatMap((node) =>
      [...node.files].flatMap(([path, content]) =>
        this.takes(node, path) ? [[this.pathInReceiver(node, path), content] as const] : [],
      ),
    );
    const flags = FLAG_FIELDS.map((field) => [
      field,
      entriesOrNone(
        this.gather((node) => this.passedFlags(node, field)),
        isHeaderOnly,
      ),
    ]);
    const merged = isMerge ? this.members : [to];
    const losses = unique(merged.flatMap(({ written }) => written.losses ?? []));
    return {
      sources: entriesOf(type ? sources : [...sources, ...headers], isHeaderOnly),
      ...Object.fromEntries(flags),
      linkOptions: entriesOrNone(
        this.gather((node) => this.linkOptions(node)),
        isHeaderOnly,
      ),
      files: files.length > 0 ? Object.fromEntries(files) : undefined,
      note: merged.flatMap(({ note }) => note || []).join('\n') || undefined,
      losses: losses.length > 0 ? losses : undefined,
      ...this.compilerSettings(),
      ...this.exportHeaders(),
      ...(type && {
        type: type === 'static' ? undefined : type,
        headers: entriesOf(headers),
        ...(isMerge && origins.some(({ install }) => install) && { install: undefined }),
        ...(isMerge &&
          origins.some((node) => node.install && !node.installListedOnly) && {
            installListedOnly: undefined,
          }),
        ...(this.needsExportAll() && { exports: 'all' }),
      }),
    };
  }

  private gather(itemsOf: (node: CodeNode) => Item[]): Item[] {
    return this.members.flatMap((node) =>
      itemsOf(node).flatMap((item) =>
        narrowed(this.conditionOf(node), item.when).map((when) => ({ ...item, when })),
      ),
    );
  }

  private takes(node: CodeNode, path: string): boolean {
    return node === this.transfer.to || this.transfer.moves(joinPath(node.dir, path));
  }

  private pathInReceiver(node: CodeNode, path: string): string {
    return node === this.transfer.to ? path : relativePath(this.transfer.to.dir, joinPath(node.dir, path));
  }

  private rebasedFlags(node: CodeNode, field: FlagField, items: Item[]): Item[] {
    const { dir } = this.transfer.to;
    return rootedItems(field, items, node.dir).map((item) => ({
      ...item,
      value: fromFolder(field, item.value, dir),
    }));
  }

  /**
   * Whether a header becomes public. One that moves from a program to a library does, as the program still includes
   * it.
   */
  private publishes(node: CodeNode, path: string): boolean {
    return this.setup.type !== undefined && node.kind !== 'library' && isHeader(path);
  }

  private sources(node: CodeNode): Item[] {
    // Sources that an origin finds by its glob must be listed explicitly in the receiving node.
    const all =
      node === this.transfer.to ? node.sources : unique([...node.sources, ...compiledSources(node)]);
    return all
      .filter(({ value }) => this.takes(node, value) && !this.publishes(node, value))
      .map((source) => ({
        ...source,
        value: this.pathInReceiver(node, source.value),
        scope: isHeader(source.value) && node.variant === 'interface' ? 'private' : source.scope,
        ...Object.fromEntries(
          FLAG_FIELDS.map((field) => [field, this.rebasedFlags(node, field, source[field] ?? [])]),
        ),
      }));
  }

  private headers(node: CodeNode): Item[] {
    return [...node.headers, ...node.sources.filter(({ value }) => this.publishes(node, value))]
      .filter(({ value }) => this.takes(node, value))
      .map(({ value, when }) => ({ value: this.pathInReceiver(node, value), scope: 'private', when }));
  }

  /**
   * The usage requirements that come from one member. Defines and options start as `interface`. keep-flags.ts makes
   * one public if all of the receiving node's sources need it too.
   */
  private passedFlags(node: CodeNode, field: FlagField): Item[] {
    const passed = node[field].filter(({ scope }) => scope !== 'private');
    const isPassing = this.passing.includes(node);
    if (field !== 'includeDirs')
      return isPassing
        ? this.rebasedFlags(node, field, passed).map((item) => ({ ...item, scope: 'interface' }))
        : [];
    // Keeps the include folders that are needed for every `#include` to work unchanged.
    const headers = node.headers.filter(({ value }) => this.takes(node, value)).map(({ value }) => value);
    const holdsHeader = ({ value }: Item): boolean =>
      headers.some((header) => isInside(joinPath(node.dir, header), joinPath(node.dir, value)));
    const bases = headers
      .filter(
        (header) =>
          headerBase(this.pathInReceiver(node, header)) !== this.pathInReceiver(node, headerBase(header)),
      )
      .map((header): Item => ({ value: headerBase(header), scope: 'public' }));
    const kept = [...passed.filter((folder) => isPassing || holdsHeader(folder)), ...bases];
    const scope = (item: Item): Item['scope'] =>
      !this.setup.type && node !== this.transfer.to
        ? 'private'
        : node.variant === 'interface'
          ? 'public'
          : item.scope;
    return this.rebasedFlags(node, field, kept).map((item) => ({ ...item, scope: scope(item) }));
  }

  private linkOptions(node: CodeNode): Item[] {
    const { to, isMerge } = this.transfer;
    if (node === to && (node.variant !== 'interface' || this.setup.type === 'interface'))
      return node.linkOptions;
    const all = this.rebasedFlags(node, 'options', node.linkOptions);
    // Files that move need the libraries of their node, and not its linker script or entry point.
    if (!isMerge && node !== to)
      return all
        .filter(({ value }) => LIBRARY_OPTION.test(value))
        .map((item) => ({ ...item, scope: 'private' }));
    const scope = (item: Item): Item['scope'] =>
      !this.setup.type ? 'private' : node.variant === 'interface' ? 'public' : item.scope;
    return all.map((item) => ({ ...item, scope: scope(item) }));
  }

  /**
   * Generates an origin's export header for the receiving node too, if a moved source still includes it, directly or
   * through another header.
   */
  private exportHeaders(): NodePatch {
    const { before } = this;
    const { to, origins, isMerge, moves } = this.transfer;
    const includes = (unit: Unit, header: string): boolean =>
      before.isStarter(unit.path) ||
      [...before.read(unit).folders].some(
        ([name, dir]) => name === header || (dir !== undefined && before.isStarter(joinPath(dir, name))),
      );
    const linked = new Set(dependenciesOf(ownLinks(to)));
    const needed = (
      isMerge || before.code.size === 0 ? [] : origins.filter((from) => !linked.has(from))
    ).flatMap((from) =>
      exportNames(from).filter((name) =>
        before
          .unitsOf(from.id)
          .some((unit) => moves(unit.path) && includes(unit, exportHeaderName(before.graph, name))),
      ),
    );
    return needed.length > 0 ? { exportHeaders: unique([...to.exportHeaders, ...needed]) } : {};
  }

  /** Whether a shared library receives code that has no export macros, so that it must export all symbols. */
  private needsExportAll(): boolean {
    const { type } = this.setup;
    const isUnmarked = (node: CodeNode): boolean =>
      !hasExportHeader(node) &&
      this.before
        .unitsOf(node.id)
        .some(
          ({ path }) =>
            (node === this.transfer.to || this.transfer.moves(path)) && !this.before.isStarter(path),
        );
    return (type === 'shared' || type === 'auto') && this.members.some(isUnmarked);
  }

  /**
   * The target-wide settings (standards, other languages, precompiled headers), taken from the nodes whose sources
   * they affect.
   */
  private compilerSettings(): NodePatch {
    const { to, origins, isMerge } = this.transfer;
    const bringing = (matches: (source: Item) => unknown): CodeNode[] =>
      this.members.filter((node) => node.variant !== 'interface' && this.sources(node).some(matches));
    const standards = LANGUAGE_NAMES.flatMap((language) => {
      const field = LANGUAGES[language].standardField;
      const [first] = bringing(({ value }) => sourceLanguage(value) === language);
      const passed = [to, ...(isMerge ? origins : [])].map((node) => node[field]);
      const standard = first ? standardOf(first, language) : newestStandard(language, passed);
      return standard === to[field] ? [] : [[field, standard]];
    });
    const [first, ...others] = bringing(otherLanguageOf);
    const differing = others.find((node) => node.otherLanguages !== first!.otherLanguages);
    if (differing)
      throw new Refusal(
        `Only one of ${first!.name} and ${differing.name} compiles its sources in other languages. Give both the same setting of Other languages first.`,
      );
    const [compiler = to] = bringing(({ value }) => !isHeader(value));
    const precompile = compiler.precompile.map((header) =>
      header.startsWith('<') ? header : this.pathInReceiver(compiler, header),
    );
    return {
      ...Object.fromEntries(standards),
      ...(first && first.otherLanguages !== to.otherLanguages && { otherLanguages: first.otherLanguages }),
      ...(compiler !== to && precompile.length > 0 && { precompile }),
    };
  }
}

/** The patch for a node that gives up some of its files. A library with nothing left to compile becomes header-only. */
function originPatch(node: CodeNode, { moves }: Transfer): NodePatch {
  const stays = (path: string): boolean => !moves(joinPath(node.dir, path));
  const staying = (items: Item[]): Item[] => items.filter(({ value }) => stays(value));
  const [sources, files] = [staying(node.sources), [...node.files].filter(([path]) => stays(path))];
  const compilesMore = (each: Node): boolean => each.kind === 'generator' || each.variant === 'object';
  const isEmptied =
    node.kind === 'library' &&
    node.variant !== 'interface' &&
    !node.glob &&
    sources.every(({ value }) => isHeader(value)) &&
    !node.out.some(({ to }) => compilesMore(to));
  const isHeaderOnly = isEmptied || node.variant === 'interface';
  const passed = [...FLAG_FIELDS, 'linkOptions' as const].map((field) => [
    field,
    entriesOrNone(
      node[field].filter(({ scope }) => scope !== 'private'),
      true,
    ),
  ]);
  return {
    sources: entriesOf(sources, isHeaderOnly),
    ...(node.kind === 'library' && { headers: entriesOf(staying(node.headers), true) }),
    files: files.length > 0 ? Object.fromEntries(files) : undefined,
    ...(isEmptied && { type: 'interface', precompile: undefined, ...Object.fromEntries(passed) }),
  };
}

export function transferEdits(
  design: Design,
  before: Compilation,
  transfer: Transfer,
  setup: ReceiverSetup,
): Edit[] {
  const { graph } = before;
  const { to, origins, isMerge } = transfer;
  const when = conditionAfter(graph, transfer);
  const editsWith = (conditionOf: (node: Node) => AnyOf): Edit[] => [
    {
      op: 'setNode',
      id: to.id,
      patch: { ...new Receiver(before, transfer, setup, conditionOf).patch(), when },
    },
    ...ownCMakeEdits(graph, transfer, conditionOf),
    ...edgeEdits(transfer, setup, conditionOf, when),
    ...origins.map((node): Edit =>
      isMerge
        ? { op: 'removeNodes', ids: [node.id] }
        : { op: 'setNode', id: node.id, patch: originPatch(node, transfer) },
    ),
  ];
  // The receiving node's presence depends on its new dependents, so a trial edit finds it first. The items of a
  // member that was built in fewer builds then get that member's condition.
  const draft = resolve(
    applyEdits(
      design,
      editsWith(() => ALWAYS),
    ),
  );
  const built = presenceOf(draft, draft.byId.get(to.id)!);
  const conditions = new Map<Node, AnyOf>(
    [to, ...origins].map((node) => {
      const present = presenceOf(graph, node);
      return [node, covers(present, graph.project.flavors, built) ? ALWAYS : mergeAlternatives(present)];
    }),
  );
  return editsWith((node) => conditions.get(node)!);
}
