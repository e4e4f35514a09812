import { MEANINGS, meaningOf } from '../design/edge-kinds';
import { isAbsolute } from '../design/paths';
import type { Design, FileNode, LibraryType } from '../design/schema';
import { readDesignData } from '../formats/design-file';
import { codeFields, filesOf, type TargetFiles } from './target-fields';
import { CustomCommands } from './custom-commands';
import { mapItems, withScopes, type Items, type Scoped } from './condition-masks';
import { CMakeProject, type Target } from './configured-project';
import { DesignBuilder } from './design-builder';
import { linksOf } from './links';
import { withNotes, type Imported } from './omissions';
import { Packages } from './packages';
import { HelperTargetStripper } from './strip-helper-targets';
import { installedTargets, noteUnsupported, projectSettings } from './settings';
import {
  breakFalseCycles,
  dropImpliedOrder,
  dropListedDocuments,
  dropSharedOutputNames,
  installDependencies,
} from './repair-design';
import { testArguments, testsOf } from './test-runs';
import type { Trace } from './trace';

const LIBRARY_TYPES: Partial<Record<string, LibraryType>> = {
  STATIC_LIBRARY: 'static',
  SHARED_LIBRARY: 'shared',
  OBJECT_LIBRARY: 'object',
  INTERFACE_LIBRARY: 'interface',
};

/** Removes generated files from a target's lists, and adds an edge to the node that generates each. */
function withoutGenerated(
  target: Target,
  files: TargetFiles,
  commands: CustomCommands,
  builder: DesignBuilder,
): TargetFiles {
  const maker = (path: string): string | undefined => commands.makerOf(path, target.sourceDir);
  const plain = (items: Items): Items => mapItems(items, (path) => (maker(path) ? undefined : path));
  const own = mapItems(new Map([...files.own, ...files.headers]), maker);
  for (const { value, scope, when } of withScopes(own, mapItems(files.headers, maker)))
    builder.connect({ from: target.name, to: value, scope, when });
  return { own: plain(files.own), passed: files.passed, headers: plain(files.headers) };
}

function codeNode(project: CMakeProject, target: Target, files: TargetFiles, install: boolean): FileNode {
  const { headers, ...fields } = codeFields(project, target, files);
  const common = { name: target.name, dir: project.dirOf(target), install, ...fields };
  const type = LIBRARY_TYPES[target.type];
  if (type) return { kind: 'library', type, headers, ...common };
  return { kind: target.type === 'MODULE_LIBRARY' ? 'plugin' : 'executable', ...common };
}

/** Keeps a flag, or a library that is neither a target nor part of a known package, as a link option. */
function addLinkOption(project: CMakeProject, node: FileNode, { value, scope, when }: Scoped): void {
  if (!('linkOptions' in node)) return;
  if (project.mapper.mentionsBuild(value) || value.includes('$<'))
    return project.omit(node, 'Links left out', value);
  const isFlag = value.startsWith('-');
  const option = isFlag || isAbsolute(value) || value.includes('/') ? value : `-l${value}`;
  if (!isFlag || value.startsWith('-l')) project.omit(node, 'Libraries kept as link options', value);
  node.linkOptions?.push({ value: /^-\w+ /.test(option) ? `SHELL:${option}` : option, scope, when });
}

function addEdges(project: CMakeProject, target: Target, builder: DesignBuilder, packages: Packages): void {
  const node = builder.nodes.get(target.name)!;
  for (const link of target.type === 'UTILITY' ? [] : linksOf(project, target)) {
    const other = builder.nodes.get(project.find(link.value)?.name ?? '');
    const meaning = other && meaningOf(node, other);
    if (!other) {
      if (!packages.link(node.name, link)) addLinkOption(project, node, link);
    } else if (meaning && meaning !== 'order') {
      const scope = MEANINGS[meaning].scoped ? link.scope : undefined;
      builder.connect({ from: node.name, to: other.name, scope, when: link.when });
    } else {
      builder.connect({ from: node.name, to: other.name, kind: 'order', when: link.when });
      project.omit(node, 'Links kept as order edges, since they lead to no library', other.name);
    }
  }
  const waits = project.items(target, target.properties.MANUALLY_ADDED_DEPENDENCIES);
  for (const { value: name, when } of withScopes(waits, new Map())) {
    const other = project.find(name);
    if (other) builder.connect({ from: node.name, to: other.name, kind: 'order', when });
    else project.omit(node, 'Built after outside targets', name);
  }
}

/** An executable that tests run is a test, unless the project has another use for it. */
function markTests(
  project: CMakeProject,
  builder: DesignBuilder,
  hasOtherUse: (target: Target) => boolean,
): void {
  for (const [target, runs] of testsOf(project)) {
    const node = builder.nodes.get(target.name);
    if (node?.kind !== 'executable') continue;
    if (hasOtherUse(target)) project.omit(target, 'Tests that run it', ...runs.map((run) => run.name));
    else builder.add({ ...node, kind: 'test', args: testArguments(project, runs) });
  }
}

/** The design of a project that CMake has configured under probe.cmake. */
export function importTrace(trace: Trace): Imported {
  const stripper = new HelperTargetStripper(trace);
  const project = new CMakeProject(stripper.trace);
  const builder = new DesignBuilder(project.own.map((target) => target.name));
  const commands = new CustomCommands(project, builder);
  const packages = new Packages(project);
  const installed = installedTargets(project);
  for (const target of project.own) {
    if (target.type === 'UTILITY') commands.addStep(target);
    else {
      const files = withoutGenerated(target, filesOf(project, target), commands, builder);
      builder.add(codeNode(project, target, files, installed.has(target)));
    }
  }
  const plugins = project.own.filter(({ type }) => type === 'MODULE_LIBRARY');
  const hosts = new Set(plugins.flatMap((plugin) => linksOf(project, plugin).map(({ value }) => value)));
  const hasOtherUse = (target: Target): boolean =>
    (installed.has(target) && !stripper.isGenerated) ||
    commands.tools.has(target.name) ||
    hosts.has(target.name);
  markTests(project, builder, hasOtherUse);
  for (const node of builder.nodes.values()) builder.add(stripper.restore(node));
  for (const target of project.own) addEdges(project, target, builder, packages);
  packages.addTo(builder);
  noteUnsupported(project);
  const { root } = project.mapper;
  if (root !== trace.project.SOURCE_DIR)
    project.omit(undefined, 'Sources lie above the top CMakeLists.txt, so paths start at', root);

  const takesObjects = (from: string, to: string): boolean =>
    Object.values(project.find(from)?.properties ?? {}).some((text) =>
      text?.includes(`$<TARGET_OBJECTS:${to}>`),
    );
  let design: Design = dropImpliedOrder(readDesignData(builder.toData(projectSettings(project))));
  design = breakFalseCycles(design, project.omissions, (edge) => takesObjects(edge.from.name, edge.to.name));
  for (const repair of [installDependencies, dropSharedOutputNames, dropListedDocuments])
    design = repair(design, project.omissions);
  return withNotes(design, project.omissions);
}
