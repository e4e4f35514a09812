import { LINUX, type Platforms } from '../design/code/guards';
import { groupBy, reachable } from '../design/collections';
import { basename } from '../design/paths';
import type { Project, When } from '../design/schema';
import { entry, whenWithin, type CodeDraft } from './draft';
import { filesOf } from './group-files';
import { platformsOfDefine } from './macros';
import type { OwnBuild } from './plan';
import { forcedBy } from './plan/commands';
import { ROOT } from './plan/plan';
import type { FileFacts } from './read-tree';
import { includedFiles, withIncluders, type SourceFile } from './source-files';

const YEARS = new Map(
  Object.entries({ 98: 11, '03': 11, '0x': 11, '1y': 14, '1z': 17, '2a': 20, '2b': 23, '2c': 26 }),
);
const CXX20_HEADERS =
  /^(span|concepts|ranges|bit|compare|coroutine|format|numbers|source_location|barrier|latch|semaphore|stop_token)$/;
const CXX20_WORDS = /^(co_await|co_return|co_yield|consteval|constinit|jthread)$/;

/** C++17 builds most code that needs nothing newer, and C++20 took some of that away. */
export function cxxStandardOf(files: SourceFile[], build: OwnBuild): Project['cxxStandard'] {
  const needs = (pattern: RegExp): boolean =>
    files.some(({ includes }) =>
      includes.some(({ name, target, active }) => !target && active.sure && pattern.test(name)),
    );
  const isNew = ({ facts, path }: SourceFile): boolean =>
    facts.module !== undefined ||
    (!path.endsWith('.c') &&
      (facts.uses.some((name) => CXX20_WORDS.test(name)) ||
        (facts.uses.includes('concept') && facts.uses.includes('requires'))));
  const written = files
    .flatMap(({ path, isSource }) => (isSource ? [...build.flagsOf('options', path).keys()] : []))
    .flatMap((option) => /^-std=(?:c|gnu)\+\+(\w\w)$/.exec(option)?.[1] ?? [])
    .map((year) => YEARS.get(year) ?? Number(year));
  const stated = [26, 23, 20, 17, 14, 11].find((year) => written.includes(year));
  // The test frameworks need C++14 or newer.
  if (stated && !(stated < 17 && needs(/^(gtest|catch2)\//))) return stated as Project['cxxStandard'];
  return needs(/^(expected|print|generator)$/) ? 23 : needs(CXX20_HEADERS) || files.some(isNew) ? 20 : 17;
}

/** Whether the project's build turns the extensions off, and its code has its own use for a name that they take. */
export function needsStrictC(files: SourceFile[], build: OwnBuild): boolean {
  const standard = [...build.flagsOf('options').keys()].findLast((option) => /^-(std=|ansi)/.test(option));
  const clashes = ({ facts }: SourceFile): boolean =>
    facts.uses.some((name) => /^(unix|linux)$/.test(name)) ||
    facts.definitions.some(({ name }) => /^(getline|getdelim|index|random|select|y[01n]|j[01n])$/.test(name));
  return /^-(std=c\d|ansi)/.test(standard ?? '') && files.some(clashes);
}

/** The options that change what code means, or that it cannot be compiled without. */
const NEEDED_OPTION =
  /^-(f(common|permissive|wrapv|no-strict-aliasing|(un)?signed-char|ms-extensions|gnu89-inline)$|include)/;
export const X86_OPTION = /^-m(no-)?(s?sse[\d.]*|avx\w*|popcnt|bmi2?|aes|pclmul|fma|f16c|sha|arch=native)$/;
const GNU_LIKE: When = { compiler: ['gcc', 'clang'] };
export const ON_X86: When = { ...GNU_LIKE, cmake: 'CMAKE_SYSTEM_PROCESSOR MATCHES "86|amd64|AMD64"' };

export const nameOf = (define: string): string => define.split('=')[0]!;

/** A define that switches on a library's `main` belongs to a self-test, if the tree has other programs. */
export function usualDefines(build: OwnBuild, code: Map<string, FileFacts>): Map<string, Platforms> {
  const mains = [...code.values()].flatMap((facts) => facts.mains);
  const switches = mains.some(({ guard }) => !guard)
    ? mains.flatMap(({ guard }) => guard?.test.match(/\w+/g) ?? [])
    : [];
  const defines = [...build.flagsOf('defines')].filter(
    ([define]) => !/MAIN|TEST/.test(define) || !switches.includes(nameOf(define)),
  );
  return new Map(defines);
}

/** Tells whether a node's code mentions a macro. One that no file mentions must be for outside headers, so all get it. */
export function mentionsIn(files: SourceFile[]): (draft: CodeDraft, define: string) => boolean {
  const users = new Map<string, Set<SourceFile>>();
  return ({ group }, define) => {
    const name = nameOf(define);
    if (name.startsWith('_')) return true;
    if (!users.has(name))
      users.set(name, withIncluders(files.filter(({ facts }) => facts.uses.includes(name))));
    const found = users.get(name)!;
    return found.size === 0 || filesOf(group).some((file) => found.has(file));
  };
}

function flagsOf({ group }: CodeDraft, build: OwnBuild, key: 'defines' | 'options'): [string, Platforms][] {
  const named = group.sources.filter(({ path }) => build.isNamed(path));
  const all = (named.length > 0 ? named : group.sources.slice(0, 1)).flatMap(({ path }) => [
    ...build.flagsOf(key, path),
  ]);
  return [...groupBy(all, ([flag]) => flag)].map(([flag, each]) => [
    flag,
    each.reduce((sum, [, bits]) => sum | bits, 0),
  ]);
}

/** In C, a function that is only `inline` has no symbol, so code that calls it links only when optimised. */
function withUnsettledInlines(drafts: CodeDraft[]): Set<SourceFile> {
  const sources = drafts.flatMap(({ group }) => group.sources).filter(({ path }) => path.endsWith('.c'));
  const files = [...reachable(sources, includedFiles)];
  const having = files.filter(({ facts }) => facts.inlines.length > 0);
  const declared = new Set(having.length > 0 ? files.flatMap(({ facts }) => facts.declarations) : []);
  return withIncluders(having.filter(({ facts }) => facts.inlines.some((name) => !declared.has(name))));
}

/** Gives each target the defines and the few options that the project's own build gives its sources. */
export function applyFlags(
  drafts: CodeDraft[],
  mentions: ReturnType<typeof mentionsIn>,
  build: OwnBuild,
): void {
  const unsettled = withUnsettledInlines(drafts);
  for (const draft of drafts) {
    const { group, fields, reasons, platforms: within } = draft;
    const origin = build.originOf(group.sources[0]?.path ?? '');
    const switches = group.sources.flatMap((file) =>
      file === group.main
        ? []
        : file.facts.mains.flatMap(({ guard }) => guard?.test.match(/(?<!!defined\()\b\w+/g) ?? []),
    );
    const taken = new Map<string, Platforms>();
    for (const [define, listed] of flagsOf(draft, build, 'defines')) {
      const name = nameOf(define);
      const platforms = listed & platformsOfDefine(define) & ~(taken.get(name) ?? 0);
      if (!(platforms & within) || switches.includes(name) || !mentions(draft, define)) continue;
      taken.set(name, platforms | (taken.get(name) ?? 0));
      // Only an option can name the project's folder.
      const [key, text] = define.includes(ROOT)
        ? (['options', `-D${define.replaceAll(ROOT, '{root}')}`] as const)
        : (['defines', define] as const);
      fields[key] = [...(fields[key] ?? []), entry(text, whenWithin(platforms, within))];
      const by = platforms & LINUX ? origin : 'the project’s own build';
      reasons.push(`It defines ${define.replaceAll(ROOT, '{root}')}, as ${by} does.`);
    }
    const hasIntrinsics = (): boolean =>
      [...reachable(group.sources, includedFiles)].some(({ includes }) =>
        includes.some(({ name, active }) => active.may && name.endsWith('intrin.h')),
      );
    for (const [written] of flagsOf(draft, build, 'options').filter(([, platforms]) => platforms & LINUX)) {
      const isOld =
        /^-std=gnu(89|90)$/.test(written) &&
        filesOf(group).some(({ facts }) => facts.uses.includes('inline'));
      // A header that is not at that path is found in the folders that the target searches.
      const header = forcedBy(written);
      const isSearched =
        header &&
        !group.sources.some(({ included }) => included.some(({ path, maker }) => !maker && path === header));
      const option = isOld
        ? '-fgnu89-inline'
        : isSearched
          ? `-include${basename(header)}`
          : written.replace(ROOT, '{root}');
      const isForX86 = X86_OPTION.test(option) && hasIntrinsics();
      if (!isForX86 && !NEEDED_OPTION.test(option)) continue;
      const when = isForX86 ? ON_X86 : GNU_LIKE;
      fields.options = [...(fields.options ?? []), entry(option, when)];
      reasons.push(`It has ${option}, because ${origin} has ${written.replace(ROOT, '{root}')}.`);
    }
    const inlining = group.sources.find((file) => unsettled.has(file) && file.path.endsWith('.c'));
    if (!inlining || JSON.stringify(fields.options ?? []).includes('gnu89-inline')) continue;
    fields.options = [...(fields.options ?? []), entry('-O2', GNU_LIKE)];
    reasons.push(
      `It has -O2, because ${inlining.path} has an inline function with no definition to link to.`,
    );
  }
}
