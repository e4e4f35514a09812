import { create } from 'zustand';
import type { Problem } from '../../check/problem';
import type { Design, Position } from '../../design/schema';
import type { Finding } from '../../project/compare/finding';
import type { AddedFile } from '../../project/folder/unlisted-files';
import { NOT_LOADED } from '../worker/client';
import type { ShownReviewItem } from '../worker/inspect';

export type Dialog =
  | { kind: 'share' | 'commands' | 'shortcuts' | 'templates' | 'designs' | 'bring' | 'regroup' | 'report' }
  | { kind: 'opened'; name: string; notes: string[]; added: AddedFile[]; findings: Finding[] }
  | { kind: 'update'; design: Design; folder?: FileSystemDirectoryHandle }
  | { kind: 'dropped'; what: string; node: string; attach: () => void; other: NonNullable<Toast['action']> }
  | { kind: 'leftOut'; leftOut: string[]; download: () => unknown }
  | { kind: 'blocked'; verb: string; errors: Problem[]; goOn?: () => void }
  | { kind: 'review'; verb: string; items: ShownReviewItem[]; accept: () => void }
  | { kind: 'message'; title: string; text: string; advice?: string };
export type DialogOf<Kind extends Dialog['kind']> = Extract<Dialog, { kind: Kind }>;

/** An open menu: the design menu, the context menu, or the choice of a new node for a loose edge. */
export interface PointMenu {
  kind?: 'design';
  at: Position;
  loose?: { from: string } | { to: string };
}

export interface Toast {
  id: number;
  text: string;
  action?: { label: string; run: () => void };
}

export interface Progress {
  label: string;
  fraction?: number;
  cancel?: () => void;
}

export type Job = 'layout' | 'download' | 'picture' | 'open';

interface OverlayState {
  dialog?: Dialog;
  menu?: PointMenu;
  toasts: Toast[];
  progress: Partial<Record<Job, Progress>>;
}

const TOAST_MS = 8000;
const MAX_TOASTS = 3;
let lastToast = 0;

export const useOverlays = create<OverlayState>(() => ({ toasts: [], progress: {} }));

export function showDialog(dialog: Dialog): void {
  useOverlays.setState({ dialog, menu: undefined });
}

export function closeDialog(): void {
  useOverlays.setState({ dialog: undefined, menu: undefined });
}

export function showMenu(menu: PointMenu | undefined): void {
  useOverlays.setState({ menu });
}

/** True from the moment that a dialog or menu is asked for, even while its code is loading. */
export function isDialogOrMenuOpen(): boolean {
  const { dialog, menu } = useOverlays.getState();
  return dialog !== undefined || menu !== undefined;
}

/** How Chromium, Firefox and Safari say that `import()` could not fetch its file. */
const FAILED_IMPORT = /dynamically imported module|Importing a module script failed/;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message || error.name : String(error);
  return FAILED_IMPORT.test(message) ? NOT_LOADED : message;
}

export function showFailure(title: string, error: unknown, advice?: string): void {
  showDialog({ kind: 'message', title, text: messageOf(error), advice });
}

export function dismissToast(id: number): void {
  useOverlays.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown.id !== id) }));
}

export function toast(text: string, action?: Toast['action']): void {
  const id = ++lastToast;
  useOverlays.setState(({ toasts }) => ({
    toasts: [...toasts.filter((shown) => shown.text !== text), { id, text, action }].slice(-MAX_TOASTS),
  }));
  setTimeout(() => dismissToast(id), action ? 2 * TOAST_MS : TOAST_MS);
}

export function setProgress(job: Job, progress: Progress | undefined): void {
  useOverlays.setState((state) => ({ progress: { ...state.progress, [job]: progress } }));
}
