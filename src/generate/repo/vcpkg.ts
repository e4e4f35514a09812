import type { Graph, PackageNode } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { presenceOf } from '../../design/graph/node-presence';
import { packageNodes } from '../../design/packages/package-nodes';
import { portName, portsOf } from '../../design/packages/vcpkg-ports';
import type { Framework } from '../../design/schema';
import { licenseId } from '../../design/schema/licenses';
import { printJson } from '../../design/schema/print-json';
import { unique } from '../../util/collections';

/** The commit of vcpkg's release 2026.03.18. Visual Studio's copy of vcpkg refuses a manifest with no baseline. */
const BASELINE = 'c3867e714dd3a51c272826eea77267876517ed99';

export const VCPKG_TOOLCHAIN = 'scripts/buildsystems/vcpkg.cmake';

const FRAMEWORK_PORTS: Record<Framework, string[]> = {
  none: [],
  googletest: ['gtest'],
  catch2: ['catch2'],
  doctest: ['doctest'],
};

/** Undefined stands for every platform. */
type Platforms = string[] | undefined;

function platformsOf(graph: Graph, node: PackageNode): Platforms {
  const presence = presenceOf(graph, node);
  if (presence.length === 0 || presence.some((when) => !when.platform)) return undefined;
  return unique(presence.flatMap((when) => when.platform ?? []));
}

/** The ports of the packages, each with the platforms that need it. */
export function portPlatforms(graph: Graph, packages: PackageNode[]): Map<string, Platforms> {
  const ports = new Map<string, Platforms>();
  for (const node of packages)
    for (const port of portsOf(node)) ports.set(port, ports.has(port) ? undefined : platformsOf(graph, node));
  return ports;
}

export function vcpkgManifest(graph: Graph): string {
  const ports = portPlatforms(graph, packageNodes(graph));
  for (const port of codeNodes(graph).flatMap((node) => FRAMEWORK_PORTS[node.framework]))
    ports.set(port, undefined);
  const dependencies = [...ports.keys()].sort().map((name) => {
    const platform = ports
      .get(name)
      ?.map((each) => (each === 'macos' ? 'osx' : each === 'unix' ? '!windows' : each))
      .join(' | ');
    return platform ? { name, platform } : name;
  });
  return printJson({
    name: portName(graph.project.name),
    'version-string': graph.project.version,
    license: licenseId(graph.project.license),
    'builtin-baseline': BASELINE,
    dependencies,
  });
}
