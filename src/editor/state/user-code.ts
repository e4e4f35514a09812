// The rule that keeps the user's code working needs the reader of C and the starters. It loads only for a design with code.
import { applyEdits, type Edit } from '../../design/edits';
import type { Design } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import type { keepUserCode } from '../../project/user-code';

let rule: typeof keepUserCode | undefined;
let isCatchingUp = false;

function hasUserCode({ project, nodes }: Design): boolean {
  return (
    !!project.cmake || nodes.some((node) => node.cmake || ((node.files || node.missing) && compiles(node)))
  );
}

async function loadRule(): Promise<void> {
  // If it does not load, the checks still report what an edit breaks, and the next edit tries again.
  rule ??= (await import('../../project/user-code').catch(() => undefined))?.keepUserCode;
}

export function prepareForUserCode(design: Design): void {
  if (!rule && hasUserCode(design)) void loadRule();
}

/** Moving a node and typing in a file change no name, and whoever sets a name in code by hand means it. */
function mayAffectCode(edit: Edit): boolean {
  const keys = 'patch' in edit ? Object.keys(edit.patch) : [];
  return (
    edit.op !== 'moveNodes' &&
    !/^(files|note|cmake|codeName|exportHeaders|outputName|exports)$/.test(keys.join())
  );
}

/** If the rule is still loading, `later` gets a function that applies it to the design as it is by then. */
export function applyKeepingUserCode(
  before: Design,
  edits: readonly Edit[],
  later: (complete: (design: Design) => Design) => void,
): Design {
  const after = applyEdits(before, edits);
  if (edits.every(({ op }) => op === 'moveNodes')) return after;
  prepareForUserCode(after);
  if (!edits.some(mayAffectCode) || !hasUserCode(after)) return after;
  if (rule) return rule(before, after).design;
  if (!isCatchingUp) {
    isCatchingUp = true;
    void loadRule().then(() => {
      isCatchingUp = false;
      later((design) => rule?.(before, design).design ?? design);
    });
  }
  return after;
}
