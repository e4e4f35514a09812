import { unique } from '../util/collections';
import { resolve } from '../design/graph';
import type { Design, FileNode, Project } from '../design/schema';
import { writtenConditions } from '../design/graph/written-conditions';
import { readDesignData } from '../formats/design-file';
import { addCodeNodes } from './convert/targets/code-nodes';
import { ConfigHeaders } from './convert/files/config-headers';
import { ConfiguredFiles } from './convert/files/configured-files';
import { CMakeProject, type Target } from './read/configured-project';
import { CustomCommands } from './convert/commands/custom-commands';
import { withoutDerivedProperties } from './finish/derived-properties';
import { DesignBuilder } from './convert/draft/design-builder';
import type { Disk } from './read/disk';
import { addEdges } from './convert/targets/edges';
import { addExportHeaders } from './convert/files/export-headers';
import { InstallRules } from './convert/install/install-rules';
import { addInstalledFiles } from './convert/install/installed-files';
import { linksOf } from './convert/targets/links';
import { withNotes, type Imported } from './convert/draft/omissions';
import { withOptionalPackages } from './convert/packages/optional-packages';
import { keepFindModules } from './convert/packages/outside-targets';
import { Packages } from './convert/packages/packages';
import { addSourceProperties } from './convert/targets/properties';
import {
  breakFalseCycles,
  dropImpliedOrder,
  dropListedDocuments,
  dropUnsoundConditions,
  installDependencies,
  keepInstalledLibraries,
  moveSharedOutputNames,
} from './finish/repair-design';
import type { Scripts } from './read/scripts';
import {
  addBuildFolders,
  addDefaultBuildType,
  keepOutputFolders,
  noteUnrepeated,
  projectSettings,
  unbuiltSources,
} from './convert/settings';
import { LanguageStandards } from './convert/targets/standards';
import { HelperTargetStripper } from './read/strip-helper-targets';
import { TargetFiles, type Parts } from './convert/targets/target-files';
import { Tests } from './convert/test-runs';
import type { Trace } from './read/trace';

function addTests({ project, builder, commands, installs }: Parts): void {
  const plugins = project.own.filter(({ type }) => type === 'MODULE_LIBRARY');
  const hosts = new Set(plugins.flatMap((plugin) => linksOf(project, plugin).map(({ value }) => value)));
  const hasOtherUse = (target: Target): boolean =>
    (installs.shipped.has(target) && !project.isGenerated) ||
    commands.tools.has(target.name) ||
    hosts.has(target.name);
  new Tests(project, builder).add(hasOtherUse);
}

/** Connects what needs a generated file for another reason than listing it: a single source, or the install. */
function addOtherUsesOfOutputs({ project, builder, commands, installs }: Parts): void {
  const awaited = addSourceProperties(project, (path, folder) => commands.generatedFile(path, folder));
  for (const [target, path] of awaited) {
    const made = commands.generatedFile(path, target.sourceDir);
    if (made) builder.connect({ from: target.name, to: commands.makerOf(made), kind: 'order' });
  }
  for (const path of installs.builtFiles()) {
    const made = commands.generatedFile(path, project.mapper.root);
    if (made) commands.makerOf(made);
  }
}

/** The files in the build tree that the project's commands and tests name. */
function namedBuildFiles(project: CMakeProject): string[] {
  const words = project
    .ownCalls('add_test', 'add_custom_command', 'add_custom_target')
    .flatMap(({ args }) => args);
  return words.map((word) => word.replace(/^-[\w-]+=/, '')).filter((word) => project.mapper.isInBuild(word));
}

function repaired(design: Design, project: CMakeProject): Design {
  const { omissions } = project;
  const takesObjects = (from: string, to: string): boolean =>
    Object.values(project.find(from)?.properties ?? {}).some((text) =>
      text?.includes(`$<TARGET_OBJECTS:${to}>`),
    );
  design = dropUnsoundConditions(dropImpliedOrder(design), (when) => project.guards.holdsNow(when));
  design = keepInstalledLibraries(design, project);
  design = breakFalseCycles(design, omissions, (edge) => takesObjects(edge.from.id, edge.to.id));
  return moveSharedOutputNames(
    dropListedDocuments(installDependencies(design, omissions), omissions),
    project,
  );
}

