import { groupBy } from '../../util/collections';
import type { CMakeProject } from './configured-project';

/** Maps each variable such as `ZLIB_FOUND` to its package, for the packages that were found and are not REQUIRED. */
export function optionalSearches(project: CMakeProject): Map<string, string> {
  const linked = new Set([...project.imported.values()].map(({ call }) => call.search?.args[0]));
  const searches = groupBy(project.ownCalls('find_package'), ({ args }) => args[0] ?? '');
  return new Map(
    [...searches]
      .filter(([name, calls]) => linked.has(name) && calls.every(({ args }) => !args.includes('REQUIRED')))
      .flatMap(([name]) => [name, name.toUpperCase()].map((stem) => [`${stem}_FOUND`, name] as const)),
  );
}
