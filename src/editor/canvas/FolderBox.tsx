import { Boxes, ChevronsDownUp, Folder, FolderOpen } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { GROUP_FONT_WITH_ROOM } from '../layout/arrangement';
import { textWidth } from '../layout/text-width';
import { contains } from '../scene/geometry';
import { detailFor, groupFont, groupLabel, minFontAt, showsGroupNames } from '../scene/lettering';
import type { SceneGroup } from '../scene/scene-items';
import { shiftBoxes } from '../state/commands';
import { setGroupOpen, useView } from '../state/view';
import { count } from '../util/plural';
import { showGroup, useCamera, visibleArea } from '../viewport/camera';
import { ProblemBadge } from './ProblemBadge';
import { useFlow } from './flow-store';

const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

/** The width that a title's padding takes, and that each of its icons or its count adds to it. */
const TITLE = { padding: 22, icon: 27 };

const ORIGINS: Record<SceneGroup['by'], string> = {
  folder: 'The folder',
  name: 'Grouped by their names, in',
  kind: 'Grouped by their kind, in',
  links: 'Grouped by their links, in',
};

function factsOf({ count: nodes, conditional, onCycle }: SceneGroup): string {
  const facts = [
    count(nodes, 'node'),
    conditional > 0 && `${conditional} conditional`,
    onCycle && 'in a cycle of folders',
  ];
  return facts.filter(Boolean).join(', ');
}

/** A folded group, or the frame of an open one. Its one button opens it and folds it. */
export default function FolderBox({ look }: { look: SceneGroup }): ReactNode {
  const { id, name, open, box } = look;
  const minFont = useCamera(minFontAt);
  const takesDrop = useFlow(({ dropGroup }) => dropGroup === id);
  // From afar the name needs the whole box.
  const hasRoom = open || minFont <= GROUP_FONT_WITH_ROOM;
  const size = groupFont(minFont);
  const extras = hasRoom ? TITLE.icon * (open ? 2 : 1) + textWidth(` ${look.count}`, size) : 0;
  const Icon = look.by !== 'folder' ? Boxes : open ? FolderOpen : Folder;

  function onKeyDown(event: KeyboardEvent): void {
    const [x, y] = STEPS[event.key] ?? [];
    if (x === undefined || y === undefined || useView.getState().focus) return;
    event.preventDefault();
    shiftBoxes([[id, { x, y }]], 'nudge');
  }

  return (
    <div
      className={open ? 'folder frame' : 'folder card'}
      data-severity={look.severity}
      data-relation={look.relation}
      data-holds-selection={look.selected || undefined}
      data-conditional={look.conditional === look.count || undefined}
      data-left-out={look.leftOut || undefined}
      data-dropping={takesDrop || undefined}
    >
      <button
        type="button"
        className="folder-title"
        aria-expanded={open}
        aria-label={`${name}, ${factsOf(look)}`}
        title={`${name}\n${ORIGINS[look.by]} ${look.folder || 'the project’s root'}: ${factsOf(look)}`}
        style={{ fontSize: size }}
        onClick={() => setGroupOpen(id, !open)}
        onKeyDown={onKeyDown}
        onFocus={({ target }) =>
          target.matches(':focus-visible') && !contains(visibleArea(), box) && showGroup(look)
        }
      >
        {(hasRoom || !showsGroupNames(minFont)) && <Icon />}
        {showsGroupNames(minFont) && (
          <span className="folder-name ellipsis">
            {groupLabel(look, size, box.width - TITLE.padding - extras)}
          </span>
        )}
        {showsGroupNames(minFont) && hasRoom && <span className="folder-count">{look.count}</span>}
        {open && <ChevronsDownUp />}
      </button>
      {look.prefix && detailFor(minFont) !== 'blocks' && (
        <span className="folder-prefix ellipsis">{look.prefix}…</span>
      )}
      <ProblemBadge severity={look.severity} />
      {takesDrop && (
        <div className="drop-hint folder-hint" role="tooltip">
          Move to {look.folder || 'the project’s root'}
        </div>
      )}
    </div>
  );
}
