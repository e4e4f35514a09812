import { seenThrough, usableEdges, type CodeUses } from '../design/code/code-uses';
import type { Edit } from '../design/edits';
import { listsOf } from '../design/edits/list-files';
import type { CodeNode, Graph, Node } from '../design/graph';
import { meaningOf } from '../design/graph/edge-kinds';
import { codeNodes, dependenciesOf } from '../design/graph/linking';
import { identifier } from '../design/graph/names';
import { allFlags } from '../design/graph/source-flags';
import { compiles } from '../design/schema/kinds';
import { suppliedFiles } from '../design/targets/sources';
import { searchableText } from '../languages/c/plain-text';
import { groupBy, unique } from '../util/collections';
import { basename } from '../util/paths';
import { setNode } from './fixes';
import { breakingBuild, type CodeProblem } from './include-edges';
import { publicHeaders } from './names';
import { problem, shown, type Fix, type Problem } from './problem';

/** The fixes that bring back a header which went with an export macro, a mode or a name. */
function restoring(graph: Graph, user: CodeNode, header: string): Fix[] {
  const stem = basename(header).replace(/(_export|_index)?\.\w+$/, '');
  const nodes = [user, ...seenThrough(usableEdges(user)), ...dependenciesOf(user.out)];
  const named = nodes.find(({ codeName }) => codeName === stem);
  if (named?.kind === 'resources')
    return [
      setNode(
        `Give ${named.name} its header again`,
        named,
        header.endsWith('_index.h') ? { index: true } : { mode: undefined },
      ),
    ];
  if (named && compiles(named) && header.endsWith('_export.h'))
    return [
      setNode(`Give ${named.name} an export header`, named, {
        exportHeaders: [...named.exportHeaders, stem],
      }),
    ];
  // A node that was renamed has its first name in its id, or in the names of its attached files.
  const renamed = nodes.filter(
    ({ id, files }) =>
      id.split('~')[0] === stem || [...files.keys()].some((path) => basename(path).startsWith(`${stem}.`)),
  );
  return named
    ? []
    : unique(renamed).map((node) => setNode(`Call ${node.name} “${stem}” in code`, node, { codeName: stem }));
}

/** Code that includes `<old/core.hpp>` and calls `old_core_hello`, where the project now has `<demo/core.hpp>`. */
function* underFormerProjectName(
  graph: Graph,
  node: CodeNode,
  code: CodeUses,
  isOurs: (header: string) => boolean,
): Iterable<CodeProblem> {
  const { codeName } = graph.project;
  for (const { name, path } of code.of(node).unfound) {
    const [former = '', file = ''] = name.split('/');
    if (former === codeName || !isOurs(`${codeName}/${file}`)) continue;
    const stem = identifier(former, file.replace(/(_export|_index|_loader)?\.\w+$/, ''));
    const text = searchableText(suppliedFiles(graph).get(path) ?? '');
    if (
      !new RegExp(`\\b(${stem}_(hello|dir|get|path|open|export)|${identifier(former)}_version)\\b`, 'i').test(
        text,
      )
    )
      continue;
    const message = `The code of ${node.name} includes ${shown(name)}, but in code the project is now called ${codeName}.`;
    const fixes: Fix[] = [
      {
        label: `Call the project “${former}” in code`,
        edits: [{ op: 'setProject', patch: { codeName: former } }],
      },
    ];
    // The fix would only move the error to the code that has the present name.
    const other = [...suppliedFiles(graph)].find(
      ([, content]) => typeof content === 'string' && content.includes(`<${codeName}/`),
    );
    const found = other
      ? problem('missing-header', [node], `${message} ${other[0]} uses that name, so use it in ${path} too.`)
      : problem('missing-header', [node], message, { fixes });
    return yield breakingBuild(graph, { ...found, path });
  }
}

/** Whether the node may have include folders that only its options, properties or CMake lines name. */
function hasOtherIncludeDirs(node: Node): boolean {
  if (!compiles(node)) return node.kind === 'generator' || node.cmake !== '';
  return (
    node.cmake !== '' ||
    /[-/](I|isystem|iquote|idirafter)|INCLUDE/.test(
      JSON.stringify([allFlags(node, 'options'), node.properties]),
    )
  );
}

/** An attached header that its node no longer offers, as when a program has stopped being a plugin's host. */
function strandedHeader(graph: Graph, user: CodeNode, seen: Set<Node>, name: string): Problem | undefined {
  const file = `include/${name}`;
  const holder = codeNodes(graph).find(({ files }) => files.has(file));
  if (!holder || graph.project.ownSources || [...seen].some(hasOtherIncludeDirs)) return undefined;
  const edits: Edit[] = [];
  if (!seen.has(holder)) edits.push({ op: 'addEdges', edges: [{ from: user.id, to: holder.id }] });
  const isHost = user.kind === 'plugin' && holder.kind === 'executable';
  if (!isHost) {
    const headers = [...listsOf(holder.written, graph.project).headers, file];
    edits.push({ op: 'setNode', id: holder.id, patch: { headers } });
  }
  const label = seen.has(holder) ? `List ${file} in ${holder.name}` : `Draw ${user.name} → ${holder.name}`;
  const canFix = holder === user || (isHost ? !seen.has(holder) : holder.kind === 'library');
  const message = `The code of ${user.name} includes ${shown(name)}, but does not get the include folder of ${holder.name}, which has it.`;
  return problem('missing-header', unique([user, holder]), message, {
    fixes: canFix ? [{ label, edits }] : [],
  });
}

/** Starters follow a deleted node or edge, but the user's code keeps its includes of the headers that we make. */
export function* missingHeaders(graph: Graph, code: CodeUses): Iterable<CodeProblem> {
  const prefix = `${graph.project.codeName}/`;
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
    yield* underFormerProjectName(graph, node, code, (name) => providers.has(name));
    const unfound = code.of(node).unfound.filter(({ name }) => name.startsWith(prefix));
    if (unfound.length === 0) continue;
    const seen = seenThrough(usableEdges(node)).add(node);
    for (const [name, [include]] of groupBy(unfound, ({ name }) => name)) {
      const owners = providers.get(name)?.map((provider) => provider.node) ?? [];
      const [provider] = owners;
      const subject = `The code of ${node.name} includes ${shown(name)}`;
      const { path } = include!;
      const stranded = provider ? undefined : strandedHeader(graph, node, seen, name);
      if (stranded) yield breakingBuild(graph, { ...stranded, path });
      if (provider ? owners.some((owner) => seen.has(owner)) : ownNames.has(basename(name))) continue;
      if (!provider) {
        if ([...seen].some(({ cmake }) => cmake !== '')) continue;
        const message = `${subject}, which no node has. Was it renamed or deleted?`;
        const found = {
          ...problem('missing-header', [node], message, { fixes: restoring(graph, node, name) }),
          path,
        };
        // The tree of a design with its own sources may have headers that are not attached.
        yield graph.project.ownSources ? found : breakingBuild(graph, found);
        continue;
      }
      const link: Fix = {
        label: `Draw ${node.name} → ${provider.name}`,
        edits: [{ op: 'addEdges', edges: [{ from: node.id, to: provider.id }] }],
      };
      const message = `${subject}, but ${node.name} does not link ${provider.name}.`;
      const fixes = meaningOf(node, provider) ? [link] : [];
      yield breakingBuild(graph, {
        ...problem('missing-header', [node, provider], message, { fixes }),
        path,
      });
    }
  }
}
