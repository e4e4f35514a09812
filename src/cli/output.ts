import type { Problem } from '../check/problem';

/** Escapes control characters, so that a stranger's design cannot drive the terminal or hide text. */
function escapeControls(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function write(stream: NodeJS.WriteStream, lines: string[]): void {
  if (lines.length > 0) stream.write(`${lines.map(escapeControls).join('\n')}\n`);
}

/** Results go to standard output. */
export function print(lines: string | string[]): void {
  write(process.stdout, [lines].flat());
}

/** Messages go to standard error. */
export function printMessage(lines: string | string[]): void {
  write(process.stderr, [lines].flat());
}

export function plural(number: number, noun: string): string {
  // Loading the locale's data takes 30 ms, and a small number needs none.
  const digits = number < 1000 ? number : number.toLocaleString('en-US');
  return `${digits} ${noun}${number === 1 ? '' : 's'}`;
}

export function describeProblem({ severity, code, message }: Problem): string {
  return `${severity}: ${message} [${code}]`;
}

export function problemSummary(problems: Pick<Problem, 'severity'>[]): string {
  const errors = problems.filter((problem) => problem.severity === 'error').length;
  return problems.length > 0
    ? `${plural(errors, 'error')}, ${plural(problems.length - errors, 'warning')}.`
    : 'No problems.';
}
