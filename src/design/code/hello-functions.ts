// A node's starter defines a hello function, such as `demo_core_hello`, and the starters of its dependents call it.
// This finds where the user's code declares, defines or calls one, so that the starters supply only what is missing.
import { searchableText, withoutComments } from '../../languages/c/plain-text';
import { groupBy, reachable } from '../../util/collections';
import { joinPath } from '../../util/paths';
import type { CodeNode, Graph, Node } from '../graph';
import { dependenciesOf, links } from '../graph/linking';
import { helloFunction } from '../graph/names';
import { perGraph } from '../graph/per-graph';
import { isHost } from '../graph/plugins';
import { compiledSources, hostHeader, leadHeader, targetByFile, suppliedFiles } from '../targets/sources';
import { isReadable } from './project-code';

/** A place where the user's code names a hello function or a plugin's entry point. */
interface Mention {
  name: string;
  path: string;
  role: 'declaration' | 'definition' | 'use';
  /** Whether a declaration or definition has the type that the starters expect. */
  hasStarterType: boolean;
  /** The line up to the name, which may hold an export macro. */
  lineStart: string;
}

const MENTION = /\b(\w+_(?:hello|plugin_start))\b(?:\s*\(([^()]*)\)\s*(\{)?)?/g;
const STARTER_PARAMETERS = /^\s*(void|const char\s*\*\s*\w*)?\s*$/;

function mentionsIn(path: string, text: string): Mention[] {
  if (!/_hello|_plugin_start/.test(text)) return [];
  const code = withoutComments(text).replace(/"(?:\\.|[^"\\\n])*"/g, '""');
  return [...code.matchAll(MENTION)].map(({ 1: name, 2: parameters, 3: body, index }) => {
    const lineStart = code.slice(Math.max(0, index - 200), index).replace(/^[^]*[;{}]/, '');
    const type = /(\w+)\s+$/.exec(lineStart.replace(/^\s*#.*/gm, ''))?.[1];
    const isDeclared = parameters !== undefined && type !== undefined && !/^(return|else|do)$/.test(type);
    const role = !isDeclared ? 'use' : body ? 'definition' : 'declaration';
    const hasStarterType = type === 'void' && STARTER_PARAMETERS.test(parameters ?? '');
    return { name: name!, path, role, hasStarterType, lineStart };
  });
}

const mentionsByName = perGraph((graph): Map<string, Mention[]> => {
  const texts = [...suppliedFiles(graph)].flatMap(([path, content]) =>
    isReadable(path) ? mentionsIn(path, searchableText(content)) : [],
  );
  return groupBy(texts, ({ name }) => name);
});

/** The mentions in the files that the node always builds with. */
function mentionsInNode(graph: Graph, node: CodeNode, name = helloFunction(graph, node)): Mention[] {
  const all = mentionsByName(graph).get(name);
  if (!all) return [];
  const built = [...node.sources, ...compiledSources(node), ...node.headers]
    .filter(({ when }) => !when)
    .map(({ value }) => value);
  const paths = new Set([...built, hostHeader(graph, node)].map((path) => joinPath(node.dir, path)));
  return all.filter(({ path }) => paths.has(path));
}

/** The attached file that defines this hello function, in whichever target it is built. */
export function userDefinitionPath(graph: Graph, name: string): string | undefined {
  return mentionsByName(graph)
    .get(name)
    ?.find(({ role, path }) => role === 'definition' && targetByFile(graph).has(path))?.path;
}

export function definerOfHello(graph: Graph, name: string): CodeNode | undefined {
  return targetByFile(graph).get(userDefinitionPath(graph, name) ?? '');
}

/** Whether the user's code has given the function another type, so that no starter may declare it. */
export function isHelloRetyped(graph: Graph, node: Node): boolean {
  const mentions = mentionsByName(graph).get(helloFunction(graph, node)) ?? [];
  return mentions.some(({ role, hasStarterType }) => role !== 'use' && !hasStarterType);
}

/** Whether the user's code defines the hello function or has changed its type, so that no starter may define it. */
export function isHelloTaken(graph: Graph, node: Node): boolean {
  return userDefinitionPath(graph, helloFunction(graph, node)) !== undefined || isHelloRetyped(graph, node);
}

/**
 * Whether the node's attached code defines the function with a starter's signature. `name` defaults to the hello
 * function.
 */
export function keepsStarterFunction(graph: Graph, node: CodeNode, name?: string): boolean {
  const mentions = mentionsInNode(graph, node, name).filter(({ role }) => role !== 'use');
  return (
    mentions.some(({ role }) => role === 'definition') &&
    mentions.every(({ hasStarterType }) => hasStarterType)
  );
}

/** The header that declares the hello function of a library or a host, relative to the node's folder. */
export function helloHeaderOf(graph: Graph, node: CodeNode): string | undefined {
  return isHost(node) ? hostHeader(graph, node) : leadHeader(node);
}

/**
 * The hello function's declaration in the user's version of `helloHeaderOf`, if it is there with a starter's
 * signature.
 */
export function userDeclaration(graph: Graph, node: CodeNode): Mention | undefined {
  const path = joinPath(node.dir, helloHeaderOf(graph, node) ?? '');
  return mentionsInNode(graph, node).find(
    (each) => each.path === path && each.role !== 'use' && each.hasStarterType,
  );
}

export function isHelloMentioned(graph: Graph, node: Node): boolean {
  return mentionsByName(graph).has(helloFunction(graph, node));
}

/** The targets in which the user's code calls the node's hello function. */
export function userCallers(graph: Graph, node: Node): CodeNode[] {
  return (mentionsByName(graph).get(helloFunction(graph, node)) ?? []).flatMap(({ role, path }) =>
    role === 'use' ? (targetByFile(graph).get(path) ?? []) : [],
  );
}

/**
 * Whether the user's code in a direct or transitive dependency calls the node's hello function, which could then
 * recurse.
 */
export function isCalledBack(graph: Graph, node: Node): boolean {
  const callers = userCallers(graph, node);
  if (callers.length === 0) return false;
  const linked = reachable(dependenciesOf(links(node)), (each) => dependenciesOf(links(each)));
  return callers.some((caller) => linked.has(caller));
}
