// Collects the flags that a node's sources are compiled with. Paths are relative to the project's root, so that the
// flags of two nodes can be compared.
import { LANGUAGES, isHeader, type Language } from '../../languages/file-types';
import { groupBy, reachable } from '../../util/collections';
import { joinPath, relativePath } from '../../util/paths';
import { reachableWhen, type AnyOf } from '../conditions/any-of';
import { both } from '../conditions/when';
import type { CodeNode, Graph, Item, Node } from '../graph';
import { dependenciesOf, ownLinks, passedLinks } from '../graph/linking';
import { withMacro } from '../graph/names';
import { FLAG_FIELDS, type FlagField } from '../graph/source-flags';
import type { Scope, When } from '../schema';
import { compiles } from '../schema/kinds';
import { withPairsJoined } from '../targets/option-pairs';
import { headerBase } from '../targets/sources';
import { handWrittenFlags } from './own-cmake';

export interface Flag {
  /** `other` is a setting that cannot be given per file, such as a precompiled header. */
  field: FlagField | 'other';
  /** The flag, with paths relative to the project's root. For `other`, it is a description. */
  value: string;
  when?: When;
  /** The node whose setting it is. */
  owner: Node;
  /** An `implied` flag is one that Targetry derives: a folder of public headers, or the macro of a conditional edge. */
  origin: 'setting' | 'implied' | 'hand-written';
}

export function flagKey({ field, value }: Pick<Flag, 'field' | 'value'>): string {
  return `${field} ${value}`;
}

/** Returns `condition` AND `when`. */
export function narrowed(condition: AnyOf, when: When | undefined): AnyOf {
  return when ? condition.flatMap((each) => both(each, when) ?? []) : condition;
}

/** Returns `a` AND `b`. */
export function intersection(a: AnyOf, b: AnyOf): AnyOf {
  return b.flatMap((when) => narrowed(a, when));
}

/** Rewrites the paths in a flag from the folder `dir` to the root: `-I{folder}/x` becomes `-I{root}/libs/a/x`. */
export function fromRoot(field: FlagField, value: string, dir: string): string {
  if (field === 'includeDirs') return joinPath(dir, value);
  const folder = dir === '.' ? '{root}' : `{root}/${dir}`;
  return field === 'options' ? value.replace(/(?<![{$])\{folder\}/g, () => folder) : value;
}

/** The reverse of `fromRoot`. */
export function fromFolder(field: FlagField, value: string, dir: string): string {
  if (field === 'includeDirs') return relativePath(dir, value);
  if (field !== 'options') return value;
  const [first, ...others] = value.split(`{root}/${dir}`);
  return others.reduce(
    (text, rest) => text + (/^($|[/",])/.test(rest) ? '{folder}' : `{root}/${dir}`) + rest,
    first!,
  );
}

/** Applies `fromRoot` to a list, and joins an option such as `-include` with its value. */
export function rootedItems(field: FlagField, items: readonly Item[], dir: string): Item[] {
  const rooted = items.map((item) => ({ ...item, value: fromRoot(field, item.value, dir) }));
  return field === 'options' ? withPairsJoined(rooted) : rooted;
}

/** The node's flags, apart from those of the scope `except`. */
function settingsOf(owner: CodeNode, except: Scope): Flag[] {
  const applies = ({ scope }: { scope: Scope }): boolean => scope !== except;
  const bases = new Set(owner.headers.map(({ value }) => joinPath(owner.dir, headerBase(value))));
  return [
    ...[...bases].map((value): Flag => ({ field: 'includeDirs', value, owner, origin: 'implied' })),
    ...FLAG_FIELDS.flatMap((field) =>
      rootedItems(field, owner[field], owner.dir)
        .filter(applies)
        .map(({ value, when }): Flag => ({ field, value, when, owner, origin: 'setting' })),
    ),
    ...handWrittenFlags(owner)
      .filter(applies)
      .map(({ field, value }): Flag => ({ field, value, owner, origin: 'hand-written' })),
  ];
}

/** For each dependency that the node has only under a condition, the macro that is defined when it has it. */
function edgeMacros(graph: Graph, owner: Node): Flag[] {
  const usable = owner.out.filter(
    ({ meaning, scope }) => meaning !== 'order' && (scope !== 'interface' || owner.variant === 'interface'),
  );
  return [...groupBy(usable, ({ to }) => to)].flatMap(([to, edges]) =>
    edges.every(({ when }) => when)
      ? edges.map(({ when }): Flag => ({
          field: 'defines',
          value: withMacro(graph, to),
          when,
          owner,
          origin: 'implied',
        }))
      : [],
  );
}

function passedFlags(graph: Graph, owner: CodeNode): Flag[] {
  const sources = owner.sources.filter(({ value, scope }) => scope !== 'private' && !isHeader(value));
  return [
    ...settingsOf(owner, 'private'),
    ...(owner.variant === 'interface' ? edgeMacros(graph, owner) : []),
    ...sources.map(({ value, when }): Flag => {
      return {
        field: 'other',
        value: `the source ${joinPath(owner.dir, value)}`,
        when,
        owner,
        origin: 'setting',
      };
    }),
  ];
}

/** The flags of all of the node's sources: its own, and then those that its dependencies pass on. */
export function flagsOf(graph: Graph, node: CodeNode): Flag[] {
  const precompiled = node.precompile.map((header): Flag => {
    const name = header.startsWith('<') ? header : joinPath(node.dir, header);
    return { field: 'other', value: `the precompiled header ${name}`, owner: node, origin: 'setting' };
  });
  const inherited = [...reachableWhen(ownLinks(node), passedLinks)].flatMap(([library, routes]) =>
    (compiles(library) && library !== node ? passedFlags(graph, library) : []).flatMap((flag) =>
      narrowed(routes, flag.when).map((when) => ({ ...flag, when })),
    ),
  );
  return [...settingsOf(node, 'interface'), ...edgeMacros(graph, node), ...precompiled, ...inherited];
}

export type AnyStandard = CodeNode['cStandard' | 'cxxStandard'];

export function newestStandard(language: Language, standards: AnyStandard[]): AnyStandard {
  const order: readonly AnyStandard[] = LANGUAGES[language].standards;
  return order.findLast((each) => each !== 'default' && standards.includes(each)) ?? 'default';
}

/** CMake compiles a target with the newest standard that it or any of its libraries asks for. */
export function standardOf(node: CodeNode, language: Language): AnyStandard {
  const seen = reachable(dependenciesOf(ownLinks(node)), (next) => dependenciesOf(passedLinks(next)));
  const libraries = [...seen].filter(compiles).filter((library) => library.language === language);
  const field = LANGUAGES[language].standardField;
  return newestStandard(
    language,
    [node, ...libraries].map((each) => each[field]),
  );
}
