import { FileArchive, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { Modal } from './Modal';
import { handleOf, pickFile, pickFolder } from '../browser/file-system';
import type { ShownChange, ShownPlan } from '../worker/update-project';
import { BuildFileConflict, CopyConflicts, Lines } from './Conflicts';
import { useUpdate } from './use-update';
import { ListRow, ListSection } from './ListSection';

const KINDS: Record<ShownChange['kind'], string> = {
  create: 'new',
  update: 'updated',
  merge: 'merged with your edits',
  move: 'moved',
  remove: 'removed',
};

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

function Warnings({ plan: { notes, warnings = [] } }: { plan: ShownPlan }): ReactNode {
  return (
    <ListSection label="Check before you apply" items={notes.filter((note) => warnings.includes(note))}>
      {(warning) => (
        <li key={warning} className="notice">
          {warning}
        </li>
      )}
    </ListSection>
  );
}

function Changes({ plan: { changes, notes, warnings, resumes, adopts } }: { plan: ShownPlan }): ReactNode {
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
      {notes
        .filter((note) => !warnings?.includes(note))
        .map((note) => (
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
  const { source, plan, conflicts, choices, sides, deleted, restore, busy, failure, ...actions } = useUpdate(
    design,
    folder,
  );
  const { pick, forgetSource, choose, chooseSide, toggleRestore, takeToCanvas, apply, download } = actions;
  const handle = handleOf(source);
  const isBlocked = plan !== undefined && plan.conflicts.length + plan.obstacles.length > 0;
  const isDone = plan?.upToDate && !isBlocked;
  const hasNews = plan !== undefined && plan.incoming.length + plan.copyConflicts.length > 0;
  const onlyTakes = plan?.withErrors !== undefined || (isDone && hasNews);
  const writes = plan !== undefined && !isDone && !onlyTakes;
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
      {onlyTakes && (
        <Button look="primary" disabled={busy !== undefined} onClick={takeToCanvas}>
          Take the folder’s changes
        </Button>
      )}
      {writes && (
        <Button look={handle ? 'plain' : 'primary'} disabled={disabled} onClick={download}>
          Download the changed files
        </Button>
      )}
      {writes && handle && (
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
      {isDone && <p>The project is up to date{hasNews && ', and has changes that the canvas lacks'}.</p>}
      {plan?.obstacles.map((obstacle) => (
        <p key={obstacle} className="notice" role="alert">
          {obstacle}
        </p>
      ))}
      {plan && <CopyConflicts conflicts={plan.copyConflicts} sides={sides} onChoose={chooseSide} />}
      {conflicts.map((conflict) => (
        <BuildFileConflict
          key={conflict.path}
          conflict={conflict}
          choice={choices.get(conflict.path)}
          onChoose={(choice) => choose(conflict.path, choice)}
        />
      ))}
      {plan && <Warnings plan={plan} />}
      <ListSection label="From the folder" items={plan?.incoming ?? []}>
        {(change, index) => <li key={index}>{change}</li>}
      </ListSection>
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
