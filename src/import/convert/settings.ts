import { valuesOf } from '../../languages/cmake/parse';
import { groupBy, unique } from '../../util/collections';
import { sourceLanguage } from '../../languages/file-types';
import { identifier } from '../../design/graph/names';
import { ancestors, basename, isInside } from '../../util/paths';
import type { Project } from '../../design/schema';
import { command, onlyIf, withComment } from '../../generate/cmake/syntax';
import { line } from './draft/cmake-lines';
import type { CMakeProject, Target } from '../read/configured-project';
import { absolute } from '../read/path-mapper';
import { propertyText } from './targets/properties';

/** The option with which the new build turns its tests off. */
export function testsOptionOf(project: CMakeProject): string {
  return identifier(project.name, 'BUILD_TESTS').toUpperCase();
}

export function projectSettings(project: CMakeProject): Project {
  const { NAME = '', DESCRIPTION } = project.trace.project;
  const { name } = project;
  if (name !== NAME) project.omit(undefined, 'Renamed, because a design cannot use its name', NAME);
  const ours = project.isGenerated ? [testsOptionOf(project), identifier(NAME, 'INSTALL').toUpperCase()] : [];
  return {
    name,
    version: project.version,
    description: DESCRIPTION,
    language: project.language(),
    options: project.guards.options.filter((option) => !ours.includes(option.name)),
    ownSources: !project.isGenerated,
  };
}

/** Whether an `if()` of the project compares the build type with a name, which one configure settles for good. */
function testsBuildType(project: CMakeProject): boolean {
  return project
    .ownCalls('if')
    .some((call) =>
      project.scripts
        .at(call)
        ?.opens?.siblings.some(({ head }) =>
          /BUILD_TYPE\w*\}? (STREQUAL|MATCHES) .*(deb|rel)/i.test(valuesOf(head).join(' ')),
        ),
    );
}

/** Names what the project does while it configures, and that nothing in the design repeats. */
export function noteUnrepeated(project: CMakeProject): void {
  const { COMMAND, BINARY_DIR } = project.trace.project;
  const programs = project
    .ownCalls('execute_process')
    .flatMap(({ args }) => args[args.indexOf('COMMAND') + 1] ?? []);
  const others = programs.filter((program) => program !== COMMAND).map(basename);
  if (others.length > 0)
    project.omit(undefined, 'Programs that configuring ran, whose results are kept as they were', ...others);
  if (testsBuildType(project))
    project.omit(
      undefined,
      'What depends on the build type in an if() is kept as it came out (import again with -DCMAKE_BUILD_TYPE=…)',
    );
  if (!project.isGenerated && project.disk.exists(`${BINARY_DIR}/CPackConfig.cmake`))
    project.omit(undefined, "CPack's settings are left out. Turn on `cpack` for a design's own");
}

/** Keeps the build type that the project chooses when none is given. */
export function addDefaultBuildType(project: CMakeProject): void {
  const call = project.ownCalls('set').findLast(({ args }) => args[0] === 'CMAKE_BUILD_TYPE');
  const type = call?.exact[1];
  if (!type || !/^\w+$/.test(type)) return;
  const set = command('set', 'CMAKE_BUILD_TYPE', type, 'CACHE', 'STRING', '"The type of build"', 'FORCE');
  project.lines.prepend(
    onlyIf('PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES', [set]),
  );
}

const OUTPUTS: [kind: string, types: string[], oldVariable: string][] = [
  ['RUNTIME', ['EXECUTABLE'], 'EXECUTABLE_OUTPUT_PATH'],
  ['LIBRARY', ['SHARED_LIBRARY', 'MODULE_LIBRARY'], 'LIBRARY_OUTPUT_PATH'],
  ['ARCHIVE', ['STATIC_LIBRARY'], 'LIBRARY_OUTPUT_PATH'],
];

/**
 * Puts built files where the project's own build has them. Programs for which it names no folder go to `bin`, as in
 * any design, unless a script or a test may rely on their place.
 */
export function keepOutputFolders(
  project: CMakeProject,
  setProperty: (target: Target, key: string, value: string) => void,
): void {
  const bin = `${project.trace.project.BINARY_DIR}/bin`;
  for (const [kind, types, oldVariable] of project.isGenerated ? [] : OUTPUTS) {
    const key = `${kind}_OUTPUT_DIRECTORY`;
    const folders = project.own
      .filter(({ type }) => types.includes(type))
      .map((target) => {
        const given = target.properties[key] ?? project.trace.folders.get(target.sourceDir)?.[oldVariable];
        const isMoved =
          target.type === 'MODULE_LIBRARY' ||
          (project.keepsLayout && !project.keepsBuildFolder(target.sourceDir));
        const folder = given?.startsWith('$<')
          ? given
          : given || isMoved
            ? absolute(target.binaryDir, given ?? '.')
            : undefined;
        return { target, folder: folder && project.isOutside(folder) ? undefined : folder };
      });
    const [common, ...others] = unique(folders.map(({ folder }) => folder));
    const isCommon = common !== undefined && others.length === 0;
    if (isCommon && !(kind === 'RUNTIME' && common === bin))
      project.lines.add(undefined, [line('set', [`CMAKE_${key}`, project.portable.word(common)])]);
    else if (kind === 'RUNTIME' && project.keepsLayout && folders.some(({ folder }) => !folder))
      project.lines.add(
        undefined,
        withComment('Scripts and tests expect each program in its own build folder.', [
          command('unset', `CMAKE_${key}`),
        ]),
      );
    for (const { target, folder } of folders)
      if (folder && (!isCommon || target.type === 'MODULE_LIBRARY'))
        setProperty(target, key, propertyText(project, folder));
  }
}

/** Makes the build folders that the lines name and that no node's folder brings along. */
export function addBuildFolders(project: CMakeProject, nodeFolders: Set<string>): void {
  const brought = [...project.trace.folders].flatMap(([folder, { BINARY_DIR }]) =>
    project.keepsBuildFolder(folder) &&
    (nodeFolders.has(project.dirOf(folder)) || project.dirOf(folder) === '.')
      ? [BINARY_DIR]
      : [],
  );
  const missing = [...project.portable.buildFolders].filter(
    (path) =>
      !brought.includes(path) && path !== project.trace.project.BINARY_DIR && !path.includes('/_deps/'),
  );
  if (missing.length > 0)
    project.lines.prepend([
      line('file', ['MAKE_DIRECTORY', ...missing.sort().map((path) => project.portable.word(path))]),
    ]);
}

/** The tree's sources that are not in `built`, with a pattern for each folder that holds no other. */
export function unbuiltSources(project: CMakeProject, built: Set<string>): string[] {
  const { disk, mapper } = project;
  const used = new Set([...built].flatMap(ancestors));
  const left = disk
    .filesBelow(mapper.root)
    .filter((path) => sourceLanguage(path) && disk.isOriginal(path))
    .flatMap((path) => mapper.inProject(path) ?? [])
    .filter((path) => !built.has(path));
  const byFolder = groupBy(left, (path) => ancestors(path).findLast((folder) => !used.has(folder)) ?? path);
  return [...byFolder].map(([key, paths]) =>
    key === paths[0] || !isInside(paths[0]!, key) ? key : `${key}/**`,
  );
}
