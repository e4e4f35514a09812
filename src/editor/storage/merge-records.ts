import { mergeDesigns } from '../../design/changes';
import type { Design } from '../../design/schema';
import { readDesignData } from '../../formats/design-file';
import { UNKNOWN_ANCESTRY } from '../../project/copies/ancestry';
import { keepUserCode } from '../../project/user-code';
import { storeAncestry } from './ancestries';
import { isFromLaterRelease, textOf, type DesignRecord, type Draft } from './database';

function mergedDesign({ base, text }: Draft, stored: DesignRecord): Design | undefined {
  const read = (each: string): Design => readDesignData(JSON.parse(each));
  try {
    if (text === stored.text || text === base) return read(stored.text);
    const merged = base === undefined ? undefined : mergeDesigns(read(base), read(text), read(stored.text));
    if (!merged || merged.conflicts.length > 0) return undefined;
    // One tab may have renamed what the other's code has just come to use.
    return [text, stored.text].reduce(
      (design, side) => keepUserCode(read(side), design).design,
      merged.design,
    );
  } catch {
    // A version that cannot be read must not be written over.
    return undefined;
  }
}

/** The draft with the changes that another tab has stored since its base. Undefined if the two conflict. */
export function mergeRecords(draft: Draft, stored: DesignRecord): Draft | undefined {
  const design = isFromLaterRelease(stored) ? undefined : mergedDesign(draft, stored);
  if (!design) return undefined;
  return {
    ...draft,
    text: textOf(design),
    name: design.project.name,
    base: stored.text,
    revision: stored.revision,
    // What either tab has yet to review stays to be reviewed.
    origin: draft.origin === 'here' ? stored.origin : draft.origin,
    accepted: draft.accepted.filter((key) => stored.accepted?.includes(key)),
    leftOut: draft.leftOut ?? stored.leftOut,
  };
}

/** The draft as a design of its own. A tab's last save and its rescue copy get the same id, and so make one design. */
export function splitOff(draft: Draft): Draft {
  const id = `${draft.id}-${draft.writer ?? draft.revision}`;
  // The other tab may have updated a folder meanwhile, so its bases say nothing about this version.
  void storeAncestry(id, UNKNOWN_ANCESTRY);
  return { ...draft, id, revision: 0, base: undefined, source: 'a conflict between tabs' };
}
