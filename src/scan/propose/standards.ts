import type { Project } from '../../design/schema';
import { LANGUAGES, type Language } from '../../languages/file-types';
import type { OwnBuild } from '../build-files';
import type { SourceFile } from '../sources/source-files';
import type { ProposedTarget } from './proposed-node';

const CXX_YEARS = new Map(
  Object.entries({ 98: 11, '03': 11, '0x': 11, '1y': 14, '1z': 17, '2a': 20, '2b': 23, '2c': 26 }),
);
const C_YEARS = new Map(Object.entries({ 89: 90, '9x': 99, '1x': 11, 18: 17, '2x': 23 }));

/** The standard that an option such as `-std=c2x` chooses, if a design can name it. */
export function standardOf(option: string): { language: Language; year: number } | undefined {
  const [, plus, name = ''] =
    /^-std=(?:c|gnu)(\+\+)?(\w\w)$/.exec(option.replace(/^-ansi$/, '-std=c90')) ?? [];
  const language = plus ? 'c++' : 'c';
  const year = (plus ? CXX_YEARS : C_YEARS).get(name) ?? Number(name);
  return LANGUAGES[language].standards.some((each) => each === year) ? { language, year } : undefined;
}

/**
 * Sets the C standard that the project's own build uses: on the project if all targets agree, and otherwise on
 * each target.
 */
export function applyCStandards(nodes: ProposedTarget[], project: Project, build: OwnBuild): void {
  const inC = ({ group }: ProposedTarget): SourceFile[] =>
    group.sources.filter(({ path }) => path.endsWith('.c'));
  const having = nodes.filter((node) => inC(node).length > 0);
  const years = having.map((node) => {
    const stated = inC(node)
      .filter(({ path }) => build.compileOf(path))
      .map(
        ({ path }) =>
          build
            .compileOf(path)!
            .options.map(standardOf)
            .findLast((each) => each?.language === 'c')?.year,
      );
    // A source with no `-std` may rely on the compiler's default, so then only C23, which is newer, is set.
    return ([23, 17, 11, 99, 90] as const).find(
      (year) => stated.includes(year) && (year === 23 || !stated.includes(undefined)),
    );
  });
  if (years[0] && years.every((year) => year === years[0])) project.cStandard = years[0];
  else for (const [at, { fields }] of having.entries()) fields.cStandard = years[at];
}

const CXX20_HEADERS =
  /^(span|concepts|ranges|bit|compare|coroutine|format|numbers|source_location|barrier|latch|semaphore|stop_token)$/;
const CXX20_WORDS = /^(co_await|co_return|co_yield|consteval|constinit|jthread)$/;

/**
 * The standard that the project's own build states, or else the one that the code needs. The default is C++17,
 * because C++20 removed features that older code uses.
 */
export function cxxStandardOf(files: SourceFile[], build: OwnBuild): Project['cxxStandard'] {
  const includesExternal = (pattern: RegExp): boolean =>
    files.some(({ includes }) =>
      includes.some(({ name, resolved, active }) => !resolved && active.sure && pattern.test(name)),
    );
  const usesCxx20 = ({ facts, path }: SourceFile): boolean =>
    facts.module !== undefined ||
    (!path.endsWith('.c') &&
      (facts.uses.some((name) => CXX20_WORDS.test(name)) ||
        (facts.uses.includes('concept') && facts.uses.includes('requires'))));
  const written = files
    .flatMap(({ path, isSource }) => (isSource ? [...build.flagsOf('options', path).keys()] : []))
    .map(standardOf)
    .flatMap((standard) => (standard?.language === 'c++' ? standard.year : []));
  const stated = [26, 23, 20, 17, 14, 11].find((year) => written.includes(year));
  // The test frameworks need C++14 or newer.
  if (stated && !(stated < 17 && includesExternal(/^(gtest|catch2)\//)))
    return stated as Project['cxxStandard'];
  return includesExternal(/^(expected|print|generator)$/)
    ? 23
    : includesExternal(CXX20_HEADERS) || files.some(usesCxx20)
      ? 20
      : 17;
}

/**
 * Whether the project's own build turns GNU extensions off, and its code uses a name that they would take, such as
 * `linux` or its own `getline`.
 */
export function needsStrictC(files: SourceFile[], build: OwnBuild): boolean {
  const standard = [...build.flagsOf('options').keys()].findLast((option) => /^-(std=|ansi)/.test(option));
  const usesGnuName = ({ facts }: SourceFile): boolean =>
    facts.uses.some((name) => /^(unix|linux)$/.test(name)) ||
    facts.definitions.some(({ name }) => /^(getline|getdelim|index|random|select|y[01n]|j[01n])$/.test(name));
  return /^-(std=c\d|ansi)/.test(standard ?? '') && files.some(usesGnuName);
}
