import { unique } from '../../design/collections';
import { parseCMake, valuesOf } from '../../design/cmake/parse';
import { asText, type Call } from '../cmake/read-build';
import { NESTED_TARGET, namePlaces } from '../cmake/rename';
import { isCMake } from '../repo-files';
import type { Reading } from '../status/drift';
import type { FolderView } from '../status/folder-view';
import { isHidden, listTree } from '../tree-listing';
import type { Draft } from './plan-update';

type Line = Pick<Call, 'name' | 'values' | 'path' | 'line'>;

/** The names that a build has, each as `target NAME` or `test NAME`. */
function namesIn({ targets, aliases, build }: Reading): string[] {
  const tests = build.calls.filter(({ name }) => name === 'add_test');
  return [
    ...[...targets.keys(), ...aliases.keys()].map((name) => `target ${name}`),
    ...tests.map(({ values }) => `test ${values[values[0] === 'NAME' ? 1 : 0]}`),
  ];
}

function isKnown({ name }: Pick<Line, 'name'>): boolean {
  return /^(target_|add_|set_\w*propert|install$)/.test(name);
}

/** The names that a command may use. Where we do not know the command, that is any of its words. */
function namesUsedBy({ name, values }: Line): string[] {
  if (/^(message|project|add_subdirectory|include|option)$/.test(name)) return [];
  const places = namePlaces(name, values);
  return values.flatMap((value, index) => [
    ...(places[index] || !isKnown({ name })
      ? value.split(';').map((word) => `${places[index] ?? 'target'} ${word}`)
      : []),
    ...(value.match(NESTED_TARGET) ?? []).map((word) => `target ${word}`),
  ]);
}

/** The commands as they are written in every script of the tree, whether or not the build reads it. */
async function writtenLines(
  draft: Draft,
  before: Reading,
  after: Reading,
  view: FolderView,
): Promise<Line[]> {
  const linesOf = (path: string, text: string): Line[] =>
    parseCMake(text).commands.map((each) => ({
      name: each.name,
      values: valuesOf(each),
      path,
      line: each.line,
    }));
  const lines: Line[][] = [];
  for (const from of (await listTree(draft.root)).keys()) {
    const path = draft.inventory.newPath(from);
    const content = isCMake(path) && !isHidden(path) && (await view.read(path));
    const generated = draft.desired.files.get(path);
    const ours = generated?.role === 'build' ? asText(generated.content) : '';
    // A deleted node's own script has left the build, and another note says so.
    const hasLeft = before.build.scripts.has(from) && !after.build.scripts.has(path);
    if (!content || hasLeft || content === ours) continue;
    const known = new Set(linesOf(path, ours).map(({ values }) => values.join()));
    lines.push(linesOf(path, asText(content)).filter(({ values }) => !known.has(values.join())));
  }
  return lines.flat();
}

/** Names each use of a target or a test that the update renames or deletes, and that it could not follow. */
export async function leftoverUses(
  draft: Draft,
  before: Reading,
  after: Reading,
  view: FolderView,
): Promise<string[]> {
  const kept = new Set(namesIn(after));
  const gone = new Set(namesIn(before).filter((name) => !kept.has(name)));
  if (gone.size === 0 || after.build.errors.size > 0) return [];
  // A name may also be put together from variables, which only the commands as the build meets them show.
  const lines = [...(await writtenLines(draft, before, after, view)), ...after.build.calls.filter(isKnown)];
  return lines.flatMap((line) =>
    unique(namesUsedBy(line))
      .filter((used) => gone.has(used))
      .map((used) => {
        const [kind, ...name] = used.split(' ');
        return `${line.path}:${line.line}: It names ${name.join(' ')}, which is no longer a ${kind}. Change that line before you build.`;
      }),
  );
}
