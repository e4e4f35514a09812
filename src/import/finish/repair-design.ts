import { sources } from '../../check/code-targets';
import { conditions } from '../../check/conditions';
import { cycles } from '../../check/cycles';
import { whyReserved } from '../../check/path-conflicts';
import { outputNames } from '../../check/names';
import { installs } from '../../check/install';
import { resolve, type Edge } from '../../design/graph';
import { compiles } from '../../design/schema/kinds';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { presenceOf } from '../../design/graph/node-presence';
import { joinPath } from '../../util/paths';
import type { Design, DesignNode, FileEdge, When } from '../../design/schema';
import { describeWhen } from '../../design/conditions/when';
import { quote } from '../../generate/cmake/quote';
import { command, onlyIf } from '../../generate/cmake/syntax';
import type { CMakeProject } from '../read/configured-project';
import type { Omissions } from '../convert/draft/omissions';
import { TargetEntries } from '../convert/targets/target-entries';

const CUT = 'Edges left out because a design would count them as a cycle';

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
        weakened.from.id,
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
    omissions.add(cut.from.id, CUT, `${cut.to.name} (${detail})`);
    if (cut.meaning === 'link') omissions.markAsLoss(cut.from.id, CUT);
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
      omissions.add(node.id, 'Marked as installed, because an installed target needs it');
      return {
        ...node,
        install: true,
        ...(node.kind === 'library' && { installListedOnly: design.project.ownSources }),
      };
    });
    design = { ...design, nodes };
  }
}

/**
 * A static and a shared library often share an output name, which the checks refuse because it fails with MSVC.
 * Such a name moves into a line that leaves that case out.
 */
export function moveSharedOutputNames(design: Design, project: CMakeProject): Design {
  const graph = resolve(design);
  const moved = new Set<string>();
  for (const { nodes } of outputNames(graph)) {
    const named = nodes
      .map((id) => graph.byId.get(id)!)
      .filter(compiles)
      .filter((node) => node.outputName !== node.name);
    const keeps =
      named.length === nodes.length && nodes.length > 1
        ? (named.find(({ variant }) => variant === 'shared') ?? named[0])
        : undefined;
    for (const node of named.filter((each) => each !== keeps)) {
      const words = [quote(node.name), 'PROPERTIES', 'OUTPUT_NAME', quote(node.outputName)];
      const isLibrary = node.kind === 'library';
      project.lines.add(
        node.id,
        onlyIf(isLibrary ? 'NOT MSVC' : undefined, [command('set_target_properties', ...words)]),
      );
      project.keepsLayout ||= !isLibrary;
      moved.add(node.id);
    }
  }
  const nodes = design.nodes.map((node) => (moved.has(node.id) ? { ...node, outputName: undefined } : node));
  return { ...design, nodes };
}

/**
 * A condition is only a guess at what an `if()` meant. Where a node that is built would need one that is not, the
 * project itself could not configure, so the guess was wrong. Where a target would be left with no source, it was
 * incomplete. Both lose their conditions.
 */
export function dropUnsoundConditions(design: Design, hasRun: (when: When | undefined) => boolean): Design {
  for (;;) {
    const graph = resolve(design);
    const absent = new Set(
      [...conditions(graph)].flatMap(({ code, nodes }) =>
        code === 'absent-dependency' ? nodes.slice(1) : [],
      ),
    );
    const bare = new Set(
      [...sources(graph)].flatMap(({ code, nodes }) => (code === 'no-sources' ? nodes : [])),
    );
    let isChanged = false;
    const nodes = design.nodes.map((node): DesignNode => {
      const listed =
        bare.has(node.id) && 'sources' in node && node.kind !== 'package' ? (node.sources ?? []) : [];
      const hasConditional = listed.some((entry) => typeof entry !== 'string' && entry.when);
      if (!hasConditional && !(absent.has(node.id) && node.when)) return node;
      isChanged = true;
      if (!hasConditional) return { ...node, when: undefined };
      const kept = listed.flatMap((entry) =>
        typeof entry === 'string' ? entry : hasRun(entry.when) ? { ...entry, when: undefined } : [],
      );
      return { ...node, sources: kept } as DesignNode;
    });
    if (!isChanged) return design;
    design = { ...design, nodes };
  }
}

/**
 * A design leaves out a library whose incoming edges are all switched off, but the project installs it all the same.
 * Such links become lines, which leaves the library a product of its own.
 */
export function keepInstalledLibraries(design: Design, project: CMakeProject): Design {
  const graph = resolve(design);
  const holds = (when: When | undefined): boolean => project.guards.holdsNow(when);
  const idle = graph.nodes
    .filter((node) => node.kind === 'library' && node.install && !presenceOf(graph, node).some(holds))
    .flatMap((library) => library.in.filter(({ meaning }) => meaning === 'link'));
  for (const { from, to, scope, when } of project.isGenerated ? [] : idle)
    new TargetEntries(project, project.find(from.id)!).keep('LINK_LIBRARIES', {
      value: to.name,
      scope,
      when,
    });
  const moved = new Set(project.isGenerated ? [] : idle.map(({ id }) => id));
  return { ...design, edges: design.edges.filter(({ id }) => !moved.has(id)) };
}

/** Drops listed files that the design would overwrite, such as a README listed for an IDE to show. */
export function dropListedDocuments(design: Design, omissions: Omissions): Design {
  const graph = resolve(design);
  const nodes = design.nodes.map((node) => {
    if (!compiles(node)) return node;
    const kept = node.sources?.filter((entry) => {
      const path = joinPath(graph.byId.get(node.id)!.dir, typeof entry === 'string' ? entry : entry.value);
      if (sourceLanguage(path) || isHeader(path) || !whyReserved(graph, { path, as: 'plain' })) return true;
      omissions.add(node.id, 'Listed files left out, because a design keeps their paths for its own', path);
      return false;
    });
    return { ...node, sources: kept };
  });
  return { ...design, nodes };
}
