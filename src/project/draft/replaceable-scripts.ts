import { isListCommand } from '../../languages/cmake/argument-lists';
import type { Usage } from '../../languages/cmake/build-facts';
import { pathOf } from '../../languages/cmake/read-build';
import { readingOf } from '../compare/compare';
import type { Reading } from '../compare/drift';
import type { Draft } from './draft-update';
import { supplyFrom } from '../compare/target-supply';

/** Whether the design's CMake gives the target the same thing. A header set brings an include folder too. */
function isGiven(usage: Usage, wanted: Reading): boolean {
  const { kind, target, value, scope, condition, call } = usage;
  const isFolder = call.name === 'target_include_directories';
  const folderOf = (each: Usage): string | undefined =>
    pathOf(/^\$<BUILD_INTERFACE:(.*)>$/.exec(each.value)?.[1] ?? '$<>', each.call.dir);
  const alike = wanted.usages.filter(
    (each) =>
      each.target === target && each.condition === condition && (kind === 'source' || each.scope === scope),
  );
  return isFolder
    ? supplyFrom(alike)(target).includeFolders.has(folderOf(usage) ?? value) ||
        alike.some((each) => folderOf(each) === (folderOf(usage) ?? value))
    : alike.some((each) => each.kind === kind && each.value === value);
}

/**
 * Whether a script of the user's only defines targets and gives them things that the design has too, as after an
 * import. The design's version can then take its place, and the build loses nothing.
 */
export async function designHoldsAllOf(draft: Draft, path: string): Promise<boolean> {
  const { graph, desired, state } = draft;
  const { build, targets, usages } = await draft.readBefore();
  const calls = build.calls.filter((call) => call.path === path);
  const defines = ({ name }: { name: string }): boolean => /^add_(library|executable)$/.test(name);
  if (build.errors.has(path) || !calls.some(defines)) return false;
  if (!calls.every((call) => call.context === '' && (defines(call) || isListCommand(call)))) return false;
  const wanted = await readingOf(
    graph,
    async (each) => desired.files.get(each)?.content ?? state.pending.read(each),
  );
  const keepsTarget = ({ values: [name = '', keyword, aliased] }: (typeof calls)[number]): boolean =>
    keyword === 'ALIAS'
      ? wanted.aliases.get(name) === aliased
      : wanted.targets.get(name)?.[0]!.type === targets.get(name)?.[0]!.type;
  return (
    calls.filter(defines).every(keepsTarget) &&
    usages.every((usage) => usage.call.path !== path || isGiven(usage, wanted))
  );
}
