import { resolve, type Graph, type Node } from '../design/graph';
import type { Design } from '../design/schema';
import { withoutFiles } from '../design/schema/file-form';
import { compiles } from '../design/schema/kinds';
import { missingPaths } from '../design/schema/missing-files';
import { writeDesign } from '../design/schema/print-json';
import { workingFolders } from '../design/targets/test-runs';
import { sortedBy } from '../util/collections';
import { ancestors, joinPath } from '../util/paths';
import { configFile, earlyChecksFiles } from './lists/config-header';
import { commandScripts, folderCMakeLists } from './lists/folders';
import { moduleFiles } from './lists/helper-modules';
import { configTemplate } from './lists/package-config';
import { requiredModules } from './lists/required-modules';
import { rootCMakeLists } from './lists/root';
import type { ProjectFile } from './project/file';
import { repoFiles } from './repo';
import { starters } from './starters';

export { loadLicenseTexts } from './repo/license';

function attachedFiles(graph: Graph): ProjectFile[] {
  return graph.nodes.flatMap((node) =>
    [...node.files].map(([path, content]): ProjectFile => ({
      path: joinPath(node.dir, path),
      content,
      role: 'attached',
      nodes: [node.id],
    })),
  );
}

function neededFolders(node: Node): string[] {
  if (node.kind === 'resources') return ['.'];
  if (node.kind === 'package') return node.source === 'prebuilt' ? node.includeDirs : [];
  return compiles(node) ? [...node.includeDirs.map(({ value }) => value), ...workingFolders(node)] : [];
}

/** Neither a zip of files nor git keeps an empty folder. */
function gitkeepFiles(graph: Graph, paths: Iterable<string>): ProjectFile[] {
  const filled = new Set(['.']);
  for (const path of paths) for (const folder of ancestors(path)) filled.add(folder);
  return graph.nodes.flatMap((node) =>
    neededFolders(node)
      .map((folder) => joinPath(node.dir, folder))
      .filter((folder) => !filled.has(folder))
      .map((folder): ProjectFile => ({
        path: `${folder}/.gitkeep`,
        content: '',
        role: 'starter',
        nodes: [node.id],
      })),
  );
}

function sortedByPath(files: Iterable<ProjectFile>): ProjectFile[] {
  return sortedBy(files, ({ path }) => path);
}

/** Every file of the project but `targetry.json`. A design with errors gives a preview that may not build. */
export function generate(graph: Graph): ProjectFile[] {
  const files = new Map<string, ProjectFile>();
  // The first file added at a path wins, so no attached file can replace a build file.
  const add = (more: ProjectFile[]): void => {
    for (const file of more) if (!files.has(file.path)) files.set(file.path, file);
  };
  add([rootCMakeLists(graph)]);
  add(folderCMakeLists(graph));
  add(moduleFiles(graph, requiredModules(graph)));
  add(commandScripts(graph));
  add(graph.nodes.flatMap((node) => (node.kind === 'config' ? configFile(graph, node) : [])));
  add(earlyChecksFiles(graph));
  add(configTemplate(graph));
  add(repoFiles(graph));
  add(attachedFiles(graph));
  // A starter must not pass for a file that a link left out.
  const missing = new Set(missingPaths({ nodes: graph.nodes.map(({ written }) => written) }));
  add(starters(graph).filter(({ path }) => !missing.has(path)));
  add(gitkeepFiles(graph, files.keys()));
  return sortedByPath(files.values());
}

export function designFile(design: Design): ProjectFile {
  return { path: 'targetry.json', content: writeDesign(withoutFiles(design)), role: 'build', nodes: [] };
}

/** The generated files together with `targetry.json`. */
export function projectFiles(design: Design): ProjectFile[] {
  return sortedByPath([
    ...generate(resolve(design)).filter(({ path }) => path !== 'targetry.json'),
    designFile(design),
  ]);
}
