import { createContext, use, useMemo, useState, type ReactNode } from 'react';
import { hasErrors, type Problem } from '../../check/problem';
import type { Fields } from '../../design/schema/field-types';
import type { Values } from '../../design/schema/field-values';
import { applyLiveFix } from '../actions/fixes';
import { useAnalysis } from '../state/analysis';
import { locateProblems, type Mark } from './locate-problems';

/** The marks at or below the present field, with their paths starting from it. */
export const Marks = createContext<Mark[]>([]);

const MOST_LOCATED = 200;

/** Brings a problem into view when its node is selected, unless the user is already at work in the settings. */
function scrollToFirst(element: HTMLElement | null): void {
  const panel = element?.closest('.inspector');
  if (
    panel?.querySelector('.field-problem[data-severity=error]') === element &&
    !panel.contains(document.activeElement)
  )
    element?.scrollIntoView({ block: 'nearest' });
}

function concerns({ nodes, edges, code }: Problem, item: Values): boolean {
  if (item.id === undefined) return nodes.length === 0;
  if ('from' in item) return edges.includes(item.id as string);
  return nodes.includes(item.id as string) && (edges.length === 0 || code === 'no-tool');
}

/** The marks of a node, an edge or the project. They stay as they are until the checks catch up with the typing. */
export function useMarksOf(fields: Fields, item: object): Mark[] {
  const problems = useAnalysis((state) => state.problems);
  const [checked, setChecked] = useState({ problems, item: item as Values });
  if (checked.problems !== problems) setChecked({ problems, item: item as Values });
  return useMemo(() => {
    const own = checked.problems.filter((problem) => concerns(problem, checked.item));
    return locateProblems(own.slice(0, MOST_LOCATED), fields, checked.item);
  }, [checked, fields]);
}

export function marksWithin(marks: Mark[], key: string): Mark[] {
  return marks.flatMap(({ path, problem }) => (path[0] === key ? [{ path: path.slice(1), problem }] : []));
}

export function Within({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return <Marks value={marksWithin(use(Marks), name)}>{children}</Marks>;
}

export function useOwnProblems(): Problem[] {
  return use(Marks).flatMap(({ path, problem }) => (path.length === 0 ? [problem] : []));
}

/** The attributes that mark a control, and tie it to the `FieldProblems` with this id. */
export function markOf(problems: Problem[], id: string): object {
  return problems.length > 0
    ? {
        'aria-invalid': hasErrors(problems),
        'aria-describedby': id,
        'data-severity': problems[0]!.severity,
      }
    : {};
}

/** Shows the first problem. Errors come before warnings, and the dock lists them all. */
export function FieldProblems({ id, problems: [first] }: { id: string; problems: Problem[] }): ReactNode {
  if (!first) return null;
  const [fix, other] = first.fixes;
  return (
    <div ref={scrollToFirst} className="field-problem" data-severity={first.severity}>
      <span id={id}>{first.message}</span>
      {fix && !other && (
        <button
          type="button"
          className="button plain small"
          title={fix.label}
          onClick={() => applyLiveFix(fix)}
        >
          Fix
        </button>
      )}
    </div>
  );
}
