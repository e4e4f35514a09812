import type { FileEdge, NodeKind } from '../schema';
import { compiles, isProgram } from '../schema/kinds';
import { isOnlyInstalled } from './installed-folders';

export type Meaning =
  'link' | 'resources' | 'generated' | 'includes' | 'holds' | 'loads' | 'host' | 'tool' | 'order';

/**
 * `verb` goes between the names of the two nodes, as in "app links core". Only a scoped edge can be public or
 * interface.
 */
export const MEANINGS: Record<Meaning, { verb: string; scoped: boolean }> = {
  link: { verb: 'links', scoped: true },
  resources: { verb: 'needs', scoped: true },
  generated: { verb: 'compiles the output of', scoped: true },
  holds: { verb: 'holds the output of', scoped: false },
  includes: { verb: 'includes', scoped: true },
  loads: { verb: 'loads', scoped: false },
  host: { verb: 'calls back into', scoped: false },
  tool: { verb: 'runs', scoped: false },
  order: { verb: 'is built after', scoped: false },
};

interface End {
  kind: NodeKind;
  name: string;
  mode?: string;
  command?: readonly string[];
}

/** A test that has a command compiles nothing, and so has no target to link. */
export function isScriptTest(node: Pick<End, 'kind' | 'command'>): boolean {
  return node.kind === 'test' && !!node.command?.length;
}

/** What an edge between these two ends means, or undefined when it cannot exist. */
export function meaningOf(from: End, to: End, kind?: FileEdge['kind']): Meaning | undefined {
  if (from.kind === 'package' || (kind === 'order' && to.kind === 'package')) return undefined;
  if (from.kind === 'resources' && to.kind === 'generator' && kind !== 'order') return 'holds';
  if (isOnlyInstalled(from) || isOnlyInstalled(to)) return undefined;
  if (kind === 'order' || to.kind === 'step') return 'order';
  if (from.kind === 'test' && to.kind === 'executable') return 'tool';
  if (isScriptTest(from)) return to.kind === 'package' ? undefined : 'order';
  if (compiles(from)) {
    if (to.kind === 'library' || to.kind === 'package') return 'link';
    if (to.kind === 'resources') return 'resources';
    if (to.kind === 'generator') return 'generated';
    if (to.kind === 'config') return 'includes';
    if (to.kind === 'plugin' && isProgram(from)) return 'loads';
    if (to.kind === 'executable' && from.kind === 'plugin') return 'host';
  }
  if (to.kind === 'executable' && (from.kind === 'generator' || from.kind === 'step')) return 'tool';
  return undefined;
}

/** Why an edge with no meaning cannot exist, and what to do instead. */
export function invalidEdgeMessage(from: End, to: End, kind?: FileEdge['kind']): string {
  const reverse = `Draw the edge from ${to.name} to ${from.name}`;
  const order = `make it an order edge to build ${to.name} first`;
  if (from.kind === 'package') {
    const instead = compiles(to)
      ? `${reverse} to link it.`
      : 'Draw an edge to it from the target that links it.';
    return `${from.name} is a package: it comes from outside and depends on nothing here. ${instead}`;
  }
  if (isOnlyInstalled(to))
    return `${to.name} is only installed, so nothing can depend on it. Set its mode to copy if ${from.name} reads its files.`;
  if (isOnlyInstalled(from))
    return `${from.name} is only installed, so its only edges go to generators whose outputs it holds.`;
  if (to.kind === 'package') {
    return kind === 'order'
      ? `${to.name} is a package, so this project does not decide when it is built. Link it instead.`
      : `${from.name} compiles nothing, so it cannot link ${to.name}. Draw the edge from the target that uses the package.`;
  }
  if (from.kind === 'config') {
    const instead = compiles(to) ? `${reverse} if ${to.name} includes it.` : 'Remove the edge.';
    return `${from.name} is written when CMake configures, so it cannot depend on ${to.name}. ${instead}`;
  }
  if (from.kind === 'resources') {
    const instead = compiles(to)
      ? `${reverse} if ${to.name} reads its files.`
      : `Remove the edge, or ${order}.`;
    return `${from.name} is a folder of data and cannot depend on ${to.name}. ${instead}`;
  }
  if (!compiles(from)) {
    return `${from.name} can only run an executable, and ${to.name} is not one. Point it at an executable, or ${order}.`;
  }
  if (to.kind === 'plugin') {
    return `Only an executable or a test can load the plugin ${to.name}. Make ${to.name} a shared library to link it, or ${order}.`;
  }
  return `${to.name} is a program, and nothing can link a program. Move the code they share into a library, or ${order}.`;
}
