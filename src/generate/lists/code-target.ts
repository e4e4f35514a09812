import type { CodeNode, Graph } from '../../design/graph';
import { mayBeDynamic } from '../../design/graph/linking';
import { EXTRA_TARGETS } from '../../design/graph/names';
import { isHost, loads } from '../../design/graph/plugins';
import { isProgram } from '../../design/schema/kinds';
import { conditionsLast } from '../cmake/conditions';
import { quote } from '../cmake/quote';
import { command, optional, paragraphs, type Script } from '../cmake/syntax';
import { buildAfter, buildOrder } from './build-order';
import { precompileBesideModules } from './cxx-modules';
import { flags, precompile } from './flags';
import { compileGenerated, watchGenerated } from './generator';
import { ideLayout, ideProperties } from './ide';
import { watchInputs } from './inputs';
import { install } from './install';
import { edgeDefines, installLinkedFiles, linkLibraries } from './links';
import { otherLanguageSettings } from './other-languages';
import { derivedProperties, exportUnmarked, ownProperties, windowed } from './properties';
import { qtTools } from './qt';
import { requiredModules } from './required-modules';
import { sourceFlags } from './source-flags';
import { sources } from './sources';
import { ownStandards, passedStandard } from './standards';
import { withoutRpath } from './static-programs';
import { pgoScript } from './step';
import { addAlias, callHelper, codeNameArguments, targetOf } from './target-names';
import { testScript } from './test';
import { pdbName, sdlMain } from './windows';
import { sourcesForXcode } from './xcode';

function declare(graph: Graph, node: CodeNode): Script {
  if (isProgram(node)) return [command('add_executable', targetOf(node))];
  if (node.kind === 'plugin') return [command('add_library', targetOf(node), 'MODULE')];
  const type = optional(node.variant !== 'auto', node.variant.toUpperCase());
  return [command('add_library', targetOf(node), ...type), addAlias(graph, node)];
}

function pluginScript(graph: Graph, node: CodeNode): Script {
  const target = targetOf(node);
  const run = quote(EXTRA_TARGETS.run(node.name));
  return [
    ...optional(node.kind === 'plugin', callHelper(graph, 'place_plugin', target)),
    ...optional(
      isHost(node),
      command('target_include_directories', target, 'PUBLIC', 'include'),
      callHelper(graph, 'export_to_plugins', target, ...codeNameArguments(node)),
    ),
    ...(hasRunTarget(node)
      ? [callHelper(graph, 'add_run_target', target), ...buildAfter(graph, node, run, loads(node))]
      : []),
  ];
}

export function hasRunTarget(node: CodeNode): boolean {
  return node.kind === 'executable' && loads(node).length > 0;
}

export function codeScript(graph: Graph, node: CodeNode): Script {
  const target = targetOf(node);
  const bundlesDlls = (isProgram(node) || mayBeDynamic(node)) && requiredModules(graph).has('dlls');
  return paragraphs([
    declare(graph, node),
    sdlMain(graph, node),
    conditionsLast([
      [...sources(graph, node), ...compileGenerated(graph, node)],
      [
        ...passedStandard(graph, node),
        ...flags(graph, node, edgeDefines(graph, node)),
        ...precompileBesideModules(graph, node, precompile(node)),
      ],
      [...linkLibraries(graph, node), ...buildOrder(graph, node)],
    ]),
    sourceFlags(graph, node),
    ownStandards(graph, node),
    otherLanguageSettings(graph, node),
    [...watchGenerated(graph, node), ...watchInputs(graph, node)],
    sourcesForXcode(graph, node),
    windowed(graph, node),
    qtTools(graph, node),
    pluginScript(graph, node),
    [
      ...derivedProperties(graph, node, [...pdbName(graph, node), ...ideProperties(graph, node)]),
      ...exportUnmarked(graph, node),
      ...withoutRpath(graph, node),
      ...optional(
        bundlesDlls,
        callHelper(graph, 'bundle_dlls', target, ...optional(node.install, 'INSTALL')),
      ),
      ...ideLayout(graph, node),
      ...ownProperties(node),
      ...install(graph, node),
      ...installLinkedFiles(graph, node),
    ],
    testScript(graph, node),
    pgoScript(graph, node),
  ]);
}
