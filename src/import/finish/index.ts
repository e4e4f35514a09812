import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import type { Converted } from '../convert';
import type { ImportDraft } from '../convert/draft/draft';
import { withNotes, type Imported } from '../convert/draft/import-notes';
import { keepFindModules } from '../convert/packages/outside-targets';
import { addBuildFolders, addDefaultBuildType, keepOutputFolders } from './build-layout';
import { noteConfigureSteps, noteOptions } from './configure-notes';
import { withoutDerivedProperties } from './derived-properties';
import {
  breakFalseCycles,
  dropImpliedOrder,
  dropListedDocuments,
  dropUnsoundConditions,
  installDependencies,
  keepInstalledLibraries,
  moveSharedOutputNames,
} from './repair-design';

function repaired(draft: ImportDraft, design: Design): Design {
  const { project, notes } = draft;
  const takesObjects = (from: string, to: string): boolean =>
    Object.values(project.find(from)?.properties ?? {}).some((text) =>
      text?.includes(`$<TARGET_OBJECTS:${to}>`),
    );
  design = dropUnsoundConditions(dropImpliedOrder(design), (when) => project.guards.holdsNow(when));
  design = keepInstalledLibraries(draft, design);
  design = breakFalseCycles(design, notes, (edge) => takesObjects(edge.from.id, edge.to.id));
  return dropListedDocuments(installDependencies(design, notes), notes);
}

/** Adds the last lines, about the build's layout, and writes all of them into the `cmake` fields. */
function withLines(draft: ImportDraft, design: Design, needsLayout: boolean): Design {
  const { project, lines } = draft;
  const nodes = new Map(design.nodes.map((node) => [node.id, node]));
  keepOutputFolders(draft, needsLayout, ({ name }, key, value) => {
    const node = nodes.get(name)!;
    nodes.set(name, {
      ...node,
      properties: { ...('properties' in node && node.properties), [key]: value },
    } as typeof node);
  });
  addDefaultBuildType(draft);
  keepFindModules(draft);
  const listed = design.nodes.filter(({ kind }) => !['package', 'resources', 'config'].includes(kind));
  const built = listed.filter(({ when }) => project.guards.holdsNow(when));
  addBuildFolders(draft, new Set(built.flatMap(({ dir }) => dir ?? [])));
  const graph = resolve(design);
  return {
    ...design,
    project: { ...design.project, cmake: lines.textOf(undefined, graph) },
    nodes: [...nodes.values()].map((node) => ({ ...node, cmake: lines.textOf(node.id, graph) })),
  };
}

/** Repairs what the checks would refuse in a converted design, and then writes its lines and notes into it. */
export function finishDesign({ draft, design: converted, needsLayout }: Converted): Imported {
  const { design: renamed, movedProgram } = moveSharedOutputNames(repaired(draft, converted), draft.lines);
  const design = withLines(draft, withoutDerivedProperties(renamed), needsLayout || movedProgram);
  noteOptions(draft, design);
  noteConfigureSteps(draft);
  return withNotes(design, draft.notes);
}
