import { command } from '../../../generate/cmake/syntax';
import { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { absolute } from '../../read/path-mapper';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';

/** Keeps each generate_export_header() call as a line. Returns the paths of the headers. */
export function addExportHeaders(draft: ImportDraft): string[] {
  const { project } = draft;
  return project.ownCalls('generate_export_header').flatMap(({ args: [name, ...rest], folder }) => {
    const target = project.find(name);
    if (!target || project.isGenerated) return [];
    const parsed = new KeywordArgs(rest, 'BASE_NAME EXPORT_FILE_NAME');
    const base = parsed.one('BASE_NAME') ?? target.name;
    const given = parsed.one('EXPORT_FILE_NAME') ?? `${base.toLowerCase()}_export.h`;
    const path = absolute(project.binaryDirOf(folder), given);
    const others = rest.filter(
      (word, at) => ![word, rest[at - 1]].some((one) => /^(BASE_NAME|EXPORT_FILE_NAME)$/.test(one ?? '')),
    );
    const isDefault =
      project.keepsBuildFolder(target.sourceDir) &&
      path === `${target.binaryDir}/${base.toLowerCase()}_export.h`;
    const words = [
      project.nameOf(target.name),
      ...(base === project.nameOf(target.name) ? [] : ['BASE_NAME', base]),
      ...(isDefault ? [] : ['EXPORT_FILE_NAME', path]),
      ...others,
    ];
    draft.lines.add(target.name, [
      command('include', 'GenerateExportHeader'),
      line(
        'generate_export_header',
        words.map((text) => draft.portable.word(text)),
      ),
    ]);
    return path;
  });
}
