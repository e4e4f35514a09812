import type { CodeNode, Graph } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { codeMacro, codeSymbol, EXTRA_TARGETS, generatedHeader } from '../../design/graph/names';
import { packageNodes } from '../../design/packages/package-nodes';
import { usesModules } from '../../design/targets/cxx-modules';
import { exportedLibraries } from '../../design/targets/installing';
import { compiledSources } from '../../design/targets/sources';
import { unique } from '../../util/collections';
import { flavorVariable } from '../cmake/conditions';
import { optional } from '../cmake/syntax';
import { hasRunTarget } from '../lists/code-target';
import { binaryFolder } from '../lists/folders';
import { installOption } from '../lists/install-rules';
import { aliasOf } from '../lists/target-names';
import { hasTests, mainProgram } from '../project/facts';
import { mermaidGraph } from './mermaid';
import { flavorPreset } from './presets';

/** GitHub does not render a Mermaid graph with more edges than this. */
const MAX_EDGES_DRAWN = 500;

function markdownText(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*_[\]<>&|~#!$]|^[-+=]|(?<=^\d+)[.)]/g, '\\$&');
}

function shellWord(text: string): string {
  return /^[\w.+/-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

function fenced(language: string, lines: string[]): string {
  return ['```' + language, ...lines, '```'].join('\n');
}

function table(heads: string[], rows: string[][]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function buildTarget(name: string): string {
  return `\`cmake --build --preset debug --target ${name}\``;
}

function buildSection(graph: Graph, program: CodeNode | undefined): string[] {
  const languages = graph.project.language === 'c' ? 'C' : 'C++';
  const tools = usesModules(graph)
    ? 'CMake 3.28, Ninja 1.11 and a compiler with C++20 modules (GCC 14, Clang 16 or Visual Studio 2022 17.4), or later ones'
    : `CMake 3.25 or later and a ${languages} compiler`;
  const looked = packageNodes(graph).filter(({ source }) => source === 'find' || source === 'pkg-config');
  const names = (isOptional: boolean): string =>
    unique(
      looked.filter((node) => node.optional === isOptional).map((node) => markdownText(node.package)),
    ).join(', ');
  const also = names(false) && `, and these packages installed: ${names(false)}`;
  const extras = names(true) && ` These are used if they are installed: ${names(true)}.`;
  return [
    '## Build and run',
    `You need ${tools}${also}.${extras}`,
    fenced('sh', [
      'cmake --preset debug',
      'cmake --build --preset debug',
      ...optional(hasTests(graph), 'ctest --preset debug'),
      ...(program ? [shellWord(`./build/debug/bin/${program.outputName}`)] : []),
    ]),
    ...optional(program, 'With Visual Studio or Xcode, the programs are in `build/debug/bin/Debug`.'),
  ];
}

function oneFileRow(graph: Graph): string[][] {
  const node = mainProgram(graph) ?? codeNodes(graph).find((other) => compiledSources(other).length > 0);
  const source = node && compiledSources(node)[0]?.value;
  if (!node || !source || source.startsWith('..')) return [];
  const make = `make -C ${shellWord(`build/debug/${binaryFolder(graph, node.dir)}`)} ${shellWord(`${source}.o`)}`;
  const ninja = `ninja -C build/debug "$PWD"/${shellWord(`${node.dir}/${source}^`)}`;
  return [['Compile one file', `\`${make}\`, or \`${ninja}\``]];
}

function tasksSection(graph: Graph): string[] {
  const { flavors, tidy, makefile, vcpkg, cpack } = graph.project;
  const flavor = flavors.at(-1);
  const rows = [
    [`Build for release${cpack ? ', and pack an archive' : ''}`, '`cmake --workflow --preset release`'],
    ...optional(cpack, ['Make a Debian package', '`cpack --preset release -G DEB`']),
    ['Install the release build', '`cmake --install build/release --config Release --prefix DIR`'],
    [
      'Check with warnings, sanitizers or coverage',
      'The presets `strict`, `sanitize` and `coverage` with GCC or Clang, or `strict-msvc`',
    ],
    ...(flavor === undefined
      ? []
      : [
          [
            `Build a flavor (${flavors.map(markdownText).join(', ')})`,
            `A preset such as \`${flavorPreset('release', flavor)}\`, or \`-D${flavorVariable(graph)}=${flavor}\``,
          ],
        ]),
    ...graph.nodes.flatMap((node): string[][] => {
      const name = markdownText(node.name);
      if (node.kind === 'step' && node.in.length === 0)
        return [[`Run the step ${name}`, buildTarget(node.name)]];
      if (node.kind !== 'executable') return [];
      return [
        ...optional(hasRunTarget(node), [
          `Rebuild the plugins and run ${name}`,
          buildTarget(EXTRA_TARGETS.run(node.name)),
        ]),
        ...optional(node.pgo, [`Optimise ${name} by its profile`, buildTarget(EXTRA_TARGETS.pgo(node.name))]),
      ];
    }),
    ...optional(tidy, ['Run clang-tidy on what changed', buildTarget('tidy')]),
    ...oneFileRow(graph),
    ...optional(makefile, [
      'Do it all with Make',
      '`make`, `make test`, `make TARGET`; `PRESET=release` picks the build',
    ]),
    ...optional(vcpkg, [
      'Take the packages from vcpkg',
      'The presets `vcpkg-debug` and `vcpkg-release`, with `VCPKG_ROOT` set in the environment',
    ]),
  ];
  return ['## Everyday tasks', table(['To', 'Use'], rows)];
}

function resourcesSection(graph: Graph): string[] {
  const rows = graph.nodes.flatMap((node) => {
    if (node.kind !== 'resources' || node.mode === 'install') return [];
    const call =
      node.mode === 'embed'
        ? `\`${codeSymbol(graph, node.codeName, 'get')}(path, &size)\``
        : `\`${codeSymbol(graph, node.codeName, 'dir')}()\`, which \`${codeMacro(graph, node.codeName, 'DIR')}\` in the environment overrides`;
    return [[`\`${node.dir}\``, `\`<${generatedHeader(graph, node.codeName)}>\``, call]];
  });
  return optional(
    rows.length > 0,
    '## Data files',
    'Add, edit or delete files in these folders, and the next build follows.',
    table(['Folder', 'Include', 'Call'], rows),
  );
}

function usageSection(graph: Graph): string[] {
  const libraries = exportedLibraries(graph);
  const library =
    libraries.find((node) => !node.in.some(({ from }) => from.kind === 'library')) ?? libraries[0];
  if (!library) return [];
  const { name } = graph.project;
  return [
    '## Use it from another project',
    fenced('cmake', [
      `find_package(${name} REQUIRED) # or add_subdirectory(), or FetchContent`,
      `target_link_libraries(your_target PRIVATE ${aliasOf(graph, library)})`,
    ]),
    `As a subproject, \`-D${installOption(graph)}=OFF\` leaves it out of your install.`,
  ];
}

function designSection(graph: Graph): string[] {
  const drawable =
    graph.nodes.length > 0 && Math.max(graph.edges.length, graph.nodes.length) <= MAX_EDGES_DRAWN;
  return [
    '## The design',
    ...(drawable ? [fenced('mermaid', [mermaidGraph(graph).trimEnd()])] : []),
    'The CMake files are yours to edit, and need no other tool. To change the design instead, open this folder in Targetry:\nit reads `targetry.json`, and merges its changes with yours.',
  ];
}

export function readme(graph: Graph): string {
  const { name, description } = graph.project;
  const sections = [
    `# ${markdownText(name)}`,
    ...optional(description.trim(), markdownText(description)),
    ...buildSection(graph, mainProgram(graph)),
    ...tasksSection(graph),
    ...resourcesSection(graph),
    ...usageSection(graph),
    ...designSection(graph),
  ];
  return `${sections.join('\n\n')}\n`;
}
