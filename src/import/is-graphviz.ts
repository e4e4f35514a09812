/** Apart from the reader, so that the editor loads that only when it is needed. */
export function isGraphviz(text: string): boolean {
  return /^\s*digraph\b/.test(text.slice(0, 1000));
}
