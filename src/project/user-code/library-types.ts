// Code that was written for one type of library goes on working in another.
import { exportHeaderNames } from '../../design/code/code-names';
import { seenThrough, usableEdges } from '../../design/code/code-uses';
import type { Edit } from '../../design/edits';
import type { CodeNode, Node } from '../../design/graph';
import { codeNodes, exportNames, hasExportHeader, links, mayBeShared } from '../../design/graph/linking';
import { helloFunction } from '../../design/graph/names';
import type { Entry } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { builtFiles, isSupplied, leadHeader, targetByFile } from '../../design/targets/sources';
import { withoutComments } from '../../languages/c/plain-text';
import { readCode } from '../../languages/c/read-code';
import { isHeader } from '../../languages/file-types';
import { groupBy, unique } from '../../util/collections';
import { usedBy, type UserCode } from './code';
import { patchNode, successorOf, nodesInBoth, type Transition } from './transition';

/** Keeps an export header that the code uses when its library stops being shared, or is merged or split. */
export function keepExportHeaders(transition: Transition): Edit[] {
  const { before, after, code, isUsed } = transition;
  const kept = new Map<Node, string[]>();
  const namesOn = (node: Node): string[] => [...exportNames(node), ...(kept.get(node) ?? [])];
  const keep = (node: Node, name: string): void => void kept.set(node, [...(kept.get(node) ?? []), name]);
  for (const old of codeNodes(before)) {
    const successor = successorOf(transition, old);
    const isReshaped =
      !successor || successor.id !== old.id || String(exportNames(successor)) !== String(exportNames(old));
    const isSplit =
      !isReshaped &&
      compiles(successor) &&
      successor.sources.length + successor.headers.length < old.sources.length + old.headers.length;
    for (const name of successor && (isReshaped || isSplit) ? exportNames(old) : []) {
      const names = exportHeaderNames(before, name);
      if (!isUsed(names)) continue;
      if (!namesOn(successor!).includes(name)) keep(successor!, name);
      // A library that was split off may not link the original, and then needs the export header itself.
      for (const node of unique(
        code.flatMap((file) => (usedBy([file])(names) && targetByFile(after).get(file.path)) || []),
      ))
        if (
          !before.byId.has(node.id) &&
          ![node, ...seenThrough(usableEdges(node))].some((each) => namesOn(each).includes(name))
        )
          keep(node, name);
    }
  }
  return codeNodes(after).flatMap((node) => {
    const names = [...node.exportHeaders, ...(kept.get(node) ?? [])];
    const needed = names.filter((name) => name !== node.codeName || !hasExportHeader(node));
    if (String(needed) === String(node.exportHeaders)) return [];
    return patchNode(node, { exportHeaders: needed.length > 0 ? needed : undefined });
  });
}

function hidesSymbols(node: Node | undefined): boolean {
  return node?.kind === 'library' && hasExportHeader(node);
}

/** Whether the file declares or defines something for other targets with no export macro. */
function isUnmarked({ path, text }: UserCode, markedByStarter?: string): boolean {
  if (withoutComments(text).includes('_EXPORT')) return false;
  const { definitions, declarations } = readCode(text);
  return isHeader(path) ? declarations.length > 0 : definitions.some(({ name }) => name !== markedByStarter);
}

/** Exports everything from a library that becomes shared, if the user's code in it has no export macros. */
export function keepSymbolsVisible(transition: Transition): Edit[] {
  const { before, after, code } = transition;
  const codeOf = groupBy(code, ({ path, owner }) => targetByFile(after).get(path) ?? owner);
  return codeNodes(after)
    .filter(hidesSymbols)
    .flatMap((node: CodeNode) => {
      const same = before.byId.get(node.id);
      // The user has just switched this shared library to marked exports, so that choice stands.
      if (same && mayBeShared(same) && !hidesSymbols(same)) return [];
      const wasVisible = ({ path }: UserCode): boolean => {
        const former = targetByFile(before).get(path) ?? same;
        return former !== undefined && !hidesSymbols(former);
      };
      const header = leadHeader(node);
      const hello = header && !isSupplied(after, node, header) ? helloFunction(after, node) : undefined;
      const isHidden = codeOf.get(node)?.some((file) => wasVisible(file) && isUnmarked(file, hello));
      if (!isHidden) return [];
      const usesMacro = transition.isUsed(exportHeaderNames(after, node.codeName));
      return patchNode(node, {
        exports: 'all',
        ...(usesMacro && { exportHeaders: [...node.exportHeaders, node.codeName] }),
      });
    });
}

/** When a header-only library starts to compile, its settings and links stay public for the user's headers. */
export function keepUsageRequirements(transition: Transition): Edit[] {
  return nodesInBoth(transition).flatMap(([old, now]): Edit[] => {
    if (old.variant !== 'interface' || now.variant === 'interface' || now.written.kind !== 'library')
      return [];
    if (![...old.files.keys()].some(isHeader)) return [];
    // A merge or split has set the scopes already.
    const isFromElsewhere = (path: string): boolean =>
      (targetByFile(transition.before).get(path) ?? old) !== old;
    if (compiles(now) && builtFiles(now).some(isFromElsewhere)) return [];
    const { written } = now;
    const passedOn = (entry: Entry): Entry => ({
      ...(typeof entry === 'string' ? { value: entry } : entry),
      scope: 'public',
    });
    const lists = (['defines', 'includeDirs', 'options'] as const).flatMap((list) =>
      written[list] ? [[list, written[list].map(passedOn)]] : [],
    );
    const edges = links(now).filter(({ scope }) => scope !== 'public');
    return [
      ...(lists.length > 0 ? [patchNode(now, Object.fromEntries(lists))] : []),
      ...edges.map(({ id }): Edit => ({ op: 'setEdge', id, patch: { scope: 'public' } })),
    ];
  });
}
