import type { Design, FileNode, Project } from '../../design/schema';
import { readDesignData } from '../../formats/design-file';
import { unique } from '../../util/collections';
import type { CMakeProject, Target } from '../read/configured-project';
import { CustomCommands } from './commands/custom-commands';
import { ImportDraft } from './draft/draft';
import { ConfigHeaders } from './files/config-headers';
import { ConfiguredFiles } from './files/configured-files';
import { addExportHeaders } from './files/export-headers';
import { InstallRules } from './install/install-rules';
import { addInstalledFiles } from './install/installed-files';
import { withOptionalPackages } from './packages/optional-packages';
import { Packages } from './packages/packages';
import { projectSettings, unbuiltSources } from './settings';
import { addCodeNodes } from './targets/code-nodes';
import { addEdges } from './targets/edges';
import { linksOf } from './targets/links';
import { addSourceProperties } from './targets/properties';
import { LanguageStandards } from './targets/standards';
import { TargetFiles, type Converters } from './targets/target-files';
import { Tests } from './test-runs';

export interface Converted {
  design: Design;
  /** It holds the lines and notes, which finishing adds to. */
  draft: ImportDraft;
  /** Whether a script or a test may rely on where the project's own build puts its programs. */
  needsLayout: boolean;
}

function addTests({ draft, commands, installs }: Converters): boolean {
  const { project } = draft;
  const plugins = project.own.filter(({ type }) => type === 'MODULE_LIBRARY');
  const hosts = new Set(plugins.flatMap((plugin) => linksOf(draft, plugin).map(({ value }) => value)));
  const hasOtherUse = (target: Target): boolean =>
    (installs.allTargets.has(target) && !project.isGenerated) ||
    commands.tools.has(target.name) ||
    hosts.has(target.name);
  return new Tests(draft).add(hasOtherUse);
}

/** Adds the commands whose outputs no target lists as a source: those named in OBJECT_DEPENDS, and installed ones. */
function addOtherUsesOfOutputs({ draft, commands, installs }: Converters): void {
  const { project, builder } = draft;
  const awaited = addSourceProperties(draft, (path, folder) => commands.generatedFile(path, folder));
  for (const [target, path] of awaited) {
    const made = commands.generatedFile(path, target.sourceDir);
    if (made) builder.connect({ from: target.name, to: commands.producerOf(made), kind: 'order' });
  }
  for (const path of installs.builtFiles()) {
    const made = commands.generatedFile(path, project.mapper.root);
    if (made) commands.producerOf(made);
  }
}

/** The files in the build tree that the project's commands and tests name. */
function namedBuildFiles(project: CMakeProject): string[] {
  const words = project
    .ownCalls('add_test', 'add_custom_command', 'add_custom_target')
    .flatMap(({ args }) => args);
  return words.map((word) => word.replace(/^-[\w-]+=/, '')).filter((word) => project.mapper.isInBuild(word));
}

/** Adds the lines for the files that CMake wrote while it configured, apart from those that are made in another way. */
function addConfiguredFiles(converters: Converters, files: TargetFiles, exportHeaders: string[]): boolean {
  const { configs, configured, installs } = converters;
  const { project } = converters.draft;
  const needed = unique([...files.needed, ...installs.builtFiles(), ...namedBuildFiles(project)]);
  const isMadeOtherwise = (path: string): boolean =>
    exportHeaders.includes(path) || configs.all.some((config) => config.path === path);
  return configured.addLines(project.isGenerated ? [] : needed.filter((path) => !isMadeOtherwise(path)))
    .stagesTestData;
}

/** Gives each node its name in the design. Its id stays its name in CMake. */
function nameNodes(draft: ImportDraft): void {
  const { project, builder } = draft;
  // The checks that guide the repairs read the lines, so they are set here and again after the repairs.
  for (const [id, node] of builder.nodes)
    builder.nodes.set(id, { ...node, id, name: project.nameOf(id), cmake: draft.lines.textOf(id) });
  for (const { name } of project.own)
    if (project.nameOf(name) !== name)
      draft.note({ name }, 'Renamed, because a design cannot use its name', name);
}

/** Turns what CMake said into a design. `restore` gives back a node's kind if Targetry wrote the CMake. */
export function convertProject(project: CMakeProject, restore: (node: FileNode) => FileNode): Converted {
  const draft = new ImportDraft(project);
  const { builder } = draft;
  const standards = new LanguageStandards(draft);
  const settings: Project = { ...projectSettings(draft), ...standards.settings };
  const configured = new ConfiguredFiles(draft);
  const converters: Converters = {
    draft,
    configured,
    configs: new ConfigHeaders(draft, settings, configured),
    commands: new CustomCommands(draft),
    installs: new InstallRules(draft),
    packages: new Packages(draft),
  };
  const exportHeaders = addExportHeaders(draft);
  const files = new TargetFiles(converters);
  addCodeNodes(converters, files, standards);
  const buildRunsCommands = converters.commands.addAll();
  addOtherUsesOfOutputs(converters);
  const testsRunScripts = addTests(converters);
  for (const node of builder.nodes.values()) builder.add(restore(node));
  let testAwaitsProgram = false;
  for (const target of project.own) {
    if (addEdges(converters, target)) testAwaitsProgram = true;
    if (builder.nodes.get(target.name)?.kind === 'config')
      draft.noteLoss(
        target,
        "Its template, values and checks are left out: take them from the project's design",
      );
  }
  converters.packages.addNodes();
  const stagesTestData = addConfiguredFiles(converters, files, exportHeaders);
  addInstalledFiles(draft, converters.installs);
  converters.commands.noteUnused();
  const { root } = project.mapper;
  if (root !== project.trace.project.SOURCE_DIR)
    draft.notes.add(undefined, 'Sources lie above the top CMakeLists.txt, so paths start at', root);
  nameNodes(draft);
  const ignore = project.isGenerated ? [] : unbuiltSources(project, files.listed);
  return {
    design: readDesignData(withOptionalPackages(draft, builder.toData({ ...settings, ignore }))),
    draft,
    needsLayout: buildRunsCommands || testsRunScripts || testAwaitsProgram || stagesTestData,
  };
}
