import type { CodeNode, Graph, Node } from '../design/graph';
import { isOnlyInstalled } from '../design/graph/installed-folders';
import { codeNodes, isBinary, hasExportHeader } from '../design/graph/linking';
import {
  aliasName,
  exportHeaderName,
  EXTRA_TARGETS,
  generatedHeader,
  identifier,
  projectSymbol,
} from '../design/graph/names';
import { perGraph } from '../design/graph/per-graph';
import { isHost, loads } from '../design/graph/plugins';
import { isBuiltHere } from '../design/packages/package-nodes';
import { compiles, isProgram } from '../design/schema/kinds';
import { extraTargets, targetsNamedAfter } from '../design/targets/node-targets';
import { hostHeader, includeName, suppliedFiles } from '../design/targets/sources';
import { groupBy } from '../util/collections';
import { freeName } from '../util/free-name';
import { joinPath } from '../util/paths';
import { setNode } from './fixes';
import { problem, shown, type Fix, type Problem } from './problem';
import { isDeviceName, isStandardHeader, whyReserved, whyReservedForProject } from './reserved-names';

const LONGEST_NAME = 100;

function whyInvalid(name: string): string | undefined {
  if (name === '') return 'it is empty';
  const stray = /[^\w.+-]/u.exec(name)?.[0];
  if (stray) return `it holds ${stray === ' ' ? 'a space' : shown(stray)}. Use letters, digits and _ . + -`;
  if (/^[.+-]/.test(name)) return 'it must start with a letter, a digit or _';
  if (name.endsWith('.')) return 'Windows drops a full stop from the end of a file name';
  if (name.length > LONGEST_NAME) return `it is longer than ${LONGEST_NAME} characters`;
  return undefined;
}

function repaired(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  const joined = plain.replace(/[^\w.+-]+/g, '_').slice(0, LONGEST_NAME - 10);
  return joined.replace(/^[._+-]+|[._]+$/g, '') || 'unnamed';
}

/** Names that differ only in case or punctuation give the same macros and, on Windows, the same files. */
function clashKey(name: string): string {
  return identifier('', name).toLowerCase();
}

const nodesByKey = perGraph((graph) => groupBy(graph.nodes, (node) => clashKey(node.name)));

/** The free name for each stem is remembered, so that thousands of bad names do not each count up from 2. */
const freeNames = perGraph(() => new Map<string, string>());

function rename(graph: Graph, node: Node, wanted: string): Fix {
  const isTaken = (tried: string): boolean =>
    nodesByKey(graph)
      .get(clashKey(tried))
      ?.some((other) => other !== node) ?? false;
  const stem = wanted.replace(/\d+$/, '');
  if (isTaken(wanted) && !freeNames(graph).has(stem)) freeNames(graph).set(stem, freeName(wanted, isTaken));
  const name = isTaken(wanted) ? freeNames(graph).get(stem) : wanted;
  // A package must still find the same thing under its new name.
  return setNode(`Rename it to ${name}`, node, {
    name,
    ...(node.kind === 'package' && { package: node.package }),
  });
}

export function* projectName(graph: Graph): Iterable<Problem> {
  const { name } = graph.project;
  const invalid = whyInvalid(name);
  const reason = invalid ?? whyReservedForProject(name);
  if (!reason) return;
  const better = invalid ? repaired(name) : `my_${name}`;
  yield problem(
    invalid ? 'invalid-name' : 'reserved-name',
    [],
    `The project cannot be called ${shown(name)}: ${reason}.`,
    {
      fixes: [{ label: `Rename it to ${better}`, edits: [{ op: 'setProject', patch: { name: better } }] }],
    },
  );
}

function whyTaken(graph: Graph, node: Node, extras: Map<string, string>): string | undefined {
  // A package makes no target of its own name.
  if (node.kind !== 'package' && extras.has(node.name))
    return `the project has a target of that name for ${extras.get(node.name)}`;
  for (const [purpose, target] of targetsNamedAfter(graph, node))
    if (extras.get(target) !== `${purpose} ${node.name}`)
      return `it needs the target ${target}, which the project has for ${extras.get(target)}`;
  return undefined;
}

