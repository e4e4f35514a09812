// What the project's own build and its installed config file both say to get a package.
import type { Graph, PackageNode } from '../../design/graph';
import { quote, word } from '../cmake/quote';
import { clause, command, optional, type Script, type Word } from '../cmake/syntax';
import { aliasOf, isWrapped, targetOf } from './target-names';

/** The arguments of `find_package` after the package's name. */
export function findArguments(node: PackageNode, ...flags: Word[]): Word[] {
  return [
    ...optional(node.version, quote(node.version)),
    // CMake 3.30 retired its module for Boost in favour of Boost's own package file.
    ...optional(node.package === 'Boost', 'CONFIG'),
    ...flags,
    ...optional(node.components.length > 0, 'COMPONENTS', ...node.components.map(quote)),
  ];
}

export function checkModules(node: PackageNode, isRequired: boolean): Script {
  const wanted = node.version ? `${node.package}>=${node.version}` : node.package;
  const flags = [...optional(isRequired, 'REQUIRED'), 'IMPORTED_TARGET'];
  return [command('pkg_check_modules', targetOf(node), ...flags, quote(wanted))];
}

export function wrapper(graph: Graph, node: PackageNode): Script {
  const alias = word(aliasOf(graph, node));
  return optional(
    isWrapped(graph, node),
    command('add_library', alias, 'INTERFACE', 'IMPORTED'),
    command('target_link_libraries', alias, clause('INTERFACE', node.targets.map(quote))),
  );
}
