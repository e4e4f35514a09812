import { sources } from '../../check/code-targets';
import { conditions } from '../../check/conditions';
import { cycles } from '../../check/cycles';
import { installs } from '../../check/install';
import { outputNames } from '../../check/names';
import { whyReserved } from '../../check/path-conflicts';
import { describeWhen } from '../../design/conditions/when';
import { resolve, type Edge } from '../../design/graph';
import { presenceOf } from '../../design/graph/node-presence';
import type { Design, DesignNode, FileEdge, When } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { quote } from '../../generate/cmake/quote';
import { command, onlyIf } from '../../generate/cmake/syntax';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { joinPath } from '../../util/paths';
import type { CMakeLines } from '../convert/draft/cmake-lines';
import type { ImportDraft } from '../convert/draft/draft';
import type { ImportNotes } from '../convert/draft/import-notes';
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
  notes: ImportNotes,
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
    const demoted = links.find((link) => mayOnlyOrder(link) && passesOn(link));
    if (demoted) {
      notes.add(demoted.from.id, 'Kept as order edges, because links would make a cycle', demoted.to.name);
      const order = { ...demoted.written, kind: 'order' as const, scope: undefined };
      design = { ...design, edges: design.edges.map((edge) => (edge.id === order.id ? order : edge)) };
      continue;
    }
    const cut = edges.find((edge) => edge.when) ?? edges.find((edge) => edge.meaning !== 'link') ?? edges[0]!;
    const detail = [cut.meaning === 'link' ? cut.scope : cut.meaning, describeWhen(cut.when)]
      .filter(Boolean)
      .join(', ');
    notes.add(cut.from.id, CUT, `${cut.to.name} (${detail})`);
    if (cut.meaning === 'link') notes.markAsLoss(cut.from.id, CUT);
    design = { ...design, edges: design.edges.filter((edge) => edge.id !== cut.id) };
  }
}

/** Marks what installed targets depend on as installed too, which the design's exported CMake package needs. */
export function installDependencies(design: Design, notes: ImportNotes): Design {
  for (;;) {
    const needed = new Set([...installs(resolve(design))].map((problem) => problem.nodes[0]));
    if (needed.size === 0) return design;
    const nodes = design.nodes.map((node) => {
      if (!needed.has(node.id)) return node;
      notes.add(node.id, 'Marked as installed, because an installed target needs it');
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
 * A static and a shared library often share an output name, which the checks refuse because it fails with MSVC. One of
 * them gets the name from a line under `if(NOT MSVC)` instead.
 */
export function moveSharedOutputNames(
  design: Design,
  lines: CMakeLines,
): { design: Design; movedProgram: boolean } {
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
      lines.add(
        node.id,
        onlyIf(isLibrary ? 'NOT MSVC' : undefined, [command('set_target_properties', ...words)]),
      );
      moved.add(node.id);
    }
  }
  const nodes = design.nodes.map((node) => (moved.has(node.id) ? { ...node, outputName: undefined } : node));
  const movedProgram = nodes.some(({ id, kind }) => moved.has(id) && kind !== 'library');
  return { design: { ...design, nodes }, movedProgram };
}

/**
 * Removes conditions that were read wrongly from an `if()`. A node loses its condition if another node would need it
 * while it is absent. A target's sources lose theirs if it could be left with none.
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
 * A design skips a library when all links to it are switched off, but the project still installs it. Those links become
 * lines, so that the library is always built.
 */
export function keepInstalledLibraries(draft: ImportDraft, design: Design): Design {
  const { project } = draft;
  const graph = resolve(design);
  const heldAtImport = (when: When | undefined): boolean => project.guards.holdsNow(when);
  const linksToUnbuilt = graph.nodes
    .filter((node) => node.kind === 'library' && node.install && !presenceOf(graph, node).some(heldAtImport))
    .flatMap((library) => library.in.filter(({ meaning }) => meaning === 'link'));
  for (const { from, to, scope, when } of project.isGenerated ? [] : linksToUnbuilt)
    new TargetEntries(draft, project.find(from.id)!).keepAsLine('LINK_LIBRARIES', {
      value: to.name,
      scope,
      when,
    });
  const moved = new Set(project.isGenerated ? [] : linksToUnbuilt.map(({ id }) => id));
  return { ...design, edges: design.edges.filter(({ id }) => !moved.has(id)) };
}

/** Drops listed files that the design would overwrite, such as a README listed for an IDE to show. */
export function dropListedDocuments(design: Design, notes: ImportNotes): Design {
  const graph = resolve(design);
  const nodes = design.nodes.map((node) => {
    if (!compiles(node)) return node;
    const kept = node.sources?.filter((entry) => {
      const path = joinPath(graph.byId.get(node.id)!.dir, typeof entry === 'string' ? entry : entry.value);
      if (sourceLanguage(path) || isHeader(path) || !whyReserved(graph, { path, as: 'plain' })) return true;
      notes.add(node.id, 'Listed files left out, because a design keeps their paths for its own', path);
      return false;
    });
    return { ...node, sources: kept };
  });
  return { ...design, nodes };
}
