// Warns when an update takes the user's code out of the build, or takes away a header, function or setting that
// it uses.
import { languagesOf } from '../../design/targets/sources';
import { withoutComments } from '../../languages/c/plain-text';
import { readCode } from '../../languages/c/read-code';
import { systemPlatforms } from '../../languages/c/system-headers';
import { mentionedIn, type Usage } from '../../languages/cmake/build-facts';
import type { Call } from '../../languages/cmake/read-build';
import { LANGUAGES, sourceLanguage } from '../../languages/file-types';
import { groupBy, reachable, unique } from '../../util/collections';
import { asText, type ReadFile } from '../../util/content';
import { basename, dirname, joinPath } from '../../util/paths';
import { routeTo, type CMakeModel } from '../compare/drift';
import { isInput, inputsFrom, type TargetInputs } from '../compare/target-inputs';
import type { Draft } from '../draft/draft-update';
import { viewOf, type FolderView } from '../folder/folder-view';
import { shortList } from '../folder/short-list';
import { listTree } from '../folder/tree-listing';
import { globOwnerFinder } from '../inventory/orphaned-sources';
import { pathAfter } from '../inventory/user-moves';
import type { UserCode } from '../user-code/code';

/** A target that loses some of its inputs. `has` leaves out those that it now gets only under a new condition. */
interface Loss {
  name: string;
  code: UserCode[];
  had: TargetInputs;
  has: TargetInputs;
  /** The start of a warning about a lost file, macro or link, such as `app no longer gets`. */
  phrase(part: keyof TargetInputs, value: string): string;
}

/** The user's sources that stay on disk, and that the update takes out of the build. */
async function leavingSources(
  draft: Draft,
  before: CMakeModel,
  after: CMakeModel,
  view: FolderView,
): Promise<string[]> {
  const { graph, inventory, desired } = draft;
  const [wasMentioned, isMentioned] = [mentionedIn(before.build), mentionedIn(after.build)];
  const [wasGlobbed, isGlobbed] = [globOwnerFinder(inventory.previous.graph), globOwnerFinder(graph)];
  const orphans = new Set([...inventory.orphans.values()].flat());
  const isDropped = (path: string): boolean => !isMentioned(path) && !isGlobbed(path);
  // CMake silently skips a source whose language is not enabled.
  const enabled = after.build.calls.flatMap(({ name, values }) =>
    /^(project|enable_language)$/.test(name) ? values : [],
  );
  const turnedOff = languagesOf(inventory.previous.graph).filter(
    (each) => !enabled.includes(LANGUAGES[each].cmakeName),
  );
  const leaving: string[] = [];
  for (const from of (await listTree(draft.root)).keys()) {
    const path = inventory.newPath(from);
    const language = sourceLanguage(from);
    const wasBuilt = language && (wasMentioned(from) || wasGlobbed(from));
    const leaves = wasBuilt && (isDropped(path) || (enabled.length > 0 && turnedOff.includes(language)));
    if (leaves && !orphans.has(from) && !desired.pristine.has(path) && (await view.has(path)))
      leaving.push(path);
  }
  return leaving;
}

