import { create } from 'zustand';

import type { Design } from '../../design/schema';
import { TaskWorker } from '../worker/client';
import { changesBetween } from '../worker/design-sync';
import type { Analysis, Wanted } from '../worker/tasks';
import { useDocument } from './document';
import { messageOf } from './overlays';
import { soleNodeId, useView } from './view';

interface AnalysisState extends Analysis {
  /** The document's `substance` that these results are for. */
  substance: number;
  failure?: string;
}

const UNCHECKED: AnalysisState = { substance: 0, problems: [] };

export const useAnalysis = create<AnalysisState>(() => UNCHECKED);

let worker: TaskWorker | undefined;
let mirrored: Design | undefined;
let running = false;

/** Files and inheritance are worked out only while something shows them. */
function wantedNow(): Wanted {
  const { dockOpen, dockTab, inspectorTab } = useView.getState();
  return {
    files: (dockOpen && dockTab === 'files') || inspectorTab === 'cmake',
    inheritanceOf: inspectorTab === 'relations' ? soleNodeId() : undefined,
  };
}

function isStale(): boolean {
  const { substance, files, inheritance, failure } = useAnalysis.getState();
  if (substance !== useDocument.getState().substance) return true;
  const wanted = wantedNow();
  const lacksInheritance = wanted.inheritanceOf !== undefined && wanted.inheritanceOf !== inheritance?.id;
  return !failure && ((wanted.files && !files) || lacksInheritance);
}

/** Lets the edit reach the screen first. The more a check costs, the longer a pause in typing it waits for. */
async function pauseInEdits(): Promise<void> {
  for (let seen; seen !== useDocument.getState().substance;) {
    const { substance, design } = useDocument.getState();
    seen = substance;
    await new Promise((resolve) => setTimeout(resolve, Math.min(400, 30 + design.nodes.length / 5)));
  }
}

/** One request at a time: changes made meanwhile go together in the next. */
async function refresh(): Promise<void> {
  if (running || useDocument.getState().opened === 0) return;
  running = true;
  while (isStale()) {
    await pauseInEdits();
    const { design, substance, opened } = useDocument.getState();
    try {
      worker ??= new TaskWorker();
      const changes = changesBetween(mirrored, design);
      mirrored = design;
      const analysis = await worker.run('analyse', { changes, wanted: wantedNow() });
      if (opened === useDocument.getState().opened) useAnalysis.setState({ ...analysis, substance }, true);
    } catch (error) {
      worker?.stop();
      worker = mirrored = undefined;
      useAnalysis.setState({ substance, problems: [], failure: messageOf(error) }, true);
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
  return useAnalysis.getState().substance === useDocument.getState().substance;
}
