import { isListCommand } from '../../languages/cmake/argument-lists';
import type { Usage } from '../../languages/cmake/build-facts';
import { projectPathOf } from '../../languages/cmake/read-build';
import { readCMakeModel } from '../compare/compare';
import type { CMakeModel } from '../compare/drift';
import { inputsFrom } from '../compare/target-inputs';
import type { Draft } from './draft-update';

/** Whether the generated CMake has the same usage. The base folder of a header set counts as an include folder. */
function isGiven(usage: Usage, wanted: CMakeModel): boolean {
  const { kind, target, value, scope, condition, call } = usage;
  const isFolder = call.name === 'target_include_directories';
  const folderOf = (each: Usage): string | undefined =>
    projectPathOf(/^\$<BUILD_INTERFACE:(.*)>$/.exec(each.value)?.[1] ?? '$<>', each.call.dir);
  const alike = wanted.usages.filter(
    (each) =>
      each.target === target && each.condition === condition && (kind === 'source' || each.scope === scope),
  );
  return isFolder
    ? inputsFrom(alike)(target).includeFolders.has(folderOf(usage) ?? value) ||
        alike.some((each) => folderOf(each) === (folderOf(usage) ?? value))
    : alike.some((each) => each.kind === kind && each.value === value);
}

/**
 * Whether a hand-written script only defines targets and settings that the design has too, as after an import.
 * The generated script can then replace it without changing the build.
 */
export async function isReplaceableScript(draft: Draft, path: string): Promise<boolean> {
  const { graph, desired, state } = draft;
  const { build, targets, usages } = await draft.readBefore();
  const calls = build.calls.filter((call) => call.path === path);
  const definesTarget = ({ name }: { name: string }): boolean => /^add_(library|executable)$/.test(name);
  if (build.errors.has(path) || !calls.some(definesTarget)) return false;
  if (!calls.every((call) => call.context === '' && (definesTarget(call) || isListCommand(call))))
    return false;
  const wanted = await readCMakeModel(
    graph,
    async (each) => desired.files.get(each)?.content ?? state.pending.read(each),
  );
  const keepsTarget = ({ values: [name = '', keyword, aliased] }: (typeof calls)[number]): boolean =>
    keyword === 'ALIAS'
      ? wanted.aliases.get(name) === aliased
      : wanted.targets.get(name)?.[0]!.type === targets.get(name)?.[0]!.type;
  return (
    calls.filter(definesTarget).every(keepsTarget) &&
    usages.every((usage) => usage.call.path !== path || isGiven(usage, wanted))
  );
}
