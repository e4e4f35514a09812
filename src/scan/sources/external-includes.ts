import type { Framework } from '../../design/schema';
import { systemPlatforms } from '../../languages/c/system-headers';
import { packageWith, type Package } from '../common/known-packages';
import type { ResolvedInclude } from './source-files';

// What an include means when no file of the tree matches it.

const known = new Map<string, Package | undefined>();

/** The known package that provides an included header, unless the tree has that header. */
export function packageOf({ name, resolved }: ResolvedInclude): Package | undefined {
  if (resolved) return undefined;
  if (!known.has(name)) known.set(name, packageWith(name));
  return known.get(name);
}

export function frameworkOf({ name, resolved }: ResolvedInclude): Framework | undefined {
  if (resolved) return undefined;
  return /^g(test|mock)\//.test(name)
    ? 'googletest'
    : name === 'catch2/catch.hpp'
      ? 'catch2'
      : /^(doctest\/)?doctest\.h$/.test(name)
        ? 'doctest'
        : undefined;
}

/**
 * Whether the line includes a header such as config.h that is not in the tree, and that a configure script would
 * write.
 */
export function isConfigHeader({ resolved, name, active }: ResolvedInclude): boolean {
  return !resolved && active.sure !== 0 && /^\w*config\.h$/.test(name);
}

/** Whether the build would include a header that neither the tree, the system nor a known package has. */
export function isMissing(include: ResolvedInclude): boolean {
  const { resolved, name, active, from } = include;
  if (resolved || isConfigHeader(include) || !(active.sure & from.platforms)) return false;
  return (
    !systemPlatforms(name) &&
    !/^(std(\.compat)?|(X11|GL)\/.*)$/.test(name) &&
    !packageOf(include) &&
    !frameworkOf(include)
  );
}