/** The functions, variables and macros that code defines. */
function namesDefinedIn(text: string): string[] {
  const { definitions, macros } = readCode(text);
  const inline = withoutComments(text).matchAll(/\binline\b[^;(){}]*?(\w+)\s*\(/g);
  return [...[...definitions, ...macros].map(({ name }) => name), ...[...inline].map((match) => match[1]!)];
}

/** Whether a condition only repeats the if() blocks that lead to the call. */
function isImpliedByCall(call: Call, condition: string): boolean {
  const blocksIn = (text: string): string[] => text.split(/(?<=\) )(?=if\()/).filter(Boolean);
  const given = routeTo(call).flatMap(({ context }) => blocksIn(context));
  return blocksIn(condition).every((block) => given.includes(block));
}

/**
 * Finds the targets that lose inputs. Walking every target's links is slow in a large project, so it looks only
 * at those that lose a usage, and at those that link them.
 */
function* losses(draft: Draft, before: CMakeModel, after: CMakeModel, code: UserCode[]): Iterable<Loss> {
  const { inventory } = draft;
  const renamed = new Map([...inventory.matches].map(([old, now]) => [old.name, now.name]));
  const now = (name: string): string => renamed.get(name) ?? name;
  const keyOf = ({ target, scope, value }: Usage): string => `${target} ${scope} ${value}`;
  const moved = (usage: Usage): Usage => ({
    ...usage,
    target: now(usage.target),
    value: usage.kind === 'link' ? now(usage.value) : inventory.newPath(usage.value),
  });
  const earlier = groupBy(before.usages.map(moved), keyOf);
  const sure = after.usages.filter(
    (usage) =>
      !usage.condition ||
      // A usage under the same condition as its target holds whenever that target is built.
      after.targets.get(usage.target)?.some(({ call }) => isImpliedByCall(call, usage.condition)) ||
      (earlier.get(keyOf(usage)) ?? [usage]).some((old) => old.condition === usage.condition),
  );
  const remaining = new Set(sure.map(keyOf));
  const linkers = groupBy(before.usages, ({ kind, value }) => kind === 'link' && value);
  const affected = reachable(
    before.usages.flatMap((usage) =>
      !isInput(usage) || remaining.has(keyOf(moved(usage))) ? [] : usage.target,
    ),
    (name) => (linkers.get(name) ?? []).map(({ target }) => target),
  );
  const listers = groupBy(after.usages, ({ kind, value }) => kind === 'source' && value);
  const codeOf = groupBy(
    code.flatMap((file) =>
      unique(listers.get(file.path)?.map(({ target }) => target) ?? [file.owner?.name]).map((name) => ({
        name,
        file,
      })),
    ),
    ({ name }) => name,
  );
  const [had, has, mayHave] = [inputsFrom(before.usages), inputsFrom(sure), inputsFrom(after.usages)];
  for (const old of affected) {
    const name = now(old);
    const files = codeOf.get(name)?.map(({ file }) => file);
    if (!files) continue;
    const inputs = had(old);
    yield {
      name,
      code: files,
      had: { ...inputs, others: new Set([...inputs.others].map(now)) },
      has: has(name),
      phrase: (part, value) =>
        `${name} ${mayHave(name)[part].has(value) ? 'now gets only under a condition' : 'no longer gets'}`,
    };
  }
}

/** Returns a function that maps each name that the given files define to its file. */
function nameReader(read: ReadFile): (paths: Iterable<string>) => Promise<Map<string, string>> {
  const known = new Map<string, string[]>();
  return async (paths) => {
    const found = new Map<string, string>();
    for (const path of paths) {
      if (!known.has(path)) known.set(path, namesDefinedIn(asText((await read(path)) ?? '')));
      for (const name of known.get(path)!) found.set(name, path);
    }
    return found;
  };
}

/** The names that code mentions, apart from those that it only declares. */
function namesNeededBy(text: string): string[] {
  const { uses, declarations } = readCode(text);
  const onlyDeclared = new Set(declarations.filter((name) => text.indexOf(name) === text.lastIndexOf(name)));
  return [...uses.keys()].filter((name) => !onlyDeclared.has(name));
}

function lostInclude(path: string, name: string, phrase: string): string {
  return `${path} includes <${name}>, which ${phrase}. Change that file before you build.`;
}

function lostName(path: string, name: string, definer: string, phrase: string): string {
  return `${path} uses ${name} of ${basename(definer)}, which ${phrase}. Change that before you build.`;
}

/** Returns a function that lists the includes of a file that resolved before the update and do not afterwards. */
function includeChecker(
  { root, earlier, inventory }: Draft,
  view: FolderView,
): (file: UserCode, folders?: [had: Iterable<string>, has: Iterable<string>]) => Promise<string[]> {
  const old = viewOf(root);
  const back = new Map([...earlier.moves].map(([from, to]) => [to, from]));
  const isFound = async (has: FolderView['has'], name: string, folders: string[]): Promise<boolean> => {
    for (const folder of folders) if (await has(joinPath(folder, name))) return true;
    return false;
  };
  return async ({ path, includes }, [had, has] = [[], []]) => {
    const from = pathAfter(back, inventory.present.get(path)?.from ?? path);
    const lost: string[] = [];
    for (const name of includes) {
      const wasFound = await isFound((each) => old.has(pathAfter(earlier.moves, each)), name, [
        dirname(from),
        ...had,
      ]);
      if (wasFound && !(await isFound(view.has, name, [dirname(path), ...has]))) lost.push(name);
    }
    return lost;
  };
}

function* lostDefinesAndOptions(
  { graph, inventory }: Draft,
  loss: Loss,
  code: UserCode[],
  isOurs: (link: string) => boolean,
): Iterable<string> {
  const { had, has, phrase } = loss;
  for (const macro of [...had.macros].filter((each) => !has.macros.has(each))) {
    // The headers that a target includes are compiled with its macros too.
    const users = unique([
      ...loss.code,
      ...code.filter(({ path }) => has.files.has(path) && !sourceLanguage(path)),
    ]);
    const paths = users.filter(({ text }) => new RegExp(`\\b${macro}\\b`).test(text)).map(({ path }) => path);
    if (paths.length > 0)
      yield `${phrase('macros', macro)} the define ${macro}. Before you build, look at its use in ${shortList(paths)}.`;
  }
  // Only a compiler could tell which file needs a library or an option. Files with third-party includes are the
  // likeliest.
  const prefixes = [graph, inventory.previous.graph].map(({ project }) => `${project.name}/`);
  const isThirdParty = (name: string): boolean =>
    !systemPlatforms(name) && !prefixes.some((each) => name.startsWith(each));
  const likely = loss.code.filter(({ includes }) => includes.some(isThirdParty));
  const paths = (likely.length > 0 ? likely : loss.code).map(({ path }) => path);
  for (const value of [...had.others].filter((each) => !has.others.has(each) && !isOurs(each)))
    yield `${phrase('others', value)} ${value}. Before you build, see that your code does without it: ${shortList(paths)}.`;
}

/** Warns about sources that leave the build, and about headers, functions and settings that the code loses. */
export async function lostCode(
  draft: Draft,
  before: CMakeModel,
  after: CMakeModel,
  view: FolderView,
): Promise<string[]> {
  const { graph, inventory, desired } = draft;
  const leaving = await leavingSources(draft, before, after, view);
  const notes =
    leaving.length > 0 ? [`Your code leaves the build, and stays where it is: ${shortList(leaving)}.`] : [];
  const code = desired.code.filter(({ path }) => !leaving.includes(path));
  if (code.length === 0) return notes;
  const [definedBefore, definedAfter] = [nameReader(viewOf(draft.root).read), nameReader(view.read)];
  const lostIncludes = includeChecker(draft, view);
  const ownLinks = [graph, inventory.previous.graph].map(({ project }) => `${project.name}::`);
  const isOurs = (link: string): boolean =>
    before.targets.has(link) || after.targets.has(link) || ownLinks.some((prefix) => link.startsWith(prefix));
  const unchecked = new Set(code);
  for (const loss of losses(draft, before, after, code)) {
    const { had, has, phrase } = loss;
    const lostPhrase = (header: string): string =>
      phrase(
        'files',
        inventory.newPath([...had.files].find((path) => `/${path}`.endsWith(`/${header}`)) ?? ''),
      );
    const lost = await definedBefore(had.files);
    const globbed = loss.code
      .map(({ path }) => path)
      .filter((path) => !had.files.has(inventory.present.get(path)?.from ?? path));
    for (const kept of (await definedAfter([...has.files, ...globbed])).keys()) lost.delete(kept);
    for (const file of loss.code) {
      unchecked.delete(file);
      for (const header of await lostIncludes(file, [had.includeFolders, has.includeFolders]))
        notes.push(lostInclude(file.path, header, lostPhrase(header)));
      for (const used of lost.size > 0 ? namesNeededBy(file.text) : [])
        if (lost.has(used))
          notes.push(
            lostName(file.path, used, lost.get(used)!, phrase('files', inventory.newPath(lost.get(used)!))),
          );
    }
    notes.push(...lostDefinesAndOptions(draft, loss, code, isOurs));
  }
  // A move can break a relative include such as "../util.h", even if no target loses anything.
  const inputs = inputsFrom(after.usages);
  for (const file of unchecked) {
    const name = file.owner?.name ?? 'its target';
    if ((await lostIncludes(file)).length === 0) continue;
    for (const header of await lostIncludes(file, [[], inputs(name).includeFolders]))
      notes.push(lostInclude(file.path, header, `${name} no longer gets`));
  }
  return notes;
}
