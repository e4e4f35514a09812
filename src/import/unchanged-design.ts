import { withoutFiles } from '../design/file-form';
import type { Design } from '../design/schema';
import { projectFiles } from '../generate';

/**
 * One run of CMake shows one platform and one flavor. So where the CMake is still just what the project's own
 * design generates, that design is the exact answer. `read` gives a file's text, or undefined if it is not there.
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
