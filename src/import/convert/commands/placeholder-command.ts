import { unique } from '../../../util/collections';
import type { CMakeProject, Target } from '../../read/configured-project';

const TARGET_FILE = /\$<TARGET_FILE:([^<>]+)>/g;
/** Stand-ins for the placeholders, which would be escaped along with the text around them. */
const [TOOL, OUT] = ['\u{E000}', '\u{E001}'];

/** The project's targets that a command names, by their file or as its program. `anyKind` is for a dependency. */
export function targetsIn(project: CMakeProject, words: string[], anyKind = false): Target[] {
  const program = project.find(words[0]);
  const files = words.flatMap((word) =>
    [...word.matchAll(TARGET_FILE)].flatMap(([, name]) => project.find(name) ?? []),
  );
  return unique([...(program && (anyKind || program.type === 'EXECUTABLE') ? [program] : []), ...files]);
}

/**
 * A command with placeholders in place of this machine's paths and of the one program of the project that it may
 * run. It is undefined if placeholders cannot say it all. `out` is the folder that `{out}` stands for.
 */
export function placeholderCommand(
  project: CMakeProject,
  typed: string[],
  dir: string,
  out?: string,
): string[] | undefined {
  const { portable } = project;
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
      portable.mentionsMachine(word) && !word.startsWith(`${project.trace.project.PREFIX}/`)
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
