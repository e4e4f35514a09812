import type { ReactNode } from 'react';
import { LINE_LABELS, type LineStyle } from '../scene/describe-edge';

const LINES: [LineStyle, help: string][] = [
  ['private', 'Only the dependent uses it.'],
  ['public', 'The dependent uses it, and so does code that uses the dependent.'],
  ['interface', 'Only code that uses the dependent gets it.'],
  ['unscoped', 'Loads, runs, calls back or is built after: nothing is passed on.'],
];

export function Legend(): ReactNode {
  return (
    <ul className="legend floating" aria-label="Line styles">
      {LINES.map(([line, help]) => (
        <li key={line} title={help}>
          <svg width="22" height="8" className="arrow" data-line={line} aria-hidden>
            <path className="arrow-line" d="M1,4 H21" />
          </svg>
          {LINE_LABELS[line]}
        </li>
      ))}
    </ul>
  );
}
