import { PLATFORMS } from '../../design/schema/choices';
import type { MacroDefinition } from '../../languages/c/facts';
import { ALL_PLATFORMS, activityWith, numberIn, predefined } from '../../languages/c/guards';
import type { Activity, Guard, MacroValue, Macros, Platforms } from '../../languages/c/guards';
import { groupBy } from '../../util/collections';
import type { OwnBuild } from '../build-files';
import { platformOfWord, splitName } from '../common/conventions';
import type { FileFacts } from './read-tree';

/** Tells on which platforms the code under an `#if` guard is compiled. */
export type ActivityOf = (guard: Guard | undefined) => Activity;

export function macroName(define: string): string {
  return define.split('=')[0]!;
}

/** A define that is named after a platform, such as `USE_LINUX`, is meant for that platform only. */
export function platformsOfDefine(define: string): Platforms {
  const named = splitName(macroName(define))
    .map(platformOfWord)
    .find((word) => word?.isSure);
  return named && !define.startsWith('_') ? named.platforms : ALL_PLATFORMS;
}

/** Macros that the compiler, the system's headers or a configure check may define. */
const SET_ELSEWHERE = /^(HAVE_|__|_(POSIX|XOPEN|SC|GNU|BSD|GLIBCXX|LIBCPP|I?LP\d\d|OPENMP|ARCH)(_|$))/;
const MAX_DEFINITIONS = 16;
const MAX_LOOKUP_DEPTH = 32;

/** Adds the macros of these `#define` lines to `outer`. Each line counts only where its `#if` guard holds. */
export function withDefinitions(outer: Macros, definitions: Iterable<MacroDefinition>): Macros {
  const byName = groupBy(definitions, ({ name }) => name);
  const known = new Map<string, MacroValue>();
  let depth = 0;
  const macros: Macros = (name, platform) => {
    const lines = byName.get(name);
    const before = outer(name, platform);
    if (!lines || (before !== false && predefined(name, platform) !== undefined)) return before;
    const key = `${platform} ${name}`;
    if (known.has(key) || depth > MAX_LOOKUP_DEPTH || lines.length > MAX_DEFINITIONS) return known.get(key);
    // In `#ifndef X` / `#define X`, the guard must see the value that X had before.
    known.set(key, before);
    depth++;
    const bit = 1 << PLATFORMS.indexOf(platform);
    const activity = activityWith(macros, [platform]);
    const possible = lines.filter(({ guard }) => activity(guard).may & bit);
    const isSure = possible.some(({ guard }) => activity(guard).sure & bit);
    depth--;
    const [value, other] = new Set(possible.map((line) => line.value ?? true));
    const result = before
      ? before
      : possible.length === 0
        ? before
        : !isSure
          ? undefined
          : other === undefined
            ? value
            : true;
    known.set(key, result);
    return result;
  };
  return macros;
}

/**
 * The macros of a build with these `-D` options. Any other macro is not defined, except that one which a compiler
 * or a configure check may set, such as `HAVE_MMAP`, is unknown.
 */
export function commandLineMacros(defines: Map<string, Platforms>): Macros {
  const given = groupBy(defines, ([define]) => macroName(define));
  return (name, platform) => {
    const bit = 1 << PLATFORMS.indexOf(platform);
    const [define] = given.get(name)?.find(([each, where]) => platformsOfDefine(each) & where & bit) ?? [];
    if (define) return numberIn(define.split('=')[1] ?? '1') ?? true;
    return predefined(name, platform) ?? (SET_ELSEWHERE.test(name) ? undefined : false);
  };
}

/**
 * The defines that most sources get. One such as `-DTEST_MAIN` that enables a self-test's `main` is left out, if
 * the tree has an unconditional `main`.
 */
export function usualDefines(build: OwnBuild, code: Map<string, FileFacts>): Map<string, Platforms> {
  const mains = [...code.values()].flatMap((facts) => facts.mains);
  const switches = mains.some(({ guard }) => !guard)
    ? mains.flatMap(({ guard }) => guard?.test.match(/\w+/g) ?? [])
    : [];
  const defines = [...build.flagsOf('defines')].filter(
    ([define]) => !/MAIN|TEST/.test(define) || !switches.includes(macroName(define)),
  );
  return new Map(defines);
}
