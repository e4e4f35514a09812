// Converts between a design in memory and the form in which it is saved.
import { isModuleSource } from '../../languages/file-types';
import { sortedBy } from '../../util/collections';
import { freeName } from '../../util/free-name';
import { withSlashes } from '../../util/paths';
import { FORMAT, NODE_FIELDS } from '.';
import type { Design, DesignFile, DesignNode, FileEdge, FileNode, Project } from '.';
import type { Field, Fields, Holds, ValueType } from './field-types';
import { defaultOf, isPath, type Values } from './field-values';
import { EDGE_FIELDS, PROJECT_FIELDS } from './fields';
import { missingFiles, withNoneMissing } from './missing-files';

function normalizeValue(type: ValueType, value: unknown, holds: Holds): unknown {
  if (typeof value === 'string') return isPath(holds) ? withSlashes(value) : value;
  // Adding zero turns -0, which JSON cannot hold, into 0.
  if (type.is === 'number') return Math.round(value as number) + 0;
  if (type.is === 'list') return (value as unknown[]).map((item) => normalizeValue(type.of, item, holds));
  if (!('fields' in type)) return value;
  const object = normalize(type.fields, value as Values, defaultOf, holds);
  const isBareText = type.is === 'textOrObject' && Object.keys(object).join() === 'value';
  return isBareText ? object.value : object;
}

function isDefault(value: unknown, fallback: unknown): boolean {
  if (typeof value !== 'object' || typeof fallback !== 'object' || !value || !fallback)
    return value === fallback;
  // Comparing the counts first keeps large attached files from being serialised.
  return (
    Object.keys(value).length === Object.keys(fallback).length &&
    JSON.stringify(value) === JSON.stringify(fallback)
  );
}

function normalize<Item extends object>(
  fields: Fields,
  item: Item,
  fallback: (field: Field) => unknown = defaultOf,
  outer: Holds = 'text',
): Item {
  const result: Values = {};
  for (const key in fields) {
    const [field, given] = [fields[key]!, (item as Values)[key]];
    if (given === undefined) continue;
    const value = normalizeValue(field.type, given, field.holds === 'same' ? outer : field.holds);
    if (!isDefault(value, fallback(field))) result[key] = value;
  }
  return result as Item;
}

function fileNode(node: FileNode, project: Project): FileNode {
  const attached = Object.entries(node.files ?? {}).map(
    ([path, content]) => [withSlashes(path), content] as const,
  );
  const files = Object.fromEntries(sortedBy(attached, ([path]) => path));
  return normalize(NODE_FIELDS[node.kind], { ...node, files, missing: missingFiles(node) }, (field) =>
    defaultOf(field, node, project),
  );
}

/** The canonical form for saving: fields are in a fixed order, and defaults are left out. */
export function toFileForm(design: Design): Required<Omit<DesignFile, '$schema'>> {
  return {
    format: FORMAT,
    project: normalize(PROJECT_FIELDS, design.project),
    nodes: design.nodes.map((node) => fileNode(node, design.project)),
    edges: design.edges.map((edge) => normalize<FileEdge>(EDGE_FIELDS, edge)),
  };
}

/**
 * Gives every node and edge an id. A node's id defaults to its name. If two nodes share a name, the second gets
 * another id, so that the design still opens and a check can report the clash.
 */
export function fromFileForm(file: DesignFile): Design {
  const fileNodes = file.nodes ?? [];
  const taken = new Set(fileNodes.flatMap((node) => node.id ?? []));
  const names = new Set(fileNodes.map((node) => node.name));
  const nodes = fileNodes.map((node, index): DesignNode => {
    const id =
      node.id ??
      (taken.has(node.name)
        ? freeName(`${node.name}_${index}`, (id) => taken.has(id) || names.has(id))
        : node.name);
    taken.add(id);
    return { ...fileNode(node, file.project), id };
  });
  const edges = (file.edges ?? []).map((edge, index) => ({
    ...normalize(EDGE_FIELDS, edge),
    id: `e${index + 1}`,
  }));
  return { project: normalize(PROJECT_FIELDS, file.project), nodes, edges };
}

/** The design without its attached files, and with none marked as missing. */
export function withoutFiles(design: Design): Design {
  return {
    ...design,
    nodes: withNoneMissing(design).nodes.map((node) => {
      if (!node.files) return node;
      // If only an attached file showed that the glob finds modules, `globModules` now has to say so.
      const keepsModules = 'glob' in node && node.glob && Object.keys(node.files).some(isModuleSource);
      return { ...node, files: undefined, ...(keepsModules && { globModules: true }) };
    }),
  };
}
