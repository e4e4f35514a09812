import { LANGUAGES, type Language } from '../../languages/file-types';
import type { Project } from '../../design/schema';
import type { CodeDraft } from './draft';
import type { OwnBuild } from '../build-files';
import type { SourceFile } from '../sources/source-files';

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

/** Gives each target the C standard that the project's own build gives its sources, and the project the one that all have. */
export function applyCStandards(drafts: CodeDraft[], project: Project, build: OwnBuild): void {
  const inC = ({ group }: CodeDraft): SourceFile[] => group.sources.filter(({ path }) => path.endsWith('.c'));
  const having = drafts.filter((draft) => inC(draft).length > 0);
  const years = having.map((draft) => {
    const stated = inC(draft)
      .filter(({ path }) => build.compileOf(path))
      .map(
        ({ path }) =>
          build
            .compileOf(path)!
            .options.map(standardOf)
            .findLast((each) => each?.language === 'c')?.year,
      );
    // A source with no stated standard may need the usual one.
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
    .map(standardOf)
    .flatMap((standard) => (standard?.language === 'c++' ? standard.year : []));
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
