/** What to do with the parts of a file that both the user and the design have changed. */
export const CHOICES = ['mine', 'design', 'markers'] as const;
export type Choice = (typeof CHOICES)[number];
export interface ConflictPart {
  /** The line number in the user's file, counted from 1. */
  line: number;
  mine: string[];
  design: string[];
}
