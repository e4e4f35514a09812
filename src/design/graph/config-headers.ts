import type { ConfigNode, Graph } from '.';
import { codeMacro, identifier } from './names';

export type Check = ConfigNode['checks'][number];

export const CHECK_KINDS = ['header', 'symbol', 'code', 'sizeOf'] as const;

/** Which of `CHECK_KINDS` the check sets. A valid check sets exactly one. */
export function kindsOf(check: Check): (typeof CHECK_KINDS)[number][] {
  return CHECK_KINDS.filter((kind) => check[kind]);
}

/** The cache variables that the header's checks set. */
export function checkResults({ checks }: ConfigNode): string[] {
  return checks.flatMap(({ define, sizeOf }) => (sizeOf ? [define, `HAVE_${define}`] : define));
}

export const VERSION_PARTS = ['MAJOR', 'MINOR', 'PATCH'];

/** The macros that a header with no template always starts with: the version and the project's options. */
export function standardMacros(graph: Graph): string[] {
  return [...versionMacros(graph), ...graph.project.options.map(({ name }) => identifier(name))];
}

export function versionMacros(graph: Graph): string[] {
  return [codeMacro(graph, 'VERSION'), ...VERSION_PARTS.map((part) => codeMacro(graph, 'VERSION', part))];
}

/** Whether one of the header's values is named like a version variable of CMake's, such as `STEM_VERSION_MAJOR`. */
export function hidesVersion(node: ConfigNode, stem: string): boolean {
  return ['', ...VERSION_PARTS.map((part) => `_${part}`)].some(
    (part) => `${stem}_VERSION${part}` in node.values,
  );
}
