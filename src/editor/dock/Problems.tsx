import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { applyLiveFix } from '../actions/fixes';
import { useAnalysis } from '../state/analysis';
import { ProblemList } from './ProblemList';

export function Problems(): ReactNode {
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
  if (problems.length === 0)
    return (
      <p className="placeholder all-clear">
        <CircleCheck /> No problems. The project is ready to download.
      </p>
    );
  const errorsFirst = problems.toSorted(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  );
  return <ProblemList label="Problems" problems={errorsFirst} onFix={applyLiveFix} />;
}
