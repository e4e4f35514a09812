import type { Graph } from '../design/graph';
import { primarySources } from '../design/program-main';
import { knownLicense } from './license';
import type { Problem } from './problem';
import { RULES, applyRules } from './rules';

/** Every problem of the design, errors first. */
export function check(graph: Graph): Problem[] {
  return applyRules(graph, [...RULES, knownLicense], primarySources);
}
