import { identifier } from '../../design/graph/names';
import type { Project, When } from '../../design/schema';
import { ALL_PLATFORMS, LINUX, type Platforms } from '../../languages/c/guards';
import { ROOT } from '../../languages/script/markers';
import { groupBy, reachable } from '../../util/collections';
import { basename, relativePath } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import { forcedBy } from '../build-files/flags';
import { macroName, platformsOfDefine } from '../sources/macros';
import { includedFiles, withIncluders, type SourceFile } from '../sources/source-files';
import { filesOf, type Group } from './group-files';
import { entry, valueOf, whenWithin, type ProposedTarget } from './proposed-node';

/** The options that change what code means, or that it cannot be compiled without. */
const NEEDED_OPTION =
  /^-(f(common|permissive|wrapv|no-strict-aliasing|(un)?signed-char|ms-extensions|gnu89-inline)$|include)/;
/** Options that add an include directory outside the tree, or undefine a macro. They may differ between platforms. */
const SEARCH_OPTION = /^-([IU]|isystem|iquote)/;
export const X86_OPTION = /^-m(no-)?(s?sse[\d.]*|avx\w*|popcnt|bmi2?|aes|pclmul|fma|f16c|sha|arch=native)$/;
const GNU_LIKE: When = { compiler: ['gcc', 'clang'] };
export const ON_X86: When = { ...GNU_LIKE, cmake: 'CMAKE_SYSTEM_PROCESSOR MATCHES "86|amd64|AMD64"' };

export type UsesMacro = (node: { group: Pick<Group, 'sources' | 'headers'> }, define: string) => boolean;

/**
 * Returns a test of whether a target's code uses a define's macro. A macro that starts with `_`, or that no file
 * uses, is assumed to be for external headers, so every target counts as using it.
 */
export function macroUsesIn(files: SourceFile[]): UsesMacro {
  const users = new Map<string, Set<SourceFile>>();
  return ({ group }, define) => {
    const name = macroName(define);
    if (name.startsWith('_')) return true;
    if (!users.has(name))
      users.set(name, withIncluders(files.filter(({ facts }) => facts.uses.includes(name))));
    const found = users.get(name)!;
    return found.size === 0 || filesOf(group).some((file) => found.has(file));
  };
}

function flagsOf(
  { group }: ProposedTarget,
  build: OwnBuild,
  key: 'defines' | 'options',
): [string, Platforms][] {
  const named = group.sources.filter(({ path }) => build.isNamed(path));
  const all = (named.length > 0 ? named : group.sources.slice(0, 1)).flatMap(({ path }) => [
    ...build.flagsOf(key, path),
  ]);
  return [...groupBy(all, ([flag]) => flag)].map(([flag, each]) => [
    flag,
    each.reduce((sum, [, bits]) => sum | bits, 0),
  ]);
}

/**
 * The files that have or include a C function which is only defined `inline`. It has no symbol, so a call to it
 * links only if it is optimised away.
 */
function withInlineOnlyFunctions(nodes: ProposedTarget[]): Set<SourceFile> {
  const sources = nodes.flatMap(({ group }) => group.sources).filter(({ path }) => path.endsWith('.c'));
  const files = [...reachable(sources, includedFiles)];
  const having = files.filter(({ facts }) => facts.inlines.length > 0);
  const declared = new Set(having.length > 0 ? files.flatMap(({ facts }) => facts.declarations) : []);
  return withIncluders(having.filter(({ facts }) => facts.inlines.some((name) => !declared.has(name))));
}

/**
 * If the project's own build gives a target's sources different values for a macro, this sets it on each source.
 * Returns whether it did so.
 */
function defineBySource(node: ProposedTarget, name: string, usesMacro: UsesMacro, build: OwnBuild): boolean {
  const { group, fields, dir, reasons, platforms: within } = node;
  const readers = group.sources
    .filter(
      (file) => build.compileOf(file.path) && usesMacro({ group: { sources: [file], headers: [] } }, name),
    )
    .map((file) => ({
      file,
      own: build.compileOf(file.path)!.defines.find((define) => macroName(define) === name),
    }));
  const canBeListed = readers.every(({ file, own }) => !file.producer && !own?.includes(ROOT));
  if (!canBeListed || readers.every(({ own }) => own === readers[0]!.own)) return false;
  const byPath = new Map(readers.map(({ file }) => [relativePath(dir, file.path), file.path]));
  fields.sources = fields.sources!.map((listed) => {
    const path = byPath.get(valueOf(listed));
    const given = path
      ? [...build.flagsOf('defines', path)].filter(([define]) => macroName(define) === name)
      : [];
    if (given.length === 0) return listed;
    reasons.push(`${path} has its own ${name}, as in ${build.originOf(path!)}.`);
    const source = typeof listed === 'string' ? { value: listed } : listed;
    const added = given.map(([define, platforms]) => entry(define, whenWithin(platforms, within)));
    return { ...source, defines: [...(source.defines ?? []), ...added] };
  });
  return true;
}

