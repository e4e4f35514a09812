import { PLATFORMS } from '../../design/schema/choices';
import type { MacroDefinition } from '../../languages/c/facts';
import { EVERYWHERE, activityWith, numberIn, predefined } from '../../languages/c/guards';
import type { Activity, Guard, MacroValue, Macros, Platforms } from '../../languages/c/guards';
import { groupBy } from '../../util/collections';
import { platformOfWord, wordsOf } from '../common/conventions';

export type ActivityOf = (guard: Guard | undefined) => Activity;

/** A define whose name speaks of a platform, such as `USE_LINUX`, is meant for that platform. */
export function platformsOfDefine(define: string): Platforms {
  const named = wordsOf(define.split('=')[0]!)
    .map(platformOfWord)
    .find((word) => word?.isSure);
  return named && !define.startsWith('_') ? named.platforms : EVERYWHERE;
}

const SET_ELSEWHERE = /^(HAVE_|__|_(POSIX|XOPEN|SC|GNU|BSD|GLIBCXX|LIBCPP|I?LP\d\d|OPENMP|ARCH)(_|$))/;
const MOST_DEFINITIONS = 16;
const DEEPEST_LOOKUP = 32;

/** Adds to `outer` the macros that these lines define. Each line counts where its own guard holds. */
export function withDefinitions(outer: Macros, definitions: Iterable<MacroDefinition>): Macros {
  const byName = groupBy(definitions, ({ name }) => name);
  const known = new Map<string, MacroValue>();
  let depth = 0;
  const macros: Macros = (name, platform) => {
    const lines = byName.get(name);
    const before = outer(name, platform);
    if (!lines || (before !== false && predefined(name, platform) !== undefined)) return before;
    const key = `${platform} ${name}`;
    if (known.has(key) || depth > DEEPEST_LOOKUP || lines.length > MOST_DEFINITIONS) return known.get(key);
    // A guard that tests the macro itself sees it as it was before.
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

/** The macros of a build with these `-D` options. Any other is undefined, unless a compiler or a check may define it. */
export function commandLineMacros(defines: Map<string, Platforms>): Macros {
  const given = groupBy(defines, ([define]) => define.split('=')[0]!);
  return (name, platform) => {
    const bit = 1 << PLATFORMS.indexOf(platform);
    const [define] = given.get(name)?.find(([each, where]) => platformsOfDefine(each) & where & bit) ?? [];
    if (define) return numberIn(define.split('=')[1] ?? '1') ?? true;
    return predefined(name, platform) ?? (SET_ELSEWHERE.test(name) ? undefined : false);
  };
}
