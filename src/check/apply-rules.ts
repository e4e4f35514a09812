import type { Graph } from '../design/graph';
import { errorsFirst, type LeadFinder, type Problem, type Rule } from './problem';

/** What the rules find, errors first. */
export function applyRules(graph: Graph, rules: Rule[], leadsOf: LeadFinder): Problem[] {
  const problems = rules.flatMap((rule) => [...rule(graph, leadsOf)]);
  return errorsFirst(problems);
}
