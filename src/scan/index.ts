import { redundantEdges } from '../check/link-hints';
import { applyEdits } from '../design/edits';
import { resolve } from '../design/graph';
import { FORMAT, type Content, type Design, type Project } from '../design/schema';
import { fromFileForm } from '../design/schema/file-form';
import { LIMITS } from '../design/schema/limits';
import { finderIn, fileAt, type TreeFolder } from '../formats/file-tree';
import { ReadError, count } from '../formats/read-error';
import { sourceLanguage } from '../languages/file-types';
import { toContent } from '../util/content';
import { relativePath } from '../util/paths';
import { readOwnBuild } from './build-files';
import { BuildOmissions } from './build-files/omissions';
import { Findings, proposalOf, type Reasons, type Scanned } from './common/report';
import { proposeNodes } from './propose';
import { groupFiles } from './propose/group-files';
import { projectNameFor } from './propose/node-names';
import { toFileEdges, toFileNode, type ProposedNode } from './propose/proposed-node';
import { addGeneratedFiles } from './sources/generated-files';
import { usualDefines } from './sources/macros';
import { assignPlatforms } from './sources/platforms';
import { readTree } from './sources/read-tree';
import { selectSources } from './sources/select-sources';
import { sourceFiles } from './sources/source-files';

function scanError(summary: string, findings: Findings[]): ReadError {
  const details = findings
    .flatMap((each) => each.list())
    .map(({ text, items }) => ` ${text}: ${items.slice(0, 5).join('; ')}${items.length > 5 ? '; …' : ''}.`);
  return new ReadError(summary + details.join(''));
}

function reasonsFor(node: ProposedNode, drawn: Set<string>): Reasons {
  const edges = [...node.edges]
    .filter(([to]) => drawn.has(`${node.name} ${to.name}`))
    .map(([to, { isPublic, reason }]) => `→ ${to.name}${isPublic ? ', public' : ''}: ${reason}.`);
  return { node: node.name, lines: [...node.reasons, ...edges] };
}

/** Proposes a design for the C and C++ sources in a tree. It reads files, and runs and writes nothing. */
export async function scan(
  root: TreeFolder,
  folderName: string,
  onProgress?: (fraction: number) => void,
): Promise<Scanned> {
  const [undecided, leftOut] = [new Findings(), new Findings()];
  const tree = await readTree(root, undecided, onProgress);
  const sourceCount = tree.code.size;
  const omissions = new BuildOmissions();
  const build = await readOwnBuild(tree.files, undecided, omissions);
  const producers = await addGeneratedFiles(tree, build);
  if (tree.code.size === 0) throw scanError(`${folderName} has no C or C++ sources to scan.`, [undecided]);
  const files = sourceFiles(tree, { build, producers, defines: usualDefines(build, tree.code) }, undecided);
  assignPlatforms(files, build);
  const project: Project = { name: projectNameFor(folderName), ownSources: true };
  const empty = resolve({ project, nodes: [], edges: [] });
  const selection = selectSources({
    files,
    paths: tree.files.keys(),
    build,
    empty,
    undecided,
    leaveOut: ({ path }, reason) => leftOut.add(reason, path),
  });
  const groups = groupFiles(files, selection);
  if (groups.length === 0)
    throw scanError(`None of the sources in ${folderName} can be built.`, [leftOut, undecided]);

  const { nodes, replacements } = proposeNodes(groups, project, { tree, files, build, undecided, omissions });
  leftOut.remove(replacements);
  const compiled = new Set(groups.flatMap(({ sources }) => sources.map(({ path }) => path)));
  const unbuilt = [...tree.files.keys()].filter(
    (path) => sourceLanguage(path) && !compiled.has(path) && !replacements.has(path),
  );
  for (const path of unbuilt)
    if (!/^c(\+\+)?$/.test(sourceLanguage(path)!))
      undecided.add('These are not C or C++. Add them to a target if it needs them', path);
  project.ignore = unbuilt;
  const edges = nodes.flatMap(toFileEdges);
  if (nodes.length > LIMITS.nodes || edges.length > LIMITS.edges)
    throw new ReadError(
      `${folderName} makes ${count(nodes.length)} nodes and ${count(edges.length)} edges, and a design holds ${count(LIMITS.nodes)} and ${count(LIMITS.edges)}. Scan a part of the tree.`,
    );
  const full = fromFileForm({ format: FORMAT, project, nodes: nodes.map(toFileNode), edges });
  const ids = redundantEdges(resolve(full)).flatMap((problem) => problem.edges);
  const design = applyEdits(full, [{ op: 'removeEdges', ids }]);
  const drawn = new Set(design.edges.map(({ from, to }) => `${from} ${to}`));
  const reasons = nodes.map((node) => reasonsFor(node, drawn)).filter(({ lines }) => lines.length > 0);
  const report = {
    sourceCount,
    reasons,
    undecided: undecided.list(),
    notCarried: omissions.list(),
    leftOut: leftOut.list(),
  };
  return {
    design: applyEdits(design, [{ op: 'setProject', patch: { proposal: proposalOf(report) } }]),
    report,
    files: new Map(nodes.map(({ name, files }) => [name, files])),
  };
}

/** The design with each node's files attached, or undefined if they come to more than `mostBytes`. */
export async function withCode(
  { design, files }: Scanned,
  root: TreeFolder,
  mostBytes: number,
): Promise<Design | undefined> {
  const find = finderIn(root);
  const graph = resolve(design);
  const nodes = [];
  let bytes = 0;
  for (const node of design.nodes) {
    const attached: [string, Content][] = [];
    for (const path of files.get(node.id) ?? []) {
      const file = await fileAt(find, path);
      if ((bytes += file?.size ?? 0) > mostBytes) return undefined;
      const content = await file?.read().catch(() => undefined);
      if (content) attached.push([relativePath(graph.byId.get(node.id)!.dir, path), toContent(content)]);
    }
    nodes.push(attached.length > 0 ? { ...node, files: Object.fromEntries(attached) } : node);
  }
  return { ...design, nodes };
}

/**
 * Steps into the tree's only top folder, if it has just one and that is not `src`, `include` or `lib`. A zip or a
 * browser's folder listing often wraps the project in such a folder.
 */
export async function projectFolder(root: TreeFolder): Promise<TreeFolder> {
  const [only, other] = (await root.list()).filter(({ name }) => !/^(__MACOSX|\.DS_Store)$/.test(name));
  return only?.kind === 'folder' && !other && !/^(src|include|lib)$/.test(only.name) ? only : root;
}
