import type { Scope } from '../../design/schema';
import { unique } from '../../util/collections';
import { clause, type Clause, type Word } from '../cmake/syntax';

const SCOPES: Scope[] = ['public', 'interface', 'private'];

/** Groups items by scope, as in `PUBLIC a PRIVATE b c`, and leaves out empty scopes. */
export function scopeClauses<Item extends { scope: Scope }>(
  items: readonly Item[],
  wordsOf: (item: Item) => Word[],
): Clause[] {
  return SCOPES.flatMap((scope) => {
    const words = unique(items.filter((item) => item.scope === scope).flatMap(wordsOf));
    return words.length > 0 ? [clause(scope.toUpperCase(), words)] : [];
  });
}
