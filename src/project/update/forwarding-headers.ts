import { publicHeaders } from '../../check/names';
import { groupBy, unique } from '../../design/collections';
import { defaultHeaders } from '../../design/defaults';
import { applyEdits } from '../../design/edits';
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/kinds';
import { isHeader, LANGUAGES } from '../../design/languages';
import { mayBeDynamic } from '../../design/linking';
import { identifier } from '../../design/names';
import { joinPath } from '../../design/paths';
import { isHost } from '../../design/plugins';
import type { Content, Design, DesignNode } from '../../design/schema';
import { includeName } from '../../design/sources';
import type { Attachment } from '../design-output';
import type { FormerName, ProjectRecord } from '../record';
import { folded } from '../tree-listing';
import type { Inventory } from './folder-inventory';
import { includedBy, type UserCode } from './user-code';

/** A header under a node's former name, which lets the user's code build unchanged after a rename. */
export interface Forwarder extends Attachment {
  /** The name by which code includes it. */
  name: string;
  content: string;
  former: FormerName;
}

type NamedHeader = { ending: string; current: string };

const HEADING = '/* Keeps code building that uses the former name of';

export function isForwarder(content: Content): boolean {
  return typeof content === 'string' && content.startsWith(HEADING);
}

/** The pairs of an old and a new node whose generated identifiers differ. */
export function renamedNodes(graph: Graph, { previous, matches }: Inventory): [old: Node, now: Node][] {
  const isNewProject = previous.graph.project.name !== graph.project.name;
  return [...matches].filter(([old, now]) => isNewProject || old.name !== now.name);
}

/** Every known former name of the nodes: those in the record, and those that this update takes away. */
export function formerNamesOf(graph: Graph, inventory: Inventory, record: ProjectRecord): FormerName[] {
  const { previous, matches } = inventory;
  const project = previous.graph.project.name;
  const names: FormerName[] = [
    ...record.formerNames.flatMap((former) => {
      const now = matches.get(previous.graph.byId.get(former.id)!);
      return now ? { ...former, id: now.id } : [];
    }),
    ...renamedNodes(graph, inventory).map(([{ name }, { id }]) => ({ id, project, name })),
  ];
  return [...new Map(names.map((each) => [`${each.project}/${each.name}`, each])).values()];
}

/** The headers named after the node, each with its suffix (such as `_export.h`) and current include name. */
function headersNamedAfter(graph: Graph, node: Node, formers: FormerName[]): NamedHeader[] {
  const named = (ending: string) => ({ ending, current: `${graph.project.name}/${node.name}${ending}` });
  if (node.kind === 'resources') return (node.index ? ['.h', '_index.h'] : ['.h']).map(named);
  if (!compiles(node)) return [];
  const ending = `.${LANGUAGES[node.language].starterExtensions.header}`;
  // A design may go on listing the header under a former name.
  const listed = [
    named(ending).current,
    ...formers.map(({ project, name }) => `${project}/${name}${ending}`),
  ].find((name) => node.headers.some(({ value }) => value === `include/${name}`));
  return [
    ...(listed ? [{ ending, current: listed }] : []),
    ...(isHost(node) ? [named('.h')] : []),
    ...(mayBeDynamic(node) || isHost(node) ? [named('_export.h')] : []),
  ];
}

/** Finds the user's header that declares `PREFIX_hello`, the function that a node's starter defines. */
export function headerDeclaringHello(node: Node, prefix: string, code: UserCode[]): UserCode | undefined {
  return code.find(
    ({ path, owner, text }) =>
      owner?.id === node.id && isHeader(path) && text.includes(`void ${prefix}_hello`),
  );
}

/** Patterns for the generated identifiers that a header declares, without the node's prefix. */
function declaredBy(node: Node, ending: string): { lower?: string; upper?: string } {
  if (ending === '_export.h') return { upper: '(NO_)?EXPORT|DEPRECATED(_(NO_)?EXPORT)?' };
  if (node.kind !== 'resources') return { lower: 'hello' };
  return { lower: 'dir|get|path|file|file_count', upper: node.index ? '(?!\\w*EXPORT\\b)\\w+' : undefined };
}

/** A macro for each generated identifier that the code uses under the old prefix. */
function aliasMacros(
  node: Node,
  ending: string,
  old: string,
  now: string,
  formers: FormerName[],
  code: UserCode[],
): string[] {
  const { lower, upper } = declaredBy(node, ending);
  const define = (from: string, to: string, suffixes?: string): string[] => {
    if (!suffixes || from === to) return [];
    const pattern = new RegExp(`\\b${from}_(${suffixes})\\b`, 'g');
    const used = unique(code.flatMap(({ text }) => [...text.matchAll(pattern)].map((match) => match[1]!)));
    return used.sort().map((suffix) => `#define ${from}_${suffix} ${to}_${suffix}`);
  };
  // An edited header still declares the hello function under the name that the node had at the time.
  const prefixes = [old, now, ...formers.map(({ project, name }) => identifier(project, name))];
  const declared = prefixes.find((prefix) => headerDeclaringHello(node, prefix, code)) ?? now;
  return [...define(old, declared, lower), ...define(old.toUpperCase(), now.toUpperCase(), upper)];
}

