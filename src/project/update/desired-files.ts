import { groupBy } from '../../design/collections';
import { sameContent } from '../../design/content';
import { withoutFiles } from '../../design/file-form';
import { resolve, type Graph, type Node } from '../../design/graph';
import type { Design } from '../../design/schema';
import { designFile, projectFiles } from '../../generate';
import type { ProjectFile } from '../../generate/project-file';
import { byPath, outputOf, withAttached } from '../design-output';
import type { FormerName, ProjectRecord } from '../record';
import {
  forwarders,
  listForwarders,
  loadedNames,
  withOutputNames,
  type Forwarder,
} from './forwarding-headers';
import { ownership, type Ownership, type Renames } from './starter-ownership';
import { sortFiles, type Context, type SortedFiles } from './classify-files';
import type { Survey } from './folder-inventory';

/** What the design makes of the project, given the user's files in it. */
export interface Wanted extends Ownership, SortedFiles {
  files: Map<string, ProjectFile>;
  forwarders: Forwarder[];
  /** All that the nodes were once called, as far as it is known. */
  formerNames: FormerName[];
  /** Former names that plugins keep for their files. */
  pluginNames: FormerName[];
  /** The untouched starters that the change of design bears on. */
  stale: Set<string>;
}

function renamesOf({ graph, survey: { previous, matches }, record }: Context): Renames {
  const project = previous.graph.project.name;
  const renamed = new Map<string, Node>();
  for (const [old, now] of matches)
    if (project !== graph.project.name || old.name !== now.name) renamed.set(now.id, old);
  const names: FormerName[] = [
    ...record.formerNames.flatMap((former) => {
      const old = previous.graph.byId.get(former.id);
      return old && matches.has(old) ? { ...former, id: matches.get(old)!.id } : [];
    }),
    ...[...renamed].map(([id, { name }]) => ({ id, project, name })),
  ];
  return {
    renamed,
    formerNames: [...new Map(names.map((each) => [`${each.project}/${each.name}`, each])).values()],
  };
}

/** Ids of the nodes whose starters come out otherwise than for the earlier design. */
function nodesWithNewStarters({ survey, bare }: Context): Set<string> {
  const starters = (output: Map<string, ProjectFile>): ProjectFile[] =>
    [...output.values()].filter(({ role }) => role === 'starter');
  const earlier = starters(outputOf(survey.previous.design)).map((file) => ({
    ...file,
    path: survey.follow(file.path),
    nodes: file.nodes.flatMap((id) => survey.matches.get(survey.previous.graph.byId.get(id)!)?.id ?? []),
  }));
  const versions = groupBy([...earlier, ...starters(bare.output)], ({ path }) => path);
  const changed = [...versions.values()].filter(([a, b]) => !a || !b || !sameContent(a.content, b.content));
  return new Set(changed.flat().flatMap(({ nodes }) => nodes));
}

export async function wantedFiles(
  design: Design,
  graph: Graph,
  survey: Survey,
  record: ProjectRecord,
): Promise<Wanted> {
  const bareDesign = withoutFiles(design);
  const bare = { graph: resolve(bareDesign), output: outputOf(bareDesign) };
  const context = { graph, bare, survey, record };
  const [sorted, renames] = [await sortFiles(context), renamesOf(context)];
  const owned = { ...sorted, ...ownership(context, sorted, renames) };
  const attached = new Set(owned.attachments.map(({ path }) => path));
  const headers = forwarders(graph, renames.formerNames, owned.code).filter(
    ({ path }) => !attached.has(path),
  );
  const pluginNames = loadedNames(graph, renames.formerNames, owned.code);
  const compatible = withOutputNames(listForwarders(bareDesign, headers), pluginNames);
  const files = byPath(projectFiles(withAttached(compatible, [...owned.attachments, ...headers])));
  for (const { path, content, owner } of headers)
    files.set(path, { path, content, role: 'build', nodes: [owner.id] });
  const ownDesign = designFile(design);
  files.set(ownDesign.path, ownDesign);

  const changed = nodesWithNewStarters(context);
  for (const { path, role, nodes } of files.values())
    if (role === 'starter' && !survey.held.has(path)) for (const id of nodes) changed.add(id);
  // The user's code takes a starter's place, and starters must stop calling what it had.
  const isAnyReplaced = [...owned.arriving].some((path) => record.starters.has(path));
  const stale = [...owned.untouched].filter(
    (path) => isAnyReplaced || changed.has(survey.held.get(path)!.owner.id),
  );
  return {
    ...owned,
    files,
    forwarders: headers,
    formerNames: renames.formerNames,
    pluginNames,
    stale: new Set(stale),
  };
}
