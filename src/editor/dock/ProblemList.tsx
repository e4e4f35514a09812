import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Fix, Problem } from '../../check/problem';
import { lookAt } from '../viewport/camera';
import { select } from '../state/view';
import { CappedList } from '../ui/CappedList';
import { Button } from '../ui/Button';

interface Props {
  label: string;
  problems: readonly Problem[];
  onFix: (fix: Fix) => void;
  onShow?: () => void;
}

export function ProblemList({ label, problems, onFix, onShow }: Props): ReactNode {
  function show({ nodes }: Problem): void {
    select(nodes);
    lookAt(nodes);
    onShow?.();
  }
  return (
    <ul className="problems" aria-label={label}>
      <CappedList items={problems} step={100}>
        {(problem, index) => (
          // A button with the focus must not turn into the fix of the next problem.
          <li
            key={`${index} ${problem.message}`}
            className="problem"
            data-severity={problem.severity}
            data-code={problem.code}
          >
            <button type="button" className="problem-text" onClick={() => show(problem)}>
              {problem.severity === 'error' ? (
                <CircleAlert role="img" aria-label="Error" />
              ) : (
                <TriangleAlert role="img" aria-label="Warning" />
              )}
              <span>
                {problem.message} <code>{problem.code}</code>
              </span>
            </button>
            {problem.fixes.length > 0 && (
              <div className="problem-fixes">
                {problem.fixes.map((fix, place) => (
                  <Button key={place} look="plain small" onClick={() => onFix(fix)}>
                    <span className="ellipsis">{fix.label}</span>
                  </Button>
                ))}
              </div>
            )}
          </li>
        )}
      </CappedList>
    </ul>
  );
}
