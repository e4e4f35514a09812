import { groupBy, reachable } from '../../util/collections';
import { PROJECT_FIELDS } from '../../design/schema/fields';
import { sourceLanguage } from '../../languages/file-types';
import { basename, relativePath } from '../../util/paths';
import type { Project } from '../../design/schema';
import type { mentionsIn } from './build-flags';
import { valueOf, type CodeDraft, type Draft } from './draft';
import { MATH, packageLinking } from '../common/known-packages';
import type { OwnBuild } from '../build-files';
import { forcedBy } from '../build-files/flags';
import type { Omissions } from '../build-files/omissions';
import { ROOT, fullPath, type Compile, type PlannedLink } from '../build-files/plan';
import { withIncluders, type SourceFile } from '../sources/source-files';
import { standardOf } from './standards';

interface Proposed {
  build: OwnBuild;
  drafts: Draft[];
  project: Project;
  files: SourceFile[];
  mentions: ReturnType<typeof mentionsIn>;
}

function hasOption({ fields }: CodeDraft, written: string): boolean {
  const header = forcedBy(written);
  const forms = [written.replaceAll(ROOT, '{root}'), ...(header ? [`-include${basename(header)}`] : [])];
  return (fields.options ?? []).some((each) => forms.includes(valueOf(each)));
}

/** Without a source, it tells whether the whole target has the define. */
function hasDefine(draft: CodeDraft, define: string, source?: string): boolean {
  const { defines = [], sources = [] } = draft.fields;
  if (defines.some((each) => valueOf(each) === define) || hasOption(draft, `-D${define}`)) return true;
  const path = source && relativePath(draft.dir, source);
  const listed = sources.find((each) => valueOf(each) === path);
  return typeof listed === 'object' && (listed.defines ?? []).some((each) => valueOf(each) === define);
}

/** Compares what the readers understood with the finished nodes, and records each difference. */
export function omitUncarried(
  omissions: Omissions,
  { build, drafts, project, files, mentions }: Proposed,
): void {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const compilers = groupBy(
    drafts
      .filter((draft): draft is CodeDraft => 'group' in draft)
      .flatMap((draft) => draft.group.sources.map(({ path }) => ({ path, draft }))),
    ({ path }) => path,
  );
  const targetsOf = (source: string): CodeDraft[] => (compilers.get(source) ?? []).map(({ draft }) => draft);
  const computing = withIncluders(files.filter(({ facts }) => facts.hasComputedInclude));

  function isCarried(option: string, source: string, targets: CodeDraft[]): boolean {
    const standard = standardOf(option);
    if (!standard) return targets.some((draft) => hasOption(draft, option));
    if (standard.language !== sourceLanguage(source)) return true;
    const key = standard.language === 'c' ? 'cStandard' : 'cxxStandard';
    return targets.some(
      ({ fields }) => (fields[key] ?? project[key] ?? PROJECT_FIELDS[key].default) === standard.year,
    );
  }

  function compareCompile({ source, origin, defines, options, includeDirs }: Compile): void {
    const [file, targets] = [byPath.get(source), targetsOf(source)];
    if (!file) return omissions.add('flag', origin, source);
    // A source that no target has is listed among those that are not built.
    if (targets.length === 0) return;
    const reads = (define: string): boolean => mentions({ group: { sources: [file], headers: [] } }, define);
    for (const define of defines)
      if (!targets.some((draft) => hasDefine(draft, define, source)) && reads(define))
        omissions.add('flag', origin, `-D${define}`);
    for (const option of options)
      if (!isCarried(option, source, targets)) omissions.add('flag', origin, option);
    // The folders to search come from the includes, and one that a macro names is not known.
    for (const dir of computing.has(file) ? includeDirs : [])
      if (!targets.some((draft) => draft.includeDirs.has(dir)))
        omissions.add('flag', origin, `-I${fullPath(dir)}`);
  }

  /** A target's define may reach a source that the project's own build keeps it from. */
  function compareSiblings(draft: CodeDraft): void {
    const compiles = draft.group.sources.flatMap(({ path }) => build.compileOf(path) ?? []);
    for (const define of new Set(compiles.flatMap(({ defines }) => defines)))
      for (const { source, origin, defines } of hasDefine(draft, define) ? compiles : [])
        if (
          !defines.includes(define) &&
          mentions({ group: { sources: [byPath.get(source)!], headers: [] } }, define)
        )
          omissions.add('wider', origin, `${source} gets -D${define}`);
  }

  const own = new Set(build.plan.links.map(({ output }) => /^lib([^.]+)\./.exec(basename(output))?.[1]));
  function compareLink({ compiles, origin, options, libraries }: PlannedLink): void {
    const targets = [...new Set(compiles.flatMap(({ source }) => targetsOf(source)))];
    if (targets.length === 0) return;
    for (const option of options)
      if (!standardOf(option) && !targets.some((draft) => hasOption(draft, option)))
        omissions.add('flag', origin, option);
    const outside = libraries.filter((name) => !own.has(name) && packageLinking(name) !== MATH);
    const linked = outside.length > 0 ? [...reachable<Draft>(targets, ({ links }) => links.keys())] : [];
    for (const name of outside) {
      const wanted = packageLinking(name);
      const isSame = ({ kind, name: node, fields }: Draft): boolean =>
        kind === 'package' &&
        (node === wanted?.name ||
          JSON.stringify({ ...fields, ...wanted?.fields }) === JSON.stringify(fields));
      if (!wanted || !linked.some(isSame))
        omissions.add('flag', origin, name.includes(':') ? name : `-l${name}`);
    }
  }

  const made = new Set(drafts.flatMap(({ outputs }) => outputs ?? []));
  for (const { compiles, links, makings } of build.plans) {
    compiles.forEach(compareCompile);
    links.forEach(compareLink);
    for (const { origin, output } of makings) if (!made.has(output)) omissions.add('rule', origin, output);
  }
  for (const draft of new Set([...compilers.values()].map(([first]) => first!.draft))) compareSiblings(draft);
}
