import { groupBy } from '../../util/collections';
import type { Scene, SceneGroup, SceneNode } from '../scene/scene-items';

/** Boxes get numbered ids in a text format, because a name may be one of its keywords. */
export function numberedIds({ nodes, groups }: Scene): Map<string, string> {
  return new Map([...nodes, ...groups].map(({ id }, index) => [id, `n${index}`]));
}

/** The boxes in each open group. Those of the top level are under `undefined`. */
export function contentsOf({ nodes, groups }: Scene): Map<string | undefined, (SceneNode | SceneGroup)[]> {
  return groupBy([...groups, ...nodes], ({ parent }) => parent);
}
