import '@xyflow/react/base.css';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/shell.css';
import './styles/canvas.css';
import './styles/cards.css';
import './styles/edges.css';
import './styles/folders.css';
import './styles/canvas-controls.css';
import './styles/settings.css';
import './styles/panels.css';
import './styles/menus.css';
import './styles/modal.css';
import './styles/dialog-contents.css';
import './styles/toasts.css';
import './styles/narrow.css';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { startClipboard } from './actions/clipboard';
import { startCodeDrops } from './actions/drop-code';
import { startFocusTracking } from './actions/focus';
import { isShortcut, startShortcuts } from './actions/shortcuts';
import { startFlow } from './canvas/flow-store';
import { startScene } from './state/scene-store';
import { startAutoLayout } from './viewport/auto-layout';
import { startSavedViews } from './viewport/saved-view';
import { startOffline } from './offline/register';
import { startAnalysis } from './state/analysis';
import { startTheme } from './state/theme';
import { startAutosave } from './storage/autosave';
import { openFirstDesign } from './storage/start-up';
import { ErrorBoundary } from './ui/ErrorBoundary';
import { startPreloading } from './ui/on-demand';
import { startRepeatGuard } from './ui/repeat-guard';
import { startTypeAhead } from './ui/type-ahead';

startTheme();
startAutosave();
startAnalysis();
startScene();
startFlow();
startAutoLayout();
startSavedViews();
startPreloading();
startRepeatGuard();
startTypeAhead(isShortcut);
startFocusTracking();
startShortcuts();
startClipboard();
startCodeDrops();
void openFirstDesign();
if (import.meta.env.PROD) addEventListener('load', () => void startOffline());

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');
createRoot(root).render(
  <ErrorBoundary>
    <App />
  </ErrorBoundary>,
);
