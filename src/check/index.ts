import { primarySources } from '../design/code/program-main';
import type { Graph } from '../design/graph';
import { applyRules } from './apply-rules';
import type { Problem } from './problem';
import { RULES } from './rules';
import { withTypingFixes } from './typing-fixes';

/** Every problem of the design, errors first. */
export function check(graph: Graph): Problem[] {
  return withTypingFixes(graph, applyRules(graph, RULES, primarySources));
}
