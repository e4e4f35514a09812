import { groupBy } from '../../util/collections';
import type { Finding } from '../common/report';
import { ROOT, UNKNOWN } from './plan';

/** Each kind of thing in a build file that a design may lack: its heading, and the mark between those of one file. */
const KINDS = {
  flag: ['Flags and inputs that the design lacks. They may change what is built', ' '],
  wider: ['Defines of a target that the project’s own build gives only to its other sources', undefined],
  unknown: ['Text that the scan does not understand', undefined],
  command: ['Commands that were not run, and that the new build does not run', undefined],
  check: ['Checks that CMake makes without these libraries, so they may fail', ' '],
  option: ['Options. The design has only their defaults', ', '],
  absent: ['Optional packages and programs, which were taken to be absent', ', '],
  branch: ['Branches that are not taken by default on any platform', undefined],
  rule: ['Rules that the design has no node for', ', '],
  setting: ['Variables and arguments that nothing in the design comes from', ', '],
  file: ['Build files that were not read', undefined],
  tuning: ['Flags for warnings, optimisation and debugging, which are left to CMake’s settings', ' '],
} as const;

export type OmissionKind = keyof typeof KINDS;

const TUNING =
  /^-(W(?![lpa],)|w$|O|g|s$|pedantic|pipe$|f(PI[CE]|pi[ce]|lto.*|unroll-loops|(no-)?omit-frame-pointer|diagnostics-.*)$|D(NDEBUG|_DEBUG|_FORTIFY_SOURCE)\b)/;
const LONGEST_TEXT = 160;

function readable(text: string): string {
  const line = text.replaceAll(ROOT, '{root}').replaceAll(UNKNOWN, '…').replace(/\s+/g, ' ').trim();
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT).replace(/\p{Cs}$/u, '')}…` : line;
}

/**
 * What the build files say and the design does not. A reader records here whatever falls through its rules, so
 * nothing has to be foreseen to be reported.
 */
export class Omissions {
  private readonly met = new Map<
    string,
    { kind: OmissionKind; path: string; text: string; isUsed: boolean }
  >();

  add(kind: OmissionKind, path: string, text = ''): void {
    // The command that gave an unknown value has been recorded itself.
    if (text === UNKNOWN) return;
    this.meet(kind === 'flag' && TUNING.test(text) ? 'tuning' : kind, path, text, false);
  }

  /** The files are read once for each platform, so a thing is reported only if no reading has used it. */
  meet(kind: OmissionKind, path: string, written: string, isUsed: boolean): void {
    const text = readable(written.slice(0, 4 * LONGEST_TEXT));
    const key = `${kind}\n${path}\n${text}`;
    if (isUsed || !this.met.has(key)) this.met.set(key, { kind, path, text, isUsed });
  }

  markRead(path: string): void {
    this.meet('file', path, '', true);
  }

  list(): Finding[] {
    const unused = groupBy(
      [...this.met.values()].filter(({ isUsed }) => !isUsed),
      ({ kind }): string => kind,
    );
    return Object.entries(KINDS).flatMap(([kind, [heading, mark]]) => {
      const items = [...groupBy(unused.get(kind) ?? [], ({ path }) => path)].flatMap(([path, all]) => {
        const texts = all.map(({ text }) => text);
        return (mark ? [texts.join(mark)] : texts).map((text) => (text ? `${path}: ${text}` : path));
      });
      return items.length > 0 ? { text: heading, items } : [];
    });
  }
}
