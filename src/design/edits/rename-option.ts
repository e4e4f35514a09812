import type { Design, Project, When } from '../schema';
import { isObject, type Values } from '../schema/field-values';

type Rename = { from: string; to: string };

/** Detects a rename: exactly one name differs, and neither its old nor its new form is also another item's name. */
function renameBetween(old: string[] = [], now: string[] = []): Rename | undefined {
  const [only, second] = old.flatMap((from, index) =>
    from === now[index] ? [] : [{ from, to: now[index]! }],
  );
  const isClear = old.length === now.length && only?.to && !second;
  return isClear && !old.includes(only.to) && !now.includes(only.from) ? only : undefined;
}

/**
 * Applies `change` to every `when` inside the value. Returns the same object if nothing changes, so that views can
 * skip it.
 */
function mapConditions<Value>(value: Value, change: (when: When) => When): Value {
  if (!Array.isArray(value) && !isObject(value)) return value;
  const entries = Object.entries(value);
  const mapped = entries.map(([key, item]) => {
    if (key === 'files') return [key, item];
    return [key, key === 'when' && isObject(item) ? change(item) : mapConditions(item, change)];
  });
  if (mapped.every(([, item], index) => item === entries[index]![1])) return value;
  return (
    Array.isArray(value) ? mapped.map(([, item]) => item) : (Object.fromEntries(mapped) as Values)
  ) as Value;
}

function withOption(when: When, { from, to }: Rename): When {
  const renamed = (name: string): string => (name === from ? to : name);
  // A quoted word in the user's own test is a string, and not a variable.
  const cmake = when.cmake?.replace(/"(?:[^"\\]|\\.)*"|[\w.+-]+/g, renamed);
  const tested = cmake === when.cmake ? when : { ...when, cmake };
  if (!when.option || !Object.hasOwn(when.option, from)) return tested;
  const states = Object.entries(when.option).map(([name, on]) => [renamed(name), on]);
  return { ...tested, option: Object.fromEntries(states) };
}

function withFlavor(when: When, { from, to }: Rename): When {
  return when.flavor?.includes(from)
    ? { ...when, flavor: when.flavor.map((name) => (name === from ? to : name)) }
    : when;
}

/** If an option or a flavor was renamed since `before`, renames it in every condition too. */
export function followOptionRename(design: Design, before: Project): Design {
  const optionNames = ({ options }: Project): string[] | undefined => options?.map(({ name }) => name);
  const option = renameBetween(optionNames(before), optionNames(design.project));
  const flavor = renameBetween(before.flavors, design.project.flavors);
  const followed = option ? mapConditions(design, (when) => withOption(when, option)) : design;
  return flavor ? mapConditions(followed, (when) => withFlavor(when, flavor)) : followed;
}
