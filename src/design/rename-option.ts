import { isObject, type Values } from './field-values';
import type { Design, Project, When } from './schema';

/** The one option whose name differs, if it can be told from the others both before and after. */
function renamedOption(before: Project, after: Project): { from: string; to: string } | undefined {
  const [old = [], now = []] = [before, after].map(({ options }) => options?.map(({ name }) => name));
  const changed = old.flatMap((from, index) => (from === now[index] ? [] : [{ from, to: now[index]! }]));
  const [only] = changed;
  const isClear =
    old.length === now.length && changed.length === 1 && !old.includes(only!.to) && !now.includes(only!.from);
  return isClear ? only : undefined;
}

/** Gives the same value back if no condition in it changes, so that views can skip it. */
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

/** If the project's change renamed an option, the conditions that test it follow. */
export function followOptionRename(design: Design, before: Project): Design {
  const renamed = renamedOption(before, design.project);
  if (!renamed) return design;
  return mapConditions(design, (when) => {
    if (!when.option || !Object.hasOwn(when.option, renamed.from)) return when;
    const states = Object.entries(when.option).map(([name, on]) => [
      name === renamed.from ? renamed.to : name,
      on,
    ]);
    return { ...when, option: Object.fromEntries(states) };
  });
}
