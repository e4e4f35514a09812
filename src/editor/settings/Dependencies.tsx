import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { isInCatalogue } from '../../design/catalogue';
import { freeNodeName } from '../../design/edits';
import { VARIANT_LABELS, variantOf, type Variant } from '../../design/kinds';
import type { DesignNode, FileEdge } from '../../design/schema';
import { describeWhen } from '../../design/when';
import { DEPENDENCY_PICKER_ID } from '../actions/selection';
import { describeEdge, edgeSentence } from '../scene/describe-edge';
import { connect, fitsLooseEdge, whyEdgeIsRefused } from '../state/commands';
import { currentDesign, edit, useDocument } from '../state/document';
import { byId, edgesByEnd } from '../util/cache';
import { offerUndo } from '../state/offer-undo';
import { select } from '../state/view';
import { CappedList } from '../ui/CappedList';
import { IconButton } from '../ui/IconButton';
import { ADDABLE_VARIANTS, VariantIcon } from '../ui/variants';
import { addDependency } from '../viewport/node-placement';
import { Group } from './fields';
import { SearchPicker, type Choice } from './SearchPicker';

const MOST_CANDIDATES = 50;

/** Every edge that the nodes could still get: the ordinary ones first, then those that only order the build. */
function candidates(dependents: DesignNode[], query: string): Choice[] {
  const design = currentDesign();
  const wanted = query.trim().toLowerCase();
  const matches = design.nodes.filter(({ name }) => name.toLowerCase().includes(wanted));
  matches.sort((a, b) => Number(b.name.toLowerCase() === wanted) - Number(a.name.toLowerCase() === wanted));
  const choices: Choice[] = [];
  for (const kind of [undefined, 'order'] as const) {
    for (const to of matches) {
      if (choices.length === MOST_CANDIDATES) return choices;
      const edgeFrom = ({ id }: DesignNode): FileEdge => ({ from: id, to: to.id, ...(kind && { kind }) });
      const able = dependents.filter(
        (from) => !whyEdgeIsRefused(design, edgeFrom(from)) && !(kind && to.kind === 'step'),
      );
      if (!able[0]) continue;
      choices.push({
        key: `${kind} ${to.id}`,
        title: to.name,
        detail: kind ? 'build order only' : describeEdge(edgeFrom(able[0]), able[0], to).verb,
        icon: <VariantIcon variant={variantOf(to)} />,
        pick: () => void connect(...able.map(edgeFrom)),
      });
    }
  }
  return choices;
}

/** A name that no node has makes a new node, of any kind that the dependent can need. */
function newNodes({ id }: DesignNode, typed: string): Choice[] {
  const name = typed.replace(/[^\w.+-]+/g, '_');
  if (!/^\w/.test(typed) || freeNodeName(currentDesign(), name) !== name) return [];
  // A well-known name means that package. Libraries come next, since a program is rarely what is needed.
  const rank = (variant: Variant): number =>
    variant === 'package' && isInCatalogue(name)
      ? -1
      : Number(variant === 'executable' || variant === 'test');
  return ADDABLE_VARIANTS.filter((variant) => fitsLooseEdge(variant, { from: id }))
    .sort((a, b) => rank(a) - rank(b))
    .map((variant) => ({
      key: `new ${variant}`,
      title: name,
      detail: `new ${VARIANT_LABELS[variant].toLowerCase()}`,
      icon: <VariantIcon variant={variant} />,
      pick: () => addDependency(id, variant, name),
    }));
}

export function DependencyPicker({ nodes }: { nodes: DesignNode[] }): ReactNode {
  return (
    <SearchPicker
      id={DEPENDENCY_PICKER_ID}
      label="Add dependency"
      search={(query) => [
        ...candidates(nodes, query),
        ...(nodes.length === 1 ? newNodes(nodes[0]!, query.trim()) : []),
      ]}
      nothingFound={nodes.length === 1 ? 'Type a new name to make a node.' : 'No node to depend on.'}
    />
  );
}

export function Dependencies({ node }: { node: DesignNode }): ReactNode {
  const { nodes, edges } = useDocument((state) => state.design);
  const own = edgesByEnd(edges).from.get(node.id) ?? [];
  return (
    <Group label="Dependencies" help={`What ${node.name} needs. Choose one to set its scope or a condition.`}>
      {own.length > 0 && (
        <ul>
          <CappedList items={own} step={50}>
            {(edge) => {
              const to = byId(nodes).get(edge.to);
              if (!to) return null;
              const { line, label } = describeEdge(edge, node, to);
              return (
                <li key={edge.id} className="list-row">
                  <button
                    type="button"
                    className="dependency"
                    aria-label={edgeSentence(edge, node, to)}
                    onClick={() => select([], [edge.id])}
                  >
                    <VariantIcon variant={variantOf(to)} />
                    <span className="ellipsis">{to.name}</span>
                    <span className="help ellipsis">
                      {line === 'unscoped' ? label : line}
                      {edge.when && ` if ${describeWhen(edge.when)}`}
                    </span>
                  </button>
                  <IconButton
                    label={`Remove the dependency on ${to.name}`}
                    icon={X}
                    data-remove
                    onClick={() => {
                      edit([{ op: 'removeEdges', ids: [edge.id] }]);
                      offerUndo(`Deleted the edge ${node.name} → ${to.name}.`);
                    }}
                  />
                </li>
              );
            }}
          </CappedList>
        </ul>
      )}
      <DependencyPicker nodes={[node]} />
    </Group>
  );
}
