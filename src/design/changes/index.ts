// Compares, patches and merges designs. All of it is driven by the table of fields, so a new field needs no code
// here.
export { applyChanges } from './apply';
export type { DesignChange } from './change';
export { changesBetween } from './compare';
export { changeDescriber } from './describe';
export { isCosmetic, mergeDesigns, type DesignConflict, type MergedDesign, type Side } from './merge';
