import type { Project } from '.';

export type Proposal = NonNullable<Project['proposal']>;
export type ReportEntry = NonNullable<Proposal['report']>[number];

/** What stands in place of "No problems" while the design is a guess that nobody has built. */
export function proposalNotice({ proposal }: Project): string | undefined {
  return proposal && !proposal.built
    ? `This design is a proposal, and nothing has built it. ${proposal.origin}`
    : undefined;
}
