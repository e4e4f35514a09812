import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Side } from '../../design/changes';
import type { Design } from '../../design/schema';
import type { Copy } from '../../project/copies';
import type { Choice, Conflict } from '../../project/update';
import { saveToDisk } from '../browser/file-dialogs';
import { mayWrite, type Source } from '../browser/file-system';
import { closeDialog, messageOf, toast } from '../state/overlays';
import { ancestryOf, storeAncestry } from '../storage/ancestries';
import { saveLeftOut, useSave } from '../storage/autosave';
import { keepProjectFolder } from '../storage/project-folders';
import { takeChanges } from '../storage/take-changes';
import { TaskWorker } from '../worker/client';
import type { ShownPlan } from '../worker/update-project';

export interface UpdateState {
  source?: Source;
  plan?: ShownPlan;
  /** All conflicts, including the resolved ones, so that the user can change a choice. */
  conflicts: Conflict[];
  choices: Map<string, Choice>;
  sides: Map<string, Side>;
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
  chooseSide: (keys: string[], side: Side) => void;
  toggleRestore: (path: string) => void;
  /** Gives the canvas the folder's changes, where there is nothing to write or it cannot be written yet. */
  takeToCanvas: () => void;
  apply: (handle: FileSystemDirectoryHandle) => void;
  download: () => void;
}

type Decisions = Pick<UpdateState, 'choices' | 'sides' | 'restore'>;
type Job = (worker: TaskWorker) => Promise<void>;

/** An adopted tree keeps its own README, so nothing else says this. */
const HOW_TO_BUILD = 'To build it, run “cmake -B build” there, and then “cmake --build build”.';
const COMPARING = 'Comparing…';
const START: UpdateState = { conflicts: [], choices: new Map(), sides: new Map(), deleted: [], restore: [] };

/** With a `folder`, the comparison starts at once. */
export function useUpdate(design: Design, folder?: FileSystemDirectoryHandle): Update {
  const [state, setState] = useState<UpdateState>(
    folder ? { ...START, source: { name: folder.name, handle: folder }, busy: { label: COMPARING } } : START,
  );
  const [slot] = useState(() => useSave.getState().slot!);
  const [ancestry] = useState(() => ancestryOf(slot, design));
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

  const isStillOpen = (): boolean => useSave.getState().slot?.writer === slot.writer;

  /** The canvas becomes the copy that the update leads to, unless it shows another design by now. */
  async function goOnAs(copy: Copy | undefined, leftOut = slot.leftOut ?? []): Promise<void> {
    if (!copy || !isStillOpen()) return;
    takeChanges(design, copy.design);
    const isSaved = await saveLeftOut(leftOut);
    if (isStillOpen()) await storeAncestry(useSave.getState().slot!.id, copy.ancestry, isSaved);
  }

  async function planWith(worker: TaskWorker, source: Source, decisions: Decisions): Promise<ShownPlan> {
    const { choices, sides, restore } = decisions;
    const copy = { design, ancestry: await ancestry };
    const plan = await worker.run('planUpdate', { copy, source, choices, sides, restore });
    // A folder that agrees with the canvas needs no click, and is the base of the next update.
    if (plan.upToDate && plan.incoming.length + plan.copyConflicts.length === 0)
      await goOnAs(plan.applied, plan.leftOut);
    return plan;
  }

  async function compare(worker: TaskWorker, source: Source): Promise<void> {
    const plan = await planWith(worker, source, START);
    merge({ ...START, source, plan, conflicts: plan.conflicts, deleted: plan.restorable });
  }

  const compareKnownFolder = useEffectEvent(
    () => folder && runInTurn((worker) => compare(worker, state.source!)),
  );
  useEffect(() => compareKnownFolder(), []);

  function decide(decision: Partial<Decisions>): void {
    merge(decision);
    enqueue(COMPARING, async (worker) => {
      const plan = await planWith(worker, state.source!, { ...state, ...decision });
      merge({ plan, ...(decision.sides && { conflicts: plan.conflicts, deleted: plan.restorable }) });
    });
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
    chooseSide: (keys, side) =>
      // Another side gives another design, whose build files are planned afresh.
      decide({ ...START, sides: new Map([...state.sides, ...keys.map((key) => [key, side] as const)]) }),
    takeToCanvas() {
      void goOnAs(state.plan?.withErrors ?? state.plan?.applied, state.plan?.leftOut);
      closeDialog();
      toast(`The canvas has the changes from ${state.source!.name}.`);
    },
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
        if (isStillOpen()) keepProjectFolder(handle);
        if (state.plan?.resumes) return compare(worker, state.source!);
        await goOnAs(state.plan?.applied, state.plan?.leftOut);
        closeDialog();
        toast(`Updated ${handle.name}.${state.plan?.adopts ? ` ${HOW_TO_BUILD}` : ''}`);
      });
    },
    download() {
      enqueue('Making the zip…', async (worker) => {
        const name = `${design.project.name}-update.zip`;
        saveToDisk(name, await worker.run('zipUpdate', undefined));
        await goOnAs(state.plan?.downloaded, state.plan?.leftOut);
        closeDialog();
        toast(
          `Downloaded ${name}. Unpack it in the project’s folder, and delete any files that its targetry-update.txt lists.`,
        );
      });
    },
  };
}
