import type { Edit } from '../../design/edits';
import type { DesignNode } from '../../design/schema';
import { defaultDir } from '../../design/schema/defaults';
import { joinPath } from '../../util/paths';
import { contains } from '../scene/geometry';
import type { SceneGroup } from '../scene/scene-items';
import { selectedNodes } from '../state/commands';
import { currentDesign, edit } from '../state/document';
import { offerUndo } from '../state/offer-undo';
import { useScene } from '../state/scene-store';
import { byId } from '../util/cache';
import { count } from '../util/plural';
import { canvasPoint } from '../viewport/camera';

let pointer = { clientX: 0, clientY: 0 };

/** React Flow tells where the dragged card is, but the user aims with the pointer. */
export function trackPointer({ clientX, clientY }: typeof pointer): void {
  pointer = { clientX, clientY };
}

/** The innermost group under the pointer, if a drop there would give the node another folder. */
export function groupTakingDrop(id: string): SceneGroup | undefined {
  const { groups, nodes } = useScene.getState();
  const point = groups.length > 0 && canvasPoint(pointer);
  const group = point && groups.findLast(({ box }) => contains(box, { ...point, width: 0, height: 0 }));
  if (!group || (group.folder === '' && !group.sharesFolder)) return undefined;
  const home = byId(groups).get(byId(nodes).get(id)?.parent ?? '');
  const node = byId(currentDesign().nodes).get(id);
  return node && home?.folder !== group.folder && dirIn(group, node) !== dirOf(node) ? group : undefined;
}

function dirOf(node: DesignNode): string {
  return joinPath(node.dir ?? defaultDir(node));
}

/** A node does as the group's others do: it joins them in their folder, or gets one of its own there. */
function dirIn({ folder, sharesFolder }: SceneGroup, node: DesignNode): string {
  return joinPath(folder, sharesFolder ? '' : node.name);
}

export function moveSelectionInto(group: SceneGroup): void {
  const nodes = selectedNodes();
  edit(
    nodes.map((node): Edit => {
      const dir = dirIn(group, node);
      return { op: 'setNode', id: node.id, patch: { dir: dir === defaultDir(node) ? undefined : dir } };
    }),
  );
  const what = nodes.length === 1 ? nodes[0]!.name : count(nodes.length, 'node');
  offerUndo(`Moved ${what} to ${group.folder || 'the project’s root'}.`);
}
