import ignore, { type Ignore } from 'ignore';

/** Each pattern becomes a regular expression, and each `**` in it multiplies the time that a match can take. */
export const PATTERN_LIMITS = { length: 1000, doubleStars: 4, patterns: 10_000 };

function isWithinLimits(pattern: string): boolean {
  return (
    pattern.length <= PATTERN_LIMITS.length && pattern.split('**').length - 1 <= PATTERN_LIMITS.doubleStars
  );
}

/** A matcher for the lines of a .gitignore. A pattern past the limits matches nothing, so no file is lost to it. */
export function gitPatterns(lines: string | readonly string[]): Ignore {
  const all = typeof lines === 'string' ? lines.split(/\r?\n/) : lines;
  const kept = all.filter((line) => line !== '' && !line.startsWith('#') && isWithinLimits(line));
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(kept.slice(0, PATTERN_LIMITS.patterns));
}
