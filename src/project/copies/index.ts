export { UNKNOWN_ANCESTRY, withBases, type Ancestry, type Base, type Copy } from './ancestry';
export { baseOf } from './bases';
export type { CopyConflict } from './copy-conflict';
export { updateFromCopy, type CopyChoices, type CopyUpdate } from './update-from-copy';
