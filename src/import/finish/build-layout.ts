// Keeps the project's build type and the places of its built files.
import { command, onlyIf, withComment } from '../../generate/cmake/syntax';
import { unique } from '../../util/collections';
import { line } from '../convert/draft/cmake-lines';
import type { ImportDraft } from '../convert/draft/draft';
import { propertyText } from '../convert/targets/properties';
import type { Target } from '../read/configured-project';
import { absolute } from '../read/path-mapper';

/** Keeps the build type that the project chooses when none is given. */
export function addDefaultBuildType(draft: ImportDraft): void {
  const call = draft.project.ownCalls('set').findLast(({ args }) => args[0] === 'CMAKE_BUILD_TYPE');
  const type = call?.exact[1];
  if (!type || !/^\w+$/.test(type)) return;
  const set = command('set', 'CMAKE_BUILD_TYPE', type, 'CACHE', 'STRING', '"The type of build"', 'FORCE');
  draft.lines.prepend(
    onlyIf('PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES', [set]),
  );
}

const OUTPUTS: [kind: string, types: string[], oldVariable: string][] = [
  ['RUNTIME', ['EXECUTABLE'], 'EXECUTABLE_OUTPUT_PATH'],
  ['LIBRARY', ['SHARED_LIBRARY', 'MODULE_LIBRARY'], 'LIBRARY_OUTPUT_PATH'],
  ['ARCHIVE', ['STATIC_LIBRARY'], 'LIBRARY_OUTPUT_PATH'],
];

/**
 * Puts built files where the project's own build has them. A program with no output folder goes to `bin`, as in any
 * design, unless a script or a test may rely on its old place.
 */
export function keepOutputFolders(
  draft: ImportDraft,
  needsLayout: boolean,
  setProperty: (target: Target, key: string, value: string) => void,
): void {
  const { project } = draft;
  const bin = `${project.trace.project.BINARY_DIR}/bin`;
  for (const [kind, types, oldVariable] of project.isGenerated ? [] : OUTPUTS) {
    const keepsLayout = needsLayout || draft.portable.namesProgram;
    const key = `${kind}_OUTPUT_DIRECTORY`;
    const folders = project.own
      .filter(({ type }) => types.includes(type))
      .map((target) => {
        const given = target.properties[key] ?? project.trace.folders.get(target.sourceDir)?.[oldVariable];
        const isMoved =
          target.type === 'MODULE_LIBRARY' || (keepsLayout && !project.keepsBuildFolder(target.sourceDir));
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
      draft.lines.add(undefined, [line('set', [`CMAKE_${key}`, draft.portable.word(common)])]);
    else if (kind === 'RUNTIME' && keepsLayout && folders.some(({ folder }) => !folder))
      draft.lines.add(
        undefined,
        withComment('Scripts and tests expect each program in its own build folder.', [
          command('unset', `CMAKE_${key}`),
        ]),
      );
    for (const { target, folder } of folders)
      if (folder && (!isCommon || target.type === 'MODULE_LIBRARY'))
        setProperty(target, key, propertyText(draft, folder));
  }
}

/** Creates the build folders that lines refer to, unless a node's folder already creates them. */
export function addBuildFolders(draft: ImportDraft, nodeFolders: Set<string>): void {
  const { project } = draft;
  const madeByNodes = [...project.trace.folders].flatMap(([folder, { BINARY_DIR }]) =>
    project.keepsBuildFolder(folder) &&
    (nodeFolders.has(project.dirOf(folder)) || project.dirOf(folder) === '.')
      ? [BINARY_DIR]
      : [],
  );
  const missing = [...draft.portable.buildFolders].filter(
    (path) =>
      !madeByNodes.includes(path) && path !== project.trace.project.BINARY_DIR && !path.includes('/_deps/'),
  );
  if (missing.length > 0)
    draft.lines.prepend([
      line('file', ['MAKE_DIRECTORY', ...missing.sort().map((path) => draft.portable.word(path))]),
    ]);
}
