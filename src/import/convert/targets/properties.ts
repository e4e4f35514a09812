import { quote } from '../../../generate/cmake/quote';
import { command, type Word } from '../../../generate/cmake/syntax';
import { isOff } from '../../../languages/cmake/if-test';
import { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { splitList } from '../../../languages/cmake/values';
import { LANGUAGES, sourceLanguage } from '../../../languages/file-types';
import { groupBy, unique } from '../../../util/collections';
import { isAbsolute, isInside } from '../../../util/paths';
import type { CMakeProject, Target } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';

/** One property that a call sets on one target, test or source. */
interface Setting {
  call: Call;
  owner: string;
  key: string;
  value: string;
  /** What joins the value to the earlier one, if it is appended. */
  separator?: string;
}

const SETTERS = {
  TARGET: 'set_target_properties',
  TEST: 'set_tests_properties',
  SOURCE: 'set_source_files_properties',
};

export function propertiesSet(project: CMakeProject, kind: keyof typeof SETTERS): Setting[] {
  const calls = project.calls(SETTERS[kind], 'set_property').sort((a, b) => a.order - b.order);
  return calls.flatMap((call): Setting[] => {
    const isSingle = call.command === 'set_property';
    if (isSingle && call.exact[0] !== kind) return [];
    const at = call.exact.indexOf(isSingle ? 'PROPERTY' : 'PROPERTIES');
    const head = new KeywordArgs(
      call.exact.slice(Number(isSingle), at),
      'APPEND APPEND_STRING DIRECTORY TARGET_DIRECTORY',
    );
    const [first = '', ...rest] = call.exact.slice(at + 1);
    const separator = head.has('APPEND') ? ';' : head.has('APPEND_STRING') ? '' : undefined;
    const pairs = isSingle
      ? [[first, rest.join(';')]]
      : [first, ...rest].flatMap((key, index) => (index % 2 === 0 ? [[key, rest[index] ?? '']] : []));
    return head
      .all('')
      .flatMap(splitList)
      .flatMap((owner) => pairs.map(([key = '', value = '']) => ({ call, owner, key, value, separator })));
  });
}

/** The value that each property has after these settings. */
export function finalValues(settings: Setting[] = []): Map<string, string> {
  const values = new Map<string, string>();
  for (const { key, value, separator } of settings) {
    const before = values.get(key);
    values.set(key, separator !== undefined && before ? before + separator + value : value);
  }
  return values;
}

/** Rewrites a value for a `properties` field. It is left unescaped, because the generator escapes that field. */
export function propertyText(draft: ImportDraft, value: string): string {
  const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
  return draft.portable.escaped(value).replace(/\\(.)/g, (_, mark: string) => escapes[mark] ?? mark);
}

/**
 * These are not copied to `properties`: other fields hold them, the new build sets them, or they are internal to CMake.
 */
const HELD_ELSEWHERE =
  /^((INTERFACE_)?(SOURCES|LINK_(LIBRARIES|OPTIONS|DIRECTORIES)|COMPILE_(DEFINITIONS|OPTIONS|FEATURES)|INCLUDE_DIRECTORIES|PRECOMPILE_HEADERS)|(COMPILE|LINK)_FLAGS|(PUBLIC|PRIVATE)_HEADER|OUTPUT_NAME|EXPORT_NAME|(C|CXX)_(STANDARD(_REQUIRED)?|EXTENSIONS)|FOLDER|CTEST_DISCOVERED_TEST_COUNTER|INTERFACE_SYSTEM_INCLUDE_DIRECTORIES|\w+_OUTPUT_DIRECTORY|_\w+)$/;
/** Variables can set these too, so they are read from the target and not from the calls. */
const FROM_VARIABLES =
  `C_VISIBILITY_PRESET CXX_VISIBILITY_PRESET VISIBILITY_INLINES_HIDDEN POSITION_INDEPENDENT_CODE
  ENABLE_EXPORTS DEBUG_POSTFIX AUTOMOC AUTOUIC AUTORCC UNITY_BUILD INTERPROCEDURAL_OPTIMIZATION EXCLUDE_FROM_ALL
  INTERPROCEDURAL_OPTIMIZATION_RELEASE WIN32_EXECUTABLE MACOSX_BUNDLE`.split(/\s+/);
/** These are kept even if a package's function sets them, as pybind11_add_module() does. */
const NAMES_THE_FILE = /^(PREFIX|SUFFIX|(SO)?VERSION)$/;
const NOT_FOR_PROGRAMS = /VISIBILITY|POSITION_INDEPENDENT_CODE/;
/** What a build that Targetry generated sets by itself. */
const OURS =
  /^((SO)?VERSION|\w+_VISIBILITY_PRESET|POSITION_INDEPENDENT_CODE|LINK_INTERFACE_MULTIPLICITY|SYSTEM|VS_\w+|ENABLE_EXPORTS|WINDOWS_EXPORT_ALL_SYMBOLS|AUTO(MOC|UIC|RCC)|DEBUG_POSTFIX|INSTALL_RPATH)$/;

/** The `properties` of each target: all that it has and that no other field holds. */
export function targetProperties(draft: ImportDraft): Map<Target, Record<string, string>> {
  const { project } = draft;
  const settings = propertiesSet(project, 'TARGET').filter(
    ({ call, key }) => project.isOwnFile(call.file) || NAMES_THE_FILE.test(key),
  );
  const byTarget = groupBy(settings, ({ owner }) => project.realName(owner));
  const postfixes = project
    .ownCalls('set')
    .filter(({ args }) => /^CMAKE_[A-Z]+_POSTFIX$/.test(args[0] ?? ''));
  const entries = project.own.map((target) => {
    const values = finalValues(byTarget.get(target.name));
    const hasCode = target.type !== 'INTERFACE_LIBRARY' && target.type !== 'UTILITY';
    const unused = ['C', 'CXX'].filter((language) => !project.languagesOf(target).includes(language));
    for (const key of hasCode ? FROM_VARIABLES : []) {
      const hasNoEffect =
        unused.some((language) => key.startsWith(`${language}_`)) ||
        (key === 'VISIBILITY_INLINES_HIDDEN' && unused.includes('CXX')) ||
        (target.type === 'EXECUTABLE' &&
          NOT_FOR_PROGRAMS.test(key) &&
          isOff(target.properties.ENABLE_EXPORTS)) ||
        (key === 'POSITION_INDEPENDENT_CODE' && /SHARED|MODULE/.test(target.type)) ||
        (key === 'DEBUG_POSTFIX' && target.type === 'EXECUTABLE');
      if (!hasNoEffect && !isOff(target.properties[key])) values.set(key, target.properties[key]!);
    }
    // CMake reads the variable only for the configuration that it is making, and the design has them all.
    for (const call of hasCode && target.type !== 'EXECUTABLE' ? postfixes : []) {
      const [variable = '', value = ''] = call.args;
      const key = variable.slice('CMAKE_'.length);
      const isSet = byTarget.get(target.name)?.some((setting) => setting.key === key);
      const reaches = call.order < (target.call?.order ?? 0) && isInside(target.sourceDir, call.folder);
      if (reaches && !isSet)
        values.set(key, call.args.includes('CACHE') ? (project.cache.get(variable)?.value ?? value) : value);
    }
    if (hasCode && project.isExcluded(target.sourceDir) && !values.has('EXCLUDE_FROM_ALL'))
      values.set('EXCLUDE_FROM_ALL', 'ON');
    const kept = [...values].filter(
      ([key, value]) =>
        /^[A-Za-z][\w.+-]*$/.test(key) &&
        !HELD_ELSEWHERE.test(key) &&
        (value !== '' || /^(PREFIX|SUFFIX)$/.test(key)) &&
        !(project.isGenerated && OURS.test(key)),
    );
    const properties: Record<string, string> = {};
    const others: Word[] = [];
    for (const [key, value] of kept) {
      if (splitList(value).some((item) => project.isOutside(item) && !draft.portable.hasKnownPath(item)))
        draft.note(target, 'Properties left out, because they name folders of this machine', key);
      // In `properties`, an empty value means that the property is not set at all.
      else if (value === '' || value.includes('${')) others.push(key, draft.portable.word(value));
      else properties[key] = propertyText(draft, value);
    }
    if (others.length > 0)
      draft.lines.add(target.name, [
        line('set_target_properties', [quote(project.nameOf(target.name)), 'PROPERTIES', ...others]),
      ]);
    if (!project.isGenerated) undoDefaults(project, target, properties, values);
    return [target, properties] as const;
  });
  return new Map(entries);
}

/**
 * A design gives shared libraries a version, and plugins their own prefix and visibility. This restores CMake's
 * defaults.
 */
function undoDefaults(
  project: CMakeProject,
  target: Target,
  properties: Record<string, string>,
  set: Map<string, string>,
): void {
  if (target.type === 'SHARED_LIBRARY') {
    properties.VERSION ??= '';
    properties.SOVERSION ??= '';
  }
  if (target.type !== 'MODULE_LIBRARY') return;
  if (!set.has('PREFIX')) properties.PREFIX = '${CMAKE_SHARED_MODULE_PREFIX}';
  for (const language of project.languagesOf(target)) properties[`${language}_VISIBILITY_PRESET`] ??= '';
}

/**
 * Keeps source properties as lines of the targets that list those sources. Returns the files in their OBJECT_DEPENDS.
 */
export function addSourceProperties(
  draft: ImportDraft,
  isGenerated: (path: string, folder: string) => string | undefined,
): [Target, string][] {
  const { project } = draft;
  const isImplied = ({ owner, key, value }: Setting): boolean => {
    const language = sourceLanguage(owner);
    return (
      key === 'GENERATED' || (key === 'LANGUAGE' && !!language && LANGUAGES[language].cmakeName === value)
    );
  };
  const settings = propertiesSet(project, 'SOURCE').filter(
    (setting) => project.isOwnFile(setting.call.file) && !isImplied(setting),
  );
  if (settings.length === 0) return [];
  const fullPath = (path: string, folder: string): string =>
    isGenerated(absolute(folder, path), folder) ?? absolute(folder, path);
  const listers = groupBy(
    project.own.flatMap((target) =>
      splitList(target.properties.SOURCES).map((path) => ({
        target,
        path: fullPath(project.argument(path), target.sourceDir),
      })),
    ),
    ({ path }) => path,
  );
  const awaited: [Target, string][] = [];
  const alike = groupBy(settings, ({ call, key }) => `${call.order} ${key}`);
  for (const group of alike.values()) {
    const { call, key, value, separator } = group[0]!;
    const isScoped = call.args.some((word) => /^(TARGET_)?DIRECTORY$/.test(word));
    const listed = group
      .flatMap(({ owner }) => listers.get(fullPath(owner, call.folder)) ?? [])
      .filter(({ target }) => isScoped || target.sourceDir === call.folder);
    const appends = separator === undefined ? [] : [separator ? 'APPEND' : 'APPEND_STRING'];
    const written = new Set<string>();
    for (const [target, files] of groupBy(listed, ({ target }) => target)) {
      const paths = unique(files.map(({ path }) => path));
      // The property belongs to the folder, so appending it for each of its targets would repeat it.
      const fresh =
        appends.length > 0 ? paths.filter((path) => !written.has(target.sourceDir + path)) : paths;
      for (const path of fresh) written.add(target.sourceDir + path);
      const words = ['SOURCE', ...fresh, ...appends, 'PROPERTY', key, value].map((text) =>
        draft.portable.word(text),
      );
      if (fresh.length > 0)
        draft.lines.add(
          target.name,
          [line('set_property', words)],
          project.guards.beyond(project.guards.of(call), target.when),
        );
      if (key === 'LANGUAGE') draft.lines.prepend([command('enable_language', quote(value))]);
      if (key === 'OBJECT_DEPENDS')
        awaited.push(
          ...splitList(value)
            .filter(isAbsolute)
            .map((path): [Target, string] => [target, path]),
        );
    }
  }
  return awaited;
}
