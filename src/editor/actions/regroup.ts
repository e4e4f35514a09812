import type { Regrouping } from '../../scan/regroup';
import { selectedNodes } from '../state/commands';
import { currentDesign, edit } from '../state/document';
import { offerUndo } from '../state/offer-undo';
import { showFailure, toast } from '../state/overlays';
import { runJob } from '../state/run-job';
import { select, useView } from '../state/view';

/** Works out the new lists and edges in a worker, because that reads all of the attached code. */
export async function regroupFiles(regrouping: Regrouping, summary: string): Promise<void> {
  const design = currentDesign();
  try {
    const edits = await runJob('open', 'Moving files…', (worker) =>
      worker.run('regroup', { design, regrouping }),
    );
    if (!edits) return;
    if (currentDesign() !== design)
      return toast('The design changed meanwhile, so nothing was moved. Try again.');
    edit(edits);
    const added = edits.find((each) => each.op === 'addNodes')?.nodes[0];
    select('id' in regrouping.to ? [regrouping.to.id] : [added!.id]);
    offerUndo(summary);
  } catch (error) {
    showFailure('The files cannot be moved', error);
  }
}

/** The library that was selected first takes the other. */
export async function mergeSelected(): Promise<void> {
  const [kept] = useView.getState().selectedNodes;
  const [to, from] = selectedNodes().toSorted((a, b) => Number(b.id === kept) - Number(a.id === kept));
  if (to && from)
    await regroupFiles({ from: from.id, to: { id: to.id } }, `Merged ${from.name} into ${to.name}.`);
}
