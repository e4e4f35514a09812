import type { ReactNode } from 'react';
import { proposalNotice, type ReportEntry } from '../../design/schema/proposal';
import { groupBy } from '../../util/collections';
import { startUpdate } from '../actions/download';
import { useDocument } from '../state/document';
import { closeDialog } from '../state/overlays';
import { markBuilt } from '../state/proposal';
import { Button } from '../ui/Button';
import { CappedList } from '../ui/CappedList';
import { ListRow, ListSection } from './ListSection';
import { Modal } from './Modal';

/** Longer lists start folded, so that the headings after them are seen. */
const MOST_UNFOLDED = 10;

function Section({ label, entries }: { label: string; entries: ReportEntry[] }): ReactNode {
  return (
    <ListSection label={label} items={entries}>
      {({ text, items = [] }, index) => (
        <ListRow
          key={index}
          text={text}
          note={items.length > 1 ? String(items.length) : undefined}
          startsOpen={Math.max(entries.length, items.length) <= MOST_UNFOLDED}
        >
          {items.length > 0 && (
            <ul>
              <CappedList items={items} step={20}>
                {(item, place) => (
                  <li key={place} className="help">
                    {item}
                  </li>
                )}
              </CappedList>
            </ul>
          )}
        </ListRow>
      )}
    </ListSection>
  );
}

/** Shows the report that a proposed design keeps. */
export default function ReportDialog(): ReactNode {
  const project = useDocument(({ design }) => design.project);
  const { name, proposal, ownSources } = project;
  const footer = (
    <>
      {proposal?.built && (
        <Button look="quiet" onClick={() => markBuilt(false)}>
          Mark as not built
        </Button>
      )}
      {ownSources && (
        <Button look="plain" onClick={() => void startUpdate()}>
          Put the build into the folder
        </Button>
      )}
      <Button look="primary" data-first-focus onClick={closeDialog}>
        Show the design
      </Button>
    </>
  );
  return (
    <Modal title={`Report on ${name}`} size="wide" footer={footer}>
      {proposal && (
        <p className={proposal.built ? 'help' : 'notice'}>
          {proposalNotice(project) ?? `${proposal.origin} It has been marked as built since.`}
        </p>
      )}
      <p className="help">
        The report describes the design as it was first proposed. To correct the design, right-click a node
        and choose “Move files or split”, or select two libraries and choose “Merge”.
      </p>
      {[...groupBy(proposal?.report ?? [], ({ section }) => section)].map(([label, entries]) => (
        <Section key={label} label={label} entries={entries} />
      ))}
    </Modal>
  );
}
