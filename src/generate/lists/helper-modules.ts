import type { Graph } from '../../design/graph';
import { codeMacro, codeSymbol, projectMacro, projectSymbol } from '../../design/graph/names';
import { globbedExtensions, languagesOf } from '../../design/targets/sources';
import { MODULE_EXTENSIONS } from '../../languages/file-types';
import { command, type Command } from '../cmake/syntax';
import type { ProjectFile } from '../project/file';
import { adaptInstallRules } from './install-rules';

const TEXTS = import.meta.glob<string>('../modules/**/*', { query: '?raw', import: 'default', eager: true });

/** The helper modules, each with its files under `cmake/`. The first file is the one to include. */
const MODULES = {
  ide: ['Ide.cmake'],
  resources: ['Resources.cmake', 'resources/Listing.cmake', 'RunTimePath.cmake'],
  generatedResources: ['GeneratedResources.cmake', 'resources/Generated.cmake', 'resources/Mirror.cmake'],
  installMatching: ['InstallMatching.cmake', 'resources/InstallFiles.cmake', 'resources/Listing.cmake'],
  inputs: ['Inputs.cmake'],
  mirror: ['resources/Mirror.cmake', 'resources/mirrored.h.in', 'resources/mirrored.c.in', 'find_folder.h'],
  embed: [
    'resources/Embed.cmake',
    'resources/EmbedMethod.cmake',
    'resources/embedded_head.c.in',
    'resources/embedded.h.in',
    'resources/embedded.c.in',
  ],
  index: ['resources/Index.cmake', 'resources/index.h.in'],
  plugins: [
    'Plugins.cmake',
    'RunTimePath.cmake',
    'plugins/host_export.h.in',
    'plugins/plugin_loader.h',
    'plugins/plugin_loader.c.in',
    'find_folder.h',
  ],
  tools: ['Tools.cmake'],
  unlistedOutputs: ['UnlistedOutputs.cmake', 'generators/SetAside.cmake', 'generators/Collect.cmake'],
  glob: ['Glob.cmake'],
  cxxModules: ['CxxModules.cmake'],
  objectLibraries: ['ObjectLibraries.cmake'],
  dlls: ['WindowsDlls.cmake', 'windows/CopyDlls.cmake'],
  mingwRuntime: ['MingwRuntime.cmake'],
  msvcC23: ['MsvcC23.cmake'],
  xcode: ['Xcode.cmake'],
  prebuilt: ['Prebuilt.cmake'],
  subprojects: ['Packages.cmake', 'packages/CMakeLists.txt', 'LinkedTargets.cmake', 'RequireTargets.cmake'],
  requireTargets: ['RequireTargets.cmake'],
  exportPackage: ['ExportPackage.cmake', 'packages/InstallBundled.cmake'],
  absoluteInstallDirs: ['AbsoluteInstallDirs.cmake'],
  pkgConfig: [
    'PkgConfigFiles.cmake',
    'pkgconfig/Install.cmake',
    'pkgconfig/library.pc.in',
    'LinkedTargets.cmake',
  ],
  rpath: ['Rpath.cmake'],
  cpack: ['Packaging.cmake', 'cpack/Generators.cmake', 'cpack/DebianFiles.cmake'],
  googletest: ['UseGoogleTest.cmake'],
  catch2: ['UseCatch2.cmake'],
  doctest: ['UseDoctest.cmake'],
  pgo: ['Pgo.cmake', 'pgo/Optimise.cmake'],
  tidy: ['Tidy.cmake', 'tidy/TidyFile.cmake'],
  tidyModules: ['tidy/Modules.cmake'],
} as const;

export type Module = keyof typeof MODULES;

const HELPER_FILES = new Set<string>(Object.values(MODULES).flat());

export function isHelperModule(path: string): boolean {
  return /^\.?cmake\//i.test(path) && HELPER_FILES.has(path.slice(path.indexOf('/') + 1));
}

export function includeModule(module: Module): Command {
  return command('include', `cmake/${MODULES[module][0]}`);
}

function anyExtension(extensions: string[]): string {
  return extensions.join('|').replaceAll('+', String.raw`\\+`);
}

/** CMake's functions are global, so each takes the project's name and two projects can nest. */
function forProject(graph: Graph, text: string): string {
  const names = {
    myproject: projectSymbol(graph),
    MYPROJECT: projectMacro(graph),
    mycode: codeSymbol(graph),
    MYCODE: codeMacro(graph),
    MYHEADERS: graph.project.codeName === graph.project.name ? '${PROJECT_NAME}' : graph.project.codeName,
    MYLANGUAGE: languagesOf(graph).includes('c++') ? 'CXX' : 'C',
    MYEXTENSIONS: anyExtension(globbedExtensions(graph).filter((each) => !MODULE_EXTENSIONS.includes(each))),
    MYMODULEEXTENSIONS: anyExtension(MODULE_EXTENSIONS),
  };
  return adaptInstallRules(graph, text)
    .replace(/\r\n/g, '\n')
    .replace(
      /myproject|MYPROJECT|mycode|MYCODE|MYHEADERS|MYLANGUAGE|MY(MODULE)?EXTENSIONS/g,
      (token) => names[token as keyof typeof names],
    );
}

export function moduleFiles(graph: Graph, modules: Iterable<Module>): ProjectFile[] {
  const paths = new Set([...modules].flatMap((module): readonly string[] => MODULES[module]));
  return [...paths].map((path) => {
    const text = TEXTS[`../modules/${path}`];
    if (text === undefined) throw new Error(`The helper file ${path} is missing.`);
    return { path: `cmake/${path}`, content: forProject(graph, text), role: 'build', nodes: [] };
  });
}
