import { whyUnusable } from '../../check/paths';
import { groupBy, unique } from '../../util/collections';
import { ancestors, basename, relativePath } from '../../util/paths';
import type { DataFolders } from './data-folders';
import { link, newDraft, type CodeDraft, type Draft } from './draft';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';

/** A test runs in the folder from which its paths find their files, and a program gets its data as a resource folder. */
export function dataDrafts(drafts: CodeDraft[], data: DataFolders, names: NodeNames): Draft[] {
  const folders = new Map<string, Draft>();
  function need(draft: CodeDraft, dir: string, reason: string): void {
    if (whyUnusable(dir, true) || /^(build|cmake)(\/|$)/i.test(dir)) return;
    if (!folders.has(dir))
      folders.set(
        dir,
        newDraft('resources', names.take(basename(dir), dir, `${dir}_files`), {
          dir,
          files: data.filesAt(dir),
          reasons: [`${dir}/ holds data and no code.`],
        }),
      );
    link(draft, folders.get(dir)!, { isPublic: false, platforms: draft.platforms, reason });
  }
  for (const draft of drafts) {
    const starts = unique([draft.dir, ...ancestors(draft.dir), '.']);
    const uses = filesOf(draft.group).flatMap((file) => data.usesIn(file, starts));
    const said = ({ file, text }: (typeof uses)[number]): string => `${file.path} names "${text}"`;
    if (draft.kind === 'test') {
      const [from, named] =
        [...groupBy(uses, (use) => use.from)].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
      if (from === undefined || !named) continue;
      draft.fields.runs = [{ name: draft.name, workingDir: relativePath(draft.dir, from) }];
      draft.reasons.push(
        `It runs in ${from === '.' ? 'the top folder' : `${from}/`}, because ${said(named[0]!)}.`,
      );
      draft.files = unique([...draft.files, ...named.flatMap(({ path }) => data.filesAt(path))]);
    } else if (draft.group.area === 'main') {
      for (const use of uses) {
        const dir = data.folderAround(use.path);
        if (dir) need(draft, dir, said(use));
      }
      if (draft.kind === 'executable' && [draft.group.part, draft.dir].includes('.'))
        for (const dir of data.usualIn('.'))
          need(draft, dir, 'a folder of that name usually holds the data of the program beside it');
    }
  }
  return [...folders.values()];
}
