import type { Edit } from '../design/edits';
import type { CodeNode, Graph, Item } from '../design/graph';
import { SEVERITIES, type ProblemCode } from './problem-codes';

export type Severity = 'error' | 'warning';

export interface Fix {
  label: string;
  edits: Edit[];
}

export interface Problem {
  severity: Severity;
  code: ProblemCode;
  message: string;
  /** Ids of the nodes concerned; none for a problem of the project itself. */
  nodes: string[];
  /** Ids of the edges to light up. */
  edges: string[];
  fixes: Fix[];
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some((problem) => problem.severity === 'error');
}

export function errorsFirst(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

/** Gives the starters that get a node's `main` or greeting. For a plain design it need not read C and C++. */
export type LeadFinder = (graph: Graph, node: CodeNode) => Item[];

export type Rule = (graph: Graph, leadsOf: LeadFinder) => Iterable<Problem>;

interface HasId {
  id: string;
}

export function problem(
  code: ProblemCode,
  nodes: readonly HasId[],
  message: string,
  { edges = [], fixes = [] }: { edges?: readonly HasId[]; fixes?: Fix[] } = {},
): Problem {
  const ids = (items: readonly HasId[]): string[] => [...new Set(items.map((item) => item.id))];
  return { severity: SEVERITIES[code], code, message, nodes: ids(nodes), edges: ids(edges), fixes };
}

/** User text inside a message: quoted, on one line, and cut when long. */
export function shown(text: string): string {
  const LONGEST = 80;
  return JSON.stringify(text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);
}
