export { applyUpdate, type WritableFolder } from './apply';
export { diffLines } from './diff';
export { resumedPlan } from './journal';
export { CHOICES, isBlocked } from './plan';
export type { Change, Choice, Chooser, Conflict, UpdateOptions, UpdatePlan } from './plan';
export { adoptableRoot, planAdoption } from './plan-adoption';
export { planUpdate } from './plan-update';
export { zipUpdate } from './zip-update';
