import { convertProject } from './convert';
import type { Imported } from './convert/draft/import-notes';
import { finishDesign } from './finish';
import { CMakeProject } from './read/configured-project';
import type { Disk } from './read/disk';
import type { Scripts } from './read/scripts';
import { HelperTargetStripper } from './read/strip-helper-targets';
import type { Trace } from './read/trace';

/**
 * Imports a project that CMake has configured under probe.cmake. It reads what CMake said into a `CMakeProject`, which
 * nothing changes afterwards, converts that to a design, and finishes the design.
 */
export function importTrace(trace: Trace, disk: Disk, scripts: Scripts): Imported {
  const stripper = new HelperTargetStripper(trace, disk);
  const project = new CMakeProject(stripper.trace, disk, scripts, stripper.isGenerated);
  return finishDesign(convertProject(project, (node) => stripper.restore(node)));
}
