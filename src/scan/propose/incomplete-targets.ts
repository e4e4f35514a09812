import { includeText } from '../../languages/c/facts';
import { LINUX } from '../../languages/c/guards';
import { groupBy, reachable, unique } from '../../util/collections';
import { identifier } from '../../design/graph/names';
import type { Project } from '../../design/schema';
import { isMissing } from '../sources/external-includes';
import { canDoWithout, usersAmong, valueOf, type CodeDraft, type Draft } from './draft';
import { filesOf } from './group-files';
import type { OwnBuild } from '../build-files';
import type { Findings } from '../common/report';
import { placeOf, type SourceFile } from '../sources/source-files';
import { crossesLanguages } from '../sources/symbols';

function bringsHeaders(draft: Draft): boolean {
  return [...reachable([draft], ({ links }) => links.keys())].some(({ hasOwnPackages }) => hasOwnPackages);
}

/** A C name that two of the sources define, which no linker accepts. */
function definedTwice(sources: SourceFile[]): string | undefined {
  const definitions = sources
    .filter(({ path, platforms, processor }) => path.endsWith('.c') && platforms & LINUX && !processor)
    .flatMap(({ path, facts, activity }) =>
      facts.definitions
        .filter(({ guard, signature }) => signature !== '()' && activity(guard).sure & LINUX)
        .filter(({ name }) => !facts.weakNames.includes(name))
        .map(({ name }) => ({ name, path })),
    );
  for (const [name, all] of groupBy(definitions, (each) => each.name)) {
    const [first, second] = unique(all.map(({ path }) => path));
    if (second && /[a-z]/.test(name)) return `${first} and ${second} both define ${name}`;
  }
  return undefined;
}

/** A target that cannot be built as it stands is put under an option, so that it does not stop the others. */
export function setAsideIncomplete(
  drafts: CodeDraft[],
  project: Project,
  build: OwnBuild,
  undecided: Findings,
): void {
  const faults = new Map<Draft, string>();
  // Only the files that lead to a missing header are followed, or each target would walk all that lies below it.
  const used = reachable(
    drafts.flatMap(({ group }) => group.sources),
    ({ includes }) => includes.flatMap(({ target }) => target ?? []),
  );
  const leadsToMissing = reachable(
    [...used].filter(({ includes }) => includes.some(isMissing)),
    ({ includedBy }) => includedBy.map(({ from }) => from),
  );
  for (const draft of drafts) {
    const { sources, main } = draft.group;
    const own = new Set(draft.fields.type === 'interface' ? [] : filesOf(draft.group));
    const isHeaderOnly = (file: SourceFile): boolean => !own.has(file) && file.needs.length === 0;
    const compiled = reachable(sources, (file) =>
      file.includes.flatMap(({ target, active }) =>
        target && active.sure && leadsToMissing.has(target) && (own.has(target) || isHeaderOnly(target))
          ? target
          : [],
      ),
    );
    for (const include of [...compiled].flatMap(({ includes }) => includes.filter(isMissing))) {
      // The packages that the Makefile links are taken to bring the headers that are not here.
      if (include.form === 'angled' && !main?.isUnlisted && bringsHeaders(draft)) continue;
      const fault = `${placeOf(include)} has ${includeText(include)}`;
      undecided.add(
        'These headers are not in the tree, and no known package has them. Add a package or a generator',
        fault,
      );
      // What the project's plain build compiles is meant to find its headers on the system.
      if (include.form === 'angled' && draft.group.area === 'main' && sources.some(({ isPlain }) => isPlain))
        continue;
      // The header may lie in a folder outside the tree, which the target searches.
      if (draft.fields.options?.some((each) => /^-(I|isystem|iquote)/.test(valueOf(each)))) continue;
      if (include.active.sure & include.from.platforms & LINUX && !faults.has(draft))
        faults.set(draft, `${fault}, which was not found`);
    }
    // The scan does not know the system's macros, so only a test of the project's own is trusted.
    const stop = main?.facts.errors.find(
      ({ guard }) =>
        main.activity(guard).sure & LINUX &&
        (guard?.test.match(/\b(?!defined)[A-Za-z_]\w*/g) ?? []).every(
          (name) => main.macros(name, 'linux') !== false,
        ),
    );
    if (stop) faults.set(draft, `${main!.path}:${stop.line} stops with #error`);
    const crossing = sources.flatMap((file) =>
      file.needs.filter(({ definer }) => crossesLanguages(file, definer)).map((need) => ({ file, ...need })),
    )[0];
    if (crossing)
      faults.set(
        draft,
        `${crossing.file.path} is C and needs ${crossing.name}, which ${crossing.definer.path} defines without extern "C"`,
      );
    // Automake and Meson list every program that is meant to be built with no option.
    const isOptional =
      draft.kind === 'executable' && draft.group.area === 'main' && build.isKnown && !main!.isPlain;
    if (main && (main.isUnlisted || isOptional) && build.configuration && !faults.has(draft))
      faults.set(draft, `the project’s own build does not compile ${main.path} by default`);
    if (
      main?.facts.definitions.some(({ name, guard }) => name === '_start' && main.activity(guard).may & LINUX)
    )
      faults.set(draft, `${main.path} defines _start, so it is not for the usual runtime`);
    const twice = draft.kind === 'test' && definedTwice(sources);
    if (twice) faults.set(draft, twice);
    if (draft.kind === 'test' && !main && !draft.fields.framework && !draft.when.found?.Catch2)
      faults.set(draft, 'no main was found for its test cases');
  }
  const option = `${identifier(project.name).toUpperCase()}_BUILD_INCOMPLETE`;
  const others = project.options ?? [];
  const withUsers = usersAmong(drafts);
  for (const [draft, fault] of faults) {
    const users = withUsers([draft]);
    if (!canDoWithout(users, drafts)) continue;
    project.options = [
      ...others,
      { name: option, description: 'Build the targets that lack a header or a definition' },
    ];
    for (const user of users) user.when.option = { [option]: true };
    undecided.add(`These are built only with ${option}`, `${draft.name}: ${fault}`);
  }
}
