import { CircleCheck, CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { proposalNotice } from '../../design/schema/proposal';
import { applyLiveFix } from '../actions/fixes';
import { ACTIONS } from '../actions/registry';
import { useAnalysis } from '../state/analysis';
import { useDocument } from '../state/document';
import { markBuilt } from '../state/proposal';
import { Button } from '../ui/Button';
import { ProblemList } from './ProblemList';

function ProposalNotice({ text }: { text: string }): ReactNode {
  return (
    <div className="problem" data-severity="warning">
      <p className="problem-text">
        <CircleHelp /> {text}
      </p>
      <div className="problem-fixes">
        <Button look="plain small" onClick={ACTIONS.report.run}>
          {ACTIONS.report.label}
        </Button>
        <Button look="plain small" onClick={() => markBuilt(true)}>
          I have built it
        </Button>
      </div>
    </div>
  );
}

function Verdict({ isProposal }: { isProposal: boolean }): ReactNode {
  const problems = useAnalysis((state) => state.problems);
  const failure = useAnalysis((state) => state.failure);
  const checked = useAnalysis((state) => state.contentRevision > 0);
  if (failure)
    return (
      <p className="placeholder" role="alert">
        The design could not be checked. {failure}
      </p>
    );
  if (!checked) return <p className="placeholder">Checking…</p>;
  if (problems.length === 0 && isProposal) return null;
  if (problems.length === 0)
    return (
      <p className="placeholder all-clear">
        <CircleCheck /> No problems. The project is ready to download.
      </p>
    );
  return <ProblemList label="Problems" problems={problems} onFix={applyLiveFix} />;
}

export function Problems(): ReactNode {
  const notice = useDocument(({ design }) => proposalNotice(design.project));
  // The notice comes last, so that it cannot push an error out of sight.
  return (
    <>
      <Verdict isProposal={notice !== undefined} />
      {notice && <ProposalNotice text={notice} />}
    </>
  );
}
