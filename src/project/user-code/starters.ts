import type { CodeNode, Graph } from '../../design/graph';
import { ownDefinition } from '../../design/hello-functions';
import { codeNodes } from '../../design/linking';
import { missingPaths } from '../../design/missing-files';
import { helloFunction } from '../../design/names';
import { joinPath, relativePath } from '../../design/paths';
import { primarySources } from '../../design/program-main';
import { includeName, leadHeader, listerOf, suppliedFiles } from '../../design/sources';
import type { ProjectFile } from '../../generate/project-file';
import { starters } from '../../generate/starters';
import type { Attachment } from '../design-output';
import { wordsIn } from './code';
import { type Transition } from './transition';

/** A starter that becomes the user's, with its text from before the change. */
export interface KeptStarter extends Attachment {
  /** Its path before the change. */
  from: string;
}

/** The files that declare and define the node's hello function. */
function helloFiles(graph: Graph, node: CodeNode): string[] {
  const header = leadHeader(node);
  const paths = [...primarySources(graph, node).map(({ value }) => value), ...(header ? [header] : [])];
  return [
    ...paths.map((path) => joinPath(node.dir, path)),
    ...[ownDefinition(graph, helloFunction(graph, node)) ?? []].flat(),
  ];
}

/**
 * Starters make and call one hello function for each library. When a merge or a split moves one to another library,
 * they would drop it. If the user's code has that function, every starter that names it is kept as it is.
 */
export function startersToKeep({ before, after, isUsed }: Transition): KeptStarter[] {
  const hasMoved = (node: CodeNode): boolean =>
    helloFiles(before, node).some((path) => {
      const lister = listerOf(after).get(path);
      return lister !== undefined && lister.id !== node.id && listerOf(before).get(path)?.id !== lister.id;
    });
  const changedHands = codeNodes(before).filter((node) => {
    const listed = [...node.sources, ...node.headers].map(({ value }) =>
      listerOf(after).get(joinPath(node.dir, value)),
    );
    return (
      node.kind === 'library' && listed.some((lister) => lister && lister.id !== node.id) && hasMoved(node)
    );
  });
  const movedFunctions = new Set(changedHands.map((node) => helloFunction(before, node)));
  const needed = new Set([...movedFunctions].filter((name) => isUsed({ headers: [], identifiers: [name] })));
  // Including the header is enough, because a library that is header-only has its code there.
  for (const node of changedHands)
    if (isUsed({ headers: [includeName(leadHeader(node) ?? '')], identifiers: [] }))
      needed.add(helloFunction(before, node));
  if (needed.size === 0) return [];

  const missing = new Set(missingPaths({ nodes: before.nodes.map(({ written }) => written) }));
  const unedited = new Map<string, ProjectFile>();
  for (const file of starters(before))
    if (!suppliedFiles(before).has(file.path) && !missing.has(file.path) && !unedited.has(file.path))
      unedited.set(file.path, file);
  const kept: KeptStarter[] = [];
  // The set grows during the loop, because a starter that is kept may call another function that has moved.
  for (const name of needed)
    for (const { path: from, content, nodes } of unedited.values()) {
      const words = typeof content === 'string' ? wordsIn(content) : [];
      if (!words.includes(name)) continue;
      unedited.delete(from);
      for (const word of words) if (movedFunctions.has(word)) needed.add(word);
      const [old, same] = [before.byId.get(nodes[0]!)!, after.byId.get(nodes[0]!)];
      const path =
        listerOf(after).has(from) || !same ? from : joinPath(same.dir, relativePath(old.dir, from));
      const owner = listerOf(after).get(path) ?? same;
      if (owner && !suppliedFiles(after).has(path)) kept.push({ path, from, owner, content });
    }
  return kept;
}
