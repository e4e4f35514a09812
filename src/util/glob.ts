// Turns globs into regular expressions. The patterns of .gitignore have rules of their own, in git-patterns.ts.

const WILDCARDS: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

/**
 * A glob for paths, as an unanchored regular expression that CMake and JavaScript read alike.
 * `*` stays within a folder, and `**` crosses folders. `special` matches the characters to escape.
 */
export function globToRegex(glob: string, special = /[.+^$()|[\]]/): string {
  return glob.replace(/\*\*\/?|\[!?[\w.-]+\]|[^]/g, (part) => {
    if (part.length > 2 && part.startsWith('[')) return part.replace('[!', '[^');
    return WILDCARDS[part] ?? (special.test(part) ? `\\${part}` : part);
  });
}

/** A shell pattern, as in `case`. Unlike in a glob for paths, `*` matches slashes too. */
export function shellPatternToRegExp(pattern: string): RegExp {
  const parts = pattern
    .replace(/[$()+.\\^{|}[\]]/g, '\\$&')
    .replace(/\\\[(!?)((?:\w(?:-\w)?)+)\\\]/g, (_, not: string, set: string) => `[${not && '^'}${set}]`);
  // A lookahead commits each star to its first match, so a pattern such as `*a*a*a*b` cannot backtrack for long.
  const [first, ...rest] = parts.replaceAll('?', '.').split(/\*+/);
  const last = rest.pop();
  const middle = rest.map((part, index) => `(?=(.*?${part}))\\${index + 1}(?:)`).join('');
  try {
    return new RegExp(`^${first}${middle}${last === undefined ? '' : `.*${last}`}$`, 's');
  } catch {
    return /$^/;
  }
}
