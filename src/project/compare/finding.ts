import type { Problem } from '../../check/problem';

/** An error stops the build. A warning means that what is built is not what the design shows. */
const SEVERITIES = {
  'conflict-markers': 'error',
  'cmake-syntax': 'error',
  'missing-file': 'error',
  'misspelt-file': 'error',
  'added-twice': 'error',
  'unknown-target': 'error',
  'mixed-link-styles': 'error',
  'wrong-target-type': 'error',
  'unexported-link': 'error',
  'user-presets': 'error',
  encoding: 'warning',
  'changed-target': 'warning',
  'changed-link': 'warning',
  'changed-source': 'warning',
  'changed-setting': 'warning',
  'added-target': 'warning',
  'unbuilt-source': 'warning',
  'moved-file': 'warning',
  'update-pending': 'warning',
} as const;

export type FindingCode = keyof typeof SEVERITIES;

/** A place where the design, the CMake and the code disagree. Its message says how to make them agree. */
export interface Finding extends Pick<Problem, 'severity' | 'message' | 'nodes'> {
  code: FindingCode | Problem['code'];
  path: string;
  line?: number;
}

export function finding(
  code: FindingCode,
  { path, line }: Pick<Finding, 'path' | 'line'>,
  message: string,
  nodes: string[] = [],
): Finding {
  return { severity: SEVERITIES[code], code, message, nodes, path, line };
}

export function describeFinding({ path, line, message }: Finding): string {
  return `${path}${line ? `:${line}` : ''}: ${message}`;
}
