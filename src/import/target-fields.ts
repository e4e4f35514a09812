import { extension, isInside } from '../design/paths';
import type { Entry, NodeOf } from '../design/schema';
import { headerBase } from '../design/sources';
import { isOff, splitFlags, splitList } from './cmake-arguments';
import { EVERYWHERE, joinItems, mapItems, withScopes, type Items, type Scoped } from './condition-masks';
import type { CMakeProject, Target } from './configured-project';
import { objectLibraryIn } from './links';
import { absolute } from './path-mapper';
import type { Call } from './trace';

type Lists = 'sources' | 'headers' | 'defines' | 'includeDirs' | 'options' | 'linkOptions';
export type CodeFields = Pick<NodeOf<'library'>, 'language' | 'outputName'> & Record<Lists, Entry[]>;

const OTHER_LANGUAGES = /^(s|asm|nasm|cu|hip|m|mm|f|f90|for|swift|cs|ispc|ixx|cppm)$/i;

function unconditional(values: string[]): Items {
  return new Map(values.map((value) => [value, EVERYWHERE]));
}

/** Splits flags, keeping a pair such as `-include x.h` together so that CMake does not de-duplicate half of it. */
function flagsIn(text: string): Items {
  const flags: string[][] = [];
  for (const word of splitFlags(text)) {
    const last = flags.at(-1);
    if (last && /^(-[DIU]|-(include|isystem|framework|arch|z|u|X\w+)|--param)$/.test(last.join(' ')))
      last.push(word);
    else flags.push([word]);
  }
  const joined = (words: string[]): string =>
    words.length > 1 && !/^-[DIU]$/.test(words[0]!) ? `SHELL:${words.join(' ')}` : words.join('');
  return unconditional(flags.map(joined));
}

/** The flags other than defines that add_definitions() gave the target. No property reports them. */
function addedFlags(project: CMakeProject, target: Target): string {
  const { calls } = project.trace;
  const applies = (call: Call): boolean =>
    call.folder === target.sourceDir ||
    (isInside(target.sourceDir, call.folder) && calls.indexOf(call) < calls.indexOf(target.call ?? call));
  const words = project.calls('add_definitions').flatMap((call) => {
    const flags = call.args.filter((word) => !/^\s*[-/]D\w+(=|$)/.test(word));
    return flags.length > 0 && applies(call) ? flags : [];
  });
  return words.join(' ');
}

/** The absolute paths in a list of files. It skips `$<TARGET_OBJECTS:…>`, which linksOf handles. */
export function filesIn(project: CMakeProject, target: Target, list: string | undefined): Items {
  return mapItems(project.items(target, list), (path) =>
    objectLibraryIn(path) ? undefined : absolute(target.sourceDir, path),
  );
}

function headerFiles(project: CMakeProject, target: Target, sets: string | undefined): Items {
  const lists = splitList(sets).map((set) => project.trace.asked.get(`${target.name},HEADER_SET_${set}`));
  return filesIn(project, target, lists.join(';'));
}

/** A target's own sources, the sources that it passes on to its users, and its public headers. */
export interface TargetFiles {
  own: Items;
  passed: Items;
  headers: Items;
}

export function filesOf(project: CMakeProject, target: Target): TargetFiles {
  const { SOURCES, INTERFACE_SOURCES, HEADER_SETS, INTERFACE_HEADER_SETS, PUBLIC_HEADER } = target.properties;
  const offered = joinItems(
    headerFiles(project, target, INTERFACE_HEADER_SETS),
    filesIn(project, target, PUBLIC_HEADER),
  );
  const own = joinItems(filesIn(project, target, SOURCES), headerFiles(project, target, HEADER_SETS));
  const passed = filesIn(project, target, INTERFACE_SOURCES);
  if (!target.type.endsWith('_LIBRARY') || target.type === 'MODULE_LIBRARY')
    return { own: joinItems(own, offered), passed, headers: new Map() };
  return {
    own: mapItems(own, (path) => (offered.has(path) ? undefined : path)),
    passed: mapItems(passed, (path) => (offered.has(path) ? undefined : path)),
    headers: offered,
  };
}

