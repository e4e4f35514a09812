import { identifier } from '../../design/graph/names';

/** Two names with the same key, such as `my-lib` and `My_Lib`, cannot both be in a design. */
export function clashKey(name: string): string {
  return identifier(name).toLowerCase();
}
