import { create } from 'zustand';

import type { Design } from '../../design/schema';
import { TaskWorker } from '../worker/client';
import { changesBetween } from '../worker/design-sync';
import type { Analysis, AnalysisOptions } from '../worker/tasks';
import { useDocument } from './document';
import { messageOf } from './overlays';
import { soleNodeId, useView } from './view';

interface AnalysisState extends Analysis {
  /** The document's `contentRevision` that these results are for. */
  contentRevision: number;
  /** The choice that `presence` was worked out for. */
  preview?: AnalysisOptions['preview'];
  failure?: string;
}

const UNCHECKED: AnalysisState = { contentRevision: 0, problems: [] };

export const useAnalysis = create<AnalysisState>(() => UNCHECKED);

let worker: TaskWorker | undefined;
let designInWorker: Design | undefined;
let running = false;

/** Files and inheritance are worked out only while something shows them. */
function currentOptions(): AnalysisOptions {
  const { dockOpen, dockTab, inspectorTab, preview } = useView.getState();
  return {
    files: (dockOpen && dockTab === 'files') || inspectorTab === 'cmake',
    preview,
    inheritanceOf: inspectorTab === 'relations' ? soleNodeId() : undefined,
  };
}

function isStale(): boolean {
  const { contentRevision, files, inheritance, preview, failure } = useAnalysis.getState();
  if (contentRevision !== useDocument.getState().contentRevision) return true;
  const options = currentOptions();
  const lacksInheritance = options.inheritanceOf !== undefined && options.inheritanceOf !== inheritance?.id;
  return !failure && ((options.files && !files) || lacksInheritance || preview !== options.preview);
}

/** Waits for a pause in the edits, so that they are drawn first. A larger design waits for a longer pause. */
async function waitForPauseInEdits(): Promise<void> {
  for (let seen; seen !== useDocument.getState().contentRevision;) {
    const { contentRevision, design } = useDocument.getState();
    seen = contentRevision;
    await new Promise((resolve) => setTimeout(resolve, Math.min(400, 30 + design.nodes.length / 5)));
  }
}

/** Sends one request at a time. Edits made while it runs go together in the next. */
async function refresh(): Promise<void> {
  if (running || useDocument.getState().opened === 0) return;
  running = true;
  while (isStale()) {
    await waitForPauseInEdits();
    const { design, contentRevision, opened } = useDocument.getState();
    try {
      worker ??= new TaskWorker();
      const changes = changesBetween(designInWorker, design);
      designInWorker = design;
      const options = currentOptions();
      const analysis = await worker.run('analyse', { changes, options });
      if (opened === useDocument.getState().opened)
        useAnalysis.setState({ ...analysis, preview: options.preview, contentRevision }, true);
    } catch (error) {
      worker?.stop();
      worker = designInWorker = undefined;
      useAnalysis.setState({ contentRevision, problems: [], failure: messageOf(error) }, true);
    }
  }
  running = false;
}

export function startAnalysis(): void {
  useDocument.subscribe(({ opened }, before) => {
    if (opened !== before.opened) useAnalysis.setState(UNCHECKED, true);
    void refresh();
  });
  useView.subscribe(() => void refresh());
}

/** A fix holds edits made for one state of the design, and must not be applied to another. */
export function analysisIsCurrent(): boolean {
  return useAnalysis.getState().contentRevision === useDocument.getState().contentRevision;
}
