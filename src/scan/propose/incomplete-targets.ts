import { identifier } from '../../design/graph/names';
import type { Project } from '../../design/schema';
import { LINUX } from '../../languages/c/guards';
import { groupBy, reachable, unique } from '../../util/collections';
import type { OwnBuild } from '../build-files';
import type { Findings } from '../common/report';
import { isMissing } from '../sources/external-includes';
import { describeInclude, type SourceFile } from '../sources/source-files';
import { crossesLanguages } from '../sources/symbols';
import { filesOf } from './group-files';
import {
  canDoWithout,
  transitiveUsers,
  valueOf,
  withDependencies,
  type ProposedNode,
  type ProposedTarget,
} from './proposed-node';

function mayGetHeadersFromPackages(node: ProposedNode): boolean {
  return [...withDependencies([node])].some(({ hasPackagesFromBuild }) => hasPackagesFromBuild);
}

/** Describes a C symbol that two of the sources define, which would fail to link. */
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

/**
 * Puts each target that would fail to build, and all that use it, behind an option that is off, so that the rest
 * still builds.
 */
export function makeIncompleteOptional(
  nodes: ProposedTarget[],
  project: Project,
  build: OwnBuild,
  undecided: Findings,
): void {
  const faults = new Map<ProposedNode, string>();
  // Follow only the includes that lead to a missing header. Otherwise every target would walk its whole include graph.
  const used = reachable(
    nodes.flatMap(({ group }) => group.sources),
    ({ includes }) => includes.flatMap(({ resolved }) => resolved ?? []),
  );
  const leadsToMissing = reachable(
    [...used].filter(({ includes }) => includes.some(isMissing)),
    ({ includedBy }) => includedBy.map(({ from }) => from),
  );
  for (const node of nodes) {
    const { sources, main } = node.group;
    const own = new Set(node.fields.type === 'interface' ? [] : filesOf(node.group));
    const isHeaderOnly = (file: SourceFile): boolean => !own.has(file) && file.needs.length === 0;
    const compiled = reachable(sources, (file) =>
      file.includes.flatMap(({ resolved, active }) =>
        resolved &&
        active.sure &&
        leadsToMissing.has(resolved) &&
        (own.has(resolved) || isHeaderOnly(resolved))
          ? resolved
          : [],
      ),
    );
    for (const include of [...compiled].flatMap(({ includes }) => includes.filter(isMissing))) {
      // The packages that the Makefile links are assumed to provide the missing headers.
      if (include.form === 'angled' && !main?.isOutsideBuild && mayGetHeadersFromPackages(node)) continue;
      const fault = describeInclude(include);
      undecided.add(
        'These headers are not in the tree, and no known package has them. Add a package or a generator',
        fault,
      );
      // If the default build compiles this target, the header is expected to be installed on the system.
      if (
        include.form === 'angled' &&
        node.group.area === 'main' &&
        sources.some(({ isInDefaultBuild }) => isInDefaultBuild)
      )
        continue;
      // The header may lie in a folder outside the tree, which the target searches.
      if (node.fields.options?.some((each) => /^-(I|isystem|iquote)/.test(valueOf(each)))) continue;
      if (include.active.sure & include.from.platforms & LINUX && !faults.has(node))
        faults.set(node, `${fault}, which was not found`);
    }
    // An `#error` does not count if its `#if` tests a macro that seems undefined, because a system header may define
    // it.
    const stop = main?.facts.errors.find(
      ({ guard }) =>
        main.activity(guard).sure & LINUX &&
        (guard?.test.match(/\b(?!defined)[A-Za-z_]\w*/g) ?? []).every(
          (name) => main.macros(name, 'linux') !== false,
        ),
    );
    if (stop) faults.set(node, `${main!.path}:${stop.line} stops with #error`);
    const crossing = sources.flatMap((file) =>
      file.needs.filter(({ definer }) => crossesLanguages(file, definer)).map((need) => ({ file, ...need })),
    )[0];
    if (crossing)
      faults.set(
        node,
        `${crossing.file.path} is C and needs ${crossing.name}, which ${crossing.definer.path} defines without extern "C"`,
      );
    // Automake and Meson list every program of the default build, so any other is optional.
    const isOptional =
      node.kind === 'executable' && node.group.area === 'main' && build.isKnown && !main!.isInDefaultBuild;
    if (main && (main.isOutsideBuild || isOptional) && build.configuration && !faults.has(node))
      faults.set(node, `the project’s own build does not compile ${main.path} by default`);
    if (
      main?.facts.definitions.some(({ name, guard }) => name === '_start' && main.activity(guard).may & LINUX)
    )
      faults.set(node, `${main.path} defines _start, so it is not for the usual runtime`);
    const twice = node.kind === 'test' && definedTwice(sources);
    if (twice) faults.set(node, twice);
    if (node.kind === 'test' && !main && !node.fields.framework && !node.when.found?.Catch2)
      faults.set(node, 'no main was found for its test cases');
  }
  const option = `${identifier(project.name).toUpperCase()}_BUILD_INCOMPLETE`;
  const others = project.options ?? [];
  const withUsers = transitiveUsers(nodes);
  for (const [node, fault] of faults) {
    const users = withUsers([node]);
    if (!canDoWithout(users, nodes)) continue;
    project.options = [
      ...others,
      { name: option, description: 'Build the targets that lack a header or a definition' },
    ];
    for (const user of users) user.when.option = { [option]: true };
    undecided.add(`These are built only with ${option}`, `${node.name}: ${fault}`);
  }
}
