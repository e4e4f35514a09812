import { reachable } from '../../design/collections';
import type { CodeNode, Graph } from '../../design/graph';
import { isProgram } from '../../design/kinds';
import { LANGUAGES } from '../../design/languages';
import {
  dependenciesOf,
  heldObjects,
  isBinary,
  mayBeDynamic,
  mayBeShared,
  needsPic,
  passedLinks,
} from '../../design/linking';
import { EXTRA_TARGETS } from '../../design/names';
import { dirname } from '../../design/paths';
import { isHost, loads } from '../../design/plugins';
import { languagesOf } from '../../design/sources';
import { conditionsLast } from '../cmake/conditions';
import { quote } from '../cmake/quote';
import { clause, command, withComment, onlyIf, optional, paragraphs } from '../cmake/syntax';
import type { Clause, Script } from '../cmake/syntax';
import { requiredModules } from '../required-modules';
import { flags } from './flags';
import { compileGenerated, watchGenerated } from './generator';
import { install } from './install';
import { cycleSizes, edgeDefines, linkLibraries } from './links';
import { addAlias, callHelper, targetOf } from './target-names';
import { objects } from './object-libraries';
import { buildAfter, buildOrder } from './build-order';
import { sources } from './sources';
import { pgoScript } from './step';
import { testScript } from './test';
import { soVersion } from './versions';

function declare(graph: Graph, node: CodeNode): Script {
  if (isProgram(node)) return [command('add_executable', targetOf(node))];
  if (node.kind === 'plugin') return [command('add_library', targetOf(node), 'MODULE')];
  const type = optional(node.variant !== 'auto', node.variant.toUpperCase());
  return [command('add_library', targetOf(node), ...type), addAlias(graph, node)];
}

/** The library's users compile its headers, and need the same standard for them. */
function standard(graph: Graph, node: CodeNode): Script {
  if (node.kind !== 'library') return [];
  const { cmakeName, standardField } = LANGUAGES[node.language];
  const feature = `${cmakeName.toLowerCase()}_std_${graph.project[standardField]}`;
  const scope = node.variant === 'interface' ? 'INTERFACE' : 'PUBLIC';
  return [command('target_compile_features', targetOf(node), scope, feature)];
}

function properties(graph: Graph, node: CodeNode): Script {
  const needsOwnPic = node.kind === 'library' && node.variant !== 'shared' && node.variant !== 'interface';
  const cycleSize = cycleSizes(graph).get(node);
  const set: Clause[] = [
    ...optional(
      isBinary(node) && node.outputName !== node.name,
      clause('OUTPUT_NAME', quote(node.outputName)),
    ),
    ...optional(
      mayBeShared(node),
      clause('VERSION', '${PROJECT_VERSION}'),
      clause('SOVERSION', soVersion(graph)),
    ),
    ...(mayBeShared(node) ? languagesOf(graph) : []).map((language) =>
      clause(`${LANGUAGES[language].cmakeName}_VISIBILITY_PRESET`, 'hidden'),
    ),
    ...optional(
      needsOwnPic && needsPic(graph).has(node) && (!mayBeDynamic(node) || node.in.length > 0),
      clause('POSITION_INDEPENDENT_CODE', 'ON'),
    ),
    ...optional(
      cycleSize && node.variant === 'static',
      clause('LINK_INTERFACE_MULTIPLICITY', String(Math.max(3, cycleSize ?? 0))),
    ),
    ...optional(!node.analyze && node.kind === 'library', clause('SYSTEM', 'ON')),
    ...optional(
      isProgram(node),
      clause('VS_DEBUGGER_WORKING_DIRECTORY', `"$<TARGET_FILE_DIR:${targetOf(node)}>"`),
    ),
  ];
  return optional(set.length > 0, command('set_target_properties', targetOf(node), 'PROPERTIES', ...set));
}

/** Exports all symbols on Windows when a shared library's interface has object libraries, which lack macros. */
function exportObjects(graph: Graph, node: CodeNode): Script {
  if (!mayBeShared(node) || heldObjects(graph, node).size === 0) return [];
  const passed = reachable(dependenciesOf(passedLinks(node)), (next) =>
    isBinary(next) ? [] : dependenciesOf(passedLinks(next)),
  );
  if (![...passed].some(({ variant }) => variant === 'object')) return [];
  return withComment('Its object libraries are part of its interface, and mark nothing for export.', [
    command('set_target_properties', targetOf(node), 'PROPERTIES', 'WINDOWS_EXPORT_ALL_SYMBOLS', 'ON'),
    ...onlyIf('MINGW', [
      command('target_link_options', targetOf(node), 'PRIVATE', 'LINKER:--export-all-symbols'),
    ]),
  ]);
}

function pluginScript(graph: Graph, node: CodeNode): Script {
  const target = targetOf(node);
  const run = quote(EXTRA_TARGETS.run(node.name));
  return [
    ...optional(node.kind === 'plugin', callHelper(graph, 'place_plugin', target)),
    ...optional(
      isHost(node),
      command('target_include_directories', target, 'PUBLIC', 'include'),
      callHelper(graph, 'export_to_plugins', target),
    ),
    ...(hasRunTarget(node)
      ? [callHelper(graph, 'add_run_target', target), ...buildAfter(graph, node, run, loads(node))]
      : []),
  ];
}

export function hasRunTarget(node: CodeNode): boolean {
  return node.kind === 'executable' && loads(node).length > 0;
}

function ideFolder(node: CodeNode): string {
  const parent = dirname(node.dir);
  return parent === '.' ? (node.kind === 'test' ? 'tests' : '') : parent;
}

export function codeScript(graph: Graph, node: CodeNode): Script {
  const target = targetOf(node);
  const bundlesDlls = (isProgram(node) || mayBeDynamic(node)) && requiredModules(graph).has('dlls');
  const ideLayout = callHelper(graph, 'ide_layout', target, quote(ideFolder(node)));
  return paragraphs([
    declare(graph, node),
    conditionsLast([
      [...sources(graph, node), ...compileGenerated(graph, node)],
      [...standard(graph, node), ...flags(graph, node, edgeDefines(graph, node))],
      [...linkLibraries(graph, node), ...buildOrder(graph, node)],
    ]),
    [...watchGenerated(graph, node), ...objects(graph, node)],
    pluginScript(graph, node),
    [
      ...properties(graph, node),
      ...exportObjects(graph, node),
      ...optional(
        bundlesDlls,
        callHelper(graph, 'bundle_dlls', target, ...optional(node.install, 'INSTALL')),
      ),
      ...optional(node.variant !== 'interface', ideLayout),
      ...install(graph, node),
    ],
    testScript(graph, node),
    pgoScript(graph, node),
  ]);
}
