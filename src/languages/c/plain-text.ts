// Prepares C and C++ code for searches with regular expressions, where the full reader is not needed.
import type { Content } from '../../util/content';

/** Drops the zero bytes and the byte-order mark, which makes the ASCII in UTF-16 or Latin-1 code searchable. */
export function searchableText(content: Content): string {
  const text = typeof content === 'string' ? content : atob(content.base64).replaceAll('\0', '');
  return text.replace(/^[^\t-~]+/, '');
}

/** Replaces the comments of C or C++ code with spaces. Strings and line numbers stay as they are. */
export function withoutComments(text: string): string {
  return text.replace(/"(?:\\.|[^"\\\n])*"|'\\?.'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (found) =>
    found.startsWith('/') ? found.replace(/[^\n]+/g, ' ') : found,
  );
}

/**
 * The code that every build compiles. Comments, the text of strings, directives and the lines under an `#if` are
 * removed. An include guard does not count as an `#if`.
 */
export function unconditionalCode(text: string): string {
  const code = withoutComments(text).replace(/"(?:\\.|[^"\\\n])*"/g, '""');
  let depth = /^\s*#\s*ifndef\s+(\w+)\s+#\s*define\s+\1\b/.test(code) ? -1 : 0;
  const kept = code.split('\n').filter((line) => {
    if (/^\s*#\s*if/.test(line)) depth++;
    if (/^\s*#\s*endif/.test(line)) depth--;
    return depth <= 0 && !/^\s*#/.test(line);
  });
  return kept.join('\n');
}
