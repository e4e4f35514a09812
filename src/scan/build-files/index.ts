import { PLATFORMS } from '../../design/schema/choices';
import type { TreeFile } from '../../formats/file-tree';
import { ALL_PLATFORMS, LINUX, type Platform, type Platforms } from '../../languages/c/guards';
import { LimitExceeded, type BuildFiles } from '../../languages/script/context';
import { pathIn } from '../../languages/script/markers';
import { groupBy } from '../../util/collections';
import { dirname, relativePath } from '../../util/paths';
import { areaOfFolder, areaOfName, stemOf } from '../common/conventions';
import type { Findings } from '../common/report';
import { readAutoconf } from './autoconf';
import { planAutomake } from './automake';
import type { Configuration } from './configuration';
import { readConfigureScript } from './configure-script';
import { DryRun, makefileIn } from './dry-run';
import { loadBuildFiles } from './load-files';
import { readMeson } from './meson';
import { BuildOmissions } from './omissions';
import { emptyPlan, type Compile, type Flags, type Plan, type PlannedLink } from './plan';

function planFor(files: BuildFiles, platform: Platform, configuration?: Configuration): Plan {
  const run = new DryRun(emptyPlan());
  const at = (dir: string) => ({ files, dir, platform, origin: dir });
  const seen = new Set<string>();
  const [only, other] = files
    .matching('*/?akefile')
    .map(dirname)
    .filter((dir) => areaOfFolder(dir) === 'main');
  // A subfolder that is built only with some option still tells us the flags of its sources.
  for (const dir of configuration ? ['.', ...files.matching('*/Makefile.am').map(dirname)] : [])
    planAutomake(at(dir), configuration!, run, seen, dir === '.');
  for (const dir of ['.', 'src', 'source', ...(only && !other ? [only] : [])])
    if (run.plan.compiles.length === 0 && makefileIn(at(dir))) run.make(at(dir), [], true);
  const script = ['build.sh', 'make.sh', 'compile.sh'].find(files.textOf);
  if (script && run.plan.compiles.length === 0) run.script({ ...at('.'), origin: script });
  run.makeOtherGoals();
  for (const dir of new Set(['*/*akefile', '*/*/*akefile'].flatMap(files.matching).map(dirname)))
    if (!run.hasRead(makefileIn(at(dir)) ?? '')) run.make(at(dir), [], false);
  run.makeOtherGoals();
  run.omitUnused();
  return run.plan;
}

/** Whether the source belongs to the product itself, and not to a test, an example or the like. */
function isProduct({ source }: Compile): boolean {
  return areaOfFolder(dirname(source)) === 'main' && areaOfName(stemOf(source)) === 'main';
}

/** One platform's plan, indexed by source. */
class PlanIndex {
  readonly plan: Plan;
  readonly bit: Platforms;
  /** The first compile command of each source. One from the default goal is preferred. */
  readonly first = new Map<string, Compile>();
  readonly links: Map<string, { link: PlannedLink }[]>;
  /** The flags that most sources get, not counting tests and examples. A source that no rule names gets these. */
  readonly usual: Flags & { origin: string };

  constructor(plan: Plan, bit: Platforms) {
    this.plan = plan;
    this.bit = bit;
    const defaultFirst = <Item extends { isDefault: boolean }>(items: Item[]): Item[] =>
      items.toSorted((a, b) => Number(b.isDefault) - Number(a.isDefault));
    // Prefer objects that are linked. Any other is usually a trial compile with different flags.
    const linked = new Set(plan.links.flatMap(({ compiles }) => compiles));
    const linkedFirst = plan.compiles.toSorted((a, b) => Number(linked.has(b)) - Number(linked.has(a)));
    for (const compile of defaultFirst(linkedFirst))
      if (!this.first.has(compile.source)) this.first.set(compile.source, compile);
    this.links = groupBy(
      defaultFirst(plan.links).flatMap((link) => link.compiles.map(({ source }) => ({ source, link }))),
      ({ source }) => source,
    );
    const product = [...this.first.values()].filter((compile) => compile.isDefault && isProduct(compile));
    const sharedByMost = (key: keyof Flags): string[] =>
      [
        ...groupBy(
          product.flatMap((compile) => [...new Set(compile[key])]),
          (flag) => flag,
        ),
      ]
        .filter(([, { length }]) => 2 * length > product.length)
        .map(([flag]) => flag);
    const counted = {
      defines: sharedByMost('defines'),
      includeDirs: sharedByMost('includeDirs'),
      options: sharedByMost('options').filter((option) => !option.startsWith('-include')),
    };
    this.usual = product[0]
      ? { ...counted, origin: product[0].origin }
      : (plan.flags ?? { ...counted, origin: '' });
  }
}

