import { plainScene } from '../state/scene-store';
import { saveToDisk } from '../browser/file-dialogs';
import { currentDesign } from '../state/document';
import { useColours } from '../state/theme';
import { runJob } from '../state/run-job';
import { iconPaths } from '../pictures/icons';
import type { PictureFormat } from '../pictures/render';

/** Exports what the canvas shows, with its groups and without what is hidden. */
export async function savePicture(format: PictureFormat): Promise<void> {
  const scene = plainScene();
  if (scene.nodes.length + scene.groups.length === 0)
    throw new Error('The canvas shows nothing. The graph is hidden, or is still being laid out.');
  const request = {
    format,
    title: currentDesign().project.name,
    scene,
    colours: useColours.getState(),
    icons: iconPaths(),
  };
  const picture = await runJob('picture', `Making the ${format} file…`, (worker) =>
    worker.run('picture', request),
  );
  if (picture) saveToDisk(picture.name, picture.blob);
}
