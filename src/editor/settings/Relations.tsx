import type { ReactNode } from 'react';
import { isAlways } from '../../design/conditions/any-of';
import { describeWhen } from '../../design/conditions/when';
import type { DesignNode } from '../../design/schema';
import { variantOf } from '../../design/schema/kinds';
import { inheritancePath, type Inheritance, type Inherited } from '../../design/targets/inheritance';
import { ActionButton } from '../actions/ActionButton';
import { WHY_PICKER_ID, goToNode, lightPath } from '../actions/selection';
import { dependenciesOf, pathBetween, rebuiltBy } from '../scene/reachability';
import { useAnalysis } from '../state/analysis';
import { useDocument } from '../state/document';
import { CappedList } from '../ui/CappedList';
import { VariantIcon } from '../ui/variants';
import { byId } from '../util/cache';
import { SearchPicker, type Choice } from './SearchPicker';

const INHERITED = {
  includeDirs: 'Include folders',
  defines: 'Defines',
  options: 'Compiler options',
  libraries: 'Libraries',
} as const;

function Section({
  title,
  amount,
  children,
}: {
  title: string;
  amount: number;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="field" aria-label={title}>
      <h3 className="field-label">
        {title} <span className="count">{amount}</span>
      </h3>
      {amount > 0 && children}
    </section>
  );
}

function Nodes({
  title,
  nodes,
  relation,
}: {
  title: string;
  nodes: DesignNode[];
  relation: string;
}): ReactNode {
  return (
    <Section title={title} amount={nodes.length}>
      <ul className="chips" data-relation={relation}>
        <CappedList items={nodes} step={30}>
          {({ id, name }) => (
            <li key={id}>
              <button type="button" className="chip ellipsis" onClick={() => goToNode(id)}>
                {name}
              </button>
            </li>
          )}
        </CappedList>
      </ul>
    </Section>
  );
}

function InheritedRow({
  heir,
  found,
  item,
}: {
  heir: string;
  found: Inheritance;
  item: Inherited;
}): ReactNode {
  const { value, condition } = item;
  const path = inheritancePath(found, item);
  return (
    <li>
      <button
        type="button"
        className="inherited"
        title="Light this path"
        onClick={() => lightPath(path.map(({ edge }) => edge))}
      >
        <code>{value}</code>{' '}
        <span className="help">
          {[heir, ...path.map(({ name }) => name)].join(' → ')}
          {!isAlways(condition) && (
            <span className="condition"> if {condition.map(describeWhen).join('; or ')}</span>
          )}
        </span>
      </button>
    </li>
  );
}

function Inherits({ node }: { node: DesignNode }): ReactNode {
  const found = useAnalysis(({ inheritance }) =>
    inheritance?.id === node.id ? inheritance.found : undefined,
  );
  if (!found) return null;
  return (
    <div className="fields fold">
      <h2>What it inherits</h2>
      {Object.entries(INHERITED).map(([key, title]) => {
        const items = found[key as keyof typeof INHERITED];
        return (
          <Section key={key} title={title} amount={items.length}>
            <ul>
              <CappedList items={items} step={30}>
                {(item, index) => <InheritedRow key={index} heir={node.name} found={found} item={item} />}
              </CappedList>
            </ul>
          </Section>
        );
      })}
      <p className="help">A package from outside may bring more, which only CMake can tell.</p>
    </div>
  );
}

export default function Relations({ node }: { node: DesignNode }): ReactNode {
  const design = useDocument((state) => state.design);
  const nodesOf = (ids: Iterable<string>): DesignNode[] =>
    [...ids].flatMap((id) => byId(design.nodes).get(id) ?? []);
  const needed = nodesOf(dependenciesOf(design, node.id).nodes.keys());
  const search = (query: string): Choice[] =>
    needed
      .filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()))
      .map((other) => ({
        key: other.id,
        title: other.name,
        detail: '',
        icon: <VariantIcon variant={variantOf(other)} />,
        pick: () => lightPath(pathBetween(design, node.id, other.id).map(({ id }) => id)),
      }));
  return (
    <>
      <div className="fields">
        <div className="subject">
          <VariantIcon variant={variantOf(node)} />
          <h2 className="ellipsis">{node.name}</h2>
          <ActionButton id="focus" className="small" />
        </div>
        <Nodes
          title="Rebuilds when it changes"
          relation="rebuilt"
          nodes={nodesOf(rebuiltBy(design, node.id).nodes.keys())}
        />
        <Nodes title="Depends on" relation="needed" nodes={needed} />
        <SearchPicker
          id={WHY_PICKER_ID}
          label={`Why does ${node.name} depend on`}
          search={search}
          nothingFound="It depends on no such node."
        />
      </div>
      <Inherits node={node} />
    </>
  );
}
