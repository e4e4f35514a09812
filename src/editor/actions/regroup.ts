import type { Regrouping } from '../../check/regroup';
import type { Edit } from '../../design/edits';
import type { Design } from '../../design/schema';
import { aVariant, variantOf } from '../../design/schema/kinds';
import { selectedNodes } from '../state/commands';
import { currentDesign, edit } from '../state/document';
import { offerUndo } from '../state/offer-undo';
import { showFailure, toast } from '../state/overlays';
import { runJob } from '../state/run-job';
import { select, useView } from '../state/view';
import { reveal } from '../viewport/camera';
import { offsetToFreeSpace } from '../viewport/node-placement';

/** A library changes its type where that keeps all of its code linked, which the user should hear of. */
function typeChange(before: Design, after: Design, id: string): string {
  const [was, now] = [before, after].map(({ nodes }) => nodes.find((node) => node.id === id));
  if (!now || variantOf(now) === (was ? variantOf(was) : 'static')) return '';
  return ` ${now.name} is now ${aVariant(variantOf(now))}.`;
}

/** The worker does not know what is on the canvas, so a library that it adds may cover another node. */
function inFreeSpace(change: Edit): Edit {
  if (change.op !== 'addNodes') return change;
  const nodes = change.nodes.map((node) => {
    if (!node.position) return node;
    const [{ x, y }, by] = [node.position, offsetToFreeSpace([node.position])];
    return { ...node, position: { x: Math.round(x + by.x), y: Math.round(y + by.y) } };
  });
  return { ...change, nodes };
}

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
    edit(edits.map(inFreeSpace));
    const added = edits.find((each) => each.op === 'addNodes')?.nodes[0];
    const id = 'id' in regrouping.to ? regrouping.to.id : added!.id;
    select([id]);
    reveal([id]);
    const typeChanges = [id, regrouping.from].flat().map((each) => typeChange(design, currentDesign(), each));
    offerUndo(summary + typeChanges.join(''));
  } catch (error) {
    showFailure(
      regrouping.paths ? 'The files cannot be moved' : 'The libraries cannot be merged',
      error,
      'Nothing was changed.',
    );
  }
}

/** The library that was selected first takes the other. */
export async function mergeSelected(): Promise<void> {
  const [kept] = useView.getState().selectedNodes;
  const [to, from] = selectedNodes().toSorted((a, b) => Number(b.id === kept) - Number(a.id === kept));
  if (to && from)
    await regroupFiles({ from: from.id, to: { id: to.id } }, `Merged ${from.name} into ${to.name}.`);
}
