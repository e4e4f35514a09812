import { create } from 'zustand';
import { type Edit } from '../../design/edits';
import type { Design, Position } from '../../design/schema';
import { applyKeepingUserCode, prepareForUserCode } from './user-code';

interface Snapshot {
  design: Design;
  /** This number changes with every edit except a move, so that moving a node runs no checks. */
  contentRevision: number;
  /** How far the user has moved boxes among groups. The design's own positions are those without groups. */
  shifts: ReadonlyMap<string, Position>;
}

interface DocumentState extends Snapshot {
  /** Counts the designs opened in this tab; 0 until the first is. */
  opened: number;
  past: Snapshot[];
  future: Snapshot[];
}

const HISTORY_LENGTH = 500;
const GESTURE_PAUSE_MS = 2000;

export const useDocument = create<DocumentState>(() => ({
  design: { project: { name: '' }, nodes: [], edges: [] },
  contentRevision: 0,
  shifts: new Map(),
  opened: 0,
  past: [],
  future: [],
}));

let lastContentRevision = 0;
let gestureInProgress: { name: string; at: number } | undefined;

export function currentDesign(): Design {
  return useDocument.getState().design;
}

export function loadDocument(design: Design): void {
  endGesture();
  prepareForUserCode(design);
  useDocument.setState(({ opened }) => ({
    design,
    contentRevision: ++lastContentRevision,
    shifts: new Map(),
    opened: opened + 1,
    past: [],
    future: [],
  }));
}

function commit(change: Partial<Snapshot>, gesture?: string): void {
  const { past } = useDocument.getState();
  const at = Date.now();
  const continues =
    gestureInProgress !== undefined &&
    gestureInProgress.name === gesture &&
    at - gestureInProgress.at < GESTURE_PAUSE_MS;
  gestureInProgress = gesture === undefined ? undefined : { name: gesture, at };
  useDocument.setState({
    ...change,
    past: continues ? past : [...past.slice(1 - HISTORY_LENGTH), snapshot()],
    future: [],
  });
}

/** Applies the rule for the user's code to the edits that were made while it was loading. */
function catchUp(opened: number, complete: (design: Design) => Design): void {
  const design = currentDesign();
  const kept = opened === useDocument.getState().opened ? complete(design) : design;
  if (retyping?.after === design) retyping.after = kept;
  if (kept !== design) useDocument.setState({ design: kept, contentRevision: ++lastContentRevision });
}

/** The field in which a name is being typed, with the design before the first keystroke and after the last. */
let retyping: { field: string; before: Design; after: Design } | undefined;

/** Identifies the field that is typed in, if other parts of the design follow what it holds. */
function nameField([only, second]: readonly Edit[], gesture?: string): string | undefined {
  if (!gesture || second || (only?.op !== 'setProject' && only?.op !== 'setNode')) return undefined;
  const key = Object.keys(only.patch).join();
  if (key !== 'name' && (only.op === 'setNode' || (key !== 'options' && key !== 'flavors'))) return undefined;
  // The last word of a typing gesture counts the words typed.
  return `${'id' in only ? only.id : ''} ${key} ${gesture.replace(/ \d+$/, '')}`;
}

/**
 * Each keystroke of a name counts as one rename from the name that the field first had. The names on the way then
 * leave no trace, as when WITH_GLES passes through another option's WITH_GL.
 */
function applyTyped(edits: readonly Edit[], gesture?: string): Design {
  const [current, field] = [currentDesign(), nameField(edits, gesture)];
  const before = retyping?.after === current && retyping.field === field ? retyping.before : current;
  const { opened } = useDocument.getState();
  const after = applyKeepingUserCode(before, edits, (complete) => catchUp(opened, complete));
  retyping = field === undefined ? undefined : { field, before, after };
  return after;
}

/** Applies the edits as one undo step. Consecutive calls with the same `gesture` share a step. */
export function edit(edits: readonly Edit[], gesture?: string): void {
  if (edits.length === 0) return;
  const design = applyTyped(edits, gesture);
  const onlyMoves = edits.every(({ op }) => op === 'moveNodes');
  commit(onlyMoves ? { design } : { design, contentRevision: ++lastContentRevision }, gesture);
}

/**
 * Shows a design that has changes from elsewhere. `rebase` gives those changes to an earlier or later state when
 * undo or redo reaches it, so that both go on acting on the user's own edits alone.
 */
export function rebaseDocument(design: Design, rebase: (design: Design) => Design): void {
  const rebased = (state: Snapshot): Snapshot => {
    let result: Design | undefined;
    return {
      shifts: state.shifts,
      contentRevision: ++lastContentRevision,
      get design() {
        return (result ??= rebase(state.design));
      },
    };
  };
  useDocument.setState(({ past, future }) => ({
    design,
    contentRevision: ++lastContentRevision,
    past: past.map(rebased),
    future: future.map(rebased),
  }));
}

export function setShifts(shifts: Snapshot['shifts'], gesture?: string): void {
  commit({ shifts }, gesture);
}

export function endGesture(): void {
  gestureInProgress = undefined;
}

function snapshot({ design, contentRevision, shifts } = useDocument.getState()): Snapshot {
  return { design, contentRevision, shifts };
}

export function undo(): void {
  const { past, future } = useDocument.getState();
  if (past.length === 0) return;
  endGesture();
  useDocument.setState({ ...past.at(-1), past: past.slice(0, -1), future: [...future, snapshot()] });
}

export function redo(): void {
  const { past, future } = useDocument.getState();
  if (future.length === 0) return;
  endGesture();
  useDocument.setState({ ...future.at(-1), past: [...past, snapshot()], future: future.slice(0, -1) });
}
