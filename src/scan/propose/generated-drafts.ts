import { includeText } from '../../languages/c/facts';
import { groupBy, reachable, unique } from '../../util/collections';
import { configTarget } from '../../design/graph/names';
import { dirname, isInside, relativePath } from '../../util/paths';
import type { CodeDrafts } from './code-drafts';
import type { ConfigFields } from './config-drafts';
import { link, newDraft, type CodeDraft, type Draft } from './draft';
import type { Maker } from '../sources/generated-files';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import type { OwnBuild } from '../build-files';
import type { Findings } from '../common/report';
import { includedFiles, placeOf, type SourceFile } from '../sources/source-files';

interface Made {
  draft: Draft;
  /** The folder of the source tree that the node's output folder stands for. */
  base: string;
}

function makerDraft(maker: Maker, files: SourceFile[], names: NodeNames, project: string): Made {
  const searched = unique(
    files.flatMap(({ includedBy }) => includedBy.map(({ dir, from }) => dir ?? from.dir)),
  );
  const [first = dirname(files[0]!.path), other] = searched;
  const base = !other && files.every(({ path }) => isInside(path, first)) ? first : '.';
  const kind = maker.command ? 'generator' : 'config';
  const name = maker.command
    ? names.take(`generate_${maker.name}`)
    : names.take(maker.name, `${maker.name}_header`);
  const draft = newDraft(kind, name, {
    reasons: [maker.reason],
    ...(maker.inputs.length > 0 && { dir: '.' }),
  });
  const target = maker.command ? name : configTarget(project, name);
  // An include such as "../config.h" is found only if the output folder repeats the includer's folder too.
  const lines = searched
    .filter((dir) => dir !== base && /^[\w./-]+$/.test(dir))
    .map((dir) => `\${PROJECT_BINARY_DIR}/generated/${name}/${dir}`)
    .flatMap((dir) => [
      `file(MAKE_DIRECTORY "${dir}")`,
      `target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${dir}>")`,
    ]);
  if (lines.length > 0) draft.fields = { cmake: lines.join('\n') };
  return { draft, base };
}

/** A tool that the Makefile links alone needs only the headers of the libraries, which may in turn need its output. */
function detach(tool: CodeDraft, build: OwnBuild): boolean {
  const { group, fields, links, dir } = tool;
  if (build.linksOf(group.main!.path)[0]!.compiles.length > group.sources.length) return false;
  for (const to of links.keys()) if (to.kind === 'library') links.delete(to);
  const searched = [...reachable(group.sources, includedFiles)]
    .flatMap(({ includes }) => includes)
    .flatMap((include) => (include.target?.maker ? [] : (include.dir ?? [])));
  fields.includeDirs = unique(searched.map((each) => relativePath(dir, each)));
  return true;
}

