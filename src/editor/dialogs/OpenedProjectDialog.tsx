import { useState, type ReactNode } from 'react';
import { listAdded, type AddedFile } from '../../project/folder/unlisted-files';
import { currentDesign, edit } from '../state/document';
import { closeDialog, type DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { CappedList } from '../ui/CappedList';
import { byId } from '../util/cache';
import { count } from '../util/plural';
import { ListSection } from './ListSection';
import { Modal } from './Modal';

/** Shows a reopened project's status and notes, and offers the files that no target lists yet. */
export default function OpenedProjectDialog({ name, notes, added, findings }: DialogOf<'opened'>): ReactNode {
  const [chosen, setChosen] = useState(added);
  const toggle = (file: AddedFile): void =>
    setChosen(added.filter((other) => chosen.includes(other) !== (other === file)));
  function accept(): void {
    edit(listAdded(currentDesign(), chosen));
    closeDialog();
  }
  const footer = (
    <>
      {chosen.length > 0 && (
        <Button look="plain" onClick={closeDialog}>
          Not now
        </Button>
      )}
      <Button look="primary" data-first-focus onClick={accept}>
        {chosen.length > 0 ? `Add ${count(chosen.length, 'file')}` : 'OK'}
      </Button>
    </>
  );
  return (
    <Modal title={`Opened ${name}`} size="wide" footer={footer}>
      <ListSection label="Where the design, the CMake and the code disagree" items={findings}>
        {({ path, line, message }, index) => (
          <li key={index} className="message">
            <code>{line ? `${path}:${line}` : path}</code> {message}
          </li>
        )}
      </ListSection>
      {notes.length > 0 && (
        <section className="review">
          <ul aria-label="Notes">
            <CappedList items={notes} step={100}>
              {(note, index) => (
                <li key={index} className="message">
                  {note}
                </li>
              )}
            </CappedList>
          </ul>
        </section>
      )}
      {added.length > 0 && (
        <section className="review">
          <h3>These files are in a target’s folder, but not in its list</h3>
          <ul aria-label="New files">
            <CappedList items={added} step={200}>
              {(file, index) => (
                <li key={index}>
                  <label className="row">
                    <input type="checkbox" checked={chosen.includes(file)} onChange={() => toggle(file)} />
                    <code>{file.path}</code>
                    <span className="help">
                      to the {file.list} of {byId(currentDesign().nodes).get(file.node)?.name}
                    </span>
                  </label>
                </li>
              )}
            </CappedList>
          </ul>
        </section>
      )}
    </Modal>
  );
}
