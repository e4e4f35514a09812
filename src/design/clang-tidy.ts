import { compiles } from './kinds';
import type { Design } from './schema';

/** Small projects leave clang-tidy out to stay short. It is on from three targets, or once a target opts out of it. */
export function clangTidyByDefault(design: Pick<Design, 'nodes'>): boolean {
  const targets = design.nodes.filter(compiles);
  return targets.length > 2 || targets.some((node) => node.analyze === false);
}
