import { CodeUses } from '../design/code/code-uses';
import { attachedCode, type ProjectCode } from '../design/code/project-code';
import type { Graph } from '../design/graph';
import { perGraph } from '../design/graph/per-graph';
import { check } from '.';
import { definedTwice } from './defined-twice';
import { droppedSources } from './dropped-sources';
import { missingHeaders } from './generated-includes';
import { includesAgainstEdges, type CodeProblem } from './include-edges';
import { withMergeFixes } from './merge-fixes';
import { missingNames } from './missing-names';
import { errorsFirst, type Problem } from './problem';
import { uncompiledSources } from './unlisted-sources';
import { conditionalIncludes, lostQuotedIncludes } from './unsure-includes';

// These checks are apart from the others so that the editor loads the reader of C and C++ only for a design with code.

export const attachedUses = perGraph((graph) => new CodeUses(graph, attachedCode(graph)));

/** What is wrong with the functions that the code uses and defines. */
export function linkFaults(graph: Graph, uses: CodeUses, code: ProjectCode): CodeProblem[] {
  return [...missingNames(graph, uses, code), ...definedTwice(graph, code), ...droppedSources(graph, code)];
}

/** Where the code and the drawing disagree. Without `files`, the code is what is attached. */
export function codeProblems(graph: Graph, files?: ProjectCode): CodeProblem[] {
  const code = files ?? attachedCode(graph);
  const unlisted = files ? [] : [...uncompiledSources(graph)];
  if (code.size === 0) return unlisted;
  const uses = files ? new CodeUses(graph, files) : attachedUses(graph);
  return [
    ...unlisted,
    ...missingHeaders(graph, uses),
    ...includesAgainstEdges(graph, uses),

    ...conditionalIncludes(graph, uses),
    ...lostQuotedIncludes(graph, uses),
    ...linkFaults(graph, uses, code),
  ];
}

/** Every problem of the design and of its attached code, errors first. */
export function checkWithCode(graph: Graph): Problem[] {
  return withMergeFixes(graph, errorsFirst([...check(graph), ...codeProblems(graph)]));
}
