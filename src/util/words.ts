// Splits command lines and lists of flags into words.

/** The source of a regular expression for a backslash escape or a quoted string, as a POSIX shell reads them. */
export const QUOTED_PART = String.raw`\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"`;

/** The characters that a backslash escapes, outside quotes and inside double quotes. */
const ESCAPES = {
  shell: { bare: /[^]/, quoted: /\\(["\\$`])/g },
  // Compiler flags may hold a Windows path such as `C:\include`, whose backslashes must stay.
  flags: { bare: /[\s"'\\$()]/, quoted: /\\(["\\$])/g },
};

export function splitAtSpaces(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/**
 * Splits at spaces that are not quoted or escaped. The words keep their quotes.
 * Turn `hasEscapes` off for text that a person typed, where a path such as `"C:\my dir\"` may end in a backslash.
 */
export function quotedWords(text: string, { hasEscapes = true } = {}): string[] {
  const part = hasEscapes ? QUOTED_PART : `"[^"]*"|'[^']*'`;
  return text.match(new RegExp(`(?:${part}|\\S)+`, 'g')) ?? [];
}

/** Removes the quotes and escapes of a word: `-DA="b c"` gives `-DA=b c`. */
export function unquote(word: string, syntax: keyof typeof ESCAPES = 'shell'): string {
  const { bare, quoted } = ESCAPES[syntax];
  return word.replace(new RegExp(QUOTED_PART, 'g'), (part) => {
    if (part.startsWith('\\')) return bare.test(part[1]!) ? part[1]! : part;
    return part.startsWith("'") ? part.slice(1, -1) : part.slice(1, -1).replace(quoted, '$1');
  });
}
