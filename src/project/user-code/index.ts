// Keeps the user's code working through a change to the design: the generated names and files that it uses stay
// available. The editor and the update share this. docs/your-code.md covers each kind of change. Where it
// fails, the checks report an error.
import { applyEdits, type Edit } from '../../design/edits';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { withAttached } from '../folder/design-output';
import { renameInCMakeLines } from './cmake-lines';
import { attachedUserCode, usedBy, type UserCode } from './code';
import { keepEdgeMacros } from './edge-macros';
import { keepForwardingHeaders } from './forwarding-headers';
import { keepExportHeaders, keepSymbolsVisible, keepUsageRequirements } from './library-types';
import {
  keepDefaultFiles,
  keepNodeNames,
  keepPluginFiles,
  keepProjectName,
  separateCodeNames,
} from './names';
import { startersToKeep, type KeptStarter } from './starters';
import type { Transition } from './transition';

/** Each step sees the design as the steps before it have left it. */
const STEPS = [
  keepProjectName,
  keepNodeNames,
  separateCodeNames,
  keepPluginFiles,
  keepDefaultFiles,
  keepExportHeaders,
  keepSymbolsVisible,
  keepUsageRequirements,
  keepEdgeMacros,
  keepForwardingHeaders,
  renameInCMakeLines,
];

export interface KeptCode {
  design: Design;
  /** The edits that were added to the change. Attaching the starters is not among them. */
  edits: Edit[];
  /** The starters that are the user's from now on. */
  starters: KeptStarter[];
}

/**
 * Completes a change to a design so that the user's code goes on working. A node has one id in both designs, and
 * each has the user's files attached. `outside` is code that belongs to no node.
 */
export function keepUserCode(earlier: Design, changed: Design, outside: UserCode[] = []): KeptCode {
  const before = resolve(earlier);
  const transitionTo = (design: Design): Transition => {
    const after = resolve(design);
    const code = [...attachedUserCode(after), ...outside];
    let isUsed: Transition['isUsed'] | undefined;
    return { before, after, code, isUsed: (names) => (isUsed ??= usedBy(code))(names) };
  };
  let transition = transitionTo(changed);
  const starters = startersToKeep(transition);
  let design = withAttached(changed, starters);
  if (starters.length > 0) transition = transitionTo(design);
  const edits: Edit[] = [];
  for (const step of STEPS) {
    const more = step(transition);
    if (more.length === 0) continue;
    edits.push(...more);
    design = applyEdits(design, more);
    transition = { ...transitionTo(design), isUsed: transition.isUsed };
  }
  return { design: starters.length + edits.length > 0 ? design : changed, edits, starters };
}
