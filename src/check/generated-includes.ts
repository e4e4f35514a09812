import { seenThrough, usableEdges, type CodeUses } from '../design/code/code-uses';
import { groupBy } from '../design/collections';
import { meaningOf } from '../design/edge-kinds';
import type { Graph } from '../design/graph';
import { codeNodes } from '../design/linking';
import { basename } from '../design/paths';
import { suppliedFiles } from '../design/sources';
import type { CodeProblem } from './include-edges';
import { publicHeaders } from './names';
import { problem, shown, type Fix } from './problem';

/** Starters follow a rename or a removed edge, but the user's code keeps its old includes of the headers that we make. */
export function* missingHeaders(graph: Graph, code: CodeUses): Iterable<CodeProblem> {
  const prefix = `${graph.project.name}/`;
  const providers = groupBy(
    graph.nodes.flatMap((node) => publicHeaders(graph, node).map(([name]) => ({ name, node }))),
    ({ name }) => name,
  );
  // The user decides which folders are searched for these files, so an include of one is accepted by its base name.
  const ownNames = new Set(
    [
      ...suppliedFiles(graph).keys(),
      ...graph.nodes.flatMap((node) => (node.kind === 'generator' ? (node.outputs ?? []) : [])),
    ].map(basename),
  );
  for (const node of codeNodes(graph)) {
    const unfound = code.of(node).unfound.filter(({ name }) => name.startsWith(prefix));
    if (unfound.length === 0) continue;
    const seen = seenThrough(usableEdges(node)).add(node);
    for (const [name, [include]] of groupBy(unfound, ({ name }) => name)) {
      const owners = providers.get(name)?.map((provider) => provider.node) ?? [];
      const [provider] = owners;
      if (provider ? owners.some((owner) => seen.has(owner)) : ownNames.has(basename(name))) continue;
      const subject = `The code of ${node.name} includes ${shown(name)}`;
      const { path } = include!;
      if (!provider) {
        if ([...seen].some(({ cmake }) => cmake !== '')) continue;
        const message = `${subject}, which no node has. Was it renamed or deleted?`;
        yield { ...problem('missing-header', [node], message), path };
        continue;
      }
      const link: Fix = {
        label: `Draw ${node.name} → ${provider.name}`,
        edits: [{ op: 'addEdges', edges: [{ from: node.id, to: provider.id }] }],
      };
      const message = `${subject}, but ${node.name} does not link ${provider.name}.`;
      const fixes = meaningOf(node, provider) ? [link] : [];
      yield { ...problem('missing-header', [node, provider], message, { fixes }), path };
    }
  }
}