/** What a project's own Make, Autotools or Meson build would do. It comes from reading the files, and nothing is run. */
export class OwnBuild {
  readonly configuration?: Configuration;
  /** The plan for Linux, which names the programs and the generated files. */
  readonly plan: Plan;
  /** Whether all sources of the default build are known. If so, a source that no rule names is not meant to be built. */
  readonly isKnown: boolean;
  /** The plans of all platforms. */
  readonly plans: Plan[];
  private readonly indexes: [linux: PlanIndex, ...others: PlanIndex[]];

  constructor([plan = emptyPlan(), ...others]: Plan[], configuration?: Configuration) {
    this.configuration = configuration;
    this.plan = plan;
    this.plans = [plan, ...others];
    const otherIndexes = others.flatMap((other, at) =>
      other.compiles.length > 0 || other.flags ? new PlanIndex(other, 2 << at) : [],
    );
    this.indexes = [new PlanIndex(plan, LINUX), ...otherIndexes];
    this.isKnown =
      !plan.hasUnknownSources &&
      plan.links.some(({ isDefault, compiles }) => isDefault && compiles.some(isProduct));
  }

  /** Maps each value that `of` returns to the platforms whose plan has it. */
  private where(of: (index: PlanIndex) => string[]): Map<string, Platforms> {
    const found = new Map<string, Platforms>();
    for (const index of this.indexes)
      for (const value of of(index)) found.set(value, (found.get(value) ?? 0) | index.bit);
    return found;
  }

  /** Without a path, returns the flags that most sources get. */
  flagsOf(key: keyof Flags, path = ''): Map<string, Platforms> {
    return this.where(({ first, usual }) => (first.get(path) ?? usual)[key]);
  }

  originOf(path: string): string {
    return (this.compileOf(path) ?? this.indexes[0].usual).origin;
  }

  compileOf(path: string): Compile | undefined {
    return this.indexes[0].first.get(path);
  }

  /** Whether some platform links the source, or compiles it by default. */
  isNamed(path: string): boolean {
    return this.indexes.some(({ first, links }) => links.has(path) || first.get(path)?.isDefault);
  }

  /** Whether some platform's default build compiles the source. */
  isPlain(path: string): boolean {
    return this.indexes.some(({ first }) => first.get(path)?.isDefault);
  }

  /** The platforms whose default build compiles the source. If none does, returns all platforms. */
  platformsOf(path: string): Platforms {
    const compiledOn = this.where(({ first }) => (first.get(path)?.isDefault ? [path] : [])).get(path);
    const lacking = this.indexes.filter(({ first }) => first.size > 0 && !first.get(path)?.isDefault);
    return compiledOn ? lacking.reduce((all, { bit }) => all & ~bit, ALL_PLATFORMS) : ALL_PLATFORMS;
  }

  /** The programs and libraries that contain the source, with those of the default build first. */
  linksOf(path: string): PlannedLink[] {
    return (this.indexes[0].links.get(path) ?? []).map(({ link }) => link);
  }

