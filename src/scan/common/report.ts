import type { Design } from '../../design/schema';
import type { Proposal } from '../../design/schema/proposal';
import { count } from '../../formats/read-error';

/** Why the scan proposed one node and its edges. */
export interface Reasons {
  node: string;
  lines: string[];
}

/** One kind of finding, with the files that it concerns. */
export interface Finding {
  text: string;
  items: string[];
}

export interface ScanReport {
  sourceCount: number;
  reasons: Reasons[];
  /** What the project's build files say and the design does not. */
  notCarried: Finding[];
  /** What the scan could not decide, and faults in the sources. */
  undecided: Finding[];
  /** The sources that no target builds, grouped by the reason. */
  leftOut: Finding[];
}

export interface Scanned {
  design: Design;
  report: ScanReport;
  /** The files that each node needs, from the project's root, by the node's id. */
  files: Map<string, string[]>;
}

/** The report in the form that a design keeps, with what needs attention first. */
export function proposalOf({ sourceCount, reasons, undecided, notCarried, leftOut }: ScanReport): Proposal {
  const sections = {
    'Not decided': undecided,
    'In the build files, and not in the design': notCarried,
    'Sources that are not built': leftOut,
    'Why each node is there': reasons.map(({ node, lines }) => ({ text: node, items: lines })),
  };
  return {
    origin: `A scan guessed it from ${count(sourceCount)} ${sourceCount === 1 ? 'file' : 'files'} of C and C++, and ran nothing.`,
    report: Object.entries(sections).flatMap(([section, findings]) =>
      findings.map((finding) => ({ section, ...finding })),
    ),
  };
}

/** Groups findings by their text, so that a thousand files with the same fault make one entry. */
export class Findings {
  private readonly byText = new Map<string, Set<string>>();

  add(text: string, item: string): void {
    this.byText.set(text, (this.byText.get(text) ?? new Set<string>()).add(item));
  }

  remove(items: Iterable<string>): void {
    for (const item of items) for (const listed of this.byText.values()) listed.delete(item);
  }

  list(): Finding[] {
    return [...this.byText]
      .filter(([, { size }]) => size > 0)
      .map(([text, items]) => ({ text, items: [...items] }));
  }
}
