// Finds the source that defines a program's `main` or a node's hello function. This is separate from
// targets/sources.ts because it imports the reader of C and C++, which the editor does not load for its first screen.
import { decodeSource } from '../../languages/c/decode-source';
import type { CodeFacts } from '../../languages/c/facts';
import { activityWith, numberIn, predefined, type MacroValue } from '../../languages/c/guards';
import { findMain, hasAssemblyMain, hasFortranProgram } from '../../languages/c/main-function';
import { readCode } from '../../languages/c/read-code';
import { systemPlatforms } from '../../languages/c/system-headers';
import { groupBy, reachable } from '../../util/collections';
import { contentBytes } from '../../util/content';
import { basename, joinPath } from '../../util/paths';
import type { CodeNode, Graph, Item, Node } from '../graph';
import { identifier } from '../graph/names';
import { perGraph } from '../graph/per-graph';
import { isHost } from '../graph/plugins';
import { compiles, isProgram } from '../schema/kinds';
import { otherLanguageOf, otherSources } from '../targets/other-languages';
import {
  compiledSources,
  hostHeader,
  isListedTwice,
  isSupplied,
  primaryHeader,
  primarySourceCandidates,
  suppliedFiles,
} from '../targets/sources';
import { isHelloTaken, keepsStarterFunction, userDeclaration } from './hello-functions';

/** Returns undefined for binary data, and for a file of which only the name is known. */
function textOf(graph: Graph, path: string): string | undefined {
  const content = suppliedFiles(graph).get(path);
  if (typeof content !== 'object') return content;
  return content.base64 === '' ? undefined : decodeSource(contentBytes(content));
}

const alreadyRead = perGraph(() => new Map<string, CodeFacts>());

function factsOf(graph: Graph, path: string): CodeFacts {
  const known = alreadyRead(graph);
  if (!known.has(path)) known.set(path, readCode(textOf(graph, path) ?? ''));
  return known.get(path)!;
}

const suppliedByName = perGraph((graph) => groupBy(suppliedFiles(graph).keys(), basename));

/** The source and the attached files that it may include, at any depth. */
function translationUnit(graph: Graph, source: string): CodeFacts[] {
  const included = (path: string): string[] =>
    factsOf(graph, path).includes.flatMap(({ name }) => {
      const ending = `/${joinPath(name).replace(/^(\.\.\/)+/, '')}`;
      const namesakes = suppliedByName(graph).get(basename(ending)) ?? [];
      return namesakes.filter((each) => `/${each}`.endsWith(ending));
    });
  return [...reachable([source], included)].map((path) => factsOf(graph, path));
}

/**
 * The value of a macro when the node compiles this code. A macro that nothing in the project defines counts as not
 * defined.
 */
function macroValue(graph: Graph, node: CodeNode, unit: CodeFacts[], name: string): MacroValue {
  const isNamed = ({ value }: Item): boolean => value.split('=', 1)[0] === name;
  const own = node.defines.find((each) => isNamed(each) && !each.when && each.scope !== 'interface');
  if (own) return numberIn(own.value.slice(name.length + 1) || '1') ?? true;
  const mayDefine = (other: Node): boolean =>
    other.kind === 'config'
      ? other.template !== '' ||
        name in other.values ||
        other.checks.some(({ define }) => define === name) ||
        graph.project.options.some((option) => identifier(option.name) === name)
      : compiles(other) &&
        [...other.defines, ...other.options].some(
          ({ value, scope }) => (other === node || scope !== 'private') && value.includes(name),
        );
  const mayBeDefined =
    name.startsWith('_') ||
    unit.some(({ macros }) => macros.some((macro) => macro.name === name)) ||
    [...reachable<Node>([node], ({ out }) => out.map(({ to }) => to))].some(mayDefine);
  return mayBeDefined ? undefined : false;
}

/**
 * Whether the node gets a `main` by compiling this attached source. A library's self-test under
 * `#ifdef SELF_TEST` counts only if the design defines that macro.
 */
export function definesMain(graph: Graph, node: CodeNode, source: string): boolean {
  const path = joinPath(node.dir, source);
  const language = otherLanguageOf({ value: source });
  if (language === 'Fortran') return hasFortranProgram(textOf(graph, path) ?? '');
  if (language?.startsWith('ASM')) return hasAssemblyMain(textOf(graph, path) ?? '');
  const unit = translationUnit(graph, path);
  // A header's `main` under an `#if` belongs to a test framework. `findMain` recognises that by the macro that
  // enables it.
  const files = unit.filter((facts, index) => index === 0 || facts.mains.some(({ guard }) => !guard));
  const activity = activityWith(
    (name, platform) => predefined(name, platform) ?? macroValue(graph, node, unit, name),
  );
  return files.some((facts) => findMain(facts, (guard) => activity(guard).may !== 0));
}

/**
 * Whether the file may define `main` in a way that we cannot see: it is unreadable, or it is a `main.*` that calls a
 * macro at the top level or includes a header that is not the system's.
 */
function mayHideMain(graph: Graph, path: string): boolean {
  if (textOf(graph, path) === undefined) return true;
  if (!/^main\.\w+$/.test(basename(path))) return false;
  const { includes, hasComputedInclude, macroCalls } = factsOf(graph, path);
  return hasComputedInclude || macroCalls.length > 0 || includes.some(({ name }) => !systemPlatforms(name));
}

/** Whether an attached source defines the program's `main`, or may do so. */
export function bringsMain(graph: Graph, node: CodeNode): boolean {
  return [...compiledSources(node), ...otherSources(node)].some(({ value }) => {
    const path = joinPath(node.dir, value);
    return suppliedFiles(graph).has(path) && (mayHideMain(graph, path) || definesMain(graph, node, value));
  });
}

/** Whether the user's code has Windows' own entry point for a windowed program, as that of wxWidgets does. */
export function startsAtWinMain(graph: Graph, node: CodeNode): boolean {
  return compiledSources(node)
    .flatMap(({ value }) => translationUnit(graph, joinPath(node.dir, value)))
    .some(
      ({ mains, uses }) => mains.some(({ name }) => name.endsWith('WinMain')) || uses.has('wxIMPLEMENT_APP'),
    );
}

/**
 * The starter sources that define the node's `main` or hello function. There are none if the user's code defines it.
 */
export function primarySources(graph: Graph, node: CodeNode): Item[] {
  const leads = primarySourceCandidates(graph, node);
  if (leads.length === 0) return leads;
  return (isProgram(node) ? bringsMain(graph, node) : isHelloTaken(graph, node)) ? [] : leads;
}

/** Whether a starter defines the node's hello function. */
export function starterDefinesHello(graph: Graph, node: CodeNode): boolean {
  if (isHelloTaken(graph, node)) return false;
  if (node.variant === 'interface') return primaryHeader(graph, node) !== undefined;
  if (!hasStarterCode(graph, node)) return false;
  return !isHost(node) || !isSupplied(graph, node, hostHeader(graph, node)) || !!userDeclaration(graph, node);
}

/**
 * Whether starters can call the node's hello function, because a starter or the user's code defines it with the usual
 * type.
 */
export function isHelloDefined(graph: Graph, node: CodeNode): boolean {
  return starterDefinesHello(graph, node) || keepsStarterFunction(graph, node);
}

export function hasStarterCode(graph: Graph, node: Node): node is CodeNode {
  if (!compiles(node)) return false;
  const leads = primarySources(graph, node);
  return leads.length > 0 && !leads.some(({ value }) => isListedTwice(graph, node, value));
}
