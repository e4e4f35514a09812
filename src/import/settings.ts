import { LANGUAGES } from '../design/languages';
import type { Project } from '../design/schema';
import { KeywordArgs, isOff, splitList } from './cmake-arguments';
import type { CMakeProject, Target } from './configured-project';
import { absolute } from './path-mapper';

/** Properties that need no note: the design holds them, or only IDEs and CMake's own modules use them. */
const SUPPORTED =
  /^((INTERFACE_)?(SOURCES|LINK_LIBRARIES|COMPILE_(DEFINITIONS|OPTIONS|FEATURES)|INCLUDE_DIRECTORIES|LINK_OPTIONS)|(COMPILE|LINK)_FLAGS|PUBLIC_HEADER|OUTPUT_NAME|(C|CXX)_STANDARD(_REQUIRED)?|FOLDER|CTEST_DISCOVERED_TEST_COUNTER)$/;
/** Properties that a design lacks. Variables can set them too, so they are read from the target, not the calls. */
const UNSUPPORTED = [
  'LINK_DIRECTORIES',
  'PRECOMPILE_HEADERS',
  'AUTOMOC',
  'UNITY_BUILD',
  'INTERPROCEDURAL_OPTIMIZATION',
  'EXCLUDE_FROM_ALL',
  'INTERFACE_LINK_DIRECTORIES',
  'INTERFACE_PRECOMPILE_HEADERS',
  'CXX_MODULE_SETS',
  'WIN32_EXECUTABLE',
  'MACOSX_BUNDLE',
];
const INSTALL = `TARGETS EXPORT ARCHIVE LIBRARY RUNTIME OBJECTS FRAMEWORK BUNDLE PUBLIC_HEADER PRIVATE_HEADER RESOURCE
  FILE_SET DESTINATION INCLUDES COMPONENT CONFIGURATIONS PERMISSIONS OPTIONAL`;

export function installedTargets(project: CMakeProject): Set<Target> {
  const names = project
    .calls('install')
    .flatMap(({ args }) => (args[0] === 'TARGETS' ? new KeywordArgs(args, INSTALL).all('TARGETS') : []));
  return new Set(names.flatMap((name) => project.find(name) ?? []));
}

/** Notes the settings that a design has no field for. */
export function noteUnsupported(project: CMakeProject): void {
  const omit = (names: string[], keys: string[]): void => {
    const lost = keys.filter((key) => !SUPPORTED.test(key));
    if (lost.length === 0) return;
    for (const target of names.flatMap((name) => project.find(name) ?? []))
      project.omit(target, 'Properties left out', ...lost);
  };
  for (const { args } of project.calls('set_target_properties')) {
    const split = args.indexOf('PROPERTIES');
    const words = args
      .slice(split + 1)
      .flatMap((word, index) => (index % 2 === 0 ? (splitList(word)[0] ?? '') : word));
    omit(
      args.slice(0, split).flatMap(splitList),
      words.filter((key, index) => index % 2 === 0 && key && words[index + 1] !== ''),
    );
  }
  const special = new Set<string>();
  for (const { command, args, folder } of project.calls('set_property', 'set_source_files_properties')) {
    const parsed = new KeywordArgs(
      args,
      'TARGET SOURCE APPEND APPEND_STRING PROPERTY PROPERTIES DIRECTORY TARGET_DIRECTORY',
    );
    if (command === 'set_property') omit(parsed.all('TARGET'), parsed.all('PROPERTY').slice(0, 1));
    const words = parsed.all('PROPERTY', 'PROPERTIES');
    if (!words.some((word) => /^(COMPILE_|INCLUDE_|LANGUAGE$|HEADER_FILE_ONLY$)/.test(word))) continue;
    for (const path of parsed.all(command === 'set_property' ? 'SOURCE' : ''))
      special.add(absolute(folder, path));
  }
  for (const target of project.own) {
    if (target.type === 'UTILITY') continue;
    const unsupported = UNSUPPORTED.filter((key) => !isOff(target.properties[key]));
    omit([target.name], unsupported);
    for (const path of special.size > 0 ? splitList(target.properties.SOURCES) : []) {
      if (special.has(absolute(target.sourceDir, path)))
        project.omit(target, 'Settings of single sources', path);
    }
  }
  for (const [folder, { CONFIG_FLAGS }] of project.trace.folders) {
    if (CONFIG_FLAGS && !project.isFetched(folder))
      project.omit(undefined, 'Flags of one configuration', ...splitList(CONFIG_FLAGS));
  }
  for (const { args, folder } of project.calls('install')) {
    if (args[0] !== 'TARGETS' && args[0] && !project.isFetched(folder))
      project.omit(undefined, 'Install rules left out', args[0]);
  }
}

/** The newest standard that the target asks for, as a full year so that 98 and 99 sort before 11. */
function standardOf({ properties }: Target, language: string): number | undefined {
  const features = `${properties.COMPILE_FEATURES};${properties.INTERFACE_COMPILE_FEATURES}`;
  const asked = [...features.matchAll(new RegExp(`\\b${language.toLowerCase()}_std_(\\d+)`, 'g'))].map(
    ([, digits]) => digits,
  );
  const years = [...asked, properties[`${language}_STANDARD`]].flatMap((digits) =>
    digits ? yearOf(Number(digits)) : [],
  );
  return years.length > 0 ? Math.max(...years) : undefined;
}

function yearOf(standard: number): number {
  return standard + (standard >= 89 ? 1900 : 2000);
}

/** A design has one standard for each language: the highest that a target asks for. */
function projectStandard<Standard extends number>(
  project: CMakeProject,
  language: string,
  standards: readonly (Standard | 'default')[],
): Standard | undefined {
  const known = standards.filter((standard) => standard !== 'default');
  const asking = project.own.flatMap((target) => {
    const year = project.languagesOf(target).includes(language) ? standardOf(target, language) : undefined;
    return year ? { target, year } : [];
  });
  if (asking.length === 0) return undefined;
  const highest = asking.reduce((most, { year }) => Math.max(most, year), 0);
  const chosen = known.find((standard) => yearOf(standard) >= highest) ?? known.at(-1)!;
  for (const { target, year } of asking) {
    if (year !== yearOf(chosen))
      project.omit(target, 'Its own standard', `${language.replace('XX', '++')}${String(year).slice(2)}`);
  }
  return chosen;
}

export function projectSettings(project: CMakeProject): Project {
  const { NAME: name = 'project', VERSION, DESCRIPTION } = project.trace.project;
  const compiled = project.own.filter(({ type }) => type !== 'UTILITY' && type !== 'INTERFACE_LIBRARY');
  const languages =
    compiled.length > 0
      ? compiled.flatMap((target) => project.languagesOf(target))
      : splitList(project.trace.project.LANGUAGES);
  return {
    name,
    version: VERSION,
    description: DESCRIPTION,
    language: languages.includes('C') && !languages.includes('CXX') ? 'c' : 'c++',
    cxxStandard: projectStandard(project, 'CXX', LANGUAGES['c++'].standards),
    cStandard: projectStandard(project, 'C', LANGUAGES.c.standards),
    // The generated `tidy` target is turned off if the project has a target of that name.
    tidy: project.targets.has('tidy') ? false : undefined,
  };
}
