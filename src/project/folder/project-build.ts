import { isHelperModule } from '../../generate/lists/helper-modules';
import { readBuild, type Build, type ReadOptions } from '../../languages/cmake/read-build';
import type { ReadFile } from '../../util/content';

/** Reads a project's CMake. It does not enter Targetry's helper functions, whose arguments say all that they do. */
export function readProjectBuild(read: ReadFile, isSkipped?: ReadOptions['isSkipped']): Promise<Build> {
  return readBuild(read, { isSkipped, skipsFunctionsOf: isHelperModule });
}
