import {
  Eye,
  Focus,
  FolderTree,
  Folders,
  Keyboard,
  ListChecks,
  Maximize,
  Minus,
  Plus,
  Route,
  Search,
  SunMoon,
} from 'lucide-react';
import { fitAll, zoomBy } from '../viewport/camera';
import { showDialog } from '../state/overlays';
import { toggleTheme } from '../state/theme';
import { toggleGrouped, useView } from '../state/view';
import { goToDock, showPathBetweenSelected, toggleFocus } from './selection';
import { hasNodes, nodesSelected, type Action } from './action';

const ZOOM_STEP = 1.25;

export const VIEW = {
  commands: {
    label: 'Find…',
    icon: Search,
    keys: ['Mod+K'],
    where: 'everywhere',
    keysOnly: true,
    run: () => showDialog({ kind: 'commands' }),
  },
  focus: {
    label: 'Focus on its neighbours',
    icon: Focus,
    keys: ['F'],
    onSelection: true,
    where: 'canvas',
    enabled: () => nodesSelected(1, 1)() || useView.getState().focus !== undefined,
    run: toggleFocus,
  },
  why: {
    label: 'Why does it depend on…',
    icon: Route,
    keys: ['W'],
    onSelection: true,
    opensField: true,
    where: 'canvas',
    enabled: nodesSelected(1, 2),
    run: showPathBetweenSelected,
  },
  groups: { label: 'Group by folder, or ungroup', icon: Folders, enabled: hasNodes, run: toggleGrouped },
  viewOptions: {
    label: 'Hide tests, packages or edges; preview a build',
    icon: Eye,
    enabled: hasNodes,
    run: () => useView.setState({ viewOptionsOpen: true }),
  },
  fit: { label: 'Fit to view', icon: Maximize, keys: ['Shift+1'], run: () => fitAll() },
  zoomIn: { label: 'Zoom in', icon: Plus, keys: ['=', '+'], run: () => zoomBy(ZOOM_STEP) },
  zoomOut: { label: 'Zoom out', icon: Minus, keys: ['-'], run: () => zoomBy(1 / ZOOM_STEP) },
  showProblems: { label: 'Show the problems', icon: ListChecks, run: () => goToDock('problems') },
  showFiles: { label: 'Show the generated files', icon: FolderTree, run: () => goToDock('files') },
  theme: { label: 'Switch between light and dark', icon: SunMoon, run: toggleTheme },
  shortcuts: {
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    keys: ['?'],
    run: () => showDialog({ kind: 'shortcuts' }),
  },
} satisfies Record<string, Action>;
