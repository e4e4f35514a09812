import { useScene } from '../state/scene-store';
import { saveToDisk } from '../browser/file-dialogs';
import { currentDesign } from '../state/document';
import { fragmentOf } from '../state/fragment';
import { byId } from '../util/cache';
import { useColours } from '../state/theme';
import { runJob } from '../state/run-job';
import { iconPaths } from '../pictures/icons';
import type { PictureFormat } from '../pictures/render';

/** Exports the nodes that the canvas shows. In focus mode those are only the neighbourhood. */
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