/** Gives each target the defines and the few options that the project's own build gives its sources. */
export function applyFlags(nodes: ProposedTarget[], usesMacro: UsesMacro, build: OwnBuild): void {
  const needingInlining = withInlineOnlyFunctions(nodes);
  for (const node of nodes) {
    const { group, fields, reasons, platforms: within } = node;
    const origin = build.originOf(group.sources[0]?.path ?? '');
    const switches = group.sources.flatMap((file) =>
      file === group.main
        ? []
        : file.facts.mains.flatMap(({ guard }) => guard?.test.match(/(?<!!defined\()\b\w+/g) ?? []),
    );
    const taken = new Map<string, Platforms>();
    for (const [define, listed] of flagsOf(node, build, 'defines')) {
      const name = macroName(define);
      const platforms = listed & platformsOfDefine(define) & ~(taken.get(name) ?? 0);
      if (!(platforms & within) || switches.includes(name) || !usesMacro(node, define)) continue;
      if (!taken.has(name) && defineBySource(node, name, usesMacro, build)) {
        taken.set(name, ALL_PLATFORMS);
        continue;
      }
      taken.set(name, platforms | (taken.get(name) ?? 0));
      // `{root}` is expanded in options and not in defines, so such a define becomes a `-D` option.
      const [key, text] = define.includes(ROOT)
        ? (['options', `-D${define.replaceAll(ROOT, '{root}')}`] as const)
        : (['defines', define] as const);
      fields[key] = [...(fields[key] ?? []), entry(text, whenWithin(platforms, within))];
      const by = platforms & LINUX ? origin : 'the project’s own build';
      reasons.push(`It defines ${define.replaceAll(ROOT, '{root}')}, as ${by} does.`);
    }
    const hasIntrinsics = (): boolean =>
      [...reachable(group.sources, includedFiles)].some(({ includes }) =>
        includes.some(({ name, active }) => active.may && name.endsWith('intrin.h')),
      );
    for (const [folder, platforms] of group.main ? build.libraryDirsOf(group.main.path) : []) {
      if (!(platforms & within)) continue;
      const option = `-L${folder.replace(ROOT, '{root}')}`;
      fields.linkOptions = [
        ...(fields.linkOptions ?? []),
        entry(option, { ...GNU_LIKE, ...whenWithin(platforms, within) }),
      ];
      reasons.push(`It links with ${option}, as ${origin} does.`);
    }
    for (const [written, platforms] of flagsOf(node, build, 'options')) {
      const isSearch = SEARCH_OPTION.test(written) && !taken.has(written.slice(2));
      if (!(platforms & (isSearch ? within : LINUX))) continue;
      const needsGnu89Inline =
        /^-std=gnu(89|90)$/.test(written) &&
        filesOf(group).some(({ facts }) => facts.uses.includes('inline'));
      // If the header of an `-include` is generated or lies elsewhere, its bare name lets the include directories find
      // it.
      const header = forcedBy(written);
      const isSearched =
        header &&
        !group.sources.some(({ included }) =>
          included.some(({ path, producer }) => !producer && path === header),
        );
      const option = needsGnu89Inline
        ? '-fgnu89-inline'
        : isSearched
          ? `-include${basename(header)}`
          : written.replace(ROOT, '{root}');
      const isForX86 = X86_OPTION.test(option) && hasIntrinsics();
      if (!isForX86 && !isSearch && !NEEDED_OPTION.test(option)) continue;
      const when = isForX86 ? ON_X86 : { ...GNU_LIKE, ...(isSearch && whenWithin(platforms, within)) };
      fields.options = [...(fields.options ?? []), entry(option, when)];
      reasons.push(`It has ${option}, because ${origin} has ${written.replace(ROOT, '{root}')}.`);
    }
    const inlining = group.sources.find((file) => needingInlining.has(file) && file.path.endsWith('.c'));
    if (!inlining || JSON.stringify(fields.options ?? []).includes('gnu89-inline')) continue;
    fields.options = [...(fields.options ?? []), entry('-O2', GNU_LIKE)];
    reasons.push(
      `It has -O2, because ${inlining.path} has an inline function with no definition to link to.`,
    );
  }
}

/** Makes a project option of each configure option that only adds defines. */
export function applySwitches(nodes: ProposedTarget[], project: Project, { configuration }: OwnBuild): void {
  for (const { option, defines } of configuration?.switches ?? []) {
    const name = identifier(project.name, option.slice(2)).toUpperCase();
    project.options = [
      ...(project.options ?? []),
      { name, description: `What ${option} was in ${configuration!.path}` },
    ];
    for (const { fields, group, reasons } of nodes) {
      if (group.sources.length === 0) continue;
      fields.defines = [
        ...(fields.defines ?? []),
        ...defines.map((define) => entry(define, { option: { [name]: true } })),
      ];
      reasons.push(`With ${name} it defines ${defines.join(', ')}, as ${option} does.`);
    }
  }
}
