// Keeps the generated names that the user's code uses when a node or the project is renamed, or changes its language.
import { namesOfNode, namesOfProject, namesOnlyIn, type CodeNames } from '../../design/code/code-names';
import type { Edit } from '../../design/edits';
import { listsOf, entryPath } from '../../design/edits/list-files';
import type { Graph, Node } from '../../design/graph';
import { identifier } from '../../design/graph/names';
import { isHost } from '../../design/graph/plugins';
import type { DesignNode, Entry } from '../../design/schema';
import { defaultHeaders, defaultSources } from '../../design/schema/defaults';
import { compiles } from '../../design/schema/kinds';
import { missingFiles } from '../../design/schema/missing-files';
import { hostHeader, isSupplied } from '../../design/targets/sources';
import { isHeader } from '../../languages/file-types';
import { freeName } from '../../util/free-name';
import { basename } from '../../util/paths';
import { patchNode, nodesInBoth, type Transition } from './transition';

/** The user's files that are listed under the default names, which would change with a name or a language. */
function ownDefaultFiles(graph: Graph, node: Node): string[] {
  if (!compiles(node)) return [];
  const listed = new Set([...node.sources, ...node.headers].map(({ value }) => value));
  const defaults = [defaultSources, defaultHeaders].flatMap((files) => files(node.written, graph.project));
  return [...defaults, ...(isHost(node) ? [hostHeader(graph, node)] : [])].filter(
    (path) =>
      (listed.has(path) || isHost(node)) &&
      (isSupplied(graph, node, path) || missingFiles(node.written).includes(path)),
  );
}

/** Whether to keep the old names. If any code uses the new ones, those win and the checks report the rest. */
function needsOldNames(
  { before, isUsed }: Transition,
  old: CodeNames,
  now: CodeNames,
  hasOwnFile: boolean,
): boolean {
  // An include such as "core.hpp" would find the header under either name, so only identifiers show that code uses
  // the new names. Those that any part of the project already had do not count.
  const { identifiers } = namesOnlyIn(now, namesOfProject(before));
  return (hasOwnFile || isUsed(namesOnlyIn(old, now))) && !isUsed({ headers: [], identifiers });
}

export function keepProjectName(transition: Transition): Edit[] {
  const { before, after } = transition;
  const { name, codeName } = after.project;
  if (codeName !== name || codeName === before.project.codeName) return [];
  const hasOwnHeader = nodesInBoth(transition).some(([old]) => ownDefaultFiles(before, old).some(isHeader));
  return needsOldNames(transition, namesOfProject(before), namesOfProject(after), hasOwnHeader)
    ? [{ op: 'setProject', patch: { codeName: before.project.codeName } }]
    : [];
}

export function keepNodeNames(transition: Transition): Edit[] {
  const { before, after } = transition;
  return nodesInBoth(transition).flatMap(([old, now]) => {
    // A node that is renamed to its name in code no longer needs the `codeName` field.
    if (now.written.codeName === now.name && old.name !== now.name)
      return patchNode(now, { codeName: undefined });
    if (now.written.codeName || old.codeName === now.codeName) return [];
    const hasOwnFile = ownDefaultFiles(before, old).some((path) =>
      basename(path).startsWith(`${old.codeName}.`),
    );
    return needsOldNames(transition, namesOfNode(before, old), namesOfNode(after, now), hasOwnFile)
      ? patchNode(now, { codeName: old.codeName })
      : [];
  });
}

/** Gives a node another name in code if its name is one that a renamed node still uses in code. */
export function separateCodeNames({ before, after }: Transition): Edit[] {
  const key = (name: string): string => identifier('', name).toLowerCase();
  const kept = new Set(after.nodes.flatMap(({ name, codeName }) => (name === codeName ? [] : key(codeName))));
  const taken = new Set(after.nodes.map(({ codeName }) => key(codeName)));
  return after.nodes
    .filter(({ name, codeName }) => name === codeName && kept.has(key(name)))
    .map((node) => {
      const codeName = freeName(before.byId.get(node.id)?.codeName ?? node.name, (name) =>
        taken.has(key(name)),
      );
      taken.add(key(codeName));
      return patchNode(node, { codeName });
    });
}

/** Keeps the file name of a renamed plugin if the user's code loads it by that name. */
export function keepPluginFiles(transition: Transition): Edit[] {
  return nodesInBoth(transition).flatMap(([old, now]) => {
    if (old.kind !== 'plugin' || now.kind !== 'plugin') return [];
    if (old.outputName === now.outputName || now.outputName !== now.name) return [];
    const isLoadedAs = (name: string): boolean =>
      transition.code.some(({ text }) => text.includes('_plugin_open') && text.includes(`"${name}"`));
    return isLoadedAs(old.outputName) && !isLoadedAs(now.outputName)
      ? patchNode(now, { outputName: old.outputName })
      : [];
  });
}

/** A change of language gives the default files other extensions. They stay if one is the user's, or is included. */
export function keepDefaultFiles(transition: Transition): Edit[] {
  const { before, after, isUsed } = transition;
  return nodesInBoth(transition).flatMap(([old, now]) => {
    if (!compiles(old) || !compiles(now) || old.language === now.language) return [];
    const lists = listsOf({ ...now.written, language: old.language } as DesignNode, after.project);
    const headers = namesOnlyIn(namesOfNode(before, old), namesOfNode(after, now)).headers;
    if (ownDefaultFiles(before, old).length === 0 && !isUsed({ headers, identifiers: [] })) return [];
    const formerEntry =
      (defaults: typeof defaultSources) =>
      (entry: Entry): Entry => {
        const [oldDefault, newDefault] = [old.language, now.language].map(
          (language) => defaults({ ...now.written, language }, after.project)[0],
        );
        return entryPath(entry) !== newDefault
          ? entry
          : typeof entry === 'string'
            ? oldDefault!
            : { ...entry, value: oldDefault! };
      };
    const sources = lists.sources.map(formerEntry(defaultSources));
    return patchNode(
      now,
      now.kind === 'library'
        ? { sources, headers: lists.headers.map(formerEntry(defaultHeaders)) }
        : { sources },
    );
  });
}
