import type { Edit } from '../design/edits';
import type { Graph, Node } from '../design/graph';
import { meaningOf, invalidEdgeMessage } from '../design/graph/edge-kinds';
import { isOnlyInstalled } from '../design/graph/installed-folders';
import { codeNodes, dependenciesOf, widestScope } from '../design/graph/linking';
import { isHost, pluginsOf } from '../design/graph/plugins';
import { isProgram, compiles } from '../design/schema/kinds';
import { groupBy, reachable, unique } from '../util/collections';
import { removeEdge, reverseEdge } from './fixes';
import { problem, type Fix, type Problem } from './problem';

export function* invalidEdges(graph: Graph): Iterable<Problem> {
  for (const edge of graph.invalidEdges) {
    const { from, to, id } = edge;
    const fixes: Fix[] = [];
    if (meaningOf(to, from) && from !== to) fixes.push(reverseEdge(edge));
    if (meaningOf(from, to, 'order') && from !== to) {
      fixes.push({
        label: `Only build ${to.name} first`,
        edits: [{ op: 'setEdge', id, patch: { kind: 'order' } }],
      });
    }
    const message =
      from === to ? `${from.name} cannot depend on itself.` : invalidEdgeMessage(from, to, edge.written.kind);
    yield problem('invalid-edge', [from, to], message, {
      edges: [edge],
      fixes: [...fixes, removeEdge(edge)],
    });
  }
}

export function* duplicateEdges(graph: Graph): Iterable<Problem> {
  for (const from of graph.nodes) {
    const alike = groupBy(from.out, ({ to, meaning, when }) => JSON.stringify([to.id, meaning, when]));
    for (const edges of alike.values()) {
      const [first, ...others] = edges;
      if (!first || others.length === 0) continue;
      const scope = widestScope(edges.map((edge) => edge.scope));
      const edits: Edit[] = [{ op: 'removeEdges', ids: others.map((edge) => edge.id) }];
      if (scope !== first.scope) edits.push({ op: 'setEdge', id: first.id, patch: { scope } });
      const message = `The edge ${from.name} → ${first.to.name} is drawn ${edges.length} times.`;
      yield problem('duplicate-edge', [from, first.to], message, {
        edges,
        fixes: [{ label: 'Keep one', edits }],
      });
    }
  }
}

export function* idleEdges(graph: Graph): Iterable<Problem> {
  for (const edge of graph.edges) {
    const { from, to, id } = edge;
    if (edge.scope === 'interface' && from.kind !== 'library' && !isHost(from)) {
      const message = `${from.name} gets nothing from ${to.name}: an interface edge serves only those that link ${from.name}, and nothing can.`;
      yield problem('idle-edge', [from, to], message, {
        edges: [edge],
        fixes: [{ label: 'Make it private', edits: [{ op: 'setEdge', id, patch: { scope: undefined } }] }],
      });
    }
  }
}

export function* pluginHosts(graph: Graph): Iterable<Problem> {
  for (const plugin of graph.nodes.filter((node) => node.kind === 'plugin')) {
    const callbacks = plugin.out.filter((edge) => edge.meaning === 'host');
    const [host, ...others] = unique(dependenciesOf(callbacks));
    if (!host) continue;
    if (others.length > 0) {
      const strays = callbacks.filter(({ to }) => !pluginsOf(to).includes(plugin));
      const message = `${plugin.name} calls back into ${host.name} and ${others[0]?.name}, but it runs inside one program. Move what it calls into a shared library.`;
      yield problem('plugin-host', [plugin, host, ...others], message, {
        edges: callbacks,
        fixes: (strays.length > 0 ? strays : callbacks).map(removeEdge),
      });
      continue;
    }
    for (const edge of plugin.in.filter(({ meaning, from }) => meaning === 'loads' && from !== host)) {
      const message = `${edge.from.name} cannot load ${plugin.name}, which needs symbols that only ${host.name} has. Move what it calls into a shared library.`;
      yield problem('plugin-host', [edge.from, plugin], message, {
        edges: [edge],
        fixes: [removeEdge(edge)],
      });
    }
  }
}

const UNUSED: Partial<Record<Node['kind'], string>> = {
  library: 'Nothing links NAME. Draw an edge to it from the target that uses it.',
  resources:
    'Nothing needs the folder NAME, so no program can find it and it is not installed. Draw an edge to it.',
  package:
    'Nothing links the package NAME, yet the project will not configure without it. Draw an edge to it.',
  generator: 'Nothing compiles the output of NAME. Draw an edge to it from the target that includes it.',
  config: 'Nothing includes the header of NAME. Draw an edge to it from the target that does.',
  plugin: 'Nothing loads the plugin NAME. Draw an edge to it from its host.',
};

export function* unusedNodes(graph: Graph): Iterable<Problem> {
  // With no program to link them, or in an existing project, installed libraries and plugins are its products.
  const hasPrograms = codeNodes(graph).some((node) => isProgram(node) && node.kind !== 'test');
  const refused = groupBy(graph.invalidEdges, (edge) => edge.to);
  // With one program there is one likely user, unless an edge from it would close a cycle.
  const programs = graph.nodes.filter((node) => node.kind === 'executable');
  const program = programs.length === 1 ? programs[0] : undefined;
  const needProgram = reachable(program ? [program] : [], (node: Node) => node.in.map(({ from }) => from));
  for (const node of graph.nodes) {
    const message = UNUSED[node.kind];
    if (!message || refused.has(node) || node.in.some((edge) => edge.from !== node)) continue;
    // A generator that only reads a program, as objcopy does, makes a product of its own.
    const converts =
      node.kind === 'generator' &&
      node.command[0] !== '{tool}' &&
      node.out.some(({ meaning }) => meaning === 'tool');
    if (converts || isOnlyInstalled(node)) continue;
    if ((!hasPrograms || graph.project.ownSources) && compiles(node) && node.install) continue;
    const fixes: Fix[] = [{ label: `Delete ${node.name}`, edits: [{ op: 'removeNodes', ids: [node.id] }] }];
    if (program && !needProgram.has(node) && !program.when && !node.when) {
      const edits: Edit[] = [{ op: 'addEdges', edges: [{ from: program.id, to: node.id }] }];
      fixes.unshift({ label: `Draw ${program.name} → ${node.name}`, edits });
    }
    yield problem(
      'unused',
      [node],
      message.replace('NAME', () => node.name),
      { fixes },
    );
  }
}
