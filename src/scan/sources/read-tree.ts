import type { Ignore } from 'ignore';
import { isReadable } from '../../design/code/project-code';
import { LIMITS } from '../../design/schema/limits';
import type { TreeEntry, TreeFile, TreeFolder } from '../../formats/file-tree';
import { ReadError, count, mebibytes } from '../../formats/read-error';
import { decodeSource } from '../../languages/c/decode-source';
import { selfRegistration, type CodeFacts } from '../../languages/c/facts';
import { readCode } from '../../languages/c/read-code';
import { systemPlatforms } from '../../languages/c/system-headers';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { groupBy, sortedBy } from '../../util/collections';
import { gitPatterns } from '../../util/git-patterns';
import { basename, dirname, withSlashes } from '../../util/paths';
import { isInIncludeFolder, stemOf } from '../common/conventions';
import { SCAN_LIMITS, holdsNoSources } from '../common/limits';
import type { Findings } from '../common/report';

/** What the scan keeps of a file. */
export interface FileFacts extends Omit<CodeFacts, 'uses'> {
  uses: string[];
  /** Whether it seems to run code at start-up, as a global object that adds itself to a list does. */
  registers: boolean;
}

export function fileFacts(read: CodeFacts, path: string): FileFacts {
  return { ...read, uses: [...read.uses.keys()], registers: !!selfRegistration(read, path) };
}

export interface SourceTree {
  /** Every file that is not ignored, by its path. */
  files: Map<string, TreeFile>;
  /** The facts of each file that was read as C or C++, by its path. */
  code: Map<string, FileFacts>;
}

const BUILD_TREE_MARKS = /^(CMakeCache\.txt|meson-private|\.ninja_log|CACHEDIR\.TAG|pyvenv\.cfg)$/;
/**
 * Files that a configure script writes. They are more reliable than the scan's reading of that script, so they are
 * read even if git ignores them.
 */
const CONFIGURE_OUTPUT = /^(\w*config\.(h|mk|mak)|[Mm]akefile(\.\w+)?)$/;
const READ_AHEAD = 32;
/** Copying a file's facts lets its text be freed but takes time, so it starts only after this much text. */
const DETACH_AFTER_CHARACTERS = 64_000_000;

type Rules = { base: string; matcher: Ignore }[];

