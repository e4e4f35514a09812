import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeWhen } from '../../design/conditions/when';
import { freeNodeName } from '../../design/edits';
import { isInCatalogue } from '../../design/packages/catalogue';
import type { Design, DesignNode, FileEdge } from '../../design/schema';
import { VARIANT_LABELS, variantOf, type Variant } from '../../design/schema/kinds';
import { DEPENDENCY_PICKER_ID } from '../actions/selection';
import { describeEdge, edgeSentence } from '../scene/describe-edge';
import { connect, fitsLooseEdge, whyEdgeIsRefused } from '../state/commands';
import { currentDesign, edit, useDocument } from '../state/document';
import { offerUndo } from '../state/offer-undo';
import { toast } from '../state/overlays';
import { select } from '../state/view';
import { CappedList } from '../ui/CappedList';
import { IconButton } from '../ui/IconButton';
import { ADDABLE_VARIANTS, VariantIcon } from '../ui/variants';
import { byId, edgesByEnd } from '../util/cache';
import { addDependency } from '../viewport/node-placement';
import { Group } from './fields';
import { SearchPicker, type Choice } from './SearchPicker';

const MOST_CANDIDATES = 50;

/** Whether an edge that always holds leads there already, which leaves an order edge nothing to add. */
function alreadyNeeds(design: Design, from: DesignNode, to: DesignNode): boolean {
  return (edgesByEnd(design.edges).from.get(from.id) ?? []).some((edge) => edge.to === to.id && !edge.when);
}

/** Every edge to these nodes that the dependents could still get: ordinary ones first, then those that only order the build. */
function edgesTo(targets: DesignNode[], dependents: DesignNode[]): Choice[] {
  const design = currentDesign();
  const choices: Choice[] = [];
  for (const kind of [undefined, 'order'] as const) {
    for (const to of targets) {
      if (choices.length === MOST_CANDIDATES) return choices;
      const edgeFrom = ({ id }: DesignNode): FileEdge => ({ from: id, to: to.id, ...(kind && { kind }) });
      const able = dependents.filter(
        (from) =>
          !whyEdgeIsRefused(design, edgeFrom(from)) &&
          !(kind && (to.kind === 'step' || alreadyNeeds(design, from, to))),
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

/** The choices for the one node that the text stands for. If it allows no edge, one row says why, so that Enter takes no other node. */
function edgesToNamed(to: DesignNode, dependents: DesignNode[]): Choice[] {
  const choices = edgesTo([to], dependents);
  if (choices.length > 0) return choices;
  const reason = whyEdgeIsRefused(currentDesign(), { from: dependents[0]!.id, to: to.id }) ?? '';
  const icon = <VariantIcon variant={variantOf(to)} />;
  return [{ key: `refused ${to.id}`, title: to.name, detail: reason, icon, pick: () => toast(reason) }];
}

/** Whether the text starts at a word of the name and stops inside one, as `thr` does in threads, and `json` does not in json_utils. */
function abbreviates(typed: string, name: string): boolean {
  const words = [...name.matchAll(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g)];
  const start = words.find(({ index }) => name.slice(index).toLowerCase().startsWith(typed))?.index;
  return (
    start !== undefined && !words.some(({ 0: word, index }) => index + word.length === start + typed.length)
  );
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

/** Enter takes the first: the node of that name, or one that the text abbreviates, or else a new node. */
function choicesFor(dependents: DesignNode[], typed: string): Choice[] {
  const wanted = typed.toLowerCase();
  const matches = currentDesign().nodes.filter(({ name }) => name.toLowerCase().includes(wanted));
  const [named, abbreviated, others]: [DesignNode[], DesignNode[], DesignNode[]] = [[], [], []];
  const isPackage = isInCatalogue(typed);
  for (const node of matches) {
    if (node.name.toLowerCase() === wanted) named.push(node);
    else
      (!isPackage && !dependents.includes(node) && abbreviates(wanted, node.name)
        ? abbreviated
        : others
      ).push(node);
  }
  const fresh = dependents.length === 1 ? newNodes(dependents[0]!, typed) : [];
  return [
    ...named.flatMap((to) => edgesToNamed(to, dependents)),
    ...(abbreviated.length === 1 && wanted
      ? edgesToNamed(abbreviated[0]!, dependents)
      : edgesTo(abbreviated, dependents)),
    ...fresh.slice(0, 1),
    ...edgesTo(others, dependents),
    ...fresh.slice(1),
  ];
}

export function DependencyPicker({ nodes }: { nodes: DesignNode[] }): ReactNode {
  return (
    <SearchPicker
      id={DEPENDENCY_PICKER_ID}
      label="Add dependency"
      search={(query) => choicesFor(nodes, query.trim())}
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