/** The fields of a compiled target's node. The caller has removed generated files from `files`. */
export function codeFields(project: CMakeProject, target: Target, files: TargetFiles): CodeFields {
  const { properties } = target;
  const folder = project.trace.folders.get(target.sourceDir) ?? {};
  const dir = project.dirOf(target);
  const compiles = target.type !== 'INTERFACE_LIBRARY';
  const languages = project.languagesOf(target);
  const list = (name: string): Items => project.items(target, properties[name]);

  const paths = (items: Items, what: string): Items =>
    mapItems(items, (path) => {
      const relative = path.includes('$<')
        ? undefined
        : project.mapper.from(dir, absolute(target.sourceDir, path));
      const where = project.mapper.mentionsBuild(path) ? 'in the build folder' : 'outside the project';
      if (relative === undefined) project.omit(target, `${what} ${where}`, path);
      return relative;
    });
  const entries = (found: Scoped[], what: string): Entry[] =>
    found
      .filter(({ value }) => {
        const isLocal = project.mapper.mentionsBuild(value) || value.includes('$<');
        if (isLocal) project.omit(target, `${what} that name the build's files`, value);
        return !isLocal;
      })
      .map((entry) => (compiles ? entry : { ...entry, scope: undefined }));

  const [language = 'CXX', other] = languages;
  const general = compiles ? folder[`${language}_FLAGS`] : undefined;
  const added = compiles ? addedFlags(project, target) : '';
  const linkFlags = `${folder[`${target.type}_FLAGS`] ?? ''} ${properties.LINK_FLAGS ?? ''}`;
  if (other && folder.C_FLAGS !== general && folder.C_FLAGS)
    project.omit(target, 'Flags for its C files', folder.C_FLAGS.trim());
  const typed = [...project.items(target, properties.COMPILE_FLAGS).keys()].join(';');
  const flags = joinItems(flagsIn(`${general ?? ''} ${added} ${typed}`), list('COMPILE_OPTIONS'));
  const operands = (flag: string): Items =>
    mapItems(flags, (text) => (text.length > 2 && text.startsWith(flag) ? text.slice(2) : undefined));
  const defines = (items: Items): Items => mapItems(items, (define) => define.replace(/^-D/, ''));
  const ownDefines = joinItems(
    project.items(target, compiles ? folder.COMPILE_DEFINITIONS : ''),
    list('COMPILE_DEFINITIONS'),
    operands('-D'),
  );
  const includesItself = compiles && !isOff(folder.INCLUDE_CURRENT_DIR);
  const ownIncludes = joinItems(
    unconditional(includesItself ? [target.sourceDir] : []),
    list('INCLUDE_DIRECTORIES'),
    operands('-I'),
  );

  const headers = paths(files.headers, 'Headers');
  const implied = new Set([...headers.keys()].map(headerBase));
  const includeDirs = withScopes(
    paths(compiles ? ownIncludes : new Map(), 'Include folders'),
    paths(list('INTERFACE_INCLUDE_DIRECTORIES'), 'Include folders'),
  ).filter(({ value }) => !(properties.INTERFACE_HEADER_SETS && implied.has(value)));
  for (const path of files.own.keys()) {
    if (OTHER_LANGUAGES.test(extension(path))) project.omit(target, 'Listed, but not C or C++', path);
  }
  const outputNames = [...list('OUTPUT_NAME').keys()];
  if (outputNames.length > 1) project.omit(target, 'Further output names', ...outputNames.slice(1));

  return {
    language: language === 'C' ? 'c' : 'c++',
    headers: entries(withScopes(headers, new Map()), 'Headers'),
    sources: entries(withScopes(paths(files.own, 'Sources'), paths(files.passed, 'Sources')), 'Sources'),
    defines: entries(
      withScopes(defines(ownDefines), defines(list('INTERFACE_COMPILE_DEFINITIONS'))),
      'Defines',
    ),
    includeDirs: entries(includeDirs, 'Include folders'),
    options: entries(
      withScopes(
        mapItems(flags, (flag) => (/^-[DI]./.test(flag) ? undefined : flag)),
        list('INTERFACE_COMPILE_OPTIONS'),
      ),
      'Options',
    ),
    linkOptions: entries(
      withScopes(joinItems(flagsIn(linkFlags), list('LINK_OPTIONS')), list('INTERFACE_LINK_OPTIONS')),
      'Link options',
    ),
    outputName: outputNames[0],
  };
}
