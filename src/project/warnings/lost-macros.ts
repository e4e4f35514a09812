// Warns about macros that the user's code uses and a configured header no longer defines.
import type { Graph, Node } from '../../design/graph';
import { standardMacros } from '../../design/graph/config-headers';
import { identifier } from '../../design/graph/names';
import { asText } from '../../util/content';
import { joinPath } from '../../util/paths';
import type { Draft } from '../draft/draft-update';
import type { FolderView } from '../folder/folder-view';
import { shortList } from '../folder/short-list';
import { mentionedNames } from '../user-code/code';

/** The macros of a configured header. A template can use the project's options, but gets no version macros. */
function namesOf(graph: Graph, node: Node): string[] {
  if (node.kind !== 'config') return [];
  return [
    ...(node.template ? graph.project.options.map(({ name }) => identifier(name)) : standardMacros(graph)),
    ...Object.keys(node.values),
    ...node.checks.map(({ define }) => define),
  ];
}

/** Names the code and the templates that use a macro which a configured header no longer has. */
export async function lostMacros(draft: Draft, view: FolderView): Promise<string[]> {
  const { graph, inventory, desired } = draft;
  const earlier = inventory.previous.graph;
  const notes: string[] = [];
  let code: [path: string, words: Set<string>][] | undefined;
  for (const [old, now] of inventory.matches) {
    const kept = new Set(namesOf(graph, now));
    const lost = namesOf(earlier, old).filter((name) => !kept.has(name));
    if (lost.length === 0) continue;
    const templatePath = now.kind === 'config' && now.template && joinPath(now.dir, now.template);
    const template = asText((templatePath && (await view.read(templatePath))) || '');
    code ??= desired.code.map(({ path, text }) => [path, new Set(mentionedNames(text))]);
    const files = templatePath ? [...code, [templatePath, new Set(mentionedNames(template))] as const] : code;
    // A macro that the template defines itself is not lost, unless the template still asks for its value as `@NAME@`.
    const defined = new Set(template.match(/(?<=#[ \t]*define[ \t]+)\w+/g));
    for (const name of lost.filter((each) => !defined.has(each) || template.includes(`@${each}@`))) {
      const users = files.flatMap(([path, words]) => (words.has(name) ? path : []));
      if (users.length > 0)
        notes.push(
          `${now.name} no longer has ${name}. Before you build, change its use in ${shortList(users)}.`,
        );
    }
  }
  return notes;
}
