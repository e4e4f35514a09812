import { LANGUAGES, type Language, type Standard } from '../../languages/file-types';
import type { NodeKind } from './choices';
import { KIND_FOLDERS } from './kinds';

// Computes the defaults that depend on other fields. fields.ts imports these functions, so they cannot use the types
// that are derived from it.

/** The fields of a node that the defaults of its other fields depend on. */
export interface NodeIdentity {
  kind: NodeKind;
  name: string;
  codeName?: string;
  type?: string;
  language?: Language;
  package?: string;
  command?: readonly string[];
}

export interface ProjectIdentity extends Pick<NodeIdentity, 'name' | 'codeName' | 'language'> {
  cStandard?: Standard<'c'>;
  cxxStandard?: Standard<'c++'>;
}

export const DEFAULT_LANGUAGE = 'c++';

/**
 * The name from which generated headers, macros and functions are named. When a node or the project is renamed while
 * the user's code uses those, `codeName` keeps the old name.
 */
export function codeNameOf({ name, codeName }: Pick<NodeIdentity, 'name' | 'codeName'>): string {
  return codeName || name;
}

export function defaultDir(node: NodeIdentity): string {
  return `${KIND_FOLDERS[node.kind]}/${node.name}`;
}

export function languageOf(node: NodeIdentity, project: ProjectIdentity): Language {
  return node.language ?? project.language ?? DEFAULT_LANGUAGE;
}

export function defaultSources(node: NodeIdentity, project: ProjectIdentity): string[] {
  if (node.type === 'interface' || node.kind === 'package' || node.command?.length) return [];
  const stem = node.kind === 'executable' ? 'main' : codeNameOf(node);
  return [`src/${stem}.${LANGUAGES[languageOf(node, project)].starterExtensions.source}`];
}

export function defaultHeaders(node: NodeIdentity, project: ProjectIdentity): string[] {
  if (node.kind !== 'library') return [];
  const { header } = LANGUAGES[languageOf(node, project)].starterExtensions;
  return [`include/${codeNameOf(project)}/${codeNameOf(node)}.${header}`];
}

export function defaultTargets(node: NodeIdentity): string[] {
  const name = node.package ?? node.name;
  return [`${name}::${name}`];
}
