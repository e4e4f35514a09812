import type { Graph } from '../design/graph';
import type { LeadFinder, Problem, Rule } from './problem';

/** What the rules find, errors first. */
export function applyRules(graph: Graph, rules: Rule[], leadsOf: LeadFinder): Problem[] {
  const problems = rules.flatMap((rule) => [...rule(graph, leadsOf)]);
  return problems.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}
