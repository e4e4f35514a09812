import { quotedWords, unquote } from '../../util/words';

/** Splits a string of flags as a shell would. */
export function splitFlags(text: string | undefined): string[] {
  return quotedWords(text ?? '').map((word) => unquote(word, 'flags'));
}