  /** Whether the default build puts the source into a library or a program that is not named as a test or an example. */
  isInProduct(path: string): boolean {
    return this.linksOf(path).some(
      ({ isDefault, isProgram, output, compiles }) =>
        isDefault &&
        areaOfFolder(output.replace(/(^|\/)lib(?=[^/]*$)/, '$1')) === 'main' &&
        (!isProgram || compiles.some(isProduct)),
    );
  }

  /** The `-L` folders of the source's program, except those that hold the project's own libraries. */
  libraryDirsOf(path: string): Map<string, Platforms> {
    return this.where(({ links, plan }) => {
      const isOwn = (folder: string): boolean =>
        plan.links.some(({ isProgram, output }) => !isProgram && dirname(output) === pathIn('.', folder));
      const link = links.get(path)?.find((each) => each.link.isProgram)?.link;
      return link?.libraryDirs.filter((folder) => !isOwn(folder)) ?? [];
    });
  }

  /**
   * The libraries common to all default links that contain the source. For a source with `main`, only its first link
   * counts.
   */
  librariesOf(path: string, isMain: boolean): Map<string, Platforms> {
    return this.where(({ links }) => {
      const all = (links.get(path) ?? []).map(({ link }) => link).filter((link) => isMain || link.isDefault);
      const linked = all.filter(({ output }) => !output.endsWith('.a'));
      const [first, ...others] = isMain ? linked.slice(0, 1) : linked;
      return (
        first?.libraries.filter((name) => others.every(({ libraries }) => libraries.includes(name))) ?? []
      );
    });
  }
}

/** Autoconf fills in each template, such as Makefile.in, with its variables. */
function withTemplates(files: BuildFiles, { variables, headers }: Configuration): BuildFiles {
  const valueOf = (name: string, path: string): string => {
    if (name === 'top_srcdir' || name === 'top_builddir') return relativePath(dirname(path), '.');
    return name === 'DEFS' && headers.length > 0 ? '-DHAVE_CONFIG_H' : (variables.get(name) ?? '');
  };
  const textOf = (path: string): string | undefined =>
    files.textOf(path) ??
    files.textOf(`${path}.in`)?.replace(/@(\w+)@/g, (_, name: string) => valueOf(name, path));
  return { ...files, textOf };
}

function readBuild(files: BuildFiles, findings: Findings): OwnBuild {
  const script = ['configure.ac', 'configure.in'].find(files.textOf);
  const projects = files.has('meson.build') ? PLATFORMS.map((platform) => readMeson(files, platform)) : [];
  const meson = new OwnBuild(
    projects.map(({ plan }) => plan),
    projects[0]?.configuration,
  );
  if (meson.isKnown || (projects[0] && !script && !makefileIn({ files, dir: '.', platform: 'linux' })))
    return meson;
  if (script) {
    const all = readAutoconf(script, files);
    const plans = PLATFORMS.map((platform, at) =>
      planFor(files.has('Makefile.am') ? files : withTemplates(files, all[at]!), platform, all[at]),
    );
    return new OwnBuild(plans, all[0]);
  }
  const configured = files.has('configure') ? readConfigureScript('configure', files) : undefined;
  if (files.has('configure') && !configured?.isDone)
    findings.add(
      configured
        ? 'What this script writes was worked out for Linux with glibc. If the design does not build, run it, and scan again'
        : 'A scan cannot tell what this script writes. Run it, and scan again',
      'configure',
    );
  const plans = PLATFORMS.map((platform) => planFor(configured?.files ?? files, platform));
  return new OwnBuild(plans, configured?.configuration);
}

export async function readOwnBuild(
  tree: Map<string, TreeFile>,
  findings: Findings,
  omissions = new BuildOmissions(),
): Promise<OwnBuild> {
  try {
    return readBuild(await loadBuildFiles(tree, omissions), findings);
  } catch (error) {
    // A script such as `x=$x$x` can exceed the longest string before the step limit stops it.
    if (!(error instanceof LimitExceeded || error instanceof RangeError)) throw error;
    findings.add('Not read', 'The project’s own build files: they take too many steps to work out');
    return new OwnBuild([]);
  }
}