export function* nodeNames(graph: Graph): Iterable<Problem> {
  const extras = extraTargets(graph);
  for (const node of graph.nodes) {
    const invalid = whyInvalid(node.name);
    const isSystemLibrary = node.kind === 'package' && node.name === 'dl';
    const reserved = (isSystemLibrary ? undefined : whyReserved(node.name)) ?? whyTaken(graph, node, extras);
    if (invalid) {
      yield problem('invalid-name', [node], `${shown(node.name)} cannot be a target's name: ${invalid}.`, {
        fixes: [rename(graph, node, repaired(node.name))],
      });
    } else if (reserved) {
      yield problem('reserved-name', [node], `${shown(node.name)} is reserved: ${reserved}.`, {
        fixes: [rename(graph, node, identifier('my', node.name))],
      });
    }
  }
  for (const [first, ...others] of nodesByKey(graph).values()) {
    const second = others[0];
    if (!first || !second) continue;
    const message =
      first.name === second.name
        ? `${others.length + 1} nodes are called ${shown(first.name)}. Each needs a name of its own.`
        : `${shown(first.name)} and ${shown(second.name)} differ only in case or punctuation, so their macros and files would clash.`;
    yield problem('duplicate-name', [first, ...others], message, {
      fixes: [rename(graph, second, second.name)],
    });
  }
  yield* aliasNames(graph);
  yield* codeNames(graph);
}

function* codeNames(graph: Graph): Iterable<Problem> {
  const { project } = graph;
  const reason = project.codeName !== project.name && whyInvalid(project.codeName);
  if (reason)
    yield problem(
      'invalid-name',
      [],
      `${shown(project.codeName)} cannot be the project's name in code: ${reason}.`,
      {
        fixes: [
          { label: `Use ${project.name}`, edits: [{ op: 'setProject', patch: { codeName: undefined } }] },
        ],
      },
    );
  for (const node of graph.nodes) {
    const typed = [
      ...(node.codeName === node.name ? [] : [node.codeName]),
      ...(compiles(node) ? node.exportHeaders : []),
    ];
    for (const name of typed.filter(whyInvalid))
      yield problem(
        'invalid-name',
        [node],
        `${shown(name)} cannot be a name of ${node.name} in code: ${whyInvalid(name)}.`,
      );
  }
  if (graph.nodes.every(({ name, codeName }) => name === codeName)) return;
  const byKey = groupBy(graph.nodes, ({ codeName }) => clashKey(codeName));
  for (const nodes of [...byKey.values()].filter(haveDistinctNames)) {
    const newcomer = nodes.find(({ name, codeName }) => name === codeName) ?? nodes[1]!;
    const codeName = freeName(newcomer.name, (name) => byKey.has(clashKey(name)));
    const message = `${nodes.map(({ name }) => name).join(' and ')} are both called ${shown(newcomer.codeName)} in code, so their headers and macros would clash.`;
    yield problem('duplicate-name', nodes, message, {
      fixes: [setNode(`Call ${newcomer.name} “${codeName}” in code`, newcomer, { codeName })],
    });
  }
}

function* aliasNames(graph: Graph): Iterable<Problem> {
  const renamed = codeNodes(graph).filter((node) => aliasName(node) !== node.name);
  if (renamed.length === 0) return;
  const reset = (node: Node): Fix[] => [setNode(`Use ${node.name}`, node, { alias: undefined })];
  // A package that is only looked up has no name in the project's namespace, and neither has a program.
  const named = graph.nodes.filter((node) =>
    node.kind === 'package'
      ? isBuiltHere(node) || node.source === 'prebuilt'
      : !/^(executable|test|plugin|step)$/.test(node.kind),
  );
  const users = groupBy(named, aliasName);
  for (const node of renamed) {
    const reason = whyInvalid(node.alias);
    const other = users.get(node.alias)?.find((each) => each !== node);
    if (reason) {
      yield problem(
        'invalid-name',
        [node],
        `${node.name} cannot have the alias ${shown(node.alias)}: ${reason}.`,
        { fixes: reset(node) },
      );
    } else if (other) {
      const message = `${node.name} has the alias ${shown(node.alias)}, but ${graph.project.name}::${node.alias} is ${other.name} already.`;
      yield problem('duplicate-name', [node, other], message, { fixes: reset(node) });
    }
  }
}

function haveDistinctNames(nodes: readonly Node[]): boolean {
  return new Set(nodes.map((node) => clashKey(node.name))).size > 1;
}

/** Programs, plugins and libraries land in different folders or get different endings. */
function outputKey(node: CodeNode): string {
  const family = isProgram(node) ? 'program' : node.kind;
  return `${family}/${node.outputName.toLowerCase()}`;
}

