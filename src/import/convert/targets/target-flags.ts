import { whyNotListItem } from '../../../check/code-targets';
import { CONFIGS } from '../../../design/schema';
import {
  ALL_SITUATIONS,
  joinItems,
  mapItems,
  maskOf,
  withScopes,
  type Items,
  type Scoped,
} from '../../read/condition-masks';
import type { CMakeProject, Target } from '../../read/configured-project';
import { splitFlags } from '../../read/split-flags';
import type { ImportDraft } from '../draft/draft';
import type { TargetEntries } from './target-entries';

/** CMake passes CMAKE_C_FLAGS to the linker too, and these are the flags that the linker needs. */
const ALSO_LINKED =
  /^(-f(sanitize|profile|test-coverage|openmp|lto|use-ld)|--coverage|-pthread|-pg$|-m(32|64|x32)$|-static|-stdlib|-nostd|-Wl,|-[lL].)/;
const DEFINE = /^[A-Za-z_]\w*(\([\w, .]*\))?(=|$)/;

/** Joins a pair such as `-include x.h` into one item, so that CMake does not de-duplicate half of it. */
function flagItems(words: string[], mask = ALL_SITUATIONS): Items {
  const flags: string[][] = [];
  for (const word of words) {
    const last = flags.at(-1);
    if (last && /^(-[DIU]|-(include|isystem|framework|arch|z|u|X\w+)|--param)$/.test(last.join(' ')))
      last.push(word);
    else flags.push([word]);
  }
  const joined = (parts: string[]): string =>
    parts.length > 1 && !/^-[DIU]$/.test(parts[0]!) ? `SHELL:${parts.join(' ')}` : parts.join('');
  // A flag such as `/W4` applies only to MSVC.
  const maskFor = (flag: string): bigint =>
    /^\/[^/]+$/.test(flag) ? mask & maskOf({ compiler: 'msvc' }) : mask;
  return new Map(flags.map(joined).map((flag) => [flag, maskFor(flag)]));
}

/** The flags that the project added to a variable such as CMAKE_C_FLAGS. The new build gets CMake's defaults anyway. */
function withoutDefaults(flags: string | undefined, initial: string | undefined): string[] {
  const defaults = new Set(splitFlags(initial));
  return splitFlags(flags).filter((word) => !defaults.has(word));
}

/** The flags that a target gets from CMAKE_<LANG>_FLAGS and CMAKE_<LANG>_FLAGS_<CONFIG>. */
function languageFlags(project: CMakeProject, target: Target, language: string): Items {
  const { folders, asked, project: initial } = project.trace;
  const general = withoutDefaults(
    folders.get(target.sourceDir)?.[`${language}_FLAGS`] ??
      asked.get(`${target.sourceDir},CMAKE_${language}_FLAGS`),
    initial[`${language}_FLAGS`],
  );
  const byConfig = CONFIGS.map((config) => {
    const variable = `CMAKE_${language}_FLAGS_${config.toUpperCase()}`;
    const [flags, defaults] = [asked.get(`${target.sourceDir},${variable}`), asked.get(`${variable}_INIT`)];
    if (flags === undefined) return new Map();
    const removedDefaults = withoutDefaults(defaults, flags);
    const keepsAsserts = removedDefaults.some((word) => /^[-/]DNDEBUG$/.test(word));
    return flagItems(
      [...withoutDefaults(flags, defaults), ...(keepsAsserts ? ['-UNDEBUG'] : [])],
      maskOf({ config }),
    );
  });
  return joinItems(flagItems(general), ...byConfig);
}

/** The flags other than defines that add_definitions() gave the target. No property reports them. */
function addDefinitionsFlags(project: CMakeProject, target: Target): string[] {
  return project
    .calls('add_definitions')
    .filter((call) => project.guards.reaches(call, target))
    .flatMap(({ args }) => args.filter((word) => !/^\s*[-/]D\w+(=|$)/.test(word)).flatMap(splitFlags));
}

export interface TargetFlags {
  defines: Scoped[];
  options: Scoped[];
  linkOptions: Scoped[];
  /** The folders that `-I` flags name. */
  includes: Items;
}

