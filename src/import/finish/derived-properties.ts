import { resolve } from '../../design/graph';
import type { Design, DesignNode } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { derivedProperties, exportUnmarked } from '../../generate/lists/properties';
import { isOff } from '../../languages/cmake/if-test';

const SWITCH = /^(on|off|true|false|yes|no|y|n)$/i;

/** Drops each property that the design sets to the same value by itself, such as a soname that follows the version. */
export function withoutDerivedProperties(design: Design): Design {
  const graph = resolve({
    ...design,
    nodes: design.nodes.map((node) => ('properties' in node ? { ...node, properties: undefined } : node)),
  });
  const { version } = graph.project;
  const [MAJOR = '', MINOR = ''] = version.split('.');
  const filled = (text: string): string =>
    text
      .replace('${PROJECT_VERSION}', version)
      .replace('${PROJECT_VERSION_MAJOR}', MAJOR)
      .replace('${PROJECT_VERSION_MINOR}', MINOR);
  const nodes = design.nodes.map((written): DesignNode => {
    const node = graph.byId.get(written.id)!;
    if (!compiles(node) || !('properties' in written) || !written.properties) return written;
    const clauses = derivedProperties(graph, node, []).flatMap((each) =>
      each.type === 'command' ? each.clauses : [],
    );
    const derived = new Map(clauses.map(({ keyword, values }) => [keyword, filled(values.join(';'))]));
    if (exportUnmarked(graph, node).length > 0) derived.set('WINDOWS_EXPORT_ALL_SYMBOLS', 'ON');
    // SOVERSION is derived only if VERSION is the project's. Otherwise it equals the major version by chance, and is
    // kept.
    if (written.properties.VERSION !== version) derived.delete('SOVERSION');
    const isDerived = (key: string, value: string): boolean => {
      const own = derived.get(key);
      return own !== undefined && SWITCH.test(own) ? isOff(own) === isOff(value) : own === value;
    };
    const kept = Object.entries(written.properties).filter(([key, value]) => !isDerived(key, value));
    return { ...written, properties: Object.fromEntries(kept) };
  });
  return { ...design, nodes };
}
