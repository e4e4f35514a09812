import { FileArchive, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { CHOICES, type Choice, type Conflict } from '../../project/update/plan';
import type { DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { Modal } from './Modal';
import { handleOf, pickFile, pickFolder } from '../browser/file-system';
import { SegmentedField } from '../settings/fields';
import type { ShownChange, ShownPlan } from '../worker/update-project';
import { useUpdate } from './use-update';
import { ListRow, ListSection } from './ListSection';

const KINDS: Record<ShownChange['kind'], string> = {
  create: 'new',
  update: 'updated',
  merge: 'merged with your edits',
  move: 'moved',
  remove: 'removed',
};

const CHOICE_WORDS: Record<Choice, [label: string, help: string]> = {
  mine: ['Keep mine', 'Your lines stay, and the design’s are left out.'],
  design: ['Take the design’s', 'Your version of the file is kept beside it, ending in .mine.'],
  markers: [
    'Write both',
    'Both go into the file between markers, as git does. It will not build until you edit it.',
  ],
};

function Lines({ label, lines, marked }: { label: string; lines: string[]; marked?: boolean }): ReactNode {
  return (
    <pre className="code diff" role="group" aria-label={label}>
      {lines.map((line, index) => (
        <div key={index} data-mark={marked && line[0]}>
          {line || ' '}
        </div>
      ))}
    </pre>
  );
}

interface ConflictProps {
  conflict: Conflict;
  choice?: Choice;
  onChoose: (choice: Choice) => void;
}

function ConflictView({ conflict: { path, parts }, choice, onChoose }: ConflictProps): ReactNode {
  return (
    <section className="conflict" aria-label={`Conflict in ${path}`}>
      <h3>
        You and the design both changed <code>{path}</code>
      </h3>
      {parts.map(({ line, mine, design }) => (
        <div key={line} className="conflict-sides">
          <span className="help">Yours, from line {line}</span>
          <span className="help">The design’s</span>
          <Lines label="Yours" lines={mine} />
          <Lines label="The design’s" lines={design} />
        </div>
      ))}
      <SegmentedField<Choice | undefined>
        label="Choose"
        help={choice ? CHOICE_WORDS[choice][1] : 'Nothing changes until you choose.'}
        options={CHOICES}
        describe={(option) => CHOICE_WORDS[option!][0]}
        value={choice}
        onChange={(option) => onChoose(option!)}
      />
    </section>
  );
}

function ChangeRow({ change: { kind, path, from, diff } }: { change: ShownChange }): ReactNode {
  return (
    <ListRow
      text={<code>{from ? `${from} → ${path}` : path}</code>}
      note={KINDS[kind]}
      startsOpen={kind === 'merge'}
    >
      {diff.length > 0 && <Lines label={`Changes to ${path}`} lines={diff} marked />}
    </ListRow>
  );
}

function Changes({ plan: { changes, notes, resumes, adopts } }: { plan: ShownPlan }): ReactNode {
  const isNew = changes.some(({ kind, path }) => kind === 'create' && path === 'targetry.json');
  return (
    <>
      {resumes && (
        <p className="notice">An earlier update was interrupted. These are its remaining changes.</p>
      )}
      {adopts && (
        <p className="notice">
          This folder has the sources already, so only the build is written. No source changes, and each build
          file that is replaced is kept.
        </p>
      )}
      {isNew && !resumes && !adopts && (
        <p className="notice">This folder holds no project yet, so all of it would be written here.</p>
      )}
      {notes.map((note) => (
        <p key={note} className="sentence">
          {note}
        </p>
      ))}
      <ListSection label="Changes" items={changes}>
        {(change) => <ChangeRow key={`${change.kind} ${change.path}`} change={change} />}
      </ListSection>
    </>
  );
}

export default function UpdateDialog({ design, folder }: DialogOf<'update'>): ReactNode {
  const { source, plan, conflicts, choices, deleted, restore, busy, failure, ...actions } = useUpdate(
    design,
    folder,
  );
  const { pick, forgetSource, choose, toggleRestore, apply, download } = actions;
  const handle = handleOf(source);
  const isBlocked = plan !== undefined && plan.conflicts.length + plan.obstacles.length > 0;
  const isDone = plan?.upToDate && !isBlocked;
  const disabled = isBlocked || busy !== undefined;
  const { ownSources } = design.project;
  const firstTitle = ownSources ? 'Put the build into your folder' : 'Update an existing project';
  const title = source ? `${plan?.adopts ? 'Put the build into' : 'Update'} ${source.name}` : firstTitle;
  const footer = (busy || plan) && (
    <>
      {busy ? (
        <label className="row modal-aside">
          {busy.label} <progress value={busy.fraction} />
        </label>
      ) : (
        <Button look="quiet modal-aside" onClick={forgetSource}>
          Choose another folder
        </Button>
      )}
      {plan && !isDone && (
        <Button look={handle ? 'plain' : 'primary'} disabled={disabled} onClick={download}>
          Download the changed files
        </Button>
      )}
      {plan && !isDone && handle && (
        <Button look="primary" disabled={disabled} onClick={() => apply(handle)}>
          Apply to the folder
        </Button>
      )}
    </>
  );
  return (
    <Modal title={title} size={plan ? 'widest' : undefined} footer={footer}>
      {failure && (
        <p className="notice" role="alert">
          {failure}
        </p>
      )}
      {!source && (
        <>
          <p>
            {ownSources
              ? 'Choose the folder that has the sources, and the build files are added to it or updated. No source changes, and you see every change first.'
              : 'Apply this design to a project that you downloaded earlier. Your sources and your edits to the build files are kept, and you see every change first. A folder of your own sources gets the build put into it.'}
          </p>
          <div className="row">
            <Button look="primary" onClick={() => pick(() => pickFolder('readwrite'))}>
              <FolderOpen /> Choose its folder
            </Button>
            <Button look="plain" onClick={() => pick(() => pickFile('.zip'))}>
              <FileArchive /> Choose a zip of it
            </Button>
          </div>
          {!window.showDirectoryPicker && (
            <p className="help">
              This browser cannot write to a folder, so you get a zip of the changed files. Nothing leaves
              your computer.
            </p>
          )}
        </>
      )}
      {isDone && <p>The project is up to date.</p>}
      {plan?.obstacles.map((obstacle) => (
        <p key={obstacle} className="notice" role="alert">
          {obstacle}
        </p>
      ))}
      {conflicts.map((conflict) => (
        <ConflictView
          key={conflict.path}
          conflict={conflict}
          choice={choices.get(conflict.path)}
          onChoose={(choice) => choose(conflict.path, choice)}
        />
      ))}
      {plan && <Changes plan={plan} />}
      <ListSection label="Files that you deleted" items={deleted}>
        {(path) => (
          <li key={path}>
            <label className="row">
              <input type="checkbox" checked={restore.includes(path)} onChange={() => toggleRestore(path)} />
              <span>
                Write <code>{path}</code> again
              </span>
            </label>
          </li>
        )}
      </ListSection>
    </Modal>
  );
}
