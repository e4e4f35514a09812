import { splitList } from './cmake-arguments';
import { addItem, joinItems, mapItems, withScopes, type Items, type Scoped } from './condition-masks';
import type { CMakeProject, Target } from './configured-project';

const OBJECTS = /^\$<TARGET_OBJECTS:(.+)>$/;
const LINKED_FILE = /^\$<TARGET_(?:OBJECTS|FILE|LINKER_FILE):(.+)>$/;

export function objectLibraryIn(source: string): string | undefined {
  return OBJECTS.exec(source)?.[1];
}

/** The links of an IMPORTED target that the project declared only to group those links. */
function wrappedLinks(project: CMakeProject, name: string): string | undefined {
  const imported = project.imported.get(name);
  if (!imported || imported.call.search) return undefined;
  const { INTERFACE_LINK_LIBRARIES: links, ...others } = imported.properties;
  return Object.values(others).some(Boolean) ? undefined : links;
}

/** Every direct link, with aliases resolved. A value is a target's name, a library's name or path, or a flag. */
export function linksOf(project: CMakeProject, target: Target): Scoped[] {
  const { LINK_LIBRARIES, INTERFACE_LINK_LIBRARIES, SOURCES, INTERFACE_SOURCES } = target.properties;
  const linked = (list: string | undefined, linking: boolean, within: string[] = []): Items => {
    const found: Items = new Map();
    for (const [item, mask] of project.items(target, list, linking)) {
      // CMake puts ::@ markers around links that were added from another folder.
      if (item.startsWith('::@')) continue;
      const name = project.realName(LINKED_FILE.exec(item)?.[1] ?? item.trim());
      const wrapped = wrappedLinks(project, name);
      if (wrapped === undefined) addItem(found, name, mask);
      else if (!within.includes(name))
        for (const [inner, when] of linked(wrapped, linking, [...within, name]))
          addItem(found, inner, mask & when);
    }
    return found;
  };
  const objects = (list: string | undefined): Items =>
    mapItems(project.items(target, list?.includes('TARGET_OBJECTS') ? list : ''), (source) => {
      const name = objectLibraryIn(source);
      return name && project.realName(name);
    });

  const own = linked(LINK_LIBRARIES, true);
  const passed = linked(INTERFACE_LINK_LIBRARIES, false);
  // A static library's private links show up here too, wrapped in $<LINK_ONLY:…>.
  for (const [value, mask] of linked(INTERFACE_LINK_LIBRARIES, true)) {
    const linkOnly = mask & ~(own.get(value) ?? 0n) & ~(passed.get(value) ?? 0n);
    if (linkOnly === 0n) continue;
    addItem(passed, value, linkOnly);
    project.omit(target, 'Passed on in full, not for linking only', value);
  }
  for (const item of splitList(LINK_LIBRARIES ?? INTERFACE_LINK_LIBRARIES)) {
    if (/\$<LINK_(LIBRARY|GROUP):/.test(item)) project.omit(target, 'Kept as plain links', item);
  }
  return withScopes(joinItems(own, objects(SOURCES)), joinItems(passed, objects(INTERFACE_SOURCES)));
}
