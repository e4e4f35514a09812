import type { LibraryType, NodeKind } from './choices';

/** What a node is to the user: its kind, with libraries told apart by type. */
export type Variant = Exclude<NodeKind, 'library'> | LibraryType;

export const VARIANT_LABELS: Record<Variant, string> = {
  executable: 'Executable',
  test: 'Test',
  plugin: 'Plugin',
  static: 'Static library',
  shared: 'Shared library',
  object: 'Object library',
  interface: 'Header-only library',
  auto: 'Static or shared library',
  resources: 'Resource folder',
  package: 'Package',
  generator: 'Code generator',
  step: 'Step',
  config: 'Configured header',
};

export const KIND_FOLDERS: Record<NodeKind, string> = {
  executable: 'apps',
  library: 'libs',
  plugin: 'plugins',
  test: 'tests',
  resources: 'resources',
  package: 'packages',
  generator: 'generators',
  step: 'steps',
  config: 'config',
};

export type CompilingKind = 'executable' | 'library' | 'plugin' | 'test';

/** Whether the node is of a kind that has sources. A header-only library and a script test count too. */
export function compiles<Node extends { kind: NodeKind }>(
  node: Node,
): node is Node & { kind: CompilingKind } {
  return isProgram(node) || node.kind === 'library' || node.kind === 'plugin';
}

export function isProgram(node: { kind: NodeKind }): boolean {
  return node.kind === 'executable' || node.kind === 'test';
}

/**
 * Whether the node is declared in its own folder's CMakeLists.txt. Other nodes are declared in the root's, before any
 * target.
 */
export function hasOwnCMakeLists({ kind }: { kind: NodeKind }): boolean {
  return kind !== 'package' && kind !== 'resources' && kind !== 'config';
}

export function variantOf(node: { kind: NodeKind; type?: LibraryType }): Variant {
  return node.kind === 'library' ? (node.type ?? 'static') : node.kind;
}

/** The label with its article, for the middle of a sentence. */
export function aVariant(variant: Variant): string {
  const label = VARIANT_LABELS[variant].toLowerCase();
  return `${/^[aeiou]/.test(label) ? 'an' : 'a'} ${label}`;
}
