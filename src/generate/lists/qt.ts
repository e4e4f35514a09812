import { isAlways } from '../../design/conditions/any-of';
import type { CodeNode, Graph, Node } from '../../design/graph';
import { includersOf } from '../../design/graph/linking';
import { presenceOf } from '../../design/graph/node-presence';
import { perGraph } from '../../design/graph/per-graph';
import { packageNodes, qtPackage } from '../../design/packages/package-nodes';
import { command, onlyIf, withComment, type Script } from '../cmake/syntax';
import { targetOf } from './target-names';

/** The targets that can include Qt's headers. */
export const qtUsers = perGraph((graph): Set<Node> => includersOf(packageNodes(graph).filter(qtPackage)));

export function qtTools(graph: Graph, node: CodeNode): Script {
  if (!qtUsers(graph).has(node) || node.variant === 'interface') return [];
  const packages = packageNodes(graph).filter(qtPackage);
  const isSure = packages.some((each) => !each.optional && isAlways(presenceOf(graph, each)));
  const tests = new Set(packages.map((each) => `TARGET ${qtPackage(each)}::Core`));
  const tools = ['AUTOMOC', 'AUTOUIC', 'AUTORCC'].filter((name) => !Object.hasOwn(node.properties, name));
  if (tools.length === 0) return [];
  return withComment(
    "Qt's tools make the code for Q_OBJECT classes, .ui forms and .qrc resources.",
    onlyIf(isSure ? undefined : [...tests].join(' OR '), [
      command('set_target_properties', targetOf(node), 'PROPERTIES', ...tools.map((name) => `${name} ON`)),
    ]),
  );
}
