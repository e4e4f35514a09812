import { Suspense, use, useMemo, type ReactNode } from 'react';
import type { Design } from '../../design/schema';
import { readDesignFile } from '../../formats/design-file';
import { PLAIN_PLACEMENT } from '../scene/placement';
import { composeScene } from '../scene/scene';
import type { Scene } from '../scene/scene-items';
import { drawingOf } from '../pictures/drawing';
import { iconPaths } from '../pictures/icons';
import { svgText } from '../pictures/svg';
import { ImagePreview } from '../files/ImagePreview';
import { requestFor } from '../viewport/layout-client';
import { closeDialog } from '../state/overlays';
import { useColours } from '../state/theme';
import { addDesign } from '../storage/designs';
import { TaskWorker } from '../worker/client';
import { BringCode } from './BringCode';
import { Modal } from './Modal';

const TEXTS = import.meta.glob<string>('../../../examples/*.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const TEMPLATES = Object.entries({
  'cli-tool': 'Command-line tool',
  library: 'Installable library',
  'app-with-tests': 'App with tests and test data',
  game: 'Game with assets and plugins',
  'code-generator': 'Code generator',
  'cross-platform': 'Cross-platform app',
  modules: 'C++20 modules',
}).map(([name, title]) => ({ title, design: readDesignFile(TEXTS[`../../../examples/${name}.json`] ?? '') }));

/** Lays out each template as the canvas would, for its preview. */
async function layOutAll(): Promise<Map<Design, Scene>> {
  const worker = new TaskWorker();
  const scenes = new Map<Design, Scene>();
  try {
    for (const { design } of TEMPLATES) {
      const { boxes, routes } = await worker.run('arrange', requestFor(design));
      scenes.set(
        design,
        composeScene(design, { ...PLAIN_PLACEMENT, routes, placeOf: ({ id }) => boxes.get(id) }),
      );
    }
  } finally {
    worker.stop();
  }
  return scenes;
}

/** The size of `.template-picture` in a dialog of full width. */
const PREVIEW = { width: 424, height: 190 };

const SCENES = layOutAll();

function Preview({ design }: { design: Design }): ReactNode {
  const scene = use(SCENES).get(design)!;
  const colours = useColours();
  const svg = useMemo(() => svgText('', drawingOf(scene, iconPaths(), PREVIEW), colours), [scene, colours]);
  return <ImagePreview className="template-picture" path="graph.svg" content={svg} alt="" />;
}

function start(design: Design): void {
  closeDialog();
  void addDesign(design, 'here');
}

export default function TemplatesDialog(): ReactNode {
  return (
    <Modal title="Start from a template" size="widest">
      <p className="help">Each one builds as it stands, and opens as a new design beside yours.</p>
      <ul className="templates" aria-label="Templates">
        {TEMPLATES.map(({ title, design }) => (
          <li key={title}>
            <button type="button" className="template" onClick={() => start(design)}>
              <Suspense fallback={<div className="template-picture" />}>
                <Preview design={design} />
              </Suspense>
              <strong>{title}</strong> <span className="help">{design.project.description}</span>
            </button>
          </li>
        ))}
      </ul>
      <BringCode />
    </Modal>
  );
}
