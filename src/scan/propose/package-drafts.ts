import { includeText } from '../../languages/c/facts';
import { EVERYWHERE, UNIX, activityWith, type Macros, type Platforms } from '../../languages/c/guards';
import { reachable } from '../../util/collections';
import { identifier } from '../../design/graph/names';
import { basename } from '../../util/paths';
import { frameworkOf, isMissing, packageOf } from '../sources/external-includes';
import type { CodeDrafts } from './code-drafts';
import { canDoWithout, usersAmong, link, newDraft, type CodeDraft, type Draft } from './draft';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import { MATH, packageLinking, packageWith, type Package } from '../common/known-packages';
import type { OwnBuild } from '../build-files';
import type { Findings } from '../common/report';
import { includedFiles, placeOf, type ResolvedInclude, type SourceFile } from '../sources/source-files';

const WIDE_CURSES = /^(mv)?w?((un)?get_wch|add_wch|addn?wstr)$/;

function openMp({ fields }: CodeDraft): Package {
  const language = fields.language === 'c' ? 'C' : 'CXX';
  return {
    name: `OpenMP_${language}`,
    fields: { package: 'OpenMP', targets: [`OpenMP::OpenMP_${language}`] },
    platforms: EVERYWHERE,
  };
}

/** The files that compiling the node reads, apart from those of other libraries. */
function compiledFiles({ group }: CodeDraft): Set<SourceFile> {
  return reachable(filesOf(group), (file) =>
    file.included.filter(({ isSource, maker }) => isSource || maker),
  );
}

/** Where the line is compiled even if every check fails, as the last of several choices is. */
function withoutChecks({ from, guard, active }: ResolvedInclude): Platforms {
  const macros: Macros = (name, platform) =>
    from.macros(name, platform) ?? (name.startsWith('HAVE_') ? false : undefined);
  return active.sure | (active.may && activityWith(macros)(guard).sure);
}

/** The packages that the project's own build links with a node's sources. `own` names the libraries that it builds. */
function linkedPackages(
  { group }: CodeDraft,
  build: OwnBuild,
  own: Set<string | undefined>,
): [Package, Platforms][] {
  const source = group.main ?? group.sources.find(({ path }) => build.isNamed(path));
  // Outside the plain build, a header that is not here is likely to be that of a package which is not installed.
  const isOptional = source && !build.compileOf(source.path)?.isDefault;
  if (!source || (isOptional && filesOf(group).some(({ includes }) => includes.some(isMissing)))) return [];
  return [...build.librariesOf(source.path, source === group.main)].flatMap(([library, platforms]) => {
    const found = own.has(library) ? undefined : packageLinking(library);
    return found ? [[found, platforms === EVERYWHERE && 'libraries' in found.fields ? UNIX : platforms]] : [];
  });
}

export function packageDrafts(
  { drafts, exposed }: CodeDrafts,
  names: NodeNames,
  build: OwnBuild,
  undecided: Findings,
): Draft[] {
  const packages = new Map<string, Draft>();
  // Only one of the two builds of ncurses has the functions for wide characters.
  const isWide = (): boolean =>
    drafts.some(({ group }) =>
      filesOf(group).some(({ facts }) => facts.uses.some((name) => WIDE_CURSES.test(name))),
    );
  const wide = new Map<string, Package>();
  function draftOf(found: Package): Draft {
    if (found.name === 'libncurses' && !wide.has(found.name))
      wide.set(found.name, isWide() ? packageWith('ncursesw/curses.h')! : found);
    const { name, fields } = wide.get(found.name) ?? found;
    if (!packages.has(name))
      packages.set(name, newDraft('package', names.take(name, `${name}_package`), { fields: { ...fields } }));
    return packages.get(name)!;
  }
  const checked = new Set(build.configuration?.checks.map(({ header }) => header));
  const sought = new Set<Draft>();
  const own = new Set(build.plan.links.map(({ output }) => /^lib([^.]+)\./.exec(basename(output))?.[1]));
  const linked = new Map(drafts.map((draft) => [draft, linkedPackages(draft, build, own)]));
  // The Makefile knows which of a library's builds is meant, such as ncursesw for ncurses.h.
  const isReplaced = ({ name }: Package): boolean =>
    name.startsWith('lib') &&
    [...linked.values()].some((all) =>
      all.some(([other]) => other.name !== name && other.name.includes(name.slice(3))),
    );
  const hasC = drafts.some(
    ({ fields }) =>
      fields.language === 'c' ||
      fields.sources?.some((each) => typeof each === 'string' && each.endsWith('.c')),
  );
  for (const draft of drafts)
    for (const file of compiledFiles(draft))
      for (const include of file.includes) {
        const found = include.name === 'omp.h' ? openMp(draft) : packageOf(include);
        const reason = `${placeOf(include)} has ${includeText(include)}`;
        // The C++ compiler links the maths library by itself.
        if (
          !found ||
          isReplaced(found) ||
          (found === MATH && (!hasC || (file.isSource && !file.path.endsWith('.c'))))
        )
          continue;
        // The configure script looks for the header, and the code uses the package if it is there.
        const macro = `HAVE_${identifier(include.name).toUpperCase()}`;
        const isSought =
          !include.active.sure &&
          !found.isAlwaysThere &&
          (checked.has(include.name) || (checked.size > 0 && file.facts.uses.includes(macro)));
        const check = isSought && found.fields.source ? macro : undefined;
        if (isSought && !check && !packages.has(found.name)) sought.add(draftOf(found));
        const platforms =
          (found.isAlwaysThere || isSought ? include.possible : withoutChecks(include)) &
          found.platforms &
          file.platforms;
        if (platforms === 0) {
          if (!found.isAlwaysThere && include.possible & found.platforms & file.platforms)
            undecided.add(
              'A macro decides whether these packages are needed, and they were not added',
              reason,
            );
          continue;
        }
        link(draft, draftOf(found), {
          isPublic: exposed.has(file) && !found.isAlwaysThere,
          check,
          platforms,
          reason,
        });
      }
  for (const [draft, all] of linked)
    for (const [found, platforms] of all) {
      // A library that a target's own libraries link already needs no edge of its own.
      const isThere = (): boolean =>
        found.fields.source !== 'pkg-config' &&
        [...reachable<Draft>([draft], ({ links }) => links.keys())].includes(packages.get(found.name)!);
      if ((found === MATH && !hasC) || !(platforms & found.platforms & draft.platforms) || isThere())
        continue;
      const isPublic =
        found.fields.source === 'pkg-config' &&
        draft.group.headers.some((file) => exposed.has(file) && file.includes.some(isMissing));
      const reason = `${build.originOf(draft.group.sources[0]!.path)} links it`;
      link(draft, draftOf(found), { isPublic, platforms: platforms & found.platforms, reason });
      if (!found.isAlwaysThere) draft.hasOwnPackages = true;
    }
  const withUsers = usersAmong(drafts);
  for (const draft of packages.values()) {
    const users = withUsers([draft]);
    if (sought.has(draft) && !draft.name.startsWith('threads')) {
      Object.assign(draft.fields, { optional: true });
      draft.reasons.push(`It is optional, as in ${build.configuration!.path}.`);
      continue;
    }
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
