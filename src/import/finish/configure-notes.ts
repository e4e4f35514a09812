// Tells the user what a single run of CMake could not show, or what the design does not repeat.
import { resolve } from '../../design/graph';
import { writtenConditions } from '../../design/graph/written-conditions';
import type { Design } from '../../design/schema';
import { basename } from '../../util/paths';
import type { ImportDraft } from '../convert/draft/draft';
import type { CMakeProject } from '../read/configured-project';

/** Whether an `if()` of the project tests the build type. One run of CMake shows only one side of it. */
function testsBuildType(project: CMakeProject): boolean {
  return project
    .ownCalls('if')
    .some((call) =>
      project.scripts
        .at(call)
        ?.branches.some(({ values }) =>
          /BUILD_TYPE\w*\}? (STREQUAL|MATCHES) .*(deb|rel)/i.test(values.join(' ')),
        ),
    );
}

/** Notes what the project does while it configures and the design does not repeat. */
export function noteConfigureSteps(draft: ImportDraft): void {
  const { project } = draft;
  const { COMMAND: cmakeProgram, BINARY_DIR } = project.trace.project;
  const programs = project
    .ownCalls('execute_process')
    .flatMap(({ args }) => args[args.indexOf('COMMAND') + 1] ?? []);
  const others = programs.filter((program) => program !== cmakeProgram).map(basename);
  if (others.length > 0)
    draft.note(undefined, 'Programs that configuring ran, whose results are kept as they were', ...others);
  if (testsBuildType(project))
    draft.note(
      undefined,
      'What depends on the build type in an if() is kept as it came out (import again with -DCMAKE_BUILD_TYPE=…)',
    );
  if (!project.isGenerated && project.disk.exists(`${BINARY_DIR}/CPackConfig.cmake`))
    draft.note(undefined, "CPack's settings are left out. Turn on `cpack` for a design's own");
}

/** Notes the options for which the design may only be right with the value that they had during the import. */
export function noteOptions(draft: ImportDraft, design: Design): void {
  const { project } = draft;
  const tested = writtenConditions(resolve(design)).flatMap(({ when }) => Object.keys(when.option ?? {}));
  const inTemplates = project
    .ownCalls('configure_file')
    .flatMap(({ variables = {} }) => Object.keys(variables));
  const testedInOwnCMake = [design.project, ...design.nodes].flatMap(
    ({ cmake = '' }) =>
      cmake
        .match(/^ *if\(.*/gm)
        ?.join()
        .match(/\w+/g) ?? [],
  );
  const listed = new Set(design.project.options?.map(({ name }) => name));
  const partial = project.guards
    .incompleteOptions(new Set([...tested, ...inTemplates, ...testedInOwnCMake]))
    .filter((name) => listed.has(name));
  if (partial.length > 0 && !project.isGenerated)
    draft.note(
      undefined,
      'Options whose other value is not carried in full (import again with -DNAME=…)',
      ...partial,
    );
}
