import { identifier } from '../../design/graph/names';
import type { Project } from '../../design/schema';
import { sourceLanguage } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { ancestors, isInside } from '../../util/paths';
import type { CMakeProject } from '../read/configured-project';
import type { ImportDraft } from './draft/draft';

/** The option with which the new build turns its tests off. */
export function testsOptionOf(project: CMakeProject): string {
  return identifier(project.name, 'BUILD_TESTS').toUpperCase();
}

export function projectSettings(draft: ImportDraft): Project {
  const { project } = draft;
  const { NAME = '', DESCRIPTION } = project.trace.project;
  const { name } = project;
  if (name !== NAME) draft.note(undefined, 'Renamed, because a design cannot use its name', NAME);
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

/** The tree's sources that are not in `built`. A folder with no built source is given as `folder/**`. */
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
