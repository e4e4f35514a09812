import type { ReactNode } from 'react';
import type { Edit, NodePatch } from '../../design/edits';
import {
  LIBRARY_TYPES,
  SCOPES,
  type DesignEdge,
  type DesignNode,
  type FileEdge,
  type NodeOf,
} from '../../design/schema';
import { defaultOf } from '../../design/schema/field-values';
import { CODE_FIELDS } from '../../design/schema/fields';
import { VARIANT_LABELS, compiles, type CompilingKind } from '../../design/schema/kinds';
import { unique } from '../../util/collections';
import { ActionButton } from '../actions/ActionButton';
import { describeEdge } from '../scene/describe-edge';
import { selectedEdges, selectedNodes } from '../state/commands';
import { currentDesign, edit, useDocument } from '../state/document';
import { useView } from '../state/view';
import { byId } from '../util/cache';
import { count } from '../util/plural';
import { DependencyPicker } from './Dependencies';
import { Group, SelectField, SwitchField, type FieldProps } from './fields';
import { EntriesField } from './ListField';
import { Subject } from './Subject';
import { WhenField } from './WhenField';

type CodeNode = NodeOf<CompilingKind>;

function setAll<Node extends DesignNode>(
  nodes: Node[],
  patchOf: (node: Node) => NodePatch,
  gesture?: string,
): void {
  edit(
    nodes.map((node): Edit => ({ op: 'setNode', id: node.id, patch: patchOf(node) })),
    gesture,
  );
}

interface SharedChoiceProps<Value> extends Omit<FieldProps<Value>, 'value'> {
  values: Value[];
  options: readonly Value[];
  describe?: (option: Value) => string;
}

function SharedChoice<Value>({
  values,
  options,
  describe = String,
  onChange,
  ...words
}: SharedChoiceProps<Value>): ReactNode {
  const isMixed = unique(values).length > 1;
  return (
    <SelectField<Value | undefined>
      {...words}
      options={isMixed ? [undefined, ...options] : options}
      describe={(option) => (option === undefined ? 'Mixed' : describe(option))}
      value={isMixed ? undefined : values[0]}
      onChange={(value) => value !== undefined && onChange(value)}
    />
  );
}

function SharedSwitch({
  nodes,
  field,
}: {
  nodes: CodeNode[];
  field: 'install' | 'analyze' | 'glob';
}): ReactNode {
  const { label } = CODE_FIELDS[field];
  const fallback = (node: CodeNode): unknown => defaultOf(CODE_FIELDS[field], node, currentDesign().project);
  const on = nodes.filter((node) => node[field] ?? fallback(node)).length;
  return (
    <SwitchField
      label={label}
      help={`On for ${on} of ${count(nodes.length, 'target')}.`}
      value={on === nodes.length}
      onChange={(value) =>
        setAll(nodes, (node) => ({ [field]: value === fallback(node) ? undefined : value }))
      }
    />
  );
}

/** Shows the entries that every node has. Each node keeps those that are its own. */
function SharedEntries({ nodes, field }: { nodes: CodeNode[]; field: 'defines' | 'options' }): ReactNode {
  const { label, example, holds } = CODE_FIELDS[field];
  const keyOf = (entry: unknown): string => JSON.stringify(entry);
  const entriesOf = (node: CodeNode | undefined) => node?.[field] ?? [];
  const keys = nodes.map((node) => entriesOf(node).map(keyOf));
  const shared = entriesOf(nodes[0]).filter((entry) => keys.every((list) => list.includes(keyOf(entry))));
  const own = (node: CodeNode) => {
    const entries = [...entriesOf(node)];
    for (const entry of shared) {
      const index = entries.map(keyOf).lastIndexOf(keyOf(entry));
      if (index >= 0) entries.splice(index, 1);
    }
    return entries;
  };
  return (
    <EntriesField
      label={label}
      help="Those that they all have. Each keeps its others."
      example={example}
      holds={holds}
      value={shared}
      onChange={(next = [], gesture) =>
        setAll(nodes, (node) => ({ [field]: [...own(node), ...next] }), gesture)
      }
    />
  );
}

function NodeFields({ nodes }: { nodes: DesignNode[] }): ReactNode {
  const code = nodes.filter((node): node is CodeNode => compiles(node));
  const libraries = nodes.filter((node) => node.kind === 'library');
  return (
    <>
      {libraries.length > 0 && (
        <SharedChoice
          label="Type"
          help={libraries.length === 1 ? 'Of the one library.' : `Of the ${libraries.length} libraries.`}
          options={LIBRARY_TYPES}
          describe={(type) => VARIANT_LABELS[type]}
          values={libraries.map(({ type }) => type ?? 'static')}
          onChange={(type) => setAll(libraries, () => ({ type: type === 'static' ? undefined : type }))}
        />
      )}
      <Group label="Dependencies" help="Each node that can depend on it gets an edge.">
        <DependencyPicker nodes={nodes} />
      </Group>
      {code.length > 0 && (
        <>
          <SharedEntries nodes={code} field="defines" />
          <SharedEntries nodes={code} field="options" />
          <SharedSwitch nodes={code} field="install" />
          <SharedSwitch nodes={code} field="analyze" />
          <SharedSwitch nodes={code} field="glob" />
        </>
      )}
    </>
  );
}

function EdgeFields({ edges }: { edges: DesignEdge[] }): ReactNode {
  const nodes = byId(currentDesign().nodes);
  const set = (some: DesignEdge[], patch: Partial<FileEdge>, gesture?: string): void =>
    edit(
      some.map(({ id }) => ({ op: 'setEdge', id, patch })),
      gesture,
    );
  const scoped = edges.filter(
    (edge) => describeEdge(edge, nodes.get(edge.from)!, nodes.get(edge.to)!).line !== 'unscoped',
  );
  const isMixed = unique(edges.map(({ when }) => JSON.stringify(when))).length > 1;
  return (
    <>
      {scoped.length > 0 && (
        <SharedChoice
          label="Scope"
          help={`Of ${count(scoped.length, 'edge')}.`}
          options={SCOPES}
          values={scoped.map(({ scope }) => scope ?? 'private')}
          onChange={(scope) => set(scoped, { scope: scope === 'private' ? undefined : scope })}
        />
      )}
      <WhenField
        value={isMixed ? undefined : edges[0]?.when}
        help={isMixed ? 'Their conditions differ. A choice here replaces them all.' : undefined}
        onChange={(when, gesture) => set(edges, { when }, gesture)}
      />
    </>
  );
}

export default function SeveralSettings(): ReactNode {
  useDocument((state) => state.design);
  useView((view) => view.selectedNodes);
  useView((view) => view.selectedEdges);
  const [nodes, edges] = [selectedNodes(), selectedEdges()];
  const parts = [
    nodes.length > 0 && count(nodes.length, 'node'),
    edges.length > 0 && count(edges.length, 'edge'),
  ];
  return (
    <div className="fields">
      <Subject title={parts.filter(Boolean).join(' and ')}>
        {nodes.length > 1 && (
          <>
            <ActionButton id="alignColumn" className="small" />
            <ActionButton id="alignRow" className="small" />
          </>
        )}
      </Subject>
      {nodes.length > 0 && <NodeFields nodes={nodes} />}
      {edges.length > 0 && <EdgeFields edges={edges} />}
    </div>
  );
}