export function forwarders(graph: Graph, formerNames: FormerName[], code: UserCode[]): Forwarder[] {
  if (formerNames.length === 0) return [];
  const isIncluded = includedBy(code);
  const formersOf = groupBy(formerNames, ({ id }) => id);
  const taken = new Set(
    graph.nodes.flatMap((node) => publicHeaders(graph, node).map(([name]) => name.toLowerCase())),
  );
  return formerNames.flatMap((former) => {
    const node = graph.byId.get(former.id);
    if (!node || !/^\w[\w.+-]*\/\w[\w.+-]*$/.test(`${former.project}/${former.name}`)) return [];
    const [old, now] = [identifier(former.project, former.name), identifier(graph.project.name, node.name)];
    // A resource folder holds only data, so its forwarding headers go into the targets that use it.
    const holders = compiles(node) ? [node] : unique(node.in.map(({ from }) => from)).filter(compiles);
    const formers = formersOf.get(node.id)!;
    return headersNamedAfter(graph, node, formers).flatMap(({ ending, current }) => {
      const name = `${former.project}/${former.name}${ending}`;
      if (folded(name) === folded(current) || taken.has(name.toLowerCase()) || !isIncluded(name)) return [];
      const content = [
        `${HEADING} <${current}>.`,
        '   An update removes this file once nothing includes it. */',
        '#pragma once',
        '',
        `#include <${current}>`,
        ...aliasMacros(node, ending, old, now, formers, code),
        '',
      ].join('\n');
      return holders.map((owner) => ({
        path: joinPath(owner.dir, 'include', name),
        owner,
        content,
        name,
        former,
      }));
    });
  });
}

/**
 * No header can forward a name that changes only in case, so a header that the user's code includes keeps its
 * name. The result maps the path that it would get to the path that it keeps.
 */
export function headersKeepingCase({ present }: Inventory, code: UserCode[]): Map<string, string> {
  const isIncluded = includedBy(code);
  const kept = new Map<string, string>();
  for (const { path, from, owner } of present.values()) {
    if (
      path === from ||
      !compiles(owner) ||
      !owner.headers.some(({ value }) => joinPath(owner.dir, value) === path)
    )
      continue;
    const [old, now] = [includeName(from), includeName(path)];
    if (old !== now && folded(old) === folded(now) && isIncluded(old))
      kept.set(path, path.slice(0, -now.length) + old);
  }
  return kept;
}

/** The former names to keep in the record: those that a forwarding header still refers to. */
export function namesInUse(headers: Forwarder[], formerNames: FormerName[]): FormerName[] {
  const byNode = groupBy(headers, ({ former }) => former.id);
  return formerNames.filter((each) => {
    const uses = [`<${each.project}/${each.name}.`, ` ${identifier(each.project, each.name, 'hello')}\n`];
    return byNode
      .get(each.id)
      ?.some(({ former, content }) => former === each || uses.some((use) => content.includes(use)));
  });
}

/** Puts each forwarding header on its node's include path, and among a library's installed headers. */
export function withForwarders(design: Design, headers: Forwarder[]): Design {
  const byOwner = groupBy(headers, ({ owner }) => owner.id);
  const nodes = design.nodes.map((node): DesignNode => {
    const own = byOwner.get(node.id);
    if (!own || !compiles(node)) return node;
    if (node.kind === 'library') {
      const listed = node.headers ?? defaultHeaders(node, design.project);
      return { ...node, headers: unique([...listed, ...own.map(({ name }) => `include/${name}`)]) };
    }
    // A plugin host already has `include` on its include path.
    return isHost(own[0]!.owner)
      ? node
      : { ...node, includeDirs: unique([...(node.includeDirs ?? []), 'include']) };
  });
  return { ...design, nodes };
}

/** The former names under which the user's code still loads plugins. Their files must keep those names. */
export function pluginNamesInUse(graph: Graph, formerNames: FormerName[], code: UserCode[]): FormerName[] {
  const taken = new Set(graph.nodes.flatMap((node) => (node.kind === 'plugin' ? node.outputName : [])));
  return formerNames.filter(({ id, name }) => {
    const node = graph.byId.get(id);
    if (node?.kind !== 'plugin' || node.outputName !== node.name || taken.has(name)) return false;
    return /^\w[\w.+-]*$/.test(name) && code.some(({ text }) => text.includes(`_plugin_open("${name}"`));
  });
}

export function withOutputNames(design: Design, names: FormerName[]): Design {
  return applyEdits(
    design,
    names.map(({ id, name }) => ({ op: 'setNode', id, patch: { outputName: name } })),
  );
}
