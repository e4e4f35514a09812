import { unique } from '../../../util/collections';
import type { CMakeProject, Target } from '../../read/configured-project';
import type { ImportDraft } from '../draft/draft';

const TARGET_FILE = /\$<TARGET_FILE:([^<>]+)>/g;
/** Private-use characters that stand for `{tool}` and `{out}` while the text around them is escaped. */
const [TOOL, OUT] = ['\u{E000}', '\u{E001}'];

/**
 * The project's targets that a command runs, or names in `$<TARGET_FILE:…>`. With `anyKind`, the first word may be any
 * target.
 */
export function targetsIn(project: CMakeProject, words: string[], anyKind = false): Target[] {
  const program = project.find(words[0]);
  const files = words.flatMap((word) =>
    [...word.matchAll(TARGET_FILE)].flatMap(([, name]) => project.find(name) ?? []),
  );
  return unique([...(program && (anyKind || program.type === 'EXECUTABLE') ? [program] : []), ...files]);
}

/**
 * Rewrites a command for a node: paths become placeholders, and one program of the project becomes `{tool}`. Returns
 * undefined if the command needs raw CMake. `out` is the folder that `{out}` stands for.
 */
export function placeholderCommand(
  draft: ImportDraft,
  typed: string[],
  dir: string,
  out?: string,
): string[] | undefined {
  const { project, portable } = draft;
  const { COMMAND, CTEST } = project.trace.project;
  const words = typed.map((word) => portable.withProgramsOfPackages(project.argument(word)));
  const [tool, other] = targetsIn(project, words);
  if (other || (tool && tool.type !== 'EXECUTABLE')) return undefined;
  const command = words.map((word, index) => {
    if (index === 0 && tool && project.find(word) === tool) return '{tool}';
    if (word === COMMAND) return 'cmake';
    if (word === CTEST) return 'ctest';
    // A compiler must be the build's own, and not the first of its name on PATH.
    const program =
      portable.hasKnownPath(word) && !word.startsWith(`${project.trace.project.PREFIX}/`)
        ? undefined
        : portable.programName(word);
    if (program) return program;
    if (portable.programName(word.replace(/^-\w+=/, ''))) return undefined;
    const marked = word.replace(TARGET_FILE, (whole, name: string) =>
      tool && project.find(name) === tool ? TOOL : whole,
    );
    const parts = out ? marked.split(out) : [marked];
    const text = parts.reduce((before, after) => before + (/^[\w.+-]/.test(after) ? out : OUT) + after);
    return portable.withPlaceholders(text, dir)?.replaceAll(TOOL, '{tool}').replaceAll(OUT, '{out}');
  });
  const isForeignName = (word: string | undefined): boolean =>
    /^[\w-]+::/.test(word ?? '') || project.targets.has(word ?? '');
  return command.every((word) => word !== undefined) && !isForeignName(command[0]) ? command : undefined;
}
