import type { Design } from '../../design/schema';
import { projectFiles } from '../../generate';

/** Whether a project's CMake is what its design generates. `read` returns a file's text, or undefined if it is missing. */
export function isUnchanged(design: Design, read: (path: string) => string | undefined): boolean {
  const scripts = projectFiles(design).filter(
    ({ path, role }) => role === 'build' && /(CMakeLists\.txt|\.cmake)$/.test(path),
  );
  return scripts.every(({ path, content }) => read(path)?.replaceAll('\r\n', '\n') === content);
}
