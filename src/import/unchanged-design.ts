import { withoutFiles } from '../design/file-form';
import type { Design } from '../design/schema';
import { projectFiles } from '../generate';

/**
 * Returns the project's own design if its CMake is unedited. That beats an import, since one run of CMake shows
 * only one platform and flavor. `read` returns a file's text, or undefined if it is missing.
 */
export function unchangedDesign(
  design: Design,
  read: (path: string) => string | undefined,
): Design | undefined {
  const scripts = projectFiles(design).filter(
    ({ path, role }) => role === 'build' && /(CMakeLists\.txt|\.cmake)$/.test(path),
  );
  const isSame = scripts.every(({ path, content }) => read(path)?.replaceAll('\r\n', '\n') === content);
  return isSame ? withoutFiles(design) : undefined;
}
