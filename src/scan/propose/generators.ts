import { configTarget } from '../../design/graph/names';
import { groupBy, reachable, unique } from '../../util/collections';
import { dirname, isInside, relativePath } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import type { Findings } from '../common/report';
import type { Producer } from '../sources/generated-files';
import { describeInclude, includedFiles, type SourceFile } from '../sources/source-files';
import type { ConfiguredHeaders } from './configured-headers';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import { addEdge, newNode, withDependencies, type ProposedNode, type ProposedTarget } from './proposed-node';
import type { ProposedTargets } from './targets';

interface ProducerNode {
  node: ProposedNode;
  /** The folder of the source tree that corresponds to the node's output folder. */
  base: string;
}

function producerNode(
  producer: Producer,
  files: SourceFile[],
  names: NodeNames,
  project: string,
): ProducerNode {
  const searched = unique(
    files.flatMap(({ includedBy }) => includedBy.map(({ dir, from }) => dir ?? from.dir)),
  );
  const [first = dirname(files[0]!.path), other] = searched;
  const base = !other && files.every(({ path }) => isInside(path, first)) ? first : '.';
  const kind = producer.command ? 'generator' : 'config';
  const name = producer.command
    ? names.take(`generate_${producer.name}`)
    : names.take(producer.name, `${producer.name}_header`);
  const node = newNode(kind, name, {
    reasons: [producer.reason],
    ...(producer.inputs.length > 0 && { dir: '.' }),
  });
  const cmakeTarget = producer.command ? name : configTarget(project, name);
  // For an include such as "../config.h" in src/, the output folder needs a src/ too, as an include directory.
  const lines = searched
    .filter((dir) => dir !== base && /^[\w./-]+$/.test(dir))
    .map((dir) => `\${PROJECT_BINARY_DIR}/generated/${name}/${dir}`)
    .flatMap((dir) => [
      `file(MAKE_DIRECTORY "${dir}")`,
      `target_include_directories(${cmakeTarget} INTERFACE "$<BUILD_INTERFACE:${dir}>")`,
    ]);
  if (lines.length > 0) node.fields = { cmake: lines.join('\n') };
  return { node, base };
}

/**
 * If the Makefile links a generator's tool from the tool's own sources alone, this replaces its edges to libraries
 * with include directories. Those libraries may need the tool's output, which would make a cycle. Returns whether
 * it did so.
 */
function unlinkLibraries(tool: ProposedTarget, build: OwnBuild): boolean {
  const { group, fields, edges, dir } = tool;
  if (build.linksOf(group.main!.path)[0]!.compiles.length > group.sources.length) return false;
  for (const to of edges.keys()) if (to.kind === 'library') edges.delete(to);
  const searched = [...reachable(group.sources, includedFiles)]
    .flatMap(({ includes }) => includes)
    .flatMap((include) => (include.resolved?.producer ? [] : (include.dir ?? [])));
  fields.includeDirs = unique(searched.map((each) => relativePath(dir, each)));
  return true;
}

/**
 * Proposes a generator or a configured header for each producer whose output the targets use, and adds the edges
 * to it.
 */
