import type { Graph } from '../../design/graph';
import { takesOnlySome } from '../../design/graph/installed-folders';
import { suppliedFiles } from '../../design/targets/sources';
import type { ProjectFile } from '../project/file';
import { licenseText } from './license';
import { presets } from './presets';
import { readme } from './readme';
import clangFormat from './texts/clang-format.txt?raw';
import clangTidy from './texts/clang-tidy.txt?raw';
import clangd from './texts/clangd.txt?raw';
import editorConfig from './texts/editorconfig.txt?raw';
import gitignore from './texts/gitignore.txt?raw';
import makefile from './texts/makefile.txt?raw';
import { vcpkgManifest } from './vcpkg';
import { githubWorkflow } from './workflow';

function gitattributes(graph: Graph): string {
  const folders = graph.nodes.flatMap((node) =>
    node.kind === 'resources' && !takesOnlySome(node) ? [`/${node.dir}/**`] : [],
  );
  const lines = folders.map(
    (pattern) => `${pattern.includes(' ') ? JSON.stringify(pattern) : pattern} -text\n`,
  );
  return lines.length > 0 ? `# Data files keep their bytes, line endings included.\n${lines.join('')}` : '';
}

/** The files around the build that make the project a repository. */
export function repoFiles(graph: Graph): ProjectFile[] {
  const { project } = graph;
  const texts: Record<string, string | false> = {
    'README.md': readme(graph),
    'CMakePresets.json': presets(graph),
    '.gitignore': gitignore,
    '.gitattributes': gitattributes(graph),
    '.clangd': clangd,
    LICENSE: licenseText(graph) ?? false,
    '.clang-format': project.clangFormat && clangFormat,
    '.clang-tidy': project.tidy && clangTidy,
    '.editorconfig': project.editorConfig && editorConfig,
    '.github/workflows/build.yml': project.githubActions && githubWorkflow(graph),
    Makefile: project.makefile && makefile,
    'vcpkg.json': project.vcpkg && vcpkgManifest(graph),
  };
  // A format 1 design may bring these two itself.
  for (const path of ['.clangd', 'LICENSE']) if (suppliedFiles(graph).has(path)) texts[path] = false;
  return Object.entries(texts).flatMap(([path, text]): ProjectFile[] =>
    text ? [{ path, content: text.replace(/\r\n/g, '\n'), role: 'build', nodes: [] }] : [],
  );
}