/** A target's defines and options, from its own properties and from its folder's variables. */
export function flagsOf(draft: ImportDraft, target: Target, entries: TargetEntries): TargetFlags {
  const { project } = draft;
  const { guards, trace } = project;
  const { properties, type } = target;
  const folder = trace.folders.get(target.sourceDir) ?? {};
  const compiles = type !== 'INTERFACE_LIBRARY';
  const languages = compiles ? [...project.languagesOf(target), ...project.otherLanguagesOf(target)] : [];
  const byLanguage = languages.map((language) => languageFlags(project, target, language));
  const isCommon = (flag: string): boolean => byLanguage.every((flags) => flags.has(flag));
  for (const [index, flags] of byLanguage.entries())
    for (const entry of withScopes(flags, new Map()).filter(({ value }) => !isCommon(value))) {
      const value = `$<$<COMPILE_LANGUAGE:${languages[index]}>:${entry.value.replaceAll('>', '$<ANGLE-R>')}>`;
      entries.keepAsLine('COMPILE_OPTIONS', { ...entry, value });
    }
  const firstLanguageFlags = byLanguage[0] ?? new Map<string, bigint>();
  const compileFlagsProperty = [...draft.items(target, properties.COMPILE_FLAGS).keys()].join(';');
  const flags = joinItems(
    mapItems(firstLanguageFlags, (flag) => (isCommon(flag) ? flag : undefined)),
    flagItems([
      ...(compiles ? addDefinitionsFlags(project, target) : []),
      ...splitFlags(compileFlagsProperty),
    ]),
    entries.read('COMPILE_OPTIONS', 'private'),
  );
  const valuesOfFlag = (flag: RegExp): Items =>
    mapItems(flags, (text) => (flag.test(text) ? text.slice(2) : undefined));
  const withoutDashD = (items: Items): Items =>
    mapItems(items, (define) => define.replace(/^-D/, '') || undefined);
  const allDefines = withScopes(
    withoutDashD(
      joinItems(
        entries.read('COMPILE_DEFINITIONS', 'private', compiles ? folder.COMPILE_DEFINITIONS : ''),
        valuesOfFlag(/^-D./),
      ),
    ),
    withoutDashD(entries.read('COMPILE_DEFINITIONS', 'interface')),
  );
  const defines: Scoped[] = [];
  const pathDefines: Scoped[] = [];
  for (const entry of guards.entries(target, 'defines', allDefines)) {
    const { value } = entry;
    const isPlain = DEFINE.test(value) && !whyNotListItem(value) && !value.includes('$<');
    if (isPlain && !draft.portable.hasKnownPath(value)) defines.push(entry);
    // A define cannot hold a placeholder such as `{root}`, so it becomes a `-D` option.
    else if (isPlain && entry.scope === 'private' && draft.portable.withPlaceholders(value, '.'))
      pathDefines.push({ ...entry, value: `-D${value}` });
    else entries.keepAsLine('COMPILE_DEFINITIONS', entry);
  }

  const options = withScopes(
    mapItems(flags, (flag) => (/^-[DI]./.test(flag) ? undefined : flag)),
    entries.read('COMPILE_OPTIONS', 'interface'),
  );
  const links = /EXECUTABLE|SHARED|MODULE/.test(type);
  const linkFlags = [
    ...withoutDefaults(folder[`${type}_FLAGS`], trace.project[`${type}_FLAGS`]),
    ...splitFlags(links ? properties.LINK_FLAGS : ''),
  ];
  const linkOptions = withScopes(
    joinItems(
      mapItems(firstLanguageFlags, (flag) => (links && ALSO_LINKED.test(flag) ? flag : undefined)),
      flagItems(linkFlags),
      entries.read('LINK_OPTIONS', 'private'),
    ),
    entries.read('LINK_OPTIONS', 'interface'),
  );
  return {
    defines,
    options: [...guards.entries(target, 'options', options), ...pathDefines].flatMap((entry) =>
      entries.option('COMPILE_OPTIONS', entry),
    ),
    linkOptions: guards
      .entries(target, 'linkOptions', linkOptions)
      .flatMap((entry) => entries.option('LINK_OPTIONS', entry)),
    includes: valuesOfFlag(/^-I./),
  };
}
