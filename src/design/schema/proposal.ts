import type { Project } from '.';

export type Proposal = NonNullable<Project['proposal']>;
export type ReportEntry = NonNullable<Proposal['report']>[number];

/** The notice that replaces "No problems" while the design is a guess, such as a scan's, that nobody has built. */
export function proposalNotice({ proposal }: Project): string | undefined {
  return proposal && !proposal.built
    ? `This design is a proposal, and nothing has built it. ${proposal.origin}`
    : undefined;
}
