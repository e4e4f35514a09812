import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SceneItem } from '../scene/scene-items';

export function ProblemBadge({ severity }: Pick<SceneItem, 'severity'>): ReactNode {
  if (!severity) return null;
  return (
    <span
      className="card-badge"
      role="img"
      aria-label={severity === 'error' ? 'Has an error' : 'Has a warning'}
    >
      {severity === 'error' ? <CircleAlert /> : <TriangleAlert />}
    </span>
  );
}
