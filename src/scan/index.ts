import { redundantEdges } from '../check/link-hints';
import { reachable } from '../util/collections';
import { toContent } from '../util/content';
import { applyEdits } from '../design/edits';
import { fromFileForm } from '../design/schema/file-form';
import { resolve } from '../design/graph';
import { sourceLanguage } from '../languages/file-types';
import { LIMITS } from '../design/schema/limits';
import { relativePath } from '../util/paths';
import { FORMAT, type Content, type Design, type Project } from '../design/schema';
import { finderIn, fileAt, type TreeFolder } from '../formats/file-tree';
import { ReadError, count } from '../formats/read-error';
import { applyFlags, applySwitches, mentionsIn, usualDefines } from './propose/build-flags';
import { codeDrafts } from './propose/code-drafts';
import { ConfigFields } from './propose/config-drafts';
import { declarePlainModules } from './propose/cxx-modules';
import { dataDrafts } from './propose/data-drafts';
import { DataFolders } from './propose/data-folders';
import { edgesOf, nodeOf, type CodeDraft, type Draft } from './propose/draft';
import { generatedDrafts } from './propose/generated-drafts';
import { addGeneratedFiles } from './sources/generated-files';
import { filesOf, groupFiles } from './propose/group-files';
import { setAsideIncomplete } from './propose/incomplete-targets';
import { NodeNames, projectNameFor } from './propose/node-names';
import { omitUncarried } from './propose/not-carried';
import { chooseFrameworks, packageDrafts } from './propose/package-drafts';
import { readOwnBuild } from './build-files';
import { Omissions } from './build-files/omissions';
import { assignPlatforms } from './sources/platforms';
import { readTree } from './sources/read-tree';
import { Findings, proposalOf, type Reasons, type Scanned } from './common/report';
import { selectSources } from './sources/select-sources';
import { sourceFiles } from './sources/source-files';
import { applyCStandards, cxxStandardOf, needsStrictC } from './propose/standards';
import { repeatedDrafts, variantDrafts } from './propose/recompiled-drafts';

function refusal(summary: string, findings: Findings[]): ReadError {
  const details = findings
    .flatMap((each) => each.list())
    .map(({ text, items }) => ` ${text}: ${items.slice(0, 5).join('; ')}${items.length > 5 ? '; …' : ''}.`);
  return new ReadError(summary + details.join(''));
}

/** Libraries are installed if they are what the project offers, and then so is all that they link. */
function settleInstalls(drafts: CodeDraft[]): void {
  const libraries = drafts.filter(({ kind }) => kind === 'library');
  const hasProgram = drafts.some(({ kind, fields }) => kind === 'executable' && fields.install);
  const isOffered = ({ fields }: CodeDraft): boolean =>
    fields.install === true &&
    (!hasProgram || fields.headers!.some((header) => /(^|\/)include\//.test(header as string)));
  const installed = reachable<Draft>(libraries.filter(isOffered), ({ links }) => links.keys());
  for (const library of libraries) library.fields.install = installed.has(library);
}

function reasonsFor(draft: Draft, drawn: Set<string>): Reasons {
  const edges = [...draft.links]
    .filter(([to]) => drawn.has(`${draft.name} ${to.name}`))
    .map(([to, { isPublic, reason }]) => `→ ${to.name}${isPublic ? ', public' : ''}: ${reason}.`);
  return { node: draft.name, lines: [...draft.reasons, ...edges] };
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
  const omissions = new Omissions();
  const build = await readOwnBuild(tree.files, undecided, omissions);
  const makers = await addGeneratedFiles(tree, build);
  if (tree.code.size === 0) throw refusal(`${folderName} has no C or C++ sources to scan.`, [undecided]);
  const files = sourceFiles(tree, { build, makers, defines: usualDefines(build, tree.code) }, undecided);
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
    throw refusal(`None of the sources in ${folderName} can be built.`, [leftOut, undecided]);

  const names = new NodeNames(project.name);
  const code = codeDrafts(groups, names, build);
  const built = groups.flatMap(filesOf);
  const hasCxx = built.some(({ path, isSource }) =>
    isSource ? sourceLanguage(path) === 'c++' : /\.h[hpx+]+$/.test(path),
  );
  Object.assign(project, hasCxx ? { cxxStandard: cxxStandardOf(built, build) } : { language: 'c' });
  if (needsStrictC(built, build)) project.extensions = false;
  applyCStandards(code.drafts, project, build);
  const mentions = mentionsIn(files);
  applyFlags(code.drafts, mentions, build);
  applySwitches(code.drafts, project, build);
  chooseFrameworks(code.drafts);
  const configs = new ConfigFields(code, project.name, build.configuration, undecided);
  const outside = [
    ...packageDrafts(code, names, build, undecided),
    ...generatedDrafts(code, files, { build, names, configs, undecided, project: project.name }),
    ...configs.standInDrafts(names),
    ...configs.commandLineDrafts(names),
    ...dataDrafts(
      code.drafts,
      new DataFolders(
        tree.files.keys(),
        built.map(({ path }) => path),
      ),
      names,
    ),
  ];
  configs.reportUnknown(files);
  const replacements = configs.addReplacements(files);
  leftOut.remove(replacements);
  setAsideIncomplete(code.drafts, project, build, undecided);
  declarePlainModules(code.drafts);
  settleInstalls(code.drafts);
  const drafts = [
    ...code.drafts,
    ...repeatedDrafts(code.drafts, build, names),
    ...variantDrafts(code.drafts, mentions, build, names),
    ...outside,
  ];

  omitUncarried(omissions, { build, drafts, project, files, mentions });

  const compiled = new Set(groups.flatMap(({ sources }) => sources.map(({ path }) => path)));
  const unbuilt = [...tree.files.keys()].filter(
    (path) => sourceLanguage(path) && !compiled.has(path) && !replacements.has(path),
  );
  for (const path of unbuilt)
    if (!/^c(\+\+)?$/.test(sourceLanguage(path)!))
      undecided.add('These are not C or C++. Add them to a target if it needs them', path);
  project.ignore = unbuilt;
  const edges = drafts.flatMap(edgesOf);
  if (drafts.length > LIMITS.nodes || edges.length > LIMITS.edges)
    throw new ReadError(
      `${folderName} makes ${count(drafts.length)} nodes and ${count(edges.length)} edges, and a design holds ${count(LIMITS.nodes)} and ${count(LIMITS.edges)}. Scan a part of the tree.`,
    );
  const full = fromFileForm({ format: FORMAT, project, nodes: drafts.map(nodeOf), edges });
  const ids = redundantEdges(resolve(full)).flatMap((problem) => problem.edges);
  const design = applyEdits(full, [{ op: 'removeEdges', ids }]);
  const drawn = new Set(design.edges.map(({ from, to }) => `${from} ${to}`));
  const reasons = drafts.map((draft) => reasonsFor(draft, drawn)).filter(({ lines }) => lines.length > 0);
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
    files: new Map(drafts.map(({ name, files }) => [name, files])),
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

/** A zip, and a folder that a browser lists by path, have the project in one folder at their top. */
export async function projectFolder(root: TreeFolder): Promise<TreeFolder> {
  const [only, other] = (await root.list()).filter(({ name }) => !/^(__MACOSX|\.DS_Store)$/.test(name));
  return only?.kind === 'folder' && !other && !/^(src|include|lib)$/.test(only.name) ? only : root;
}
