import { useState, type ReactNode } from 'react';
import { FileContent } from '../files/FileContent';
import { useDocument } from '../state/document';
import { byId } from '../util/cache';
import { closeDialog } from '../state/overlays';
import { CappedList } from '../ui/CappedList';
import type { ShownReviewItem } from '../worker/tasks';
import { Modal } from './Modal';

const HEADINGS: Record<ShownReviewItem['kind'], string> = {
  command: 'Commands it will run',
  address: 'Addresses it will fetch',
  code: 'Code it brings',
  flag: 'Options it passes to your tools',
};

function Item({ item }: { item: ShownReviewItem }): ReactNode {
  const name = useDocument(({ design }) => byId(design.nodes).get(item.node)?.name);
  const [open, setOpen] = useState(false);
  const line = (
    <>
      <code>{item.text}</code> <span className="help">{name}</span>
    </>
  );
  if (item.path === undefined || item.code === undefined) return <li>{line}</li>;
  return (
    <li>
      <details onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>{line}</summary>
        {open && <FileContent path={item.path} content={item.code} />}
      </details>
    </li>
  );
}

export default function ReviewDialog({
  items,
  accept,
  verb,
}: {
  verb: string;
  items: ShownReviewItem[];
  accept: () => void;
}): ReactNode {
  const footer = (
    <>
      <button type="button" className="button plain" onClick={closeDialog}>
        Cancel
      </button>
      <button type="button" className="button primary" onClick={accept}>
        Accept and {verb}
      </button>
    </>
  );
  return (
    <Modal title={`Review before you ${verb}`} footer={footer} size="wide">
      <p>
        This design, or a part of it, came from elsewhere. Building it does the following on your computer, so
        go on only if you trust all of it.
      </p>
      {Object.entries(HEADINGS).map(([kind, heading]) => {
        const ofKind = items.filter((item) => item.kind === kind);
        if (ofKind.length === 0) return null;
        return (
          <section key={kind} className="review">
            <h3>
              {heading} <span className="count">{ofKind.length}</span>
            </h3>
            <ul aria-label={heading}>
              <CappedList items={ofKind} step={200}>
                {(item, index) => <Item key={index} item={item} />}
              </CappedList>
            </ul>
          </section>
        );
      })}
    </Modal>
  );
}