export function* outputNames(graph: Graph): Iterable<Problem> {
  const binaries = codeNodes(graph).filter(isBinary);
  for (const node of binaries.filter(({ outputName, name }) => outputName !== name)) {
    const spaced = node.outputName.replace(/(?<=\w) (?=\w)/g, '_');
    const reason = whyInvalid(spaced) ?? (isDeviceName(spaced) ? 'Windows keeps it for a device' : undefined);
    if (!reason) continue;
    yield problem(
      'invalid-name',
      [node],
      `${node.name} cannot have the output name ${shown(node.outputName)}: ${reason}.`,
      {
        fixes: [setNode(`Use ${node.name}`, node, { outputName: undefined })],
      },
    );
  }
  const outputs: [string, Node][] = binaries.map((node) => [outputKey(node), node]);
  for (const node of graph.nodes) {
    if (node.kind === 'resources')
      outputs.push([`library/${projectSymbol(graph, node.name).toLowerCase()}`, node]);
    if (node.kind === 'executable' && node.pgo)
      outputs.push([`program/${EXTRA_TARGETS.pgo(node.name).toLowerCase()}`, node]);
  }
  for (const [key, group] of groupBy(outputs, ([key]) => key)) {
    const nodes = group.map(([, node]) => node);
    if (!haveDistinctNames(nodes)) continue;
    const names = nodes.map((node) => node.name).join(' and ');
    const message = `${names} would both be written to a file called ${shown(key.slice(key.indexOf('/') + 1))}. Give one another output name.`;
    yield problem('output-clash', nodes, message);
  }
}

const KEPT_EXPORT_HEADER = 'a kept export header';

/** Each public header as its include name and the file behind it. */
export function publicHeaders(graph: Graph, node: Node): [name: string, file: string][] {
  const made = (stem: string): [string, string] => [generatedHeader(graph, stem), `made for ${node.id}`];
  const listed = (header: string): [string, string] => [includeName(header), joinPath(node.dir, header)];
  if (node.kind === 'config') return [[joinPath(node.header), `made for ${node.id}`]];
  if (isOnlyInstalled(node)) return [];
  if (node.kind === 'resources')
    return [node.codeName, ...(node.index ? [`${node.codeName}_index`] : [])].map(made);
  return [
    ...('headers' in node ? node.headers.map(({ value }) => listed(value)) : []),
    ...(hasExportHeader(node) || isHost(node) ? [made(`${node.codeName}_export`)] : []),
    // The parts of a library that was split may each have a copy of its export header.
    ...(compiles(node) ? node.exportHeaders : [])
      .filter((name) => name !== node.codeName || !hasExportHeader(node))
      .map((name): [string, string] => [exportHeaderName(graph, name), KEPT_EXPORT_HEADER]),
    ...(isHost(node) ? [listed(hostHeader(graph, node))] : []),
    ...(loads(node).length > 0
      ? [[generatedHeader(graph, 'plugin_loader'), 'the loader'] as [string, string]]
      : []),
  ];
}

export function* headerNames(graph: Graph): Iterable<Problem> {
  // Starters include every public header, while existing code builds with the headers that it has.
  if (graph.project.ownSources) return;
  const headers = graph.nodes.flatMap((node) =>
    publicHeaders(graph, node).map(([name, file]) => ({ node, name, file })),
  );
  const outputs = graph.nodes.flatMap((node) =>
    node.kind === 'generator' ? (node.outputs ?? []).map((name) => ({ node, name, file: '' })) : [],
  );
  // A header that the user wrote may stand in for a standard one on purpose.
  for (const { node, name, file } of [...headers, ...outputs]) {
    if (!isStandardHeader(name) || suppliedFiles(graph).has(file)) continue;
    const message = `The header <${name}> of ${node.name} would hide the system's header of that name. Put it in a subfolder, or rename it.`;
    yield problem('header-clash', [node], message);
  }
  for (const group of groupBy(headers, ({ name }) => name.toLowerCase()).values()) {
    if (new Set(group.map(({ file }) => file).filter((file) => file !== KEPT_EXPORT_HEADER)).size < 2)
      continue;
    const nodes = [...new Set(group.map(({ node }) => node))];
    if (nodes.length > 1 && new Set(nodes.map(({ codeName }) => clashKey(codeName))).size < 2) continue;
    const names = nodes.map((node) => node.name).join(' and ');
    const message = `Two different headers of ${names} are included as <${group[0]?.name}>, so one would hide the other. Rename or move one.`;
    yield problem('header-clash', nodes, message);
  }
}
