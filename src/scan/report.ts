import type { Design } from '../design/schema';

/** The guesses behind one node and its edges. */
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
  /** What the scan could not decide, and faults in the sources. */
  undecided: Finding[];
  /** The sources that no target builds, by the reason. */
  leftOut: Finding[];
}

export interface Scanned {
  design: Design;
  report: ScanReport;
  /** The files that each node needs, from the project's root, by the node's id. */
  files: Map<string, string[]>;
}

/** Gathers findings, so that a thousand files with one fault make one entry. */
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
