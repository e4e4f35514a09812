import { userDefinitionPath } from '../../design/code/hello-functions';
import { primarySources } from '../../design/code/program-main';
import type { CodeNode, Graph } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { helloFunction } from '../../design/graph/names';
import { missingPaths } from '../../design/schema/missing-files';
import {
  builtFiles,
  includeName,
  leadHeader,
  targetByFile,
  suppliedFiles,
} from '../../design/targets/sources';
import type { ProjectFile } from '../../generate/project/file';
import { starters } from '../../generate/starters';
import { searchableText } from '../../languages/c/plain-text';
import { groupBy } from '../../util/collections';
import { joinPath, relativePath } from '../../util/paths';
import type { Attachment } from '../folder/design-output';
import { mentionedNames } from './code';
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
    ...[userDefinitionPath(graph, helloFunction(graph, node)) ?? []].flat(),
  ];
}

/** The libraries whose hello function moves to another target in a merge or split, each with that target. */
function movedHelloFunctions({ before, after }: Transition): [from: CodeNode, to: CodeNode][] {
  return codeNodes(before).flatMap((node): [CodeNode, CodeNode][] => {
    const takerOf = (path: string): CodeNode[] => {
      const lister = targetByFile(after).get(path);
      return lister && lister.id !== node.id && lister.id !== targetByFile(before).get(path)?.id
        ? [lister]
        : [];
    };
    if (node.kind !== 'library' || builtFiles(node).every((path) => takerOf(path).length === 0)) return [];
    return helloFiles(before, node)
      .flatMap(takerOf)
      .slice(0, 1)
      .map((taker) => [node, taker]);
  });
}

/** Each unedited starter with the words in it. */
function uneditedStarters(graph: Graph): { file: ProjectFile; words: Set<string> }[] {
  const missing = new Set(missingPaths({ nodes: graph.nodes.map(({ written }) => written) }));
  const files = starters(graph).filter(({ path }) => !suppliedFiles(graph).has(path) && !missing.has(path));
  return [...groupBy(files, ({ path }) => path).values()].map(([file]) => ({
    file: file!,
    words: new Set(mentionedNames(searchableText(file!.content))),
  }));
}

/**
 * Finds the starters that must not be regenerated. Starters define and call one hello function for each
 * library, and new ones would drop a function that a merge or split has moved to another library. If the user's
 * code uses that function, every starter that names it is kept. If the code uses the receiving library's hello
 * function, that library's starters are kept too, because new ones would call other functions.
 */
export function startersToKeep(transition: Transition): KeptStarter[] {
  const { before, after, isUsed } = transition;
  const moves = movedHelloFunctions(transition);
  if (moves.length === 0) return [];
  const unedited = uneditedStarters(before);
  const kept = new Set<(typeof unedited)[number]>();
  const isNeeded = (node: CodeNode): boolean => {
    const name = helloFunction(before, node);
    // Including the header is enough, because a header-only library has its code there.
    const headers = [includeName(leadHeader(node) ?? '')];
    return isUsed({ headers, identifiers: [name] }) || [...kept].some(({ words }) => words.has(name));
  };
  // A starter that is kept counts as the user's code in turn.
  for (let count = -1; count < kept.size;) {
    count = kept.size;
    for (const [from, to] of moves) {
      const receiver = before.byId.get(to.id);
      const isReceiverNeeded = receiver?.kind === 'library' && isNeeded(receiver);
      const ownFiles = isReceiverNeeded ? helloFiles(before, receiver) : [];
      const name = isNeeded(from) ? helloFunction(before, from) : '';
      for (const starter of unedited)
        if (starter.words.has(name) || ownFiles.includes(starter.file.path)) kept.add(starter);
    }
  }
  return [...kept].flatMap(({ file: { path: from, content, nodes } }) => {
    const [old, same] = [before.byId.get(nodes[0]!)!, after.byId.get(nodes[0]!)];
    const path =
      targetByFile(after).has(from) || !same ? from : joinPath(same.dir, relativePath(old.dir, from));
    const owner = targetByFile(after).get(path) ?? same;
    return owner && !suppliedFiles(after).has(path) ? { path, from, owner, content } : [];
  });
}
