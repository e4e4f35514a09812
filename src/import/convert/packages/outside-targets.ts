// Writes CMake lines for the dependencies that a package node cannot describe.
import { quote } from '../../../generate/cmake/quote';
import { command, type Word } from '../../../generate/cmake/syntax';
import { splitList } from '../../../languages/cmake/values';
import { unique } from '../../../util/collections';
import { dirname } from '../../../util/paths';
import type { Target } from '../../read/configured-project';
import type { Call } from '../../read/trace';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';

function commandWords(draft: ImportDraft, texts: string[]): Word[] {
  return texts.map((text) => draft.portable.commandWord(text));
}

/** Adds lines that declare an IMPORTED target of the project's own, and the imported targets that it links. */
export function declareImported(draft: ImportDraft, name: string, within: string[] = []): void {
  const { project } = draft;
  const { call, properties = {} } = project.imported.get(name) ?? {};
  if (!call || within.includes(name)) return;
  if (call.search) return draft.portable.repeatSearch(call.search);
  for (const link of splitList(properties.INTERFACE_LINK_LIBRARIES))
    declareImported(draft, project.realName(link), [...within, name]);
  const set = Object.entries(properties).flatMap(([key, value = '']) => {
    const paths = splitList(value).filter((path) => project.isOutside(path));
    const lost = paths.filter((path) => !draft.portable.hasKnownPath(path));
    const named = lost.filter((path) => !project.isSystemFolder(path));
    if (named.length > 0)
      draft.noteLoss(undefined, `Paths of this machine left out of the imported ${name}`, ...named);
    const kept = splitList(value).filter((item) => !lost.includes(item));
    return kept.length > 0 ? [key, draft.portable.word(kept.join(';'))] : [];
  });
  const folders = splitList(properties.INTERFACE_INCLUDE_DIRECTORIES).filter((path) =>
    project.mapper.isInBuild(path),
  );
  draft.lines.add(undefined, [
    // CMake refuses an imported target's include folder that the build has yet to make.
    ...folders.map((path) => line('file', ['MAKE_DIRECTORY', draft.portable.word(path)])),
    line('add_library', call.args.map(quote)),
    ...(set.length > 0 ? [line('set_target_properties', [quote(name), 'PROPERTIES', ...set])] : []),
  ]);
}

/**
 * Adds FetchContent lines for a project that is patched, or fetched from this project's tree. Returns whether it did.
 */
export function declareFetched(draft: ImportDraft, { exact }: Call): boolean {
  if (!exact.some((word) => word === 'PATCH_COMMAND' || word.includes(`${draft.project.mapper.root}/`)))
    return false;
  draft.lines.add(undefined, [
    command('include', 'FetchContent'),
    line('FetchContent_Declare', commandWords(draft, exact)),
    command('FetchContent_MakeAvailable', quote(exact[0]!)),
  ]);
  return true;
}

export function repeatExternalProject(draft: ImportDraft, { name }: Target, { exact }: Call): void {
  draft.lines.add(name, [
    command('include', 'ExternalProject'),
    line('ExternalProject_Add', commandWords(draft, exact)),
    command('add_dependencies', quote(draft.project.nameOf(name)), quote(name)),
  ]);
}

/** Keeps the variables that affect the search for a linked package, such as Boost_USE_STATIC_LIBS. */
export function keepSearchSettings(draft: ImportDraft, packages: Set<string>): void {
  const { project } = draft;
  for (const search of project.isGenerated ? [] : project.ownCalls('find_package')) {
    const [name = ''] = search.args;
    if (!packages.has(name)) continue;
    const prefix = `${name}_`.toUpperCase();
    for (const { args, order } of project.ownCalls('set'))
      if (order < search.order && args[0]!.toUpperCase().startsWith(prefix) && !args[0]!.endsWith('_FOUND'))
        draft.lines.add(undefined, [line('set', args.slice(0, 2).map(quote))]);
    const folder = project.cache.get(`${name}_DIR`)?.value ?? '';
    if (project.isOwnFile(folder))
      draft.lines.add(undefined, [line('set', [quote(`${name}_DIR`), draft.portable.word(folder)])]);
  }
}

/** Lets find_package() use the project's own Find modules. */
export function keepFindModules(draft: ImportDraft): void {
  const { project } = draft;
  const files = project.trace.calls.flatMap(({ search, stack }) =>
    search ? stack.map(({ file }) => file) : [],
  );
  const modules = unique(files).filter((file) => /\/Find[^/]+\.cmake$/.test(file) && project.isOwnFile(file));
  const folders = commandWords(draft, unique(modules.map(dirname)));
  if (folders.length > 0) draft.lines.prepend([line('list', ['APPEND', 'CMAKE_MODULE_PATH', ...folders])]);
}
