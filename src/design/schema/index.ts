import { NODE_KINDS, type NodeKind } from './choices';
import { TEXT, choice, listOf, objectOf, type Fields, type ValueOf, type Written } from './field-types';
import { COMMON_FIELDS, EDGE_FIELDS, FILES_FIELD, KIND_FIELDS, PROJECT_FIELDS } from './fields';
import type { BINARY_FIELDS, SOURCES, WHEN_FIELDS } from './fields';

export * from './choices';
export type { Language } from '../../languages/file-types';

/** The format that Targetry writes. Raise it with each migration in `formats/design-versions.ts`. */
export const FORMAT = 3;

function nodeFields<Kind extends NodeKind>(kind: Kind) {
  const tag = { type: choice([kind]), holds: 'text', required: true, help: 'What the node is.' } as const;
  return { kind: tag, ...COMMON_FIELDS, ...KIND_FIELDS[kind], ...FILES_FIELD };
}

/** All the fields of each kind of node. */
export const NODE_FIELDS = Object.fromEntries(NODE_KINDS.map((kind) => [kind, nodeFields(kind)])) as {
  [Kind in NodeKind]: ReturnType<typeof nodeFields<Kind>>;
};

// prettier-ignore
export const FILE_FIELDS = {
  $schema: { type: TEXT, holds: 'text', help: 'Where text editors find this schema.' },
  format: { type: choice([FORMAT]), holds: 'text', required: true, help: 'The version of the design format.' },
  project: { type: objectOf(PROJECT_FIELDS), holds: 'text', required: true, help: 'Settings of the whole project.' },
  nodes: { type: listOf({ is: 'tagged', tag: 'kind', variants: NODE_FIELDS }), holds: 'text',
    help: 'Targets, resource folders, packages, generators and steps.' },
  edges: { type: listOf(objectOf(EDGE_FIELDS)), holds: 'text', help: 'What depends on what.' },
} as const satisfies Fields;

/** A design as it is stored in a file. */
export type DesignFile = Written<typeof FILE_FIELDS>;
export type Project = Written<typeof PROJECT_FIELDS>;
export type FileNode = NonNullable<DesignFile['nodes']>[number];
export type FileEdge = Written<typeof EDGE_FIELDS>;
export type When = Written<typeof WHEN_FIELDS>;
/** An item in a list of sources, defines or options. The type is a source's, which can also have per-file flags. */
export type Entry = ValueOf<typeof SOURCES>[number];
export type { Content } from '../../util/content';
export type Binary = Written<typeof BINARY_FIELDS>;
export type Position = NonNullable<FileNode['position']>;

export type DesignNode = FileNode & { id: string };
export type NodeOf<Kind extends NodeKind> = Extract<DesignNode, { kind: Kind }>;
/** An edge gets an id in memory, because several edges can join the same two nodes. The id is not saved. */
export type DesignEdge = FileEdge & { id: string };

/**
 * A design in memory. Defaults are not filled in, so a default such as `src/NAME.cpp` follows when a node is renamed.
 */
export interface Design {
  project: Project;
  nodes: DesignNode[];
  edges: DesignEdge[];
}
