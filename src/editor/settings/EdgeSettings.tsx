import type { ReactNode } from 'react';
import { meaningOf, invalidEdgeMessage } from '../../design/graph/edge-kinds';
import { SCOPES, type DesignEdge, type Scope } from '../../design/schema';
import { EDGE_FIELDS } from '../../design/schema/fields';
import { variantOf } from '../../design/schema/kinds';
import { ActionButton } from '../actions/ActionButton';
import { describeEdge } from '../scene/describe-edge';

import { edit, useDocument } from '../state/document';
import { onDemand } from '../ui/on-demand';
import { byId } from '../util/cache';
import { Subject } from './Subject';

import { binder } from './bind';
import { SegmentedField, SwitchField } from './fields';
import { Marks, marksWithin, useMarksOf } from './marks';
import { WhenField } from './WhenField';

const EdgeLines = onDemand(() => import('./EdgeLines'));

const SCOPE_HELP: Record<Scope, (from: string, to: string) => string> = {
  private: (from, to) => `Only ${from} itself uses ${to}.`,
  public: (from, to) => `Code that uses ${from} also gets ${to}.`,
  interface: (from, to) => `Code that uses ${from} gets ${to}, but ${from} itself does not.`,
};

export default function EdgeSettings({ edge }: { edge: DesignEdge }): ReactNode {
  const design = useDocument((state) => state.design);
  const marks = useMarksOf(EDGE_FIELDS, edge);
  const [from, to] = [byId(design.nodes).get(edge.from), byId(design.nodes).get(edge.to)];
  if (!from || !to) return null;
  const bind = binder(edge, (patch, gesture) => edit([{ op: 'setEdge', id: edge.id, patch }], gesture));
  const { meaning, line, verb } = describeEdge(edge, from, to);
  const isOptional = to.kind === 'package' && to.optional;
  const canOnlyOrder = meaningOf(from, to, 'order') !== undefined && meaningOf(from, to) !== 'order';

  return (
    <div className="fields">
      <Subject title="Edge">
        <ActionButton id="reverse" className="small" />
      </Subject>
      <p className="sentence">
        <strong>{from.name}</strong> {verb} <strong>{to.name}</strong>
      </p>
      {!meaning && <p className="notice">{invalidEdgeMessage(from, to, edge.kind)}</p>}
      {line !== 'unscoped' &&
        (variantOf(from) === 'interface' ? (
          <p className="help">
            {from.name} is header-only, so the scope is always interface.{' '}
            {SCOPE_HELP.public(from.name, to.name)}
          </p>
        ) : (
          <SegmentedField
            label="Scope"
            help={SCOPE_HELP[line](from.name, to.name)}
            options={SCOPES}
            {...bind('scope', 'private')}
          />
        ))}
      <Marks value={marksWithin(marks, 'when')}>
        <WhenField
          {...bind('when')}
          help={isOptional && !edge.when ? `It applies wherever ${to.name} is found.` : undefined}
        />
      </Marks>
      {(canOnlyOrder || edge.kind) && (
        <SwitchField
          label="Build order only"
          help={`${to.name} is built first, and ${from.name} takes nothing from it.`}
          value={edge.kind === 'order'}
          onChange={(on) => bind('kind').onChange(on ? 'order' : undefined)}
        />
      )}
      {meaning === 'link' && from.files && <EdgeLines key={edge.id} id={edge.id} />}
    </div>
  );
}
