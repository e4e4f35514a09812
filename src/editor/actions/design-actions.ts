import {
  Download,
  FileCode,
  FileImage,
  FilePlus,
  FileUp,
  Files,
  FolderOpen,
  FolderSync,
  LayoutTemplate,
  Link2,
  Save,
  ScrollText,
  SlidersHorizontal,
  type LucideIcon,
} from 'lucide-react';
import type { PictureFormat } from '../pictures/render';
import { currentDesign } from '../state/document';
import { showDialog, showFailure, useOverlays } from '../state/overlays';
import { saveDesignFile } from '../storage/designs';
import { chooseFile, chooseFolder } from '../storage/open-external';
import { downloadZip, startUpdate } from './download';
import { addAndNameDesign, goToProjectSettings } from './selection';
import { hasNodes, type Action } from './action';

function exportAs(format: PictureFormat, icon: LucideIcon): Action {
  const run = (): Promise<void> =>
    import('./save-picture')
      .then(({ savePicture }) => savePicture(format))
      .catch((error: unknown) => showFailure('The graph was not exported', error));
  return { label: `Export as ${format}`, icon, enabled: hasNodes, run };
}

export const DESIGN = {
  newDesign: { label: 'New design', icon: FilePlus, run: addAndNameDesign },
  project: { label: 'Project settings', icon: SlidersHorizontal, run: goToProjectSettings },
  templates: { label: 'Templates', icon: LayoutTemplate, run: () => showDialog({ kind: 'templates' }) },
  bringCode: { label: 'Bring your code', icon: FolderOpen, run: () => showDialog({ kind: 'bring' }) },
  report: {
    label: 'Show the report',
    icon: ScrollText,
    enabled: () => currentDesign().project.proposal !== undefined,
    run: () => showDialog({ kind: 'report' }),
  },
  designs: { label: 'All designs', icon: Files, run: () => showDialog({ kind: 'designs' }) },
  open: {
    label: 'Open design file or zip',
    icon: FileUp,
    keys: ['Mod+O'],
    where: 'everywhere',
    run: chooseFile,
  },
  openFolder: { label: 'Open project folder', icon: FolderOpen, run: chooseFolder },
  save: { label: 'Save design file', icon: Save, keys: ['Mod+S'], where: 'everywhere', run: saveDesignFile },
  share: { label: 'Share', icon: Link2, run: () => showDialog({ kind: 'share' }) },
  download: {
    label: 'Download zip',
    icon: Download,
    keys: ['Mod+Enter'],
    where: 'everywhere',
    enabled: () => !useOverlays.getState().progress.download,
    run: downloadZip,
  },
  update: { label: 'Update an existing project', icon: FolderSync, run: startUpdate },
  exportSvg: exportAs('SVG', FileImage),
  exportPng: exportAs('PNG', FileImage),
  exportMermaid: exportAs('Mermaid', FileCode),
  exportDot: exportAs('DOT', FileCode),
} satisfies Record<string, Action>;
