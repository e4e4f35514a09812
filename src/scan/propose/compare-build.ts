import type { Project } from '../../design/schema';
import { PROJECT_FIELDS } from '../../design/schema/fields';
import { sourceLanguage } from '../../languages/file-types';
import { ROOT, fullPath } from '../../languages/script/markers';
import { groupBy } from '../../util/collections';
import { basename, relativePath } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import { forcedBy } from '../build-files/flags';
import type { BuildOmissions } from '../build-files/omissions';
import type { Compile, PlannedLink } from '../build-files/plan';
import { MATH, packageLinking } from '../common/known-packages';
import { withIncluders, type SourceFile } from '../sources/source-files';
import type { UsesMacro } from './build-flags';
import { ownLibraryNames } from './packages';
import { valueOf, withDependencies, type ProposedNode, type ProposedTarget } from './proposed-node';
import { standardOf } from './standards';

interface ScanResult {
  build: OwnBuild;
  nodes: ProposedNode[];
  project: Project;
  files: SourceFile[];
  usesMacro: UsesMacro;
}

function hasOption({ fields }: ProposedTarget, written: string): boolean {
  const header = forcedBy(written);
  const forms = [written.replaceAll(ROOT, '{root}'), ...(header ? [`-include${basename(header)}`] : [])];
  return (fields.options ?? []).some((each) => forms.includes(valueOf(each)));
}

/** Whether the whole target has the define, or else the given source has it. */
function hasDefine(node: ProposedTarget, define: string, source?: string): boolean {
  const { defines = [], sources = [] } = node.fields;
  if (defines.some((each) => valueOf(each) === define) || hasOption(node, `-D${define}`)) return true;
  const path = source && relativePath(node.dir, source);
  const listed = sources.find((each) => valueOf(each) === path);
  return typeof listed === 'object' && (listed.defines ?? []).some((each) => valueOf(each) === define);
}

/** Compares the project's own build with the proposed nodes, and records what the nodes lack or add. */
export function recordOmissions(
  omissions: BuildOmissions,
  { build, nodes, project, files, usesMacro }: ScanResult,
): void {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const targetsBySource = groupBy(
    nodes
      .filter((node): node is ProposedTarget => 'group' in node)
      .flatMap((node) => node.group.sources.map(({ path }) => ({ path, node }))),
    ({ path }) => path,
  );
  const targetsOf = (source: string): ProposedTarget[] =>
    (targetsBySource.get(source) ?? []).map(({ node }) => node);
  const withComputedInclude = withIncluders(files.filter(({ facts }) => facts.hasComputedInclude));

  function isInDesign(option: string, source: string, targets: ProposedTarget[]): boolean {
    const standard = standardOf(option);
    if (!standard) return targets.some((node) => hasOption(node, option));
    if (standard.language !== sourceLanguage(source)) return true;
    const key = standard.language === 'c' ? 'cStandard' : 'cxxStandard';
    return targets.some(
      ({ fields }) => (fields[key] ?? project[key] ?? PROJECT_FIELDS[key].default) === standard.year,
    );
  }

  function compareCompile({ source, origin, defines, options, includeDirs }: Compile): void {
    const [file, targets] = [byPath.get(source), targetsOf(source)];
    if (!file) return omissions.add('flag', origin, source);
    // A source that is in no target is already reported as not built.
    if (targets.length === 0) return;
    const isUsedByFile = (define: string): boolean =>
      usesMacro({ group: { sources: [file], headers: [] } }, define);
    for (const define of defines)
      if (!targets.some((node) => hasDefine(node, define, source)) && isUsedByFile(define))
        omissions.add('flag', origin, `-D${define}`);
    for (const option of options)
      if (!isInDesign(option, source, targets)) omissions.add('flag', origin, option);
    // Include directories are inferred from the includes, so one that only `#include MACRO` needs may be missing.
    for (const dir of withComputedInclude.has(file) ? includeDirs : [])
      if (!targets.some((node) => node.includeDirs.has(dir)))
        omissions.add('flag', origin, `-I${fullPath(dir)}`);
  }

  /** Reports a target's define that reaches a source to which the project's own build does not give it. */
  function compareSiblings(node: ProposedTarget): void {
    const compiles = node.group.sources.flatMap(({ path }) => build.compileOf(path) ?? []);
    for (const define of new Set(compiles.flatMap(({ defines }) => defines)))
      for (const { source, origin, defines } of hasDefine(node, define) ? compiles : [])
        if (
          !defines.includes(define) &&
          usesMacro({ group: { sources: [byPath.get(source)!], headers: [] } }, define)
        )
          omissions.add('wider', origin, `${source} gets -D${define}`);
  }

  const own = ownLibraryNames(build);
  function compareLink({ compiles, origin, options, libraries }: PlannedLink): void {
    const targets = [...new Set(compiles.flatMap(({ source }) => targetsOf(source)))];
    if (targets.length === 0) return;
    for (const option of options)
      if (!standardOf(option) && !targets.some((node) => hasOption(node, option)))
        omissions.add('flag', origin, option);
    const outside = libraries.filter((name) => !own.has(name) && packageLinking(name) !== MATH);
    const linked = outside.length > 0 ? [...withDependencies(targets)] : [];
    for (const name of outside) {
      const wanted = packageLinking(name);
      const isSame = ({ kind, name: nodeName, fields }: ProposedNode): boolean =>
        kind === 'package' &&
        (nodeName === wanted?.name ||
          JSON.stringify({ ...fields, ...wanted?.fields }) === JSON.stringify(fields));
      if (!wanted || !linked.some(isSame))
        omissions.add('flag', origin, name.includes(':') ? name : `-l${name}`);
    }
  }

  const made = new Set(nodes.flatMap(({ outputs }) => outputs ?? []));
  for (const { compiles, links, generatorRules } of build.plans) {
    compiles.forEach(compareCompile);
    links.forEach(compareLink);
    for (const { origin, output } of generatorRules)
      if (!made.has(output)) omissions.add('rule', origin, output);
  }
  for (const node of new Set([...targetsBySource.values()].map(([first]) => first!.node)))
    compareSiblings(node);
}