/** The deepest .gitignore with a pattern that matches the path decides. */
function isIgnored(rules: Rules, path: string): boolean {
  for (const { base, matcher } of rules.toReversed()) {
    const { ignored, unignored } = matcher.test(path.slice(base.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * Whether an ignored folder may hold sources after all. For example, a .gitignore line `lua` is meant for the
 * built program, but also matches the folder of lua/lua.h.
 */
async function mayBeTracked(entry: TreeEntry, path: string, rules: Rules): Promise<boolean> {
  if (entry.kind !== 'folder') return false;
  if (isInIncludeFolder(`${path}/`)) return true;
  const inside = isIgnored(rules, path) ? await entry.list().catch(() => []) : [];
  return inside.some(({ name }) => isHeader(name) && stemOf(name) === entry.name);
}

function reasonOf(error: unknown): string {
  const { code, message } = error as { code?: string; message?: string };
  return code === 'EACCES' || code === 'EPERM'
    ? 'permission denied'
    : (code ?? message ?? 'it cannot be opened');
}

function pastLimit(what: string): ReadError {
  return new ReadError(
    `There are more than ${what} here, which is the limit for a scan. Scan a part of the tree.`,
  );
}

/**
 * Lists the whole tree before any source is read, so that a tree beyond the limits is refused quickly.
 * `ignoredFiles` has the files of the ignored folders that `mayBeTracked` accepts.
 */
async function listFiles(
  root: TreeFolder,
  findings: Findings,
): Promise<Record<'files' | 'ignoredFiles', Map<string, TreeFile>>> {
  const [files, ignoredFiles] = [new Map<string, TreeFile>(), new Map<string, TreeFile>()];
  const total = { entries: 0, sources: 0, bytes: 0 };
  const top = await root.list();
  const hasScript = top.some(({ name }) => name === 'configure');
  function addFile(path: string, file: TreeFile): void {
    files.set(path, file);
    if (!isReadable(path)) return;
    if (++total.sources > SCAN_LIMITS.sources)
      throw pastLimit(`${count(SCAN_LIMITS.sources)} C and C++ files`);
    if ((total.bytes += file.size) > SCAN_LIMITS.bytes)
      throw pastLimit(`${mebibytes(SCAN_LIMITS.bytes)} of C and C++`);
  }
  async function walk(
    entries: TreeEntry[],
    base: string,
    above: Rules,
    depth: number,
    isInIgnoredFolder = false,
  ): Promise<void> {
    if ((total.entries += entries.length) > SCAN_LIMITS.entries)
      throw pastLimit(`${count(SCAN_LIMITS.entries)} files and folders`);
    const own = entries.find(({ name }) => name === '.gitignore');
    const text = own?.kind === 'file' ? decodeSource(await own.read().catch(() => new Uint8Array())) : '';
    const rules = text ? [...above, { base, matcher: gitPatterns(text) }] : above;
    for (const entry of sortedBy(entries, ({ name }) => name)) {
      const path = base + entry.name;
      const isConfigureOutput = hasScript && entry.kind === 'file' && CONFIGURE_OUTPUT.test(entry.name);
      const isLeftOut =
        isInIgnoredFolder ||
        (!isConfigureOutput && isIgnored(rules, entry.kind === 'folder' ? `${path}/` : path));
      if (entry.name.startsWith('._')) continue;
      if (isLeftOut && !isInIgnoredFolder && !(await mayBeTracked(entry, path, rules))) continue;
      if (entry.kind === 'file' && isLeftOut) ignoredFiles.set(path, entry);
      else if (entry.kind === 'file') addFile(path, entry);
      else if (holdsNoSources(entry.name)) continue;
      else if (entry.kind === 'obstacle') findings.add('Not read', `${path}: ${entry.reason}`);
      else if (depth >= SCAN_LIMITS.depth)
        findings.add(
          'Not read',
          `${path}: it is more than ${SCAN_LIMITS.depth} folders deep, as in a loop of links`,
        );
      else {
        const inside = await entry.list().catch((error: unknown) => {
          findings.add('Not read', `${path}: ${reasonOf(error)}`);
          return [];
        });
        if (inside.some(({ name }) => BUILD_TREE_MARKS.test(name)))
          findings.add('Passed over as build trees', path);
        else await walk(inside, `${path}/`, rules, depth + 1, isLeftOut);
      }
    }
  }
  await walk(top, '', [], 0);
  return { files, ignoredFiles };
}

/**
 * Copies the facts, because a substring keeps the file's whole text in memory. `names` lets all files share one
 * copy of each name.
 */
function detached(facts: FileFacts, names: Map<string, string>): FileFacts {
  const uses = facts.uses.map((name) => {
    const known = names.get(name);
    if (known !== undefined) return known;
    const copy = JSON.parse(`"${name}"`) as string;
    names.set(copy, copy);
    return copy;
  });
  return { ...structuredClone({ ...facts, uses: [] }), uses };
}

export async function readSourceText(file: TreeFile): Promise<string | { fault: string }> {
  if (file.size > LIMITS.fileBytes) return { fault: `it is larger than ${mebibytes(LIMITS.fileBytes)}` };
  try {
    return decodeSource(await file.read()) ?? { fault: 'it holds binary data, not source code' };
  } catch (error) {
    return { fault: reasonOf(error) };
  }
}

export async function readTree(
  root: TreeFolder,
  findings: Findings,
  onProgress?: (fraction: number) => void,
): Promise<SourceTree> {
  const { files, ignoredFiles } = await listFiles(root, findings);
  const tree: SourceTree = { files, code: new Map() };
  const queue = [...tree.files.keys()].filter(isReadable);
  const trackedNames = new Set(ignoredFiles.size > 0 ? queue.map((path) => basename(path)) : []);
  // A file with an unusual extension, such as opcodes.def, is read only if something includes it. The same goes for an
  // ignored file, unless another source or header has its name.
  const readIfIncluded = groupBy(
    [
      ...[...files.keys()].filter((path) => !isReadable(path)),
      ...[...ignoredFiles.keys()].filter((path) => !trackedNames.has(basename(path))),
    ],
    (path) => basename(path).toLowerCase(),
  );
  const sourcesIn = groupBy([...ignoredFiles.keys()].filter(sourceLanguage), dirname);
  /** Adds an ignored header to the tree, together with the sources in its folder. */
  function addIgnored(header: string): void {
    for (const path of [header, ...(sourcesIn.get(dirname(header)) ?? [])]) {
      if (files.has(path)) continue;
      files.set(path, ignoredFiles.get(path)!);
      queue.push(path);
      findings.add('Git ignores these, but the code needs them, so they were read', path);
    }
  }
  const names = new Map<string, string>();
  let charactersRead = 0;
  for (let done = 0; done < queue.length;) {
    const batch = queue.slice(done, done + READ_AHEAD);
    const texts = await Promise.all(batch.map((path) => readSourceText(tree.files.get(path)!)));
    for (const [index, path] of batch.entries()) {
      const text = texts[index]!;
      if (typeof text !== 'string') {
        findings.add('Not read', `${path}: ${text.fault}`);
        continue;
      }
      const facts = fileFacts(readCode(text), path);
      tree.code.set(
        path,
        (charactersRead += text.length) > DETACH_AFTER_CHARACTERS ? detached(facts, names) : facts,
      );
      for (const { name, form } of facts.includes) {
        const key = basename(withSlashes(name)).toLowerCase();
        if (!readIfIncluded.has(key) || form === 'module' || (form === 'angled' && systemPlatforms(name)))
          continue;
        for (const other of readIfIncluded.get(key)!) {
          if (ignoredFiles.has(other)) addIgnored(other);
          else queue.push(other);
        }
        readIfIncluded.delete(key);
      }
    }
    done += batch.length;
    onProgress?.(done / queue.length);
  }
  return tree;
}
