/** Character widths in our bold font, as fractions of the font size. Other characters take the last. */
const WIDTHS: [RegExp, number][] = [
  [/[iIjl.,:;'|! ]/, 0.28],
  [/[ftr/()1]/, 0.41],
  [/[_-]/, 0.47],
  [/[mwM…]/, 0.93],
  [/[WЖМФШЩЫЮжмфшщыю]/, 1],
  [/\p{M}/u, 0],
  [/[a-z]/, 0.6],
  [/[ACDGHNOQUVX]/, 0.75],
  [/[ -\u2e7f]/, 0.68],
  [/[^]/, 1],
];

const widthOfLetter = new Map<string, number>();

/** An estimate, because the worker has no fonts and a layout must be the same on every machine. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const letter of text.slice(0, 200)) {
    if (!widthOfLetter.has(letter))
      widthOfLetter.set(letter, WIDTHS.find(([letters]) => letters.test(letter))![1]);
    width += widthOfLetter.get(letter)!;
  }
  return width * size;
}
