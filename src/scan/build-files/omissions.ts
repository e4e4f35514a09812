import type { OmissionLog } from '../../languages/script/context';
import { ROOT, UNKNOWN } from '../../languages/script/markers';
import { groupBy } from '../../util/collections';
import type { Finding } from '../common/report';

/**
 * For each kind of omission, its heading in the report and the separator that joins one file's items into a line. With
 * no separator, each item gets its own line.
 */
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

type ReportedKind = keyof typeof KINDS;

const TUNING =
  /^-(W(?![lpa],)|w$|O|g|s$|pedantic|pipe$|f(PI[CE]|pi[ce]|lto.*|unroll-loops|(no-)?omit-frame-pointer|diagnostics-.*)$|D(NDEBUG|_DEBUG|_FORTIFY_SOURCE)\b)/;
const MAX_LENGTH = 160;

function readable(text: string): string {
  const line = text.replaceAll(ROOT, '{root}').replaceAll(UNKNOWN, '…').replace(/\s+/g, ' ').trim();
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH).replace(/\p{Cs}$/u, '')}…` : line;
}

/**
 * Collects what the build files say and the design lacks. A reader records here whatever none of its rules handles, so
 * even a construct that nobody foresaw is reported.
 */
export class BuildOmissions implements OmissionLog {
  private readonly items = new Map<
    string,
    { kind: ReportedKind; path: string; text: string; isUsed: boolean }
  >();

  add(kind: ReportedKind, path: string, text = ''): void {
    // The command that produced the unknown value has been recorded already.
    if (text === UNKNOWN) return;
    this.track(kind === 'flag' && TUNING.test(text) ? 'tuning' : kind, path, text, false);
  }

  track(kind: ReportedKind, path: string, written: string, isUsed: boolean): void {
    const text = readable(written.slice(0, 4 * MAX_LENGTH));
    const key = `${kind}\n${path}\n${text}`;
    if (isUsed || !this.items.has(key)) this.items.set(key, { kind, path, text, isUsed });
  }

  markRead(path: string): void {
    this.track('file', path, '', true);
  }

  list(): Finding[] {
    const unused = groupBy(
      [...this.items.values()].filter(({ isUsed }) => !isUsed),
      ({ kind }): string => kind,
    );
    return Object.entries(KINDS).flatMap(([kind, [heading, separator]]) => {
      const items = [...groupBy(unused.get(kind) ?? [], ({ path }) => path)].flatMap(([path, all]) => {
        const texts = all.map(({ text }) => text);
        return (separator ? [texts.join(separator)] : texts).map((text) =>
          text ? `${path}: ${text}` : path,
        );
      });
      return items.length > 0 ? { text: heading, items } : [];
    });
  }
}
