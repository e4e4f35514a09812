import { useEffect, useRef, useState } from 'react';
import type { Design } from '../../design/schema';
import type { Choice, Conflict } from '../../project/update';
import { saveToDisk } from '../browser/file-dialogs';
import type { Source } from '../browser/file-system';
import { currentDesign, edit } from '../state/document';
import { closeDialog, messageOf, toast } from '../state/overlays';
import { TaskWorker } from '../worker/client';
import type { ShownPlan } from '../worker/update-project';

export interface UpdateState {
  source?: Source;
  plan?: ShownPlan;
  /** All conflicts, including the resolved ones, so that the user can change a choice. */
  conflicts: Conflict[];
  choices: Map<string, Choice>;
  /** All deleted files, and those that the user wants written again. */
  deleted: string[];
  restore: string[];
  busy?: { label: string; fraction?: number };
  failure?: string;
}

interface Update extends UpdateState {
  pick: (picker: () => Promise<Source | undefined>) => void;
  choose: (path: string, choice: Choice) => void;
  toggleRestore: (path: string) => void;
  apply: (handle: FileSystemDirectoryHandle) => void;
  download: () => void;
}

const START: UpdateState = { conflicts: [], choices: new Map(), deleted: [], restore: [] };

export function useUpdate(design: Design): Update {
  const [state, setState] = useState(START);
  const worker = useRef<TaskWorker>(undefined);
  const work = useRef(Promise.resolve());
  // When the dialog closes, the worker is stopped only after any write has finished.
  useEffect(() => () => void work.current.then(() => worker.current?.stop()), []);
  const merge = (part: Partial<UpdateState>): void => setState((before) => ({ ...before, ...part }));

  function enqueue(label: string, job: (worker: TaskWorker) => Promise<void>): void {
    merge({ busy: { label }, failure: undefined });
    work.current = work.current
      .then(() => job((worker.current ??= new TaskWorker())))
      .catch((error: unknown) => {
        setState({ ...START, failure: messageOf(error) });
        if (!document.querySelector('dialog[open]')) toast(`The update stopped. ${messageOf(error)}`);
      })
      .then(() => merge({ busy: undefined }));
  }

  async function compare(worker: TaskWorker, source: Source): Promise<void> {
    const { choices, restore } = START;
    const plan = await worker.run('planUpdate', { design, source, choices, restore });
    merge({ source, plan, choices, restore, conflicts: plan.conflicts, deleted: plan.restorable });
  }

  function decide(decision: Pick<UpdateState, 'choices'> | Pick<UpdateState, 'restore'>): void {
    const { source, choices, restore } = { ...state, ...decision };
    merge(decision);
    enqueue('Comparing…', async (worker) => {
      merge({ plan: await worker.run('planUpdate', { design, source: source!, choices, restore }) });
    });
  }

  /** The canvas takes the places of the files that the user has moved, unless it shows another design by now. */
  function followMoves(): void {
    if (currentDesign() === design) edit(state.plan?.followed ?? []);
  }

  return {
    ...state,
    pick(picker) {
      picker().then(
        (source) => source && enqueue('Comparing…', (worker) => compare(worker, source)),
        (error: unknown) => merge({ failure: messageOf(error) }),
      );
    },
    choose: (path, choice) => decide({ choices: new Map(state.choices).set(path, choice) }),
    toggleRestore: (path) =>
      decide({ restore: state.deleted.filter((each) => state.restore.includes(each) !== (each === path)) }),
    apply(handle) {
      const label = 'Writing…';
      enqueue(label, async (worker) => {
        await worker.run('applyUpdate', handle, (fraction) => merge({ busy: { label, fraction } }));
        if (state.plan?.resumes) return compare(worker, state.source!);
        followMoves();
        closeDialog();
        toast(`Updated ${handle.name}.`);
      });
    },
    download() {
      enqueue('Making the zip…', async (worker) => {
        const name = `${design.project.name}-update.zip`;
        saveToDisk(name, await worker.run('zipUpdate', undefined));
        followMoves();
        closeDialog();
        toast(
          `Downloaded ${name}. Unpack it in the project’s folder, and delete any files that its targetry-update.txt lists.`,
        );
      });
    },
  };
}
