import { CATALOGUE } from '../../design/catalogue';
import { unique } from '../../design/collections';
import type { Graph, PackageNode } from '../../design/graph';
import { printJson } from '../../design/print-json';
import { licenseId } from '../../design/licenses';
import { codeNodes } from '../../design/linking';
import { presenceOf } from '../../design/node-presence';
import { isPlainCode, qtPackage } from '../../design/packages';
import type { Framework } from '../../design/schema';

const FRAMEWORK_PORTS: Record<Framework, string[]> = {
  none: [],
  googletest: ['gtest'],
  catch2: ['catch2'],
  doctest: ['doctest'],
};

function portName(text: string): string {
  return (text.toLowerCase().match(/[a-z0-9]+/g) ?? ['project']).join('-');
}

function portsOf(node: PackageNode): string[] {
  if (node.vcpkg) return node.vcpkg;
  if (node.source === 'system' || node.source === 'vendored' || isPlainCode(node)) return [];
  if (qtPackage(node)) return [qtPackage(node) === 'Qt5' ? 'qt5-base' : 'qtbase'];
  const known = CATALOGUE.find(({ fields }) => fields.package === node.package)?.fields.vcpkg;
  // A package that the project fetches or holds needs no port, and may have none.
  return known ?? (node.source === 'find' ? [portName(node.package)] : []);
}

function platformOf(graph: Graph, node: PackageNode): string | undefined {
  const presence = presenceOf(graph, node);
  if (presence.length === 0 || presence.some((when) => !when.platform)) return undefined;
  const platforms = unique(presence.flatMap((when) => when.platform ?? []));
  return platforms
    .map((platform) => (platform === 'macos' ? 'osx' : platform === 'unix' ? '!windows' : platform))
    .join(' | ');
}

export function vcpkgManifest(graph: Graph): string {
  const ports = new Map<string, string | undefined>();
  for (const node of graph.nodes.filter((other) => other.kind === 'package'))
    for (const port of portsOf(node)) ports.set(port, ports.has(port) ? undefined : platformOf(graph, node));
  for (const port of codeNodes(graph).flatMap((node) => FRAMEWORK_PORTS[node.framework]))
    ports.set(port, undefined);
  const dependencies = [...ports.keys()].sort().map((name) => {
    const platform = ports.get(name);
    return platform ? { name, platform } : name;
  });
  return printJson({
    name: portName(graph.project.name),
    'version-string': graph.project.version,
    license: licenseId(graph.project.license),
    dependencies,
  });
}
