import type { CodeFacts } from './facts';
import type { Guard } from './guards';

/** Defining one of these makes a test framework's header define `main`. */
const MAIN_SWITCHES = /^(CATCH_CONFIG_MAIN|DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN|BOOST_TEST_(MODULE|MAIN))$/;

/**
 * Where a C or C++ file defines `main`, itself or through a framework's macro such as `QTEST_MAIN(…)`.
 * `isCompiled` says whether the lines under an `#if` count.
 */
export function findMain(
  { mains, macros, macroCalls }: Pick<CodeFacts, 'mains' | 'macros' | 'macroCalls'>,
  isCompiled: (guard: Guard | undefined) => boolean,
): { name: string; line: number } | undefined {
  const macro =
    macros.find(({ name }) => MAIN_SWITCHES.test(name))?.name ??
    macroCalls.find((name) => name.endsWith('_MAIN'));
  return mains.find(({ guard }) => isCompiled(guard)) ?? (macro ? { name: macro, line: 1 } : undefined);
}

/** Whether a Fortran source has a main program. Comments and strings never start a line with this word. */
export function hasFortranProgram(text: string): boolean {
  return /^[ \t]*program[ \t]+[a-z]/im.test(text);
}

/** Whether an assembly source has the label `main`, or MASM's `main PROC`. */
export function hasAssemblyMain(text: string): boolean {
  return /^[ \t]*_?main([ \t]*:|[ \t]+proc\b)/im.test(text.replace(/\/\*[^]*?(\*\/|$)/g, ''));
}
