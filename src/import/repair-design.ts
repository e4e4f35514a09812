import { cycles } from '../check/cycles';
import { whyReserved } from '../check/path-conflicts';
import { outputNames } from '../check/names';
import { installs } from '../check/install';
import { resolve, type Edge } from '../design/graph';
import { compiles } from '../design/kinds';
import { isHeader, sourceLanguage } from '../design/languages';
import { joinPath } from '../design/paths';
import type { Design, FileEdge } from '../design/schema';
import { describeWhen } from '../design/when';
import type { Omissions } from './omissions';

/** Drops order edges that another edge implies. An edge to a step only orders anyway, so it loses its `kind`. */
export function dropImpliedOrder(design: Design): Design {
  const ends = ({ from, to }: FileEdge): string => JSON.stringify([from, to]);
  const kinds = new Map(design.nodes.map((node) => [node.id, node.kind]));
  const onlyOrders = ({ from, to }: FileEdge): boolean =>
    kinds.get(from) === 'step' || kinds.get(from) === 'generator' || kinds.get(to) === 'step';
  const implied = new Set(
    design.edges.filter((edge) => !edge.kind && !edge.when && onlyOrders(edge)).map(ends),
  );
  const edges = design.edges
    .filter((edge) => !edge.kind || !implied.has(ends(edge)))
    .map((edge) => (kinds.get(edge.to) === 'step' ? { ...edge, kind: undefined } : edge));
  return { ...design, edges };
}

/**
 * Breaks the cycles that the design has but the CMake project does not. They arise because the use of objects is
 * imported as a full link, and because a design combines the edges of all configurations.
 */
export function breakFalseCycles(
  design: Design,
  omissions: Omissions,
  mayOnlyOrder: (edge: Edge) => boolean,
): Design {
  for (;;) {
    const graph = resolve(design);
    const loop = [...cycles(graph)].find((problem) => problem.severity === 'error');
    if (!loop) return design;
    const edges = graph.edges.filter((edge) => loop.edges.includes(edge.id));
    const links = edges.filter((edge) => edge.meaning === 'link');
    // A link inherits its dependency's interface links, and an order edge does not.
    const passesOn = (link: Edge): boolean =>
      links.some(({ from, scope }) => from === link.to && scope === 'interface');
    const weakened = links.find((link) => mayOnlyOrder(link) && passesOn(link));
    if (weakened) {
      omissions.add(
        weakened.from.name,
        'Kept as order edges, because links would make a cycle',
        weakened.to.name,
      );
      const order = { ...weakened.written, kind: 'order' as const, scope: undefined };
      design = { ...design, edges: design.edges.map((edge) => (edge.id === order.id ? order : edge)) };
      continue;
    }
    const cut = edges.find((edge) => edge.when) ?? edges.find((edge) => edge.meaning !== 'link') ?? edges[0]!;
    const detail = [cut.meaning === 'link' ? cut.scope : cut.meaning, describeWhen(cut.when)]
      .filter(Boolean)
      .join(', ');
    omissions.add(
      cut.from.name,
      'Edges left out because a design would count them as a cycle',
      `${cut.to.name} (${detail})`,
    );
    design = { ...design, edges: design.edges.filter((edge) => edge.id !== cut.id) };
  }
}

/** Marks what installed targets depend on as installed too, which the design's exported CMake package needs. */
export function installDependencies(design: Design, omissions: Omissions): Design {
  for (;;) {
    const needed = new Set([...installs(resolve(design))].map((problem) => problem.nodes[0]));
    if (needed.size === 0) return design;
    const nodes = design.nodes.map((node) => {
      if (!needed.has(node.id)) return node;
      omissions.add(node.name, 'Marked as installed, because an installed target needs it');
      return { ...node, install: true };
    });
    design = { ...design, nodes };
  }
}

/** Drops output names that clash. A static and a shared library often share one, which fails on Windows. */
export function dropSharedOutputNames(design: Design, omissions: Omissions): Design {
  const clashing = new Set([...outputNames(resolve(design))].flatMap((problem) => problem.nodes));
  const nodes = design.nodes.map((node) => {
    if (!clashing.has(node.id) || !('outputName' in node) || !node.outputName) return node;
    omissions.add(node.name, 'Output name left out, because it would not work everywhere', node.outputName);
    return { ...node, outputName: undefined };
  });
  return { ...design, nodes };
}

/** Drops listed files that the design would overwrite, such as a README listed for an IDE to show. */
export function dropListedDocuments(design: Design, omissions: Omissions): Design {
  const graph = resolve(design);
  const nodes = design.nodes.map((node) => {
    if (!compiles(node)) return node;
    const sources = node.sources?.filter((entry) => {
      const path = joinPath(graph.byId.get(node.id)!.dir, typeof entry === 'string' ? entry : entry.value);
      if (sourceLanguage(path) || isHeader(path) || !whyReserved(graph, { path, as: 'plain' })) return true;
      omissions.add(node.name, 'Listed files left out, because a design keeps their paths for its own', path);
      return false;
    });
    return { ...node, sources };
  });
  return { ...design, nodes };
}
