import { systemPlatforms } from '../../languages/c/system-headers';
import type { Framework } from '../../design/schema';
import { packageWith, type Package } from '../common/known-packages';
import type { ResolvedInclude } from './source-files';

// What an include means when no file of the tree matches it.

const known = new Map<string, Package | undefined>();

/** The package that brings a header which is not in the tree. */
export function packageOf({ name, target }: ResolvedInclude): Package | undefined {
  if (target) return undefined;
  if (!known.has(name)) known.set(name, packageWith(name));
  return known.get(name);
}

export function frameworkOf({ name, target }: ResolvedInclude): Framework | undefined {
  if (target) return undefined;
  return /^g(test|mock)\//.test(name)
    ? 'googletest'
    : name === 'catch2/catch.hpp'
      ? 'catch2'
      : /^(doctest\/)?doctest\.h$/.test(name)
        ? 'doctest'
        : undefined;
}

export function isConfigHeader({ target, name, active }: ResolvedInclude): boolean {
  return !target && active.sure !== 0 && /^\w*config\.h$/.test(name);
}

/** Whether the build would include a header that neither the tree, the system nor a known package has. */
export function isMissing(include: ResolvedInclude): boolean {
  const { target, name, active, from } = include;
  if (target || isConfigHeader(include) || !(active.sure & from.platforms)) return false;
  return (
    !systemPlatforms(name) &&
    !/^(std(\.compat)?|(X11|GL)\/.*)$/.test(name) &&
    !packageOf(include) &&
    !frameworkOf(include)
  );
}
