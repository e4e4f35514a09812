/** Input that cannot be read as a design. The message is written for the user. */
export class ReadError extends Error {
  override name = 'ReadError';
}

/** Data that a later release wrote. It is not damaged, and nothing may replace it. */
export class NewerVersionError extends ReadError {}

export type ValuePath = readonly (string | number)[];

/** A fault at a place in the data. A reader that has the text adds the line and column. */
export class ValueError extends ReadError {
  readonly path: ValuePath;
  /** Whether the fault is in the last key of the path and not in its value. */
  readonly inKey: boolean;

  constructor(path: ValuePath, cause: string, inKey = false) {
    super(path.length > 0 ? `${describePath(path)}: ${cause}` : cause);
    this.path = path;
    this.inKey = inKey;
  }
}

function describePath(path: ValuePath): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    return /^[\w$]{1,40}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  });
  return steps.join('').replace(/^\./, '');
}

/** The user's text for a message: quoted, on one line, and short. */
export function quote(text: string): string {
  const LONGEST = 80;
  return JSON.stringify(text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);
}

export function count(number: number): string {
  return number.toLocaleString('en-US');
}

export function mebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}
