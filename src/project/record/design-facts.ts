// Stores the design in the record as one entry for each field and edge, so that git can merge two records.
import type { Design } from '../../design/schema';
import { isObject, type Values } from '../../design/schema/field-values';
import { writeDesign } from '../../design/schema/print-json';
import { tryDesignFile } from '../../formats/design-file';
import { parseJson } from '../../formats/parse-json';
import { ReadError } from '../../formats/read-error';

/** Splits a design file that Targetry printed into one fact for each field and edge. Positions are left out. */
export function designFacts(text: string): string[] {
  const { format, project, nodes, edges } = JSON.parse(text) as Record<'nodes' | 'edges', Values[]> & Values;
  const fields = (owner: string, values: unknown): unknown[] =>
    Object.entries(values as Values).flatMap(([key, value]) =>
      key === 'position' ? [] : [[owner, key, value]],
    );
  return [
    ...fields('file', { format }),
    ...fields('project', project),
    ...nodes.flatMap((node) => fields(`node ${node.id ?? node.name}`, node)),
    ...edges.map((edge) => ['edge', '', edge]),
  ].map((fact) => JSON.stringify(fact));
}

/** Rebuilds the design file. Facts may come from two branches, so partial nodes and dangling edges are dropped. */
export function designFromFacts(facts: string[]): string | undefined {
  const owners = new Map<string, Map<string, unknown>>();
  const edges: Values[] = [];
  for (const fact of new Set(facts)) {
    const parts = parseJson(fact);
    if (!Array.isArray(parts)) throw new ReadError('Its design cannot be read.');
    const [owner, key, value] = [String(parts[0]), String(parts[1]), parts[2] as unknown];
    if (owner === 'edge' && isObject(value)) edges.push(value);
    else owners.set(owner, (owners.get(owner) ?? new Map()).set(key, value));
  }
  const objectOf = (owner: string): Values => Object.fromEntries(owners.get(owner) ?? []);
  const nodes = [...owners.keys()]
    .filter((owner) => owner.startsWith('node '))
    .map(objectOf)
    .filter(({ kind, name }) => kind && name);
  const ids = new Set(nodes.map(({ id, name }) => id ?? name));
  const whole = edges.filter(({ from, to }) => ids.has(from) && ids.has(to));
  const file = { ...objectOf('file'), project: objectOf('project'), nodes, edges: whole };
  const design = tryDesignFile(JSON.stringify(file));
  return design && writeDesign(design);
}

/** Copies the nodes' positions from `model`. The record has none, so that dragging a node does not change it. */
export function withPositionsOf(model: Design, design: Design): Design {
  const positions = new Map(model.nodes.map(({ id, position }) => [id, position]));
  const nodes = design.nodes.map((node) => ({ ...node, position: node.position ?? positions.get(node.id) }));
  return { ...design, nodes };
}
