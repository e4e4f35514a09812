import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Design } from '../../design/schema';
import type { Choice, Conflict } from '../../project/update';
import { saveToDisk } from '../browser/file-dialogs';
import { mayWrite, type Source } from '../browser/file-system';
import { currentDesign, edit } from '../state/document';
import { closeDialog, messageOf, toast } from '../state/overlays';
import { keepProjectFolder } from '../storage/project-folders';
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
  forgetSource: () => void;
  choose: (path: string, choice: Choice) => void;
  toggleRestore: (path: string) => void;
  apply: (handle: FileSystemDirectoryHandle) => void;
  download: () => void;
}

type Job = (worker: TaskWorker) => Promise<void>;

/** An adopted tree keeps its own README, so nothing else says this. */
const HOW_TO_BUILD = 'To build it, run “cmake -B build” there, and then “cmake --build build”.';
const COMPARING = 'Comparing…';
const START: UpdateState = { conflicts: [], choices: new Map(), deleted: [], restore: [] };

/** With a `folder`, the comparison starts at once. */
export function useUpdate(design: Design, folder?: FileSystemDirectoryHandle): Update {
  const [state, setState] = useState<UpdateState>(
    folder ? { ...START, source: { name: folder.name, handle: folder }, busy: { label: COMPARING } } : START,
  );
  const worker = useRef<TaskWorker>(undefined);
  const work = useRef(Promise.resolve());
  // When the dialog closes, the worker is stopped only after any write has finished.
  useEffect(() => () => void work.current.then(() => worker.current?.stop()), []);
  const merge = (part: Partial<UpdateState>): void => setState((before) => ({ ...before, ...part }));

  function runInTurn(job: Job): void {
    work.current = work.current
      .then(() => job((worker.current ??= new TaskWorker())))
      .catch((error: unknown) => {
        setState({ ...START, failure: messageOf(error) });
        if (!document.querySelector('dialog[open]')) toast(`The update stopped. ${messageOf(error)}`);
      })
      .then(() => merge({ busy: undefined }));
  }

  function enqueue(label: string, job: Job): void {
    merge({ busy: { label }, failure: undefined });
    runInTurn(job);
  }

  async function compare(worker: TaskWorker, source: Source): Promise<void> {
    const { choices, restore } = START;
    const plan = await worker.run('planUpdate', { design, source, choices, restore });
    merge({ source, plan, choices, restore, conflicts: plan.conflicts, deleted: plan.restorable });
  }

  const compareKnownFolder = useEffectEvent(
    () => folder && runInTurn((worker) => compare(worker, state.source!)),
  );
  useEffect(() => compareKnownFolder(), []);

  function decide(decision: Pick<UpdateState, 'choices'> | Pick<UpdateState, 'restore'>): void {
    const { source, choices, restore } = { ...state, ...decision };
    merge(decision);
    enqueue(COMPARING, async (worker) => {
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
        (source) => source && enqueue(COMPARING, (worker) => compare(worker, source)),
        (error: unknown) => merge({ failure: messageOf(error) }),
      );
    },
    forgetSource: () => setState(START),
    choose: (path, choice) => decide({ choices: new Map(state.choices).set(path, choice) }),
    toggleRestore: (path) =>
      decide({ restore: state.deleted.filter((each) => state.restore.includes(each) !== (each === path)) }),
    apply(handle) {
      const isAllowed = mayWrite(handle);
      const report = (fraction?: number): void => merge({ busy: { label: 'Writing…', fraction } });
      enqueue('Waiting for permission to write…', async (worker) => {
        if (!(await isAllowed))
          return merge({
            failure: `The browser did not allow writing to ${handle.name}, so nothing was changed. Try again, or download the changed files.`,
          });
        report();
        await worker.run('applyUpdate', handle, report);
        if (currentDesign() === design) keepProjectFolder(handle);
        if (state.plan?.resumes) return compare(worker, state.source!);
        followMoves();
        closeDialog();
        toast(`Updated ${handle.name}.${state.plan?.adopts ? ` ${HOW_TO_BUILD}` : ''}`);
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
