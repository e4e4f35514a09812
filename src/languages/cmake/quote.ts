// Writes text as an argument of a CMake command.

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Escapes text for use between double quotes, so that CMake expands no variable in it. */
export function escape(text: string): string {
  return text.replace(/["\\\n\r\t]|\$(?=\w*\{|$)/g, (found) => ESCAPES[found] ?? `\\${found}`);
}

/** Makes one argument of text that is already escaped, and quotes it only if needed. */
export function word(escaped: string): string {
  return /^[\w.+\-/:=,]+$/.test(escaped) ? escaped : `"${escaped}"`;
}

/** Makes one argument that means exactly the text, and quotes it only if needed. */
export function quote(text: string): string {
  return word(escape(text));
}

/** Always quotes the text: for prose, or where a command could take it for a variable's name. */
export function quoted(text: string): string {
  return `"${escape(text)}"`;
}

/** Makes one argument in which variables, generator expressions and lists keep their meaning. */
export function codeValue(text: string): string {
  return word(text.replace(/["\\\n\r\t]/g, (found) => ESCAPES[found] ?? `\\${found}`));
}