/** A node for each maker of code that the targets use, with the edges to it. */
export function generatedDrafts(
  { drafts, exposed }: CodeDrafts,
  files: SourceFile[],
  context: { build: OwnBuild; names: NodeNames; configs: ConfigFields; undecided: Findings; project: string },
): Draft[] {
  const { build, names, configs, undecided, project } = context;
  const byMaker = groupBy(
    files.filter(({ maker }) => maker),
    ({ maker }) => maker!,
  );
  if (byMaker.size === 0) return [];
  const byPath = new Map([...byMaker.values()].flat().map((file) => [file.path, file]));
  const owners = new Map(
    drafts.flatMap((draft) => draft.group.sources.map(({ path }) => [path, draft] as const)),
  );
  const made = new Map<Maker, Made>();
  const need = (from: Draft, to: Draft, reason: string, kind?: 'order'): void =>
    link(from, to, { isPublic: false, platforms: from.platforms, reason, kind });
  const programOf = (output: string): CodeDraft | undefined =>
    drafts.find(
      ({ group: { main } }) => main && build.linksOf(main.path).some((each) => each.output === output),
    );

  function nodeFor(maker: Maker): Made {
    if (made.has(maker)) return made.get(maker)!;
    const outputs = byMaker.get(maker)!;
    const { draft, base } = made.set(maker, makerDraft(maker, outputs, names, project)).get(maker)!;
    draft.files = maker.inputs.filter((path) => !byPath.has(path));
    draft.outputs = outputs.map(({ path }) => path);
    const out = (path: string): string => {
      const source = byPath.get(path)!.maker!;
      if (source.command === maker.command) return `{out}/${relativePath(base, path)}`;
      const other = nodeFor(source);
      need(draft, other.draft, `its command reads ${path}`, 'order');
      return `{build}/generated/${other.draft.name}/${relativePath(other.base, path)}`;
    };
    const listed = outputs.map(({ path }) => relativePath(base, path));
    Object.assign(
      draft.fields,
      maker.command
        ? { command: maker.command(out), inputs: draft.files, outputs: listed }
        : { header: listed[0], ...configs.of(maker) },
    );
    const tool = maker.tool && programOf(maker.tool);
    if (tool) {
      need(draft, tool, 'its command runs that program');
      tool.fields.install = false;
    }
    return made.get(maker)!;
  }

  /** Each target with an edge to a generator compiles its sources, so one that needs only the header gets a twin. */
  const twins = new Map<Maker, Maker>();
  function headerMaker(maker: Maker, draft: CodeDraft): Maker {
    const outputs = byMaker.get(maker)!;
    if (outputs.every(({ isSource, path }) => !isSource || owners.get(path) === draft)) return maker;
    if (!twins.has(maker)) {
      const twin = {
        ...maker,
        name: `${maker.name}_header`,
        reason: `${maker.reason} Only the header is taken here.`,
      };
      twins.set(maker, twin);
      byMaker.set(
        twin,
        outputs.filter(({ isSource }) => !isSource),
      );
    }
    return twins.get(maker)!;
  }

  /** A maker cannot serve what its own tool is built from. */
  function canServe(maker: Maker, draft: Draft): boolean {
    const tool = maker.tool ? programOf(maker.tool) : undefined;
    if (!maker.tool || (tool && !reachable<Draft>([tool], ({ links }) => links.keys()).has(draft)))
      return true;
    undecided.add(
      'These need code from a program that needs them. Split them, and add a generator',
      draft.name,
    );
    return false;
  }

  const tools = new Set([...byMaker.keys()].flatMap(({ tool }) => (tool && programOf(tool)) || []));
  for (const tool of tools) if (!detach(tool, build)) tools.delete(tool);
  for (const draft of drafts)
    for (const file of reachable(filesOf(draft.group), ({ included }) =>
      included.filter(({ maker }) => maker || tools.has(draft)),
    )) {
      if (file.maker && file.isSource && owners.get(file.path) === draft)
        need(draft, nodeFor(file.maker).draft, `it compiles ${file.path}`);
      for (const include of file.includes) {
        const maker = include.possible && include.target?.maker;
        if (!maker || !canServe(maker, draft)) continue;
        link(draft, nodeFor(include.target!.isSource ? maker : headerMaker(maker, draft)).draft, {
          isPublic: exposed.has(file),
          platforms: file.platforms,
          reason: `${placeOf(include)} has ${includeText(include)}`,
        });
      }
    }
  // What a rule's source defines is not known, so it goes to the programs that the Makefile links it into.
  for (const { path, maker, isSource, includedBy } of byPath.values())
    for (const { output, compiles, isProgram } of isSource && !owners.has(path) && includedBy.length === 0
      ? build.linksOf(path)
      : []) {
      const user = isProgram
        ? programOf(output)
        : compiles.flatMap(({ source }) => owners.get(source) ?? [])[0];
      if (!user || !canServe(maker!, user)) continue;
      need(user, nodeFor(maker!).draft, `${build.originOf(path)} links ${path} into ${output}`);
      for (const header of maker!.inputs
        .flatMap((input) => byPath.get(input) ?? [])
        .filter((each) => !each.isSource))
        need(user, nodeFor(headerMaker(header.maker!, user)).draft, `${path} is made from ${header.path}`);
      const dirs = [dirname(path), ...build.flagsOf('includeDirs', path).keys()];
      user.fields.includeDirs = unique([
        ...user.fields.includeDirs!,
        ...dirs.map((dir) => relativePath(user.dir, dir)),
      ]);
    }
  return [...made.values()].map(({ draft }) => draft);
}
