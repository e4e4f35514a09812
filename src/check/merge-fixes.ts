// Offers to end a cycle by merging its libraries. This is apart from the rules, because a merge must read the code.
import type { CodeNode, Graph } from '../design/graph';
import type { Design } from '../design/schema';
import type { Variant } from '../design/schema/kinds';
import type { Fix, Problem } from './problem';
import { CYCLE_CODES } from './problem-codes';
import { Refusal, regroup } from './regroup';

const MOST_MERGED = 8;
/** Each merge is tried out on the whole design, so a large one gets offers for its first cycles only. */
const MOST_NODES_TRIED = 400;
/** The library that is kept is the first of these types. */
const TYPES: Variant[] = ['shared', 'auto', 'static', 'object', 'interface'];

function designOf({ project, nodes, edges, invalidEdges }: Graph): Design {
  return {
    project,
    nodes: nodes.map(({ written }) => written),
    edges: [...edges, ...invalidEdges].map(({ written }) => written),
  };
}

function mergeFix(graph: Graph, libraries: CodeNode[]): Fix | undefined {
  const [kept, ...others] = libraries.toSorted((a, b) => TYPES.indexOf(a.variant) - TYPES.indexOf(b.variant));
  try {
    return {
      label: `Merge ${others.map(({ name }) => name).join(', ')} into ${kept!.name}`,
      edits: regroup(designOf(graph), { from: others.map(({ id }) => id), to: { id: kept!.id } }, graph),
    };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function withMergeFixes(graph: Graph, problems: Problem[]): Problem[] {
  let triesLeft = Math.ceil(MOST_NODES_TRIED / graph.nodes.length);
  return problems.map((problem) => {
    const { code, nodes, fixes } = problem;
    if (!CYCLE_CODES.includes(code) || fixes.length === 0 || nodes.length < 2 || nodes.length > MOST_MERGED)
      return problem;
    const libraries = nodes
      .map((id) => graph.byId.get(id))
      .filter((node): node is CodeNode => node?.kind === 'library');
    const merge = libraries.length === nodes.length && triesLeft-- > 0 && mergeFix(graph, libraries);
    if (!merge) return problem;
    if (code !== 'include-cycle') return { ...problem, fixes: [...fixes, merge] };
    // Drawing the missing edges would make a cycle that only static libraries may have.
    const mayCycle = libraries.every(({ variant }) => variant === 'static');
    return { ...problem, fixes: mayCycle ? [merge, ...fixes] : [merge] };
  });
}
