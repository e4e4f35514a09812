/** This is not in graphviz.ts, so that the editor can load that file on demand. */
export function isGraphviz(text: string): boolean {
  return /^\s*digraph\b/.test(text.slice(0, 1000));
}
