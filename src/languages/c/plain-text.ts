import type { Content } from '../../util/content';

/** Without its zero bytes and its byte-order mark, code in UTF-16 or Latin-1 reads well enough to search. */
export function searchableText(content: Content): string {
  const text = typeof content === 'string' ? content : atob(content.base64).replaceAll('\0', '');
  return text.replace(/^[^\t-~]+/, '');
}

/** Blanks the comments of C or C++ code, and keeps its strings and the numbers of its lines. */
export function withoutComments(text: string): string {
  return text.replace(/"(?:\\.|[^"\\\n])*"|'\\?.'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (found) =>
    found.startsWith('/') ? found.replace(/[^\n]+/g, ' ') : found,
  );
}

/** The code that every build compiles: no comments, no strings, and nothing under an `#if` but an include guard. */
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
