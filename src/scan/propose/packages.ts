import { identifier } from '../../design/graph/names';
import { ALL_PLATFORMS, UNIX, activityWith, type Macros, type Platforms } from '../../languages/c/guards';
import { reachable } from '../../util/collections';
import { basename } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import { MATH, packageLinking, packageWith, type Package } from '../common/known-packages';
import type { Findings } from '../common/report';
import { frameworkOf, isMissing, packageOf } from '../sources/external-includes';
import {
  describeInclude,
  includedFiles,
  type ResolvedInclude,
  type SourceFile,
} from '../sources/source-files';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import {
  addEdge,
  canDoWithout,
  newNode,
  transitiveUsers,
  withDependencies,
  type ProposedNode,
  type ProposedTarget,
} from './proposed-node';
import type { ProposedTargets } from './targets';

const WIDE_CURSES = /^(mv)?w?((un)?get_wch|add_wch|addn?wstr)$/;

function openMp({ fields }: ProposedTarget): Package {
  const language = fields.language === 'c' ? 'C' : 'CXX';
  return {
    name: `OpenMP_${language}`,
    fields: { package: 'OpenMP', targets: [`OpenMP::OpenMP_${language}`] },
    platforms: ALL_PLATFORMS,
  };
}

/** The target's own files, with the sources and generated files that they include. */
function compiledFiles({ group }: ProposedTarget): Set<SourceFile> {
  return reachable(filesOf(group), (file) =>
    file.included.filter(({ isSource, producer }) => isSource || producer),
  );
}

/**
 * The platforms on which the include is compiled even if every `HAVE_` check fails, as in the final `#else` of a
 * chain.
 */
function withoutChecks({ from, guard, active }: ResolvedInclude): Platforms {
  const macros: Macros = (name, platform) =>
    from.macros(name, platform) ?? (name.startsWith('HAVE_') ? false : undefined);
  return active.sure | (active.may && activityWith(macros)(guard).sure);
}

/** The libraries that the project's own build makes, by the names that follow `-l`. */
export function ownLibraryNames(build: OwnBuild): Set<string | undefined> {
  return new Set(build.plan.links.map(({ output }) => /^lib([^.]+)\./.exec(basename(output))?.[1]));
}

/**
 * The packages that the project's own build links with a target's sources. `own` names the libraries that it
 * builds itself.
 */
function linkedPackages(
  { group }: ProposedTarget,
  build: OwnBuild,
  own: Set<string | undefined>,
): [Package, Platforms][] {
  const source = group.main ?? group.sources.find(({ path }) => build.isNamed(path));
  // If a target outside the default build includes a missing header, its packages are probably not installed. Leave
  // them out.
  const isOptional = source && !build.compileOf(source.path)?.isDefault;
  if (!source || (isOptional && filesOf(group).some(({ includes }) => includes.some(isMissing)))) return [];
  return [...build.librariesOf(source.path, source === group.main)].flatMap(([library, platforms]) => {
    const found = own.has(library) ? undefined : packageLinking(library);
    return found
      ? [[found, platforms === ALL_PLATFORMS && 'libraries' in found.fields ? UNIX : platforms]]
      : [];
  });
}

