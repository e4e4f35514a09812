import type { AnyOf } from '../../design/any-of';
import type { CodeNode, Graph, Node } from '../../design/graph';
import {
  carriedObjects,
  codeNodes,
  heldObjects,
  isBinary,
  ownLinks,
  includersOf,
} from '../../design/linking';
import { projectMacro } from '../../design/names';
import { perGraph } from '../../design/per-graph';
import type { When } from '../../design/schema';
import { byCondition, inConfig } from '../cmake/conditions';
import { word } from '../cmake/quote';
import { clause, command, withComment, optional, type Script } from '../cmake/syntax';
import { aliasOf, targetOf } from './target-names';

const usersOfCarriedObjects = perGraph((graph): Set<Node> =>
  includersOf(codeNodes(graph).filter((node) => carriedObjects(graph, node).size > 0)),
);

function addObjects(
  graph: Graph,
  node: CodeNode,
  scope: string,
  objects: [Node, AnyOf][],
  wrap: (expression: string) => string = (expression) => expression,
): Script {
  const items = objects.flatMap(([library, condition]) => condition.map((when) => ({ library, when })));
  const expression = ({ library, when }: { library: Node; when: When }): string =>
    word(wrap(inConfig(when, `$<TARGET_OBJECTS:${aliasOf(graph, library)}>`)));
  return byCondition(graph, items, (group) => [
    command('target_sources', targetOf(node), clause(scope, group.map(expression))),
  ]);
}

/** CMake gives a target the objects of the libraries it links directly, and no others. */
export function objects(graph: Graph, node: CodeNode): Script {
  const direct = new Set(ownLinks(node).flatMap((edge) => (edge.when ? [] : [edge.to])));
  const indirect = [...heldObjects(graph, node)].filter(
    ([library]) =>
      !direct.has(library) && library.in.some((edge) => edge.from !== node && edge.meaning === 'link'),
  );
  const mark = projectMacro(graph, 'LISTS_ITS_OBJECTS');
  const forOutsiders = (expression: string): string =>
    `$<$<NOT:$<BOOL:$<TARGET_PROPERTY:${mark}>>>:${expression}>`;
  const marked = usersOfCarriedObjects(graph).has(node) && node.variant !== 'interface';
  return [
    ...withComment('Objects only reach a target that links them directly, so these are named.', [
      ...addObjects(graph, node, 'PRIVATE', indirect),
      ...optional(marked, command('set_property', 'TARGET', targetOf(node), 'PROPERTY', mark, 'ON')),
    ]),
    ...withComment(
      'For targets of other projects, which cannot know about these objects.',
      isBinary(node)
        ? []
        : addObjects(graph, node, 'INTERFACE', [...carriedObjects(graph, node)], forOutsiders),
    ),
  ];
}
