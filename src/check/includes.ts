import { isHeader, sourceLanguage } from '../languages/file-types';

export function isCode(path: string): boolean {
  return isHeader(path) || sourceLanguage(path) !== undefined;
}

/** What the #include lines name, whether or not a condition or a comment hides them. */
export function includesIn(text: string): string[] {
  return [...text.matchAll(/^[ \t\uFEFF]*#[ \t]*include[ \t]*[<"]([^>"\n]+)/gm)].map((match) => match[1]!);
}
