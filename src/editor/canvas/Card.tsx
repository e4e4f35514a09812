import { Handle, Position, type NodeProps } from '@xyflow/react';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { memo, type CSSProperties, type ReactNode } from 'react';
import { useFileDrop } from '../files/use-file-drop';

import { setNode } from '../state/commands';
import { useView } from '../state/view';
import { NameInput } from '../ui/NameInput';
import { VariantIcon } from '../ui/variants';
import type { CanvasNode } from './flow-store';
import { largeName } from '../scene/shapes';

/** A name longer than this gets a smaller font, so that more of it shows. */
const SHORT_NAME_LENGTH = 14;

function rename(id: string, name: string | undefined): void {
  useView.setState({ renaming: undefined });
  if (name) setNode(id, { name });
}

function CardView({ data: { look } }: NodeProps<CanvasNode>): ReactNode {
  const { id, name, severity } = look;
  const drop = useFileDrop(id);
  const renaming = useView((view) => view.renaming === id);
  const Alert = severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <div
      className="card"
      data-cycle={look.onCycle || undefined}
      data-severity={severity}
      data-relation={look.relation}
      {...drop}
    >
      <VariantIcon variant={look.variant} />
      <div className="card-text">
        {renaming ? (
          <NameInput className="card-input nodrag nokey" name={name} onDone={(typed) => rename(id, typed)} />
        ) : (
          <div
            className="card-name ellipsis"
            data-long={name.length > SHORT_NAME_LENGTH || undefined}
            title={name}
            style={{ '--large': `${largeName(name).size}px` } as CSSProperties}
          >
            {name}
          </div>
        )}
        <div className="card-caption ellipsis">{look.caption}</div>
      </div>
      {severity && (
        <span
          className="card-badge"
          role="img"
          aria-label={severity === 'error' ? 'Has an error' : 'Has a warning'}
        >
          <Alert />
        </span>
      )}
      {look.note && <div className="card-note">{look.note}</div>}
      <Handle type="target" position={Position.Left} title={`Drag to a node that depends on ${name}`} />
      <Handle type="source" position={Position.Right} title={`Drag to a node that ${name} depends on`} />
    </div>
  );
}

// The position is drawn by React Flow's wrapper, so a drag does not render the card.
export const Card = memo(CardView, (before, after) => before.data === after.data);
