import { compiles } from './kinds';
import type { Design } from './schema';

/** The smallest projects stay short. From three targets on, or once one opts out, analysis earns its lines. */
export function tidyByDefault(design: Pick<Design, 'nodes'>): boolean {
  const targets = design.nodes.filter(compiles);
  return targets.length > 2 || targets.some((node) => node.analyze === false);
}
