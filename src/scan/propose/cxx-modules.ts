import { quote } from '../../generate/cmake/quote';
import { MODULE_EXTENSIONS } from '../../languages/file-types';
import { extension, relativePath } from '../../util/paths';
import type { ProposedTarget } from './proposed-node';

/**
 * A design recognises a C++20 module by its extension, such as `.cppm`. This adds raw CMake for modules in `.cpp`
 * files.
 */
export function declarePlainModules(nodes: ProposedTarget[]): void {
  const plainModules = ({ group }: ProposedTarget): string[] =>
    group.sources.flatMap(({ path, facts }) =>
      facts.module && !MODULE_EXTENSIONS.includes(extension(path)) ? path : [],
    );
  if (nodes.every((node) => plainModules(node).length === 0)) return;
  for (const node of nodes) {
    const { fields, group, name, dir, kind, reasons } = node;
    if (group.sources.length === 0) continue;
    fields.properties = { CXX_SCAN_FOR_MODULES: 'ON' };
    // An installed library would have to install that file set too.
    if (kind === 'library') fields.install = false;
    const files = plainModules(node).map((path) => quote(relativePath(dir, path)));
    if (files.length === 0) continue;
    const scope = kind === 'library' ? 'PUBLIC' : 'PRIVATE';
    fields.cmake = `target_sources(${name} ${scope} FILE_SET plain_modules TYPE CXX_MODULES FILES ${files.join(' ')})`;
    reasons.push('It has a C++20 module in a file that is not named .cppm. That needs CMake 3.28.');
  }
}
