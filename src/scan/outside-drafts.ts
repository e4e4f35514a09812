import { whyUnusable } from '../check/paths';
import { includeText } from '../design/code/facts';
import { LINUX } from '../design/code/guards';
import { groupBy, reachable, unique } from '../design/collections';
import { identifier } from '../design/names';
import { ancestors, basename, relativePath } from '../design/paths';
import type { Project } from '../design/schema';
import type { CodeDrafts } from './code-drafts';
import type { DataFolders } from './data-folders';
import { link, newDraft, type CodeDraft, type Draft } from './draft';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import { MATH, frameworkOf, isMissing, packageOf } from './packages';
import type { Findings } from './report';
import { includedFiles, placeOf, type SourceFile } from './source-files';
import { crossesLanguages } from './symbols';

// What the code needs from outside itself: packages, data, and headers that nothing here has.

/** The files that compiling the node reads, apart from those of other libraries. */
function compiledFiles({ group }: CodeDraft): Set<SourceFile> {
  return reachable(filesOf(group), (file) => file.included.filter(({ isSource }) => isSource));
}

function usersAmong(drafts: Draft[]): (starts: Draft[]) => Set<Draft> {
  const users = groupBy(
    drafts.flatMap((from) => [...from.links.keys()].map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  return (starts) => reachable(starts, (draft) => (users.get(draft) ?? []).map(({ from }) => from));
}

/** Whether the project is still worth building without these nodes. */
function canDoWithout(nodes: Set<Draft>, drafts: CodeDraft[]): boolean {
  const products = drafts.filter(({ group }) => group.area === 'main');
  const programs = products.filter(({ kind }) => kind === 'executable');
  return (
    programs.some((draft) => !nodes.has(draft)) ||
    (products.length > 0 && products.every((draft) => !nodes.has(draft))) ||
    (programs.length === 0 && drafts.some((draft) => draft.kind !== 'library' && !nodes.has(draft)))
  );
}

export function packageDrafts(
  { drafts, exposed }: CodeDrafts,
  names: NodeNames,
  undecided: Findings,
): Draft[] {
  const packages = new Map<string, Draft>();
  const hasC = drafts.some(
    ({ fields }) =>
      fields.language === 'c' ||
      fields.sources?.some((each) => typeof each === 'string' && each.endsWith('.c')),
  );
  for (const draft of drafts)
    for (const file of compiledFiles(draft))
      for (const include of file.includes) {
        const found = packageOf(include);
        const reason = `${placeOf(include)} has ${includeText(include)}`;
        // The C++ compiler links the maths library by itself.
        if (!found || (found === MATH && (!hasC || (file.isSource && !file.path.endsWith('.c'))))) continue;
        const platforms =
          (found.isAlwaysThere ? include.possible : include.active.sure) & found.platforms & file.platforms;
        if (platforms === 0) {
          if (!found.isAlwaysThere && include.possible & found.platforms & file.platforms)
            undecided.add(
              'A macro decides whether these packages are needed, and they were not added',
              reason,
            );
          continue;
        }
        if (!packages.has(found.name))
          packages.set(
            found.name,
            newDraft('package', names.take(found.name, `${found.name}_package`), {
              fields: { ...found.fields },
            }),
          );
        link(draft, packages.get(found.name)!, {
          isPublic: exposed.has(file) && !found.isAlwaysThere,
          platforms,
          reason,
        });
      }
  const withUsers = usersAmong(drafts);
  for (const draft of packages.values()) {
    const users = withUsers([draft]);
    if ('libraries' in draft.fields || draft.name.startsWith('threads') || !canDoWithout(users, drafts))
      continue;
    Object.assign(draft.fields, { optional: true });
    draft.reasons.push('It is optional: what needs it is built only where it is found.');
    for (const user of users)
      if (user !== draft) user.when.found = { ...user.when.found, [draft.name]: true };
  }
  return [...packages.values()];
}

export function chooseFrameworks(drafts: CodeDraft[]): void {
  for (const draft of drafts.filter(({ kind }) => kind === 'test')) {
    const include = [...reachable(draft.group.sources, includedFiles)]
      .flatMap(({ includes }) => includes)
      .find((each) => each.active.may && frameworkOf(each));
    if (!include) continue;
    draft.fields.framework = frameworkOf(include);
    draft.reasons.push(`It uses ${draft.fields.framework}: ${placeOf(include)} has ${includeText(include)}.`);
  }
}

/** A target that cannot be built as it stands is put under an option, so that it does not stop the others. */
export function setAsideIncomplete(drafts: CodeDraft[], project: Project, undecided: Findings): void {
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
      const fault = `${placeOf(include)} has ${includeText(include)}`;
      undecided.add(
        'These headers are not in the tree, and no known package has them. Add a package or a generator',
        fault,
      );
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
    if (draft.kind === 'test' && !main && !draft.fields.framework)
      faults.set(draft, 'no main was found for its test cases');
  }
  const option = `${identifier(project.name).toUpperCase()}_BUILD_INCOMPLETE`;
  const withUsers = usersAmong(drafts);
  for (const [draft, fault] of faults) {
    const users = withUsers([draft]);
    if (!canDoWithout(users, drafts)) continue;
    project.options = [{ name: option, description: 'Build the targets that lack a header or a definition' }];
    for (const user of users) user.when.option = { [option]: true };
    undecided.add(`These are built only with ${option}`, `${draft.name}: ${fault}`);
  }
}

/** A test runs in the folder from which its paths find their files, and a program gets its data as a resource folder. */
export function dataDrafts(drafts: CodeDraft[], data: DataFolders, names: NodeNames): Draft[] {
  const folders = new Map<string, Draft>();
  function need(draft: CodeDraft, dir: string, reason: string): void {
    if (whyUnusable(dir, true) || /^(build|cmake)(\/|$)/i.test(dir)) return;
    if (!folders.has(dir))
      folders.set(
        dir,
        newDraft('resources', names.take(basename(dir), dir, `${dir}_files`), {
          dir,
          files: data.filesAt(dir),
          reasons: [`${dir}/ holds data and no code.`],
        }),
      );
    link(draft, folders.get(dir)!, { isPublic: false, platforms: draft.platforms, reason });
  }
  for (const draft of drafts) {
    const starts = unique([draft.dir, ...ancestors(draft.dir), '.']);
    const uses = filesOf(draft.group).flatMap((file) => data.usesIn(file, starts));
    const said = ({ file, text }: (typeof uses)[number]): string => `${file.path} names "${text}"`;
    if (draft.kind === 'test') {
      const [from, named] =
        [...groupBy(uses, (use) => use.from)].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
      if (from === undefined || !named) continue;
      draft.fields.runs = [{ name: draft.name, workingDir: relativePath(draft.dir, from) }];
      draft.reasons.push(
        `It runs in ${from === '.' ? 'the top folder' : `${from}/`}, because ${said(named[0]!)}.`,
      );
      draft.files = unique([...draft.files, ...named.flatMap(({ path }) => data.filesAt(path))]);
    } else if (draft.group.area === 'main') {
      for (const use of uses) {
        const dir = data.folderAround(use.path);
        if (dir) need(draft, dir, said(use));
      }
      if (draft.kind === 'executable' && [draft.group.part, draft.dir].includes('.'))
        for (const dir of data.usualIn('.'))
          need(draft, dir, 'a folder of that name usually holds the data of the program beside it');
    }
  }
  return [...folders.values()];
}
