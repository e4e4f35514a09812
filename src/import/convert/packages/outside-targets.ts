// Lines for what comes from outside the project, where a package node is not enough.
import { unique } from '../../../util/collections';
import { dirname } from '../../../util/paths';
import { quote } from '../../../generate/cmake/quote';
import { command, type Word } from '../../../generate/cmake/syntax';
import { splitList } from '../../read/cmake-arguments';
import { line } from '../draft/cmake-lines';
import type { CMakeProject, Target } from '../../read/configured-project';
import type { Call } from '../../read/trace';

function wordsOf(project: CMakeProject, texts: string[]): Word[] {
  return texts.map((text) => project.portable.commandWord(text));
}

/** Declares again an IMPORTED target that the project describes by hand, and those that it links. */
export function declareImported(project: CMakeProject, name: string, within: string[] = []): void {
  const { call, properties = {} } = project.imported.get(name) ?? {};
  if (!call || within.includes(name)) return;
  if (call.search) return project.portable.repeatSearch(call.search);
  for (const link of splitList(properties.INTERFACE_LINK_LIBRARIES))
    declareImported(project, project.realName(link), [...within, name]);
  const set = Object.entries(properties).flatMap(([key, value = '']) => {
    const paths = splitList(value).filter((path) => project.isOutside(path));
    const lost = paths.filter((path) => !project.portable.mentionsMachine(path));
    const named = lost.filter((path) => !project.isSystemFolder(path));
    if (named.length > 0)
      project.lose(undefined, `Paths of this machine left out of the imported ${name}`, ...named);
    const kept = splitList(value).filter((item) => !lost.includes(item));
    return kept.length > 0 ? [key, project.portable.word(kept.join(';'))] : [];
  });
  const folders = splitList(properties.INTERFACE_INCLUDE_DIRECTORIES).filter((path) =>
    project.mapper.isInBuild(path),
  );
  project.lines.add(undefined, [
    // CMake refuses an imported target's include folder that the build has yet to make.
    ...folders.map((path) => line('file', ['MAKE_DIRECTORY', project.portable.word(path)])),
    line('add_library', call.args.map(quote)),
    ...(set.length > 0 ? [line('set_target_properties', [quote(name), 'PROPERTIES', ...set])] : []),
  ]);
}

/** Fetches a project with lines if it lies in this one's tree or is patched, and tells whether it did. */
export function declareFetched(project: CMakeProject, { exact }: Call): boolean {
  if (!exact.some((word) => word === 'PATCH_COMMAND' || word.includes(`${project.mapper.root}/`)))
    return false;
  project.lines.add(undefined, [
    command('include', 'FetchContent'),
    line('FetchContent_Declare', wordsOf(project, exact)),
    command('FetchContent_MakeAvailable', quote(exact[0]!)),
  ]);
  return true;
}

export function repeatExternalProject(project: CMakeProject, { name }: Target, { exact }: Call): void {
  project.lines.add(name, [
    command('include', 'ExternalProject'),
    line('ExternalProject_Add', wordsOf(project, exact)),
    command('add_dependencies', quote(project.nameOf(name)), quote(name)),
  ]);
}

/** Keeps the switches that steer the search for a package that is used, such as Boost_USE_STATIC_LIBS. */
export function keepSearchSettings(project: CMakeProject, packages: Set<string>): void {
  for (const search of project.isGenerated ? [] : project.ownCalls('find_package')) {
    const [name = ''] = search.args;
    if (!packages.has(name)) continue;
    const prefix = `${name}_`.toUpperCase();
    for (const { args, order } of project.ownCalls('set'))
      if (order < search.order && args[0]!.toUpperCase().startsWith(prefix) && !args[0]!.endsWith('_FOUND'))
        project.lines.add(undefined, [line('set', args.slice(0, 2).map(quote))]);
    const folder = project.cache.get(`${name}_DIR`)?.value ?? '';
    if (project.isOwnFile(folder))
      project.lines.add(undefined, [line('set', [quote(`${name}_DIR`), project.portable.word(folder)])]);
  }
}

/** Lets find_package() use the project's own Find modules. */
export function keepFindModules(project: CMakeProject): void {
  const files = project.trace.calls.flatMap(({ search, stack }) =>
    search ? stack.map(({ file }) => file) : [],
  );
  const modules = unique(files).filter((file) => /\/Find[^/]+\.cmake$/.test(file) && project.isOwnFile(file));
  const folders = wordsOf(project, unique(modules.map(dirname)));
  if (folders.length > 0) project.lines.prepend([line('list', ['APPEND', 'CMAKE_MODULE_PATH', ...folders])]);
}