/** Proposes the packages that the targets include headers of, or that the project's own build links. */
export function proposePackages(
  { nodes, publicFiles }: ProposedTargets,
  names: NodeNames,
  build: OwnBuild,
  undecided: Findings,
): ProposedNode[] {
  const packages = new Map<string, ProposedNode>();
  // The functions for wide characters are in ncursesw, and not in ncurses.
  const isWide = (): boolean =>
    nodes.some(({ group }) =>
      filesOf(group).some(({ facts }) => facts.uses.some((name) => WIDE_CURSES.test(name))),
    );
  const wide = new Map<string, Package>();
  function nodeFor(found: Package): ProposedNode {
    if (found.name === 'libncurses' && !wide.has(found.name))
      wide.set(found.name, isWide() ? packageWith('ncursesw/curses.h')! : found);
    const { name, fields } = wide.get(found.name) ?? found;
    if (!packages.has(name))
      packages.set(name, newNode('package', names.take(name, `${name}_package`), { fields: { ...fields } }));
    return packages.get(name)!;
  }
  const checked = new Set(build.configuration?.checks.map(({ header }) => header));
  const checkedPackages = new Set<ProposedNode>();
  const own = ownLibraryNames(build);
  const linked = new Map(nodes.map((node) => [node, linkedPackages(node, build, own)]));
  // If the Makefile links a particular build of a library, such as ncursesw, that replaces the one guessed from the
  // header.
  const isReplaced = ({ name }: Package): boolean =>
    name.startsWith('lib') &&
    [...linked.values()].some((all) =>
      all.some(([other]) => other.name !== name && other.name.includes(name.slice(3))),
    );
  const hasC = nodes.some(
    ({ fields }) =>
      fields.language === 'c' ||
      fields.sources?.some((each) => typeof each === 'string' && each.endsWith('.c')),
  );
  for (const node of nodes)
    for (const file of compiledFiles(node))
      for (const include of file.includes) {
        const found = include.name === 'omp.h' ? openMp(node) : packageOf(include);
        const reason = describeInclude(include);
        // The C++ compiler links the maths library by itself.
        if (
          !found ||
          isReplaced(found) ||
          (found === MATH && (!hasC || (file.isSource && !file.path.endsWith('.c'))))
        )
          continue;
        // If the configure script checks for the header, the code uses the package only where it is found.
        const macro = `HAVE_${identifier(include.name).toUpperCase()}`;
        const isChecked =
          !include.active.sure &&
          !found.isAlwaysThere &&
          (checked.has(include.name) || (checked.size > 0 && file.facts.uses.includes(macro)));
        const check = isChecked && found.fields.source ? macro : undefined;
        if (isChecked && !check && !packages.has(found.name)) checkedPackages.add(nodeFor(found));
        const platforms =
          (found.isAlwaysThere || isChecked ? include.possible : withoutChecks(include)) &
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
        addEdge(node, nodeFor(found), {
          isPublic: publicFiles.has(file) && !found.isAlwaysThere,
          check,
          platforms,
          reason,
        });
      }
  for (const [node, all] of linked)
    for (const [found, platforms] of all) {
      // No edge is needed if the target already links the package, directly or through its libraries.
      const isLinkedAlready = (): boolean =>
        found.fields.source !== 'pkg-config' &&
        [...withDependencies([node])].includes(packages.get(found.name)!);
      if ((found === MATH && !hasC) || !(platforms & found.platforms & node.platforms) || isLinkedAlready())
        continue;
      const isPublic =
        found.fields.source === 'pkg-config' &&
        node.group.headers.some((file) => publicFiles.has(file) && file.includes.some(isMissing));
      const reason = `${build.originOf(node.group.sources[0]!.path)} links it`;
      addEdge(node, nodeFor(found), { isPublic, platforms: platforms & found.platforms, reason });
      if (!found.isAlwaysThere) node.hasPackagesFromBuild = true;
    }
  const withUsers = transitiveUsers(nodes);
  for (const node of packages.values()) {
    const users = withUsers([node]);
    if (checkedPackages.has(node) && !node.name.startsWith('threads')) {
      Object.assign(node.fields, { optional: true });
      node.reasons.push(`It is optional, as in ${build.configuration!.path}.`);
      continue;
    }
    if ('libraries' in node.fields || node.name.startsWith('threads') || !canDoWithout(users, nodes))
      continue;
    Object.assign(node.fields, { optional: true });
    node.reasons.push('It is optional: what needs it is built only where it is found.');
    for (const user of users) if (user !== node) user.when.found = { ...user.when.found, [node.name]: true };
  }
  return [...packages.values()];
}

export function chooseFrameworks(nodes: ProposedTarget[]): void {
  for (const node of nodes.filter(({ kind }) => kind === 'test')) {
    const include = [...reachable(node.group.sources, includedFiles)]
      .flatMap(({ includes }) => includes)
      .find((each) => each.active.may && frameworkOf(each));
    if (!include) continue;
    node.fields.framework = frameworkOf(include);
    node.reasons.push(`It uses ${node.fields.framework}: ${describeInclude(include)}.`);
  }
}
