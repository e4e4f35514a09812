import { missingPaths } from '../../design/schema/missing-files';
import { readSharedLink } from '../../formats/link';
import { toast } from '../state/overlays';
import { applySharedView } from '../state/shared-view';
import { count } from '../util/plural';
import { saveNow, useSave } from './autosave';
import { listRecords, readRecord, textOf, type DesignRecord } from './database';
import { addDesign, mayLeave } from './designs';
import { openRecord } from './saved-designs';

/** The copy that an earlier opening of the same link made, if nobody has changed it since. */
async function untouchedCopy(name: string, text: string): Promise<DesignRecord | undefined> {
  for (const summary of await listRecords()) {
    if (summary.name !== name || summary.origin !== 'link' || summary.deletedAt) continue;
    const record = await readRecord(summary.id);
    if (record?.text === text) return record;
  }
  return undefined;
}

async function announceCopy(name: string): Promise<void> {
  await saveNow();
  const records = await listRecords().catch(() => []);
  const { label = name } = records.find(({ id }) => id === useSave.getState().slot?.id) ?? {};
  const listed = label === name ? '' : ` It is listed as ${label}, since you have another ${name}.`;
  toast(`Opened ${name} from a link. This is your own copy, and the sender sees no change to it.${listed}`);
}

/** Opens the design in the view that it was sent in. The part of the link before `#` does not matter. */
export async function openSharedLink(link: string): Promise<boolean> {
  const { design, view } = readSharedLink(link);
  const { name } = design.project;
  if (!(await mayLeave())) return false;
  const copy = await untouchedCopy(name, textOf(design)).catch(() => undefined);
  if (copy) openRecord(copy);
  else if (!(await addDesign(design, 'link'))) return false;
  // A copy from an earlier opening comes in the view that it was left in, which a link with no view must reset.
  applySharedView(view ?? {});
  if (copy) toast(`You have opened this link before, so this is your copy of ${name} from then.`);
  else void announceCopy(name);
  const missing = missingPaths(design).length;
  if (missing > 0) toast(`The link left out ${count(missing, 'file')}. Problems says which.`);
  return true;
}
