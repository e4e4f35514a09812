// Placeholders are words in braces, such as `{root}`, that stand for a path in a command, an argument or an option.

export type Placeholder = 'tool' | 'inputs' | 'out' | 'folder' | 'root' | 'build';

/** The placeholders that each kind of text can hold. */
export const PLACEHOLDERS = {
  generator: ['tool', 'inputs', 'out', 'folder', 'root', 'build'],
  step: ['tool', 'out', 'folder', 'root', 'build'],
  test: ['tool', 'folder', 'root', 'build'],
  option: ['folder', 'root', 'build'],
} as const satisfies Record<string, Placeholder[]>;

/** `${HOME}` and `{"json": 1}` are text; only a bare word in braces is a placeholder. */
const BARE_WORD = /(?<!\$)\{([A-Za-z_]+)\}/g;
const ESCAPED_OR_BARE = new RegExp(String.raw`\{(\{[A-Za-z_]+\})\}|${BARE_WORD.source}`, 'g');

/**
 * Splits text so that the odd indexes hold the names of placeholders: `-I{root}/x` gives `['-I', 'root', '/x']`.
 * `{{x}}` is the plain text `{x}`. `{rbrace}` is a plain `}`, so `{{root}{rbrace}` is the root between braces.
 */
export function splitPlaceholders(text: string): string[] {
  const parts = [''];
  let end = 0;
  for (const { 0: whole, 1: escaped = '', 2: name, index } of text.matchAll(ESCAPED_OR_BARE)) {
    parts[parts.length - 1] += text.slice(end, index) + escaped;
    if (name === 'rbrace') parts[parts.length - 1] += '}';
    else if (name) parts.push(name, '');
    end = index + whole.length;
  }
  parts[parts.length - 1] += text.slice(end);
  return parts;
}

export function placeholdersIn(texts: readonly string[]): string[] {
  return texts.flatMap((text) => splitPlaceholders(text).filter((_, index) => index % 2 === 1));
}

/** Replaces each placeholder by its value, and passes the text between them through `escape`. */
export function fillPlaceholders(
  text: string,
  values: Partial<Record<Placeholder, string>>,
  escape: (plain: string) => string = (plain) => plain,
): string {
  const known = new Map<string, string>(Object.entries(values));
  return splitPlaceholders(text)
    .map((part, index) => (index % 2 === 0 ? escape(part) : (known.get(part) ?? `{${part}}`)))
    .join('');
}

/** Escapes whatever would be read as a placeholder: `{root}` becomes `{{root}}`. */
export function asPlainText(text: string): string {
  return text.replace(BARE_WORD, '{$&}');
}