export function proposeGenerators(
  { nodes, publicFiles }: ProposedTargets,
  files: SourceFile[],
  context: {
    build: OwnBuild;
    names: NodeNames;
    configs: ConfiguredHeaders;
    undecided: Findings;
    project: string;
  },
): ProposedNode[] {
  const { build, names, configs, undecided, project } = context;
  const byProducer = groupBy(
    files.filter(({ producer }) => producer),
    ({ producer }) => producer!,
  );
  if (byProducer.size === 0) return [];
  const byPath = new Map([...byProducer.values()].flat().map((file) => [file.path, file]));
  const owners = new Map(
    nodes.flatMap((node) => node.group.sources.map(({ path }) => [path, node] as const)),
  );
  const proposed = new Map<Producer, ProducerNode>();
  const need = (from: ProposedNode, to: ProposedNode, reason: string, kind?: 'order'): void =>
    addEdge(from, to, { isPublic: false, platforms: from.platforms, reason, kind });
  const programOf = (output: string): ProposedTarget | undefined =>
    nodes.find(
      ({ group: { main } }) => main && build.linksOf(main.path).some((each) => each.output === output),
    );

  function nodeFor(producer: Producer): ProducerNode {
    if (proposed.has(producer)) return proposed.get(producer)!;
    const outputs = byProducer.get(producer)!;
    const { node, base } = proposed
      .set(producer, producerNode(producer, outputs, names, project))
      .get(producer)!;
    node.files = producer.inputs.filter((path) => !byPath.has(path));
    node.outputs = outputs.map(({ path }) => path);
    const out = (path: string): string => {
      const source = byPath.get(path)!.producer!;
      if (source.command === producer.command) return `{out}/${relativePath(base, path)}`;
      const other = nodeFor(source);
      need(node, other.node, `its command reads ${path}`, 'order');
      return `{build}/generated/${other.node.name}/${relativePath(other.base, path)}`;
    };
    const listed = outputs.map(({ path }) => relativePath(base, path));
    Object.assign(
      node.fields,
      producer.command
        ? { command: producer.command(out), inputs: node.files, outputs: listed }
        : { header: listed[0], ...configs.fieldsFor(producer) },
    );
    const tool = producer.tool && programOf(producer.tool);
    if (tool) {
      need(node, tool, 'its command runs that program');
      tool.fields.install = false;
    }
    return proposed.get(producer)!;
  }

  /**
   * Every target with an edge to a generator compiles its sources. So a target that needs only the header gets a
   * copy of the generator that lists no sources.
   */
  const headerOnlyCopies = new Map<Producer, Producer>();
  function headerProducer(producer: Producer, node: ProposedTarget): Producer {
    const outputs = byProducer.get(producer)!;
    if (outputs.every(({ isSource, path }) => !isSource || owners.get(path) === node)) return producer;
    if (!headerOnlyCopies.has(producer)) {
      const copy = {
        ...producer,
        name: `${producer.name}_header`,
        reason: `${producer.reason} Only the header is taken here.`,
      };
      headerOnlyCopies.set(producer, copy);
      byProducer.set(
        copy,
        outputs.filter(({ isSource }) => !isSource),
      );
    }
    return headerOnlyCopies.get(producer)!;
  }

  /** A generator's output cannot be used by its own tool, or by a target that the tool links. */
  function canUseOutput(producer: Producer, node: ProposedNode): boolean {
    const tool = producer.tool ? programOf(producer.tool) : undefined;
    if (!producer.tool || (tool && !withDependencies([tool]).has(node))) return true;
    undecided.add(
      'These need code from a program that needs them. Split them, and add a generator',
      node.name,
    );
    return false;
  }

  const tools = new Set([...byProducer.keys()].flatMap(({ tool }) => (tool && programOf(tool)) || []));
  for (const tool of tools) if (!unlinkLibraries(tool, build)) tools.delete(tool);
  for (const node of nodes)
    for (const file of reachable(filesOf(node.group), ({ included }) =>
      included.filter(({ producer }) => producer || tools.has(node)),
    )) {
      if (file.producer && file.isSource && owners.get(file.path) === node)
        need(node, nodeFor(file.producer).node, `it compiles ${file.path}`);
      for (const include of file.includes) {
        const producer = include.possible && include.resolved?.producer;
        if (!producer || !canUseOutput(producer, node)) continue;
        addEdge(node, nodeFor(include.resolved!.isSource ? producer : headerProducer(producer, node)).node, {
          isPublic: publicFiles.has(file),
          platforms: file.platforms,
          reason: describeInclude(include),
        });
      }
    }
  // The symbols of a source that a rule generates are unknown, so it goes to the targets that the Makefile links it
  // into.
  for (const { path, producer, isSource, includedBy } of byPath.values())
    for (const { output, compiles, isProgram } of isSource && !owners.has(path) && includedBy.length === 0
      ? build.linksOf(path)
      : []) {
      const user = isProgram
        ? programOf(output)
        : compiles.flatMap(({ source }) => owners.get(source) ?? [])[0];
      if (!user || !canUseOutput(producer!, user)) continue;
      need(user, nodeFor(producer!).node, `${build.originOf(path)} links ${path} into ${output}`);
      for (const header of producer!.inputs
        .flatMap((input) => byPath.get(input) ?? [])
        .filter((each) => !each.isSource))
        need(
          user,
          nodeFor(headerProducer(header.producer!, user)).node,
          `${path} is made from ${header.path}`,
        );
      const dirs = [dirname(path), ...build.flagsOf('includeDirs', path).keys()];
      user.fields.includeDirs = unique([
        ...user.fields.includeDirs!,
        ...dirs.map((dir) => relativePath(user.dir, dir)),
      ]);
    }
  return [...proposed.values()].map(({ node }) => node);
}
