import { seesHeader } from '../../check/includes';
import { readCode } from '../../design/code/read-code';
import { groupBy, unique } from '../../design/collections';
import type { Graph, Node } from '../../design/graph';
import { compiles } from '../../design/kinds';
import { isHeader } from '../../design/languages';
import { mayBeShared } from '../../design/linking';
import { exportHeaderName, identifier } from '../../design/names';
import { isInside, joinPath } from '../../design/paths';
import { exportMacroOf } from '../../generate/starters/library';
import type { ProjectRecord } from '../record';
import { headerDeclaringHello } from './forwarding-headers';
import type { Inventory } from './folder-inventory';
import type { Moves } from '../find-moves';
import type { DesiredFiles } from './desired-files';

const MAX_LISTED = 5;

export function shortList(paths: string[]): string {
  const more = paths.length - MAX_LISTED;
  return paths.toSorted().slice(0, MAX_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function moveNotes(moves: Moves, keptHeaders: Moves): string[] {
  return [
    ...[...moves].flatMap(([from, to]) =>
      from === to ? [] : `You moved ${from} to ${to}, and the design follows.`,
    ),
    ...[...keptHeaders.values()].map(
      (path) => `${path} keeps the case of its name, because your code includes it.`,
    ),
  ];
}

export function nodeNotes({ matches, orphans }: Inventory, isLeft: (path: string) => boolean): string[] {
  const changed = [...matches].flatMap(([old, now]) => {
    const moved =
      old.dir !== now.dir && old.kind !== 'package'
        ? `, and its files move from ${old.dir} to ${now.dir}`
        : '';
    if (old.name !== now.name) return `${old.name} is now called ${now.name}${moved}.`;
    return moved ? `${now.name} has a new folder${moved}.` : [];
  });
  const deleted = [...orphans].flatMap(([node, paths]) => {
    const left = paths.filter(isLeft);
    return left.length > 0
      ? `${node.name} is no longer in the design. Its files are left in place: ${shortList(left)}.`
      : [];
  });
  return [...changed, ...deleted];
}

export function formerNameNotes({ forwarders, pluginNames }: DesiredFiles, record: ProjectRecord): string[] {
  const added = forwarders.map(({ path }) => path).filter((path) => !record.build.has(path));
  const known = new Set(record.formerNames.map(({ name }) => name));
  return [
    ...(added.length > 0
      ? [`Your code uses former names, so these headers forward them: ${shortList(added)}.`]
      : []),
    ...pluginNames
      .filter(({ name }) => !known.has(name))
      .map(
        ({ name }) =>
          `Your code loads a plugin as "${name}", so its file keeps that name until you change the code.`,
      ),
  ];
}

export function lostInclude(path: string, name: string, target: string): string {
  return `${path} includes <${name}>, which ${target} no longer gets. Change that file before you build.`;
}

/** Warns of each #include in the user's code that will no longer resolve, since updates never edit that code. */
export function lostHeaderNotes(
  graph: Graph,
  recorded: Graph,
  inventory: Inventory,
  { code, forwarders }: DesiredFiles,
): string[] {
  const earlier = new Map([...inventory.matches].map(([old, now]) => [now.id, recorded.byId.get(old.id)]));
  const forwarded = new Set(forwarders.map(({ name }) => name));
  const isLost = (owner: Node, name: string): boolean => {
    const old = earlier.get(owner.id);
    return (
      !!old && !forwarded.has(name) && !seesHeader(graph, owner, name) && seesHeader(recorded, old, name)
    );
  };
  return code.flatMap(({ path, owner, includes }) =>
    owner
      ? includes.filter((name) => isLost(owner, name)).map((name) => lostInclude(path, name, owner.name))
      : [],
  );
}

/** Warns when a rename leaves the hello function declared under one name and called under another. */
export function helloNameNotes(
  { previous, matches }: Inventory,
  graph: Graph,
  { code, forwarders }: DesiredFiles,
): string[] {
  return [...matches].flatMap(([old, now]) => {
    const was = identifier(previous.graph.project.name, old.name);
    const is = identifier(graph.project.name, now.name);
    const header = was !== is && !headerDeclaringHello(now, is, code) && headerDeclaringHello(now, was, code);
    if (!header || forwarders.some(({ content }) => content.includes(`#define ${is}_hello `))) return [];
    const users = code.filter(({ text }) => text.includes(`${is}_hello`)).map(({ path }) => path);
    return users.length > 0
      ? `${header.path} declares ${was}_hello, which is called ${is}_hello in ${shortList(users)}. Use one name before you build.`
      : [];
  });
}

function hidesSymbols(node: Node): boolean {
  return mayBeShared(node) && node.kind === 'library' && node.exports !== 'all';
}

/** Warns when a library becomes shared and the user's code lacks the export macro, so its symbols are hidden. */
export function exportNotes({ matches }: Inventory, graph: Graph, { code }: DesiredFiles): string[] {
  const codeOf = groupBy(code, ({ owner }) => owner?.id);
  return [...matches].flatMap(([old, now]) => {
    if (hidesSymbols(old) || !hidesSymbols(now) || !compiles(now)) return [];
    const [macro, own] = [exportMacroOf(graph, now), codeOf.get(now.id) ?? []];
    const listed = new Set(now.headers.map(({ value }) => joinPath(now.dir, value)));
    const headers = own.filter(
      ({ path }) => listed.has(path) || (isHeader(path) && isInside(path, joinPath(now.dir, 'include'))),
    );
    const declaredElsewhere = new Set(
      code.flatMap(({ owner, text }) => (owner?.id === now.id ? [] : readCode(text).declarations)),
    );
    // What no public header declares needs the macro in its source.
    const sources = own.filter(
      ({ text }) =>
        listed.size + headers.length === 0 ||
        readCode(text).definitions.some(({ name }) => declaredElsewhere.has(name)),
    );
    const unmarked = unique([...headers, ...sources]).filter(({ text }) => !text.includes(macro));
    return unmarked.length > 0
      ? `${now.name} ${now.variant === 'shared' ? 'is now' : 'can now be'} a shared library that hides what is not marked for export. Before you build, include <${exportHeaderName(graph, now)}> and put ${macro} on each function and class that other targets use, in ${shortList(unmarked.map(({ path }) => path))}.`
      : [];
  });
}

export function globNotes({ abandoned, globbed }: DesiredFiles): string[] {
  return [
    ...(abandoned.size > 0
      ? [
          `A glob would compile these unedited starters of deleted nodes, so they are removed: ${shortList([...abandoned])}.`,
        ]
      : []),
    ...[...groupBy(globbed, ([, node]) => node)].map(
      ([node, files]) =>
        `The glob of ${node.name} will now compile files that were left behind: ${shortList(files.map(([path]) => path))}. Move or delete those that do not belong to it before you build.`,
    ),
  ];
}
