import { useScene } from '../canvas/scene-store';
import { saveToDisk } from '../files/disk';
import { currentDesign } from '../state/document';
import { fragmentOf } from '../state/fragment';
import { byId } from '../state/lookup';
import { useColours } from '../state/theme';
import { runJob } from '../worker/job';
import { iconPaths } from './icons';
import type { PictureFormat } from './render';

/** Exports what the canvas holds: in focus, only the neighbourhood. */
export async function savePicture(format: PictureFormat): Promise<void> {
  const whole = currentDesign();
  const shown = useScene
    .getState()
    .nodes.map(({ id, position }) => ({ ...byId(whole.nodes).get(id)!, position }));
  if (shown.length === 0) throw new Error('The graph is still being laid out.');
  const request = {
    format,
    design: fragmentOf(whole, shown),
    colours: useColours.getState(),
    icons: iconPaths(),
  };
  const picture = await runJob('picture', `Making the ${format} file…`, (worker) =>
    worker.run('picture', request),
  );
  if (picture) saveToDisk(picture.name, picture.blob);
}
