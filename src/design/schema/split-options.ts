import { quotedWords } from '../../util/words';

/** Flags that take their value as the next argument. */
export const TAKES_A_VALUE =
  /^(-(include(-pch)?|imacros|isystem|iquote|idirafter|isysroot|framework|weak_framework|arch|target|mllvm|rpath|undefined|M[FTQ]|X\w+|[BDFUILeluzTx])|--(param|sysroot)|\/([DIU]|FI))$/;

/** A flag for GCC or MSVC, or a response file. */
const FLAG = /^(--?[A-Za-z]|\/[A-Za-z][^/]*$|\/(F?I|D|\w+:)|@.|LINKER:-)/;
const LIBRARY = /\.(a|lib|dylib|so[.\d]*)$/;
/** A define whose value is itself a list of flags, as in `-DBUILD_FLAGS=-O2 -g`. */
const DEFINES_FLAGS = /^[-/]D\w+=-[A-Za-z-]/;

/** A shell would remove the quotes. In the value of a define they are more likely meant for C, and so they stay. */
function withoutQuotes(word: string): string {
  return /^[-/]D/.test(word) ? word : word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');
}

/**
 * The options in text that was written as on a command line: `-Wall -I lib` gives `-Wall` and `-I lib`.
 * If any word is neither an option nor the value of one, as in `-I/my headers`, the text is one option.
 */
export function splitOptions(text: string): string[] {
  if (!/\s/.test(text) || /\p{Cc}/u.test(text.replaceAll('\t', '')) || DEFINES_FLAGS.test(text))
    return [text];
  const words = quotedWords(text, { hasEscapes: false });
  const options: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const plain = withoutQuotes(word);
    // In `/my libs/z.a`, the first word would pass for a flag and the second for a library.
    const continuesPath =
      !/^[-@/]/.test(word) && /[/\\]/.test(words[at - 1] ?? '') && !LIBRARY.test(words[at - 1]!);
    if (TAKES_A_VALUE.test(word) && at + 1 < words.length) options.push(`${word} ${words[++at]}`);
    else if (FLAG.test(plain) || (LIBRARY.test(plain) && !continuesPath)) options.push(plain);
    else return [text];
  }
  return options.length > 0 ? options : [text];
}
