import { splitList } from '../../../languages/cmake/values';
import {
  addItem,
  joinItems,
  mapItems,
  withScopes,
  type Items,
  type Scoped,
} from '../../read/condition-masks';
import type { CMakeProject, Target } from '../../read/configured-project';
import type { ImportDraft } from '../draft/draft';
import { TargetEntries } from './target-entries';

const OBJECTS = /^\$<TARGET_OBJECTS:(.+)>$/;
const LINKED_FILE = /^\$<TARGET_(?:OBJECTS|FILE|LINKER_FILE):(.+)>$/;

export function objectLibraryIn(source: string): string | undefined {
  return OBJECTS.exec(source)?.[1];
}

/** If the project declared an IMPORTED target only to group some links, returns those links. */
function wrappedLinks(project: CMakeProject, name: string): string | undefined {
  const imported = project.imported.get(name);
  if (!imported || imported.call.search) return undefined;
  const { INTERFACE_LINK_LIBRARIES: links, ...others } = imported.properties;
  return Object.values(others).some(Boolean) ? undefined : links;
}

/** The targets that are linked whole, or with another of CMake's link features. */
export function linkFeatures(project: CMakeProject, target: Target): [name: string, feature: string][] {
  let isWhole = false;
  const found = splitList(target.properties.LINK_LIBRARIES).flatMap((item): [string, string][] => {
    if (item.endsWith('whole-archive')) isWhole = !item.endsWith('no-whole-archive');
    const [, feature = 'WHOLE_ARCHIVE', names = isWhole ? item : ''] =
      /^\$<LINK_LIBRARY:(\w+),([^$]+)>$/.exec(item) ?? [];
    return names.split(/[,;]/).map((name) => [name, feature]);
  });
  return found
    .filter(([name]) => project.find(name))
    .map(([name, feature]) => [project.nameOf(name), feature]);
}

/** Every direct link, with aliases resolved. A value is a target's name, a library's name or path, or a flag. */
export function linksOf(draft: ImportDraft, target: Target): Scoped[] {
  const { project } = draft;
  const entries = new TargetEntries(draft, target);
  const { SOURCES, INTERFACE_SOURCES } = target.properties;
  const resolveLinks = (items: Items, keepsLinkOnly: boolean, openWrappers: string[] = []): Items => {
    const found: Items = new Map();
    for (const [item, mask] of items) {
      // CMake puts ::@ markers around links that were added from another folder.
      if (item.startsWith('::@')) continue;
      const name = project.realName(LINKED_FILE.exec(item)?.[1] ?? item.trim());
      const wrapped = wrappedLinks(project, name);
      if (wrapped === undefined) addItem(found, name, mask);
      else if (!openWrappers.includes(name)) {
        const inner = resolveLinks(draft.items(target, wrapped, keepsLinkOnly), keepsLinkOnly, [
          ...openWrappers,
          name,
        ]);
        for (const [value, innerMask] of inner) addItem(found, value, mask & innerMask);
      }
    }
    return found;
  };
  const objects = (list: string | undefined): Items =>
    mapItems(project.items(target, list?.includes('TARGET_OBJECTS') ? list : ''), (source) => {
      const name = objectLibraryIn(source);
      return name && project.realName(name);
    });

  const own = resolveLinks(entries.read('LINK_LIBRARIES', 'private'), true);
  const passed = resolveLinks(entries.read('LINK_LIBRARIES', 'interface', '', false), false);
  // A static library's private links show up here too, wrapped in $<LINK_ONLY:…>.
  for (const [value, mask] of resolveLinks(entries.read('LINK_LIBRARIES', 'interface'), true)) {
    const linkOnly = mask & ~(own.get(value) ?? 0n) & ~(passed.get(value) ?? 0n);
    if (linkOnly === 0n) continue;
    addItem(passed, value, linkOnly);
    draft.note(target, 'Passed on in full, not for linking only', value);
  }
  const all = withScopes(joinItems(own, objects(SOURCES)), joinItems(passed, objects(INTERFACE_SOURCES)));
  return project.guards.entries(target, 'links', all);
}