/** Fills in the `cmake` fields, once nothing more can be added to them. */
function withLines(design: Design, project: CMakeProject): Design {
  const nodes = new Map(design.nodes.map((node) => [node.id, node]));
  keepOutputFolders(project, ({ name }, key, value) => {
    const node = nodes.get(name)!;
    nodes.set(name, {
      ...node,
      properties: { ...('properties' in node && node.properties), [key]: value },
    } as typeof node);
  });
  addDefaultBuildType(project);
  keepFindModules(project);
  const listed = design.nodes.filter(({ kind }) => !['package', 'resources', 'config'].includes(kind));
  const built = listed.filter(({ when }) => project.guards.holdsNow(when));
  addBuildFolders(project, new Set(built.flatMap(({ dir }) => dir ?? [])));
  const graph = resolve(design);
  return {
    ...design,
    project: { ...design.project, cmake: project.lines.textOf(undefined, graph) },
    nodes: [...nodes.values()].map((node) => ({ ...node, cmake: project.lines.textOf(node.id, graph) })),
  };
}

function noteOptions(design: Design, project: CMakeProject): void {
  const tested = writtenConditions(resolve(design)).flatMap(({ when }) => Object.keys(when.option ?? {}));
  const filledIn = project.ownCalls('configure_file').flatMap(({ variables = {} }) => Object.keys(variables));
  const inLines = [design.project, ...design.nodes].flatMap(
    ({ cmake = '' }) =>
      cmake
        .match(/^ *if\(.*/gm)
        ?.join()
        .match(/\w+/g) ?? [],
  );
  const listed = new Set(design.project.options?.map(({ name }) => name));
  const partial = project.guards
    .unfollowed(new Set([...tested, ...filledIn, ...inLines]))
    .filter((name) => listed.has(name));
  if (partial.length > 0 && !project.isGenerated)
    project.omit(
      undefined,
      'Options whose other value is not carried in full (import again with -DNAME=…)',
      ...partial,
    );
}

/** The design of a project that CMake has configured under probe.cmake. */
export function importTrace(trace: Trace, disk: Disk, scripts: Scripts): Imported {
  const stripper = new HelperTargetStripper(trace, disk);
  const project = new CMakeProject(stripper.trace, disk, scripts, stripper.isGenerated);
  const builder = new DesignBuilder(project.own.flatMap(({ name }) => [name, project.nameOf(name)]));
  const standards = new LanguageStandards(project);
  const settings: Project = { ...projectSettings(project), ...standards.settings };
  const configured = new ConfiguredFiles(project);
  const parts: Parts = {
    project,
    builder,
    configured,
    configs: new ConfigHeaders(project, builder, settings, configured),
    commands: new CustomCommands(project, builder),
    installs: new InstallRules(project),
    packages: new Packages(project),
  };
  const exportHeaders = addExportHeaders(project);
  const files = new TargetFiles(parts);
  addCodeNodes(parts, files, standards);
  for (const target of project.own) if (target.type === 'UTILITY') parts.commands.addStep(target);
  parts.commands.addBuildEvents();
  parts.commands.addForMainDependencies();
  addOtherUsesOfOutputs(parts);
  addTests(parts);
  for (const node of builder.nodes.values()) builder.add(stripper.restore(node));
  for (const target of project.own) {
    addEdges(parts, target);
    if (builder.nodes.get(target.name)?.kind === 'config')
      project.lose(
        target,
        "Its template, values and checks are left out: take them from the project's design",
      );
  }
  parts.packages.addTo(builder);
  const needed = unique([...files.needed, ...parts.installs.builtFiles(), ...namedBuildFiles(project)]);
  const isMadeOtherwise = (path: string): boolean =>
    exportHeaders.includes(path) || parts.configs.all.some((config) => config.path === path);
  configured.addLines(project.isGenerated ? [] : needed.filter((path) => !isMadeOtherwise(path)));
  addInstalledFiles(parts);
  parts.commands.noteUnused();
  const { root } = project.mapper;
  if (root !== trace.project.SOURCE_DIR)
    project.omissions.add(undefined, 'Sources lie above the top CMakeLists.txt, so paths start at', root);

  // A node's id stays its name in CMake. Its lines are set here for the checks, and again after the repairs.
  const named = (node: FileNode): FileNode => ({
    ...node,
    id: node.name,
    name: project.nameOf(node.name),
    cmake: project.lines.textOf(node.name),
  });
  for (const [key, node] of builder.nodes) builder.nodes.set(key, named(node));
  for (const { name } of project.own)
    if (project.nameOf(name) !== name)
      project.omit({ name }, 'Renamed, because a design cannot use its name', name);
  const ignore = project.isGenerated ? [] : unbuiltSources(project, files.listed);
  const data = withOptionalPackages(builder.toData({ ...settings, ignore }), project, builder);
  const design = withLines(withoutDerivedProperties(repaired(readDesignData(data), project)), project);
  noteOptions(design, project);
  noteUnrepeated(project);
  return withNotes(design, project.omissions);
}
