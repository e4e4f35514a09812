import type { Graph } from '../../design/graph';
import { projectMacro } from '../../design/graph/names';
import { packageNodes } from '../../design/packages/package-nodes';
import { exportedNodes, exportedLibraries } from '../../design/targets/installing';
import { quote, quoted } from '../cmake/quote';
import { clause, command, onlyIf, type Script } from '../cmake/syntax';
import { includeModule } from './helper-modules';
import { callHelper, targetOf } from './target-names';

/** A package that came from pkg-config is named under `Requires`, and not spelt out as flags. */
function nameModules(graph: Graph): Script {
  return packageNodes(graph).flatMap((node) => {
    if (node.source !== 'pkg-config' || !exportedNodes(graph).has(node)) return [];
    const target = quote(`PkgConfig::${node.name}`);
    const module = quoted(node.version ? `${node.package} >= ${node.version}` : node.package);
    const property = clause('PROPERTY', projectMacro(graph, 'PKG_CONFIG_MODULE'), module);
    return onlyIf(`TARGET ${target}`, [command('set_property', 'TARGET', target, property)]);
  });
}

export function pkgConfigFiles(graph: Graph): Script {
  if (!graph.project.pkgConfig) return [];
  return [
    includeModule('pkgConfig'),
    ...nameModules(graph),
    callHelper(graph, 'install_pkg_config', clause('', exportedLibraries(graph).map(targetOf))),
  ];
}
