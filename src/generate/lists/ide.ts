import type { CodeNode, Graph } from '../../design/graph';
import { isProgram } from '../../design/schema/kinds';
import { dirname, leavesRoot } from '../../util/paths';
import { quote } from '../cmake/quote';
import { clause, command, optional, withComment, type Clause, type Script } from '../cmake/syntax';
import { requiredModules } from './required-modules';
import { callHelper, targetOf } from './target-names';

function ideFolder(node: CodeNode): string {
  const parent = dirname(node.dir);
  return parent === '.' ? (node.kind === 'test' ? 'tests' : '') : parent;
}

/** The target properties that only an IDE reads. */
export function ideProperties(graph: Graph, node: CodeNode): Clause[] {
  const folder = `"$<TARGET_FILE_DIR:${targetOf(node)}>"`;
  return optional(
    isProgram(node) && requiredModules(graph).has('ide'),
    clause('VS_DEBUGGER_WORKING_DIRECTORY', folder),
  );
}

/** A project of one program needs no helper, and with one file it has nothing to group. */
export function ideLayout(graph: Graph, node: CodeNode): Script {
  if (!graph.project.ide || node.variant === 'interface') return [];
  if (requiredModules(graph).has('ide'))
    return [callHelper(graph, 'ide_layout', targetOf(node), quote(ideFolder(node)))];
  const files = node.sources.map(({ value }) => value).filter((path) => !leavesRoot(path));
  const nested = files.filter((path) => path.includes('/')).map(quote);
  return withComment(
    'An IDE shows the files as they lie on disk.',
    optional(
      files.length > 1 && nested.length > 0,
      command('source_group', 'TREE', '"${CMAKE_CURRENT_SOURCE_DIR}"', clause('FILES', nested)),
    ),
  );
}
