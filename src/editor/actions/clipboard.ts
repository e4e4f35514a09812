import type { Design, FileEdge } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { LIMITS } from '../../design/schema/limits';
import { writeDesign } from '../../design/schema/print-json';
import { holdsLink } from '../../formats/link-prefix';
import { insert, positionOf, selectedNodes } from '../state/commands';
import { currentDesign } from '../state/document';
import { copiesFor, fragmentOf } from '../state/fragment';
import { isDialogOrMenuOpen, messageOf, toast } from '../state/overlays';
import { markAsPartlyForeign, useSave } from '../storage/autosave';
import { openLink } from '../storage/open-external';
import { fitsInFile } from '../util/file-limit';
import { formatSize } from '../util/file-size';
import { focusCanvas, stopAutoFit, reveal } from '../viewport/camera';
import { offsetToFreeSpace } from '../viewport/node-placement';
import { isTextField, selectFocusedItem } from './focus';
import { removeSelection } from './selection';

/** The text that this tab last copied from the user's own design. Pasting it needs no review. */
let trustedText: string | undefined;

function selectedFragment(): Design {
  return fragmentOf(
    currentDesign(),
    selectedNodes().map((node) => ({ ...node, position: positionOf(node) })),
  );
}

function copiedText(): string {
  const text = writeDesign(selectedFragment());
  trustedText = useSave.getState().slot?.origin === 'here' ? text : undefined;
  return text;
}

async function addCopies(fragment: Design, outward: FileEdge[] = []): Promise<void> {
  const listsFiles = fragment.nodes.some((node) => compiles(node) && (node.files || 'headers' in node));
  const renamer = listsFiles ? await import('../../project/user-code/pasted-code') : undefined;
  const design = currentDesign();
  const { nodes: copies, edges, ids } = copiesFor(design, fragment, offsetToFreeSpace);
  const nodes = renamer?.renamePastedCode(design, fragment, copies) ?? copies;
  if (nodes.some(({ files }) => files) && !fitsInFile({ ...design, nodes: [...design.nodes, ...nodes] }))
    return toast(
      `With these files the design would pass ${formatSize(LIMITS.fileBytes)}, which is the limit.`,
    );
  const kept = outward.map((edge) => ({ ...edge, from: ids.get(edge.from)! }));
  stopAutoFit();
  if (!insert(nodes, [...edges, ...kept])) return;
  reveal(nodes.map(({ id }) => id));
  focusCanvas();
}

/** Duplicates the selected nodes. Each copy gets the dependencies of its original. */
export function duplicateSelection(): Promise<void> {
  const fragment = selectedFragment();
  const ids = new Set(fragment.nodes.map(({ id }) => id));
  return addCopies(
    fragment,
    currentDesign().edges.filter(({ from, to }) => ids.has(from) && !ids.has(to)),
  );
}

async function pasteText(text: string): Promise<void> {
  const isJson = /^\s*(```\w*\s*)?\{/.test(text);
  if (!isJson && holdsLink(text)) return void openLink(text);
  try {
    if (!isJson) throw new Error('The clipboard holds no nodes, design or share link.');
    const fragment = (await import('../../formats/design-file')).readDesignFile(text);
    if (fragment.nodes.length === 0) throw new Error('The design on the clipboard has no nodes.');
    if (text !== trustedText) markAsPartlyForeign();
    await addCopies(fragment);
  } catch (error) {
    toast(`Nothing was pasted. ${messageOf(error)}`);
  }
}

async function withClipboard(proceed: (clipboard: Clipboard) => Promise<void>): Promise<void> {
  try {
    await proceed(navigator.clipboard);
  } catch {
    toast('The browser does not let this menu use the clipboard. The keyboard shortcut works.');
  }
}

export function copySelection(): Promise<void> {
  return withClipboard((clipboard) => clipboard.writeText(copiedText()));
}

export function cutSelection(): Promise<void> {
  return withClipboard((clipboard) => clipboard.writeText(copiedText()).then(removeSelection));
}

export function paste(): Promise<void> {
  return withClipboard((clipboard) => clipboard.readText().then(pasteText));
}

function isForCanvas(): boolean {
  return !isDialogOrMenuOpen() && !isTextField(document.activeElement);
}

/** A name such as design-2 looks like the start of a link. */
const isName = (text: string): boolean => /^\s*design-\w+\s*$/i.test(text);

/** Copied nodes and share links are never meant for a one-line field, such as the name of a new design. */
function isMisplaced(text: string): boolean {
  if (!document.activeElement?.matches(':is(.inspector, .canvas) input')) return false;
  return /^\s*\{[^]*"format": \d/.test(text) || (holdsLink(text) && !isName(text));
}

function onCopyOrCut(event: ClipboardEvent): void {
  if (!isForCanvas() || getSelection()?.toString()) return;
  selectFocusedItem();
  if (selectedNodes().length === 0 || !event.clipboardData) return;
  event.preventDefault();
  event.clipboardData.setData('text/plain', copiedText());
  if (event.type === 'cut') removeSelection();
}

/** Uses the browser's clipboard events, which need no permission and work on any keyboard layout. */
export function startClipboard(): void {
  document.addEventListener('copy', onCopyOrCut);
  document.addEventListener('cut', onCopyOrCut);
  document.addEventListener(
    'paste',
    (event) => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (!isForCanvas() && !isMisplaced(text)) return;
      event.preventDefault();
      event.stopPropagation();
      void pasteText(text);
    },
    { capture: true },
  );
}
