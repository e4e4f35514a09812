import { MEANINGS, meaningOf } from '../design/edge-kinds';
import { isAbsolute } from '../design/paths';
import type { Design, FileNode, LibraryType } from '../design/schema';
import { readDesignData } from '../formats/design-file';
import { codeFields, filesOf, type Files } from './target-fields';
import { Commands } from './custom-commands';
import { mapItems, scoped, type Items, type Scoped } from './condition-masks';
import { Configured, type Target } from './configured-project';
import { Draft } from './design-builder';
import { linksOf } from './links';
import { withNotes, type Imported } from './omissions';
import { Packages } from './packages';
import { Scaffolding } from './strip-helper-targets';
import { installedTargets, omitSettings, projectSettings } from './settings';
import {
  openFalseCycles,
  dropImpliedOrder,
  dropListedDocuments,
  dropSharedOutputNames,
  installWhatIsNeeded,
} from './repair-design';
import { testArguments, testsOf } from './test-runs';
import type { Trace } from './trace';

const LIBRARY_TYPES: Partial<Record<string, LibraryType>> = {
  STATIC_LIBRARY: 'static',
  SHARED_LIBRARY: 'shared',
  OBJECT_LIBRARY: 'object',
  INTERFACE_LIBRARY: 'interface',
};

/** Takes the files that commands make out of the lists, and draws an edge to each maker instead. */
function withoutGenerated(target: Target, files: Files, commands: Commands, draft: Draft): Files {
  const maker = (path: string): string | undefined => commands.makerOf(path, target.sourceDir);
  const plain = (items: Items): Items => mapItems(items, (path) => (maker(path) ? undefined : path));
  const own = mapItems(new Map([...files.own, ...files.headers]), maker);
  for (const { value, scope, when } of scoped(own, mapItems(files.headers, maker)))
    draft.connect({ from: target.name, to: value, scope, when });
  return { own: plain(files.own), passed: files.passed, headers: plain(files.headers) };
}

function codeNode(project: Configured, target: Target, files: Files, install: boolean): FileNode {
  const { headers, ...fields } = codeFields(project, target, files);
  const common = { name: target.name, dir: project.dirOf(target), install, ...fields };
  const type = LIBRARY_TYPES[target.type];
  if (type) return { kind: 'library', type, headers, ...common };
  return { kind: target.type === 'MODULE_LIBRARY' ? 'plugin' : 'executable', ...common };
}

/** A flag, or a library that is neither a target nor part of a known package. */
function addLinkOption(project: Configured, node: FileNode, { value, scope, when }: Scoped): void {
  if (!('linkOptions' in node)) return;
  if (project.places.namesBuild(value) || value.includes('$<'))
    return project.omit(node, 'Links left out', value);
  const isFlag = value.startsWith('-');
  const option = isFlag || isAbsolute(value) || value.includes('/') ? value : `-l${value}`;
  if (!isFlag || value.startsWith('-l')) project.omit(node, 'Libraries kept as link options', value);
  node.linkOptions?.push({ value: /^-\w+ /.test(option) ? `SHELL:${option}` : option, scope, when });
}

function addEdges(project: Configured, target: Target, draft: Draft, packages: Packages): void {
  const node = draft.nodes.get(target.name)!;
  for (const link of target.type === 'UTILITY' ? [] : linksOf(project, target)) {
    const other = draft.nodes.get(project.find(link.value)?.name ?? '');
    const meaning = other && meaningOf(node, other);
    if (!other) {
      if (!packages.link(node.name, link)) addLinkOption(project, node, link);
    } else if (meaning && meaning !== 'order') {
      const scope = MEANINGS[meaning].scoped ? link.scope : undefined;
      draft.connect({ from: node.name, to: other.name, scope, when: link.when });
    } else {
      draft.connect({ from: node.name, to: other.name, kind: 'order', when: link.when });
      project.omit(node, 'Links kept as order edges, since they lead to no library', other.name);
    }
  }
  const waits = project.items(target, target.properties.MANUALLY_ADDED_DEPENDENCIES);
  for (const { value: name, when } of scoped(waits, new Map())) {
    const other = project.find(name);
    if (other) draft.connect({ from: node.name, to: other.name, kind: 'order', when });
    else project.omit(node, 'Built after outside targets', name);
  }
}

/** An executable that tests run is a test, unless the project has another use for it. */
function markTests(project: Configured, draft: Draft, hasOtherUse: (target: Target) => boolean): void {
  for (const [target, runs] of testsOf(project)) {
    const node = draft.nodes.get(target.name);
    if (node?.kind !== 'executable') continue;
    if (hasOtherUse(target)) project.omit(target, 'Tests that run it', ...runs.map((run) => run.name));
    else draft.add({ ...node, kind: 'test', args: testArguments(project, runs) });
  }
}

/** The design of a project that CMake has configured under probe.cmake. */
export function importTrace(trace: Trace): Imported {
  const scaffolding = new Scaffolding(trace);
  const project = new Configured(scaffolding.trace);
  const draft = new Draft(project.own.map((target) => target.name));
  const commands = new Commands(project, draft);
  const packages = new Packages(project);
  const installed = installedTargets(project);
  for (const target of project.own) {
    if (target.type === 'UTILITY') commands.addStep(target);
    else {
      const files = withoutGenerated(target, filesOf(project, target), commands, draft);
      draft.add(codeNode(project, target, files, installed.has(target)));
    }
  }
  const plugins = project.own.filter(({ type }) => type === 'MODULE_LIBRARY');
  const hosts = new Set(plugins.flatMap((plugin) => linksOf(project, plugin).map(({ value }) => value)));
  markTests(
    project,
    draft,
    (target) =>
      (installed.has(target) && !scaffolding.isPresent) ||
      commands.tools.has(target.name) ||
      hosts.has(target.name),
  );
  for (const node of draft.nodes.values()) draft.add(scaffolding.restore(node));
  for (const target of project.own) addEdges(project, target, draft, packages);
  packages.addTo(draft);
  omitSettings(project);
  if (project.places.root !== trace.project.SOURCE_DIR)
    project.omit(
      undefined,
      'Sources lie above the top CMakeLists.txt, so paths start at',
      project.places.root,
    );

  const takesObjects = (from: string, to: string): boolean =>
    Object.values(project.find(from)?.properties ?? {}).some((text) =>
      text?.includes(`$<TARGET_OBJECTS:${to}>`),
    );
  let design: Design = dropImpliedOrder(readDesignData(draft.toData(projectSettings(project))));
  design = openFalseCycles(design, project.omissions, (edge) => takesObjects(edge.from.name, edge.to.name));
  for (const settle of [installWhatIsNeeded, dropSharedOutputNames, dropListedDocuments])
    design = settle(design, project.omissions);
  return withNotes(design, project.omissions);
}
