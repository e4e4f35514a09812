import { CopyPlus, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { closeDialog } from '../state/overlays';
import { useSave } from '../storage/autosave';
import { DAYS_KEPT, setDeleted, type DesignSummary } from '../storage/database';
import { describeCopies } from '../storage/describe-copies';
import {
  deleteDesign,
  deleteForGood,
  describeRecord,
  duplicateDesign,
  renameDesign,
  useDesignList,
} from '../storage/design-list';
import { switchTo } from '../storage/saved-designs';
import { IconButton } from '../ui/IconButton';
import { NameInput } from '../ui/NameInput';
import { Button } from '../ui/Button';
import { Modal } from './Modal';

interface RowProps {
  record: DesignSummary;
  /** How the design differs from the oldest one of its name. */
  difference?: string;
  change: (work: () => Promise<unknown>) => void;
}

function Details({ record, difference }: Omit<RowProps, 'change'>): ReactNode {
  return (
    <span className="design-details help" id={`design-${record.id}`}>
      <span>{describeRecord(record)}</span> {difference && <span>{difference}</span>}
    </span>
  );
}

function Row({ record, difference, change }: RowProps): ReactNode {
  const { id, name, label } = record;
  const isOpen = useSave(({ slot }) => slot?.id === id);
  const [renaming, setRenaming] = useState(false);
  function open(): void {
    closeDialog();
    if (!isOpen) void switchTo(id);
  }
  function rename(typed: string | undefined): void {
    setRenaming(false);
    if (typed) change(() => renameDesign(id, typed));
  }
  return (
    <li>
      {renaming ? (
        <NameInput className="input" name={name} onDone={rename} />
      ) : (
        <button
          type="button"
          className="design-row"
          aria-label={`Open ${label}`}
          aria-describedby={`design-${id}`}
          aria-current={isOpen}
          onClick={open}
        >
          <strong>{label}</strong>
          {isOpen && <span className="count">open</span>}
          <Details record={record} difference={difference} />
        </button>
      )}
      <IconButton label={`Rename ${label}`} icon={Pencil} onClick={() => setRenaming(true)} />
      <IconButton
        label={`Duplicate ${label}`}
        icon={CopyPlus}
        onClick={() => change(() => duplicateDesign(id))}
      />
      <IconButton label={`Delete ${label}`} icon={Trash2} onClick={() => change(() => deleteDesign(id))} />
    </li>
  );
}

function DeletedRow({ record, difference, change }: RowProps): ReactNode {
  const { id, name } = record;
  return (
    <li>
      <span className="design-row">
        {name}
        <Details record={record} difference={difference} />
      </span>
      <Button
        look="quiet small"
        aria-label={`Delete ${name} for good`}
        onClick={() => change(() => deleteForGood(id))}
      >
        Delete for good
      </Button>
      <Button
        look="plain small"
        aria-label={`Restore ${name}`}
        onClick={() => change(() => setDeleted(id, false))}
      >
        Restore
      </Button>
    </li>
  );
}

export default function DesignsDialog(): ReactNode {
  const { records, failure, change } = useDesignList();
  const [differences, setDifferences] = useState(new Map<string, string>());
  useEffect(() => void describeCopies(records ?? []).then(setDifferences), [records]);
  const kept = records?.filter(({ deletedAt }) => !deletedAt);
  const deleted = records?.filter(({ deletedAt }) => deletedAt) ?? [];
  return (
    <Modal title="Designs in this browser" size="wide">
      {failure && (
        <p className="notice" role="alert">
          {failure}
        </p>
      )}
      {kept?.length === 0 ? (
        <p className="help">No design is saved here.</p>
      ) : (
        <ul className="design-list" aria-label="Designs">
          {kept?.map((record) => (
            <Row key={record.id} record={record} difference={differences.get(record.id)} change={change} />
          ))}
        </ul>
      )}
      <p className="help">
        A browser can drop what a site stores, as Safari does after seven days without a visit. Keep a design
        that matters as a file too.
      </p>
      {deleted.length > 0 && (
        <section>
          <h3>
            Deleted <span className="help">kept for {DAYS_KEPT} days</span>
          </h3>
          <ul className="design-list" aria-label="Deleted designs">
            {deleted.map((record) => (
              <DeletedRow
                key={record.id}
                record={record}
                difference={differences.get(record.id)}
                change={change}
              />
            ))}
          </ul>
        </section>
      )}
    </Modal>
  );
}
