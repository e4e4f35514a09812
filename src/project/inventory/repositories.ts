// Finds the git submodules and other repositories inside a project.
import { fileAt, finderIn, type Finder, type TreeFolder } from '../../formats/file-tree';
import { ReadError } from '../../formats/read-error';
import { asText, toContent } from '../../util/content';
import { ancestors, joinPath } from '../../util/paths';
import { isCMake } from '../folder/repo-files';
import { lookalikeFinder } from '../folder/tree-listing';
import { RECORD_FILE, readRecord } from '../record/record';

/** A git submodule or another repository inside the project. A clone of the project gets nothing that is written there. */
export interface Repository {
  dir: string;
  /** Whether it holds scripts of an earlier update, as when the user has made a repository of a library's folder. */
  isManaged: boolean;
}

/** Gives the outermost repository that is, or holds, the path. */
export type RepositoryFinder = (path: string) => Promise<Repository | undefined>;

/** The folders that hold a script of the last update, at any depth. */
async function foldersWithScripts(find: Finder): Promise<Set<string>> {
  const bytes = await (await fileAt(find, RECORD_FILE))?.read();
  try {
    return new Set(bytes && [...readRecord(bytes).build.keys()].filter(isCMake).flatMap(ancestors));
  } catch (error) {
    // A project still opens with a damaged record, which is reported where it is needed.
    if (error instanceof ReadError) return new Set();
    throw error;
  }
}

export async function repositoryFinder(root: TreeFolder): Promise<RepositoryFinder> {
  const find = finderIn(root);
  const has = async (path: string): Promise<boolean> => (await find(path))?.path === path;
  const modules = await (await fileAt(find, '.gitmodules'))?.read();
  const lines = asText(modules ? toContent(modules) : '').matchAll(/^[ \t]*path[ \t]*=[ \t]*"?([^"\r\n]+)/gm);
  const declared = new Set([...lines].map((match) => joinPath(match[1]!.trim())));

  // A submodule has no .git in a zip or before it is checked out, so .gitmodules counts too. But in a clone, a
  // folder with files and no .git is no longer a submodule.
  const isRepository = async (dir: string): Promise<boolean> => {
    if (await has(`${dir}/.git`)) return true;
    if (!declared.has(dir)) return false;
    const entry = (await find(dir))?.entry;
    return entry?.kind !== 'folder' || !(await has('.git')) || (await entry.list()).length === 0;
  };
  let scriptFolders: Promise<Set<string>> | undefined;
  const isManaged = async (dir: string): Promise<boolean> =>
    (await (scriptFolders ??= foldersWithScripts(find))).has(dir);
  const known = new Map<string, Repository | undefined>();
  return async (path) => {
    for (const dir of path === '.' ? [] : [path, ...ancestors(path)].reverse()) {
      if (!known.has(dir))
        known.set(dir, (await isRepository(dir)) ? { dir, isManaged: await isManaged(dir) } : undefined);
      if (known.get(dir)) return known.get(dir);
    }
    return undefined;
  };
}

/** Where the helper modules go: the user's `CMake` if it is spelt so, and `.cmake` if that folder is a submodule. */
export async function helperFolderIn(root: TreeFolder): Promise<string> {
  const folder = (await lookalikeFinder(root)('cmake')) ?? 'cmake';
  const repository = await (await repositoryFinder(root))(folder);
  return repository && !repository.isManaged ? '.cmake' : folder;
}

/** A step that writes into a nested repository is an obstacle, unless Targetry has written there before. */
export async function changesInRepositories(
  root: TreeFolder,
  steps: { path: string }[],
): Promise<{ obstacles: string[]; notes: string[] }> {
  const [obstacles, notes]: [string[], string[]] = [[], []];
  if (steps.length === 0) return { obstacles, notes };
  const repositoryOf = await repositoryFinder(root);
  for (const { path } of steps) {
    const { dir, isManaged } = (await repositoryOf(path)) ?? {};
    if (isManaged) notes.push(`${dir} is a git repository of its own, so commit its changes there too.`);
    else if (dir)
      obstacles.push(
        `${path} would change, and it lies in ${dir}, which is a git submodule or a repository of its own. Check that out, make the change there yourself, or take it out of the design.`,
      );
  }
  return { obstacles, notes };
}
