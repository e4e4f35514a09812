import type { ReactNode } from 'react';
import type { Finding } from '../../scan/report';
import { startUpdate } from '../actions/download';
import { closeDialog, type DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { CappedList } from '../ui/CappedList';
import { count } from '../util/plural';
import { ListRow, ListSection } from './ListSection';
import { Modal } from './Modal';

function Findings({
  label,
  findings,
  noun,
  startsOpen,
}: {
  label: string;
  findings: Finding[];
  noun: string;
  startsOpen?: boolean;
}): ReactNode {
  return (
    <ListSection label={label} items={findings}>
      {({ text, items }) => (
        <ListRow key={text} text={text} note={count(items.length, noun)} startsOpen={startsOpen}>
          <ul>
            <CappedList items={items} step={20}>
              {(item, index) => (
                <li key={index} className="help">
                  {item}
                </li>
              )}
            </CappedList>
          </ul>
        </ListRow>
      )}
    </ListSection>
  );
}

export default function ScannedDialog({ name, report, hasCode }: DialogOf<'scanned'>): ReactNode {
  const reasons = report.reasons.map(({ node, lines }) => ({ text: node, items: lines }));
  const footer = (
    <>
      <Button look="plain" onClick={() => void startUpdate()}>
        Put the build into the folder
      </Button>
      <Button look="primary" data-first-focus onClick={closeDialog}>
        Show the design
      </Button>
    </>
  );
  return (
    <Modal title={`Scanned ${name}`} size="wide" footer={footer}>
      <p className="help">
        This design is a guess from {count(report.sourceCount, 'file')}. To correct it, right-click a node and
        choose “Move files or split”, or select two libraries and choose “Merge”. “Update folder” puts the
        build in later.
      </p>
      {!hasCode && (
        <p className="notice">
          The code is too large to keep in the design, so a downloaded zip will lack it, and the checks cannot
          compare it with the edges. Put the build into the folder that has the sources.
        </p>
      )}
      <Findings label="Not decided" findings={report.undecided} noun="place" startsOpen />
      <Findings label="Sources that are not built" findings={report.leftOut} noun="file" />
      <Findings
        label="Why each node is there"
        findings={reasons}
        noun="reason"
        startsOpen={reasons.length <= 8}
      />
    </Modal>
  );
}
