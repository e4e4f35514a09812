import type { Design } from '../../../design/schema';
import { unique } from '../../../util/collections';

export interface Imported {
  design: Design;
  /** What the import left out of the project as a whole. */
  notes: string[];
  /** What the import left out of each target, or changed. */
  notesByTarget: Map<string, string[]>;
  /**
   * Whether this is the design that Targetry stored in the project, so that nothing need be carried over from an
   * earlier one.
   */
  isOwn?: true;
  /** For a generated project whose CMake was edited: what that changes in its design. */
  edits?: string[];
}

/** Collects what the import leaves out, as one line for each target and heading. */
export class ImportNotes {
  private readonly byTarget = new Map<string | undefined, Map<string, string[]>>();
  private readonly losses = new Set<string>();

  add(target: string | undefined, heading: string, ...details: string[]): void {
    const headings = this.byTarget.get(target) ?? new Map<string, string[]>();
    this.byTarget.set(target, headings);
    const known = headings.get(heading);
    if (known) known.push(...details);
    else headings.set(heading, details);
  }

  markAsLoss(target: string | undefined, heading: string): void {
    this.losses.add(JSON.stringify([target, heading]));
  }

  of(target: string | undefined, onlyLosses = false): string[] {
    const all = [...(this.byTarget.get(target) ?? [])];
    return all
      .filter(([heading]) => !onlyLosses || this.losses.has(JSON.stringify([target, heading])))
      .map(([heading, details]) =>
        details.length > 0 ? `${heading}: ${unique(details).join(', ')}` : heading,
      );
  }
}

/** Each node's notes also become its note, so that they travel with the design. */
export function withNotes(design: Design, notes: ImportNotes): Imported {
  const notesByTarget = new Map<string, string[]>();
  const nodes = design.nodes.map((node) => {
    const lines = notes.of(node.id);
    if (lines.length === 0) return node;
    notesByTarget.set(node.name, lines);
    return { ...node, note: lines.join('\n'), losses: notes.of(node.id, true) };
  });
  const project = { ...design.project, losses: notes.of(undefined, true) };
  return { design: { ...design, project, nodes }, notes: notes.of(undefined), notesByTarget };
}
