import { Handle, Position, type NodeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { dropOnCard } from '../actions/drop-code';
import { useFileDrop } from '../files/use-file-drop';

import { setNode } from '../state/commands';
import { useView } from '../state/view';
import { NameInput } from '../ui/NameInput';
import { onDemand } from '../ui/on-demand';
import { VariantIcon } from '../ui/variants';
import { NORMAL_FONT, cardLabel, detailFor, minFontAt } from '../scene/lettering';
import { ProblemBadge } from './ProblemBadge';
import { useCamera } from '../viewport/camera';
import type { CardNode, FolderNode } from './flow-store';

function rename(id: string, name: string | undefined): void {
  useView.setState({ renaming: undefined });
  if (name) setNode(id, { name });
}

function CardView({ data: { look } }: NodeProps<CardNode>): ReactNode {
  const { id, name, severity, condition } = look;
  const minFont = useCamera(minFontAt);
  const label = cardLabel(look, minFont);
  const detail = detailFor(minFont);
  const drop = useFileDrop(id, dropOnCard);
  const renaming = useView((view) => view.renaming === id);
  return (
    <div
      className="card"
      data-cycle={look.onCycle || undefined}
      data-severity={severity}
      data-relation={look.relation}
      data-conditional={condition ? true : undefined}
      data-left-out={look.leftOut || undefined}
      title={condition ? `${name}, built only if ${condition}` : name}
      {...drop}
    >
      {(label.hasIcon || detail === 'blocks') && <VariantIcon variant={look.variant} />}
      <div className="card-text" style={{ fontSize: label.size }}>
        {renaming ? (
          <NameInput className="card-input nodrag nokey" name={name} onDone={(typed) => rename(id, typed)} />
        ) : (
          <div className="card-name" style={{ lineHeight: `${label.lineHeight}px` }}>
            {label.lines.map((line, row) => (
              <span key={row}>{line}</span>
            ))}
          </div>
        )}
        {label.hasCaption && <div className="card-caption ellipsis">{look.caption}</div>}
      </div>
      {condition && detail === 'cards' && <div className="card-condition ellipsis">if {condition}</div>}
      <ProblemBadge severity={severity} />
      {look.note && (
        <div className="card-note" style={{ WebkitLineClamp: minFont > NORMAL_FONT ? 1 : 2 }}>
          {look.note}
        </div>
      )}
      <Handle type="target" position={Position.Left} title={`Drag to a node that depends on ${name}`} />
      <Handle type="source" position={Position.Right} title={`Drag to a node that ${name} depends on`} />
    </div>
  );
}

// The position is drawn by React Flow's wrapper, so a drag does not render the card.
export const Card = memo(CardView, (before, after) => before.data === after.data);

const FolderBox = onDemand(() => import('./FolderBox'));

/** React Flow draws no edge to a node that has no handles, so they cannot wait for the rest to load. */
export function Folder({ data: { look } }: NodeProps<FolderNode>): ReactNode {
  return (
    <>
      <FolderBox look={look} />
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </>
  );
}
