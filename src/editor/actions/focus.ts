import { currentDesign } from '../state/document';
import { closeDialog, useOverlays } from '../state/overlays';
import { select, useView } from '../state/view';
import { holdKeysFor, stopHoldingFor } from '../ui/type-ahead';
import { byId } from '../util/cache';
import { focusCanvas } from '../viewport/camera';

// These functions tell what the keyboard is aimed at. The browser's own answer is not enough: when the focused
// element is removed, it says "the page".

const TEXT_FIELD = 'input:not([type=checkbox], [type=radio]), textarea, .code-editor';
const CANVAS_ITEM = '.react-flow__node, .react-flow__edge';

let isAtCanvas = true;
let isAtInspector = false;
/** The node or edge that got the focus after the selection last changed. */
let focusedItem: Element | undefined;

export function isTextField(element: Element | null): boolean {
  return element?.matches(TEXT_FIELD) ?? false;
}

export function canvasHasKeys(): boolean {
  return isAtCanvas;
}

/** Makes the focused node or edge the selection, unless it is part of it, so that a key acts on what has the focus. */
export function selectFocusedItem(): void {
  if (!focusedItem || focusedItem !== document.activeElement) return;
  const id = focusedItem.getAttribute('data-id') ?? '';
  const { nodes, edges } = currentDesign();
  const { selectedNodes, selectedEdges } = useView.getState();
  if (focusedItem.matches('.react-flow__node')) {
    if (!selectedNodes.has(id) && byId(nodes).has(id)) select([id]);
    else if (!byId(nodes).has(id) && focusedItem.matches(':focus-visible')) select([]);
  } else if (!selectedEdges.has(id)) select([], byId(edges).has(id) ? [id] : []);
}

/** A control in the side panel that selects something else goes away, and the new panel takes the focus in its place. */
export function keepFocusInInspector(): void {
  if (isAtInspector && document.activeElement === document.body)
    document.querySelector<HTMLElement>('.inspector .tab-panel')?.focus();
}

let removalWatch: MutationObserver | undefined;

/** A button that removes itself, such as a fix, hands the keyboard to its field's last input, or else to its panel. */
function keepFocusNearButton({ target }: Event): void {
  removalWatch?.disconnect();
  if (!(target instanceof Element) || !target.matches('button:focus-visible')) return;
  const [field, panel] = [target.closest('.field'), target.closest<HTMLElement>('.tab-panel, .toasts')];
  if (!panel) return;
  removalWatch = new MutationObserver(() => {
    if (target.isConnected || document.activeElement !== document.body) return;
    if (panel.matches('.toasts')) return focusCanvas();
    const inputs = field?.isConnected ? field.querySelectorAll<HTMLElement>(TEXT_FIELD) : [];
    ([...inputs].at(-1) ?? panel).focus({ preventScroll: true });
  });
  removalWatch.observe(panel, { childList: true, subtree: true });
}

function track({ type, target }: Event): void {
  if (!(target instanceof Element)) return;
  if (type === 'focusin') focusedItem = target.matches(CANVAS_ITEM) ? target : undefined;
  isAtInspector = target.closest('.inspector') !== null;
  // After a click on a toolbar, the user is still looking at the same place.
  const byKeyboard = type === 'focusin' && target.matches(':focus-visible');
  if (byKeyboard || !target.closest('.header, .toasts')) isAtCanvas = target.closest('.canvas') !== null;
}

export function startFocusTracking(): void {
  addEventListener('focusin', track);
  addEventListener('click', keepFocusNearButton, { capture: true });
  addEventListener('pointerdown', track, { capture: true });
  useView.subscribe((view, before) => {
    if (view.selectedNodes !== before.selectedNodes || view.selectedEdges !== before.selectedEdges)
      focusedItem = undefined;
    if (view.renaming !== undefined && view.renaming !== before.renaming)
      holdKeysFor('[data-naming]', () => useView.setState({ renaming: undefined }));
    else if (view.renaming === undefined) stopHoldingFor('[data-naming]');
  });
  useOverlays.subscribe(({ dialog, menu }, before) => {
    if (dialog && !before.dialog) holdKeysFor('[role=dialog]');
    else if (menu && !before.menu) holdKeysFor('[role=menu]', closeDialog);
    else if (!dialog) stopHoldingFor('[role=dialog]');
  });
}
