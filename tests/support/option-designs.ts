import { sketch } from './sketch';

const optionsUpTo = (count: number) => Array.from({ length: count }, (_, index) => ({ name: `O${index}` }));
const when = (index: number, on = true) => ({ option: { [`O${index}`]: on } });

/** A chain of libraries in which each leads to the next under either of two options: 2^count ways to the last. */
export function optionDiamonds(count: number) {
  const levels = Array.from({ length: count }, (_, index) => index);
  return sketch(
    ['executable n0', ...levels.map((level) => `static n${level + 1}`)],
    levels.flatMap((level) => [0, 1].map((side) => [`n${level} n${level + 1}`, when(2 * level + side)])),
    { options: optionsUpTo(2 * count) },
  );
}

/** Shared libraries in a row, with each link turned round by an option, so that no loop ever closes. */
export function reversibleChain(count: number) {
  const levels = Array.from({ length: count }, (_, index) => index);
  return sketch(
    Array.from({ length: count + 1 }, (_, index) => `shared n${index}`),
    levels.flatMap((level) => [
      [`n${level} n${level + 1}`, when(level)],
      [`n${level + 1} n${level}`, when(level, false)],
    ]),
    { options: optionsUpTo(count) },
  );
}
