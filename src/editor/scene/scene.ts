import type { Design, DesignNode } from '../../design/schema';
import { VARIANT_LABELS, variantOf } from '../../design/schema/kinds';
import { lineageOf } from '../layout/arrangement';
import { pointOn } from '../layout/layout-graph';
import { cached, findOld, keepIfSame, keepIfSameItems } from '../util/cache';
import { count } from '../util/plural';
import { boxAround, cardBox, unionOf, type Rect } from './geometry';
import { contrastsByGroup, type Contrast } from './name-contrast';
import { PLAIN_PLACEMENT, type Placement } from './placement';
import { problemMarksOf } from './problem-marks';
import { composeEdges } from './scene-edges';
import { EMPTY_SCENE, NO_EMPHASIS, combinedLook } from './scene-items';
import type { Emphasis, Scene, SceneGroup, SceneItem, SceneNode } from './scene-items';

const MAX_NODES_TO_ROUTE_AROUND = 150;

const captionOf = cached((node: DesignNode): string => {
  if (node.kind === 'resources' && node.files)
    return `${node.mode === 'embed' ? 'Embedded' : 'Resources'} · ${count(Object.keys(node.files).length, 'file')}`;
  if (node.kind === 'package') return `Package · ${node.source ?? 'find'}`;
  if (node.kind === 'test' && node.framework && node.framework !== 'none') return `Test · ${node.framework}`;
  return VARIANT_LABELS[variantOf(node)];
});

function lookOf(id: string, emphasis: Emphasis): Omit<SceneItem, 'id'> {
  return {
    selected: emphasis.selectedNodes.has(id),
    severity: problemMarksOf(emphasis.problems).nodes.get(id),
    relation: emphasis.nodeRelation(id),
    leftOut: emphasis.leftOut?.nodes.has(id) ?? false,
  };
}

type Names = ReturnType<typeof contrastsByGroup>;

function keptContrast(old: Contrast | undefined, next: Contrast): Contrast {
  return old ? keepIfSame(old, { ...next, forks: keepIfSameItems(old.forks, next.forks) }) : next;
}

function composeNodes(
  drawn: readonly DesignNode[],
  { placeOf, parentOf }: Placement,
  names: Names,
  emphasis: Emphasis,
  before: Scene,
): SceneNode[] {
  const { cycleNodes } = problemMarksOf(emphasis.problems);
  const nodes: SceneNode[] = [];
  for (const node of drawn) {
    const { id, name, note = '' } = node;
    const parent = parentOf.get(id);
    const old = findOld(before.nodes, nodes.length, id);
    nodes.push(
      keepIfSame(old, {
        id,
        parent,
        name,
        contrast: keptContrast(old?.contrast, names.get(parent)!.contrasts.get(name)!),
        caption: captionOf(node),
        note,
        condition: emphasis.conditions?.get(id) ?? '',
        variant: variantOf(node),
        position: keepIfSame(old?.position, cardBox(placeOf(node)!)),
        onCycle: cycleNodes.has(id),
        ...lookOf(id, emphasis),
      }),
    );
  }
  return keepIfSameItems(before.nodes, nodes);
}

function composeGroups(
  design: Design,
  placement: Placement,
  names: Names,
  emphasis: Emphasis,
  before: Scene,
): SceneGroup[] {
  const { groups, parentOf, boxes, cyclic, isHidden } = placement;
  const members = new Map(groups.flatMap(({ id, open }) => (open ? [] : [[id, [] as string[]]])));
  for (const node of members.size > 0 ? design.nodes : [])
    if (!isHidden(node)) for (const id of lineageOf(parentOf, node.id)) members.get(id)?.push(node.id);
  const onCycles = new Set([...cyclic.values()].flat());
  const composed = groups.map((group, index) => {
    const old = findOld(before.groups, index, group.id);
    const ids = members.get(group.id) ?? [];
    const look = combinedLook(ids.map((id) => lookOf(id, emphasis)));
    const parent = parentOf.get(group.id);
    return keepIfSame<SceneGroup>(old, {
      ...group,
      ...look,
      parent,
      contrast: keptContrast(old?.contrast, names.get(parent)!.contrasts.get(group.name)!),
      prefix: names.get(group.id)?.prefix ?? '',
      leftOut: look.leftOut && !group.open,
      box: keepIfSame(old?.box, boxes.get(group.id)!),
      onCycle: onCycles.has(group.id),
      conditional: ids.filter((id) => emphasis.conditions?.has(id)).length,
    });
  });
  return keepIfSameItems(before.groups, composed);
}

/** Builds the scene, reusing the unchanged items of `before`. */
export function composeScene(
  design: Design,
  placement = PLAIN_PLACEMENT,
  emphasis = NO_EMPHASIS,
  before = EMPTY_SCENE,
): Scene {
  const drawn = design.nodes.filter((node) => placement.placeOf(node));
  const names = contrastsByGroup([...placement.groups, ...drawn], placement.parentOf);
  const nodes = composeNodes(drawn, placement, names, emphasis, before);
  const groups = composeGroups(design, placement, names, emphasis, before);
  const boxes = new Map<string, Rect>();
  for (const { id, position } of nodes) boxes.set(id, position);
  for (const { id, box } of groups) boxes.set(id, box);
  const solid = [
    ...nodes.map(({ position }) => position),
    ...groups.flatMap(({ open, box }) => (open ? [] : box)),
  ];
  const obstacles = keepIfSameItems(before.obstacles, solid.length <= MAX_NODES_TO_ROUTE_AROUND ? solid : []);
  const edges = composeEdges(design, placement, emphasis, { boxes, obstacles }, before);
  return keepIfSame(before, { nodes, groups, obstacles, ...edges });
}

export function boxesOf({ nodes, groups }: Pick<Scene, 'nodes' | 'groups'>): Rect[] {
  return [...groups.map(({ box }) => box), ...nodes.map(({ position }) => position)];
}

/** The box around all that is drawn, or undefined if nothing is. */
export function boundsOf(scene: Scene): Rect | undefined {
  const boxes = [
    ...boxesOf(scene),
    ...scene.edges.map(({ curve }) =>
      boxAround(curve.flatMap((segment) => [segment[0], pointOn(segment, 0.5)])),
    ),
  ];
  return boxes.length > 0 ? unionOf(boxes) : undefined;
}
