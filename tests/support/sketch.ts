import type { Problem } from '../../src/check/problem';
import { checkWithCode } from '../../src/check/with-code';
import { resolve } from '../../src/design/graph';
import {
  LIBRARY_TYPES,
  type Design,
  type FileEdge,
  type FileNode,
  type Project,
} from '../../src/design/schema';
import { fromFileForm } from '../../src/design/schema/file-form';

/** `"shared core"`, or that with more fields. */
type NodeSketch = string | [string, object];
/** `"app core"`, `"app core public"` or `"app core order"`, or that with a condition. */
type EdgeSketch = string | [string, FileEdge['when']];

/** A design for a test, in few words. */
export function sketch(
  nodes: NodeSketch[],
  edges: EdgeSketch[] = [],
  project: Partial<Project> = {},
): Design {
  return fromFileForm({
    format: 3,
    project: { name: 'demo', ...project },
    nodes: nodes.map((node) => {
      const [words, fields] = typeof node === 'string' ? [node] : node;
      const [variant, name] = words.split(' ');
      const isLibrary = LIBRARY_TYPES.some((type) => type === variant);
      return {
        ...(isLibrary ? { kind: 'library', type: variant } : { kind: variant }),
        name,
        ...fields,
      } as FileNode;
    }),
    edges: edges.map((edge) => {
      const [words, when] = typeof edge === 'string' ? [edge] : edge;
      const [from, to, more] = words.split(' ');
      return { from, to, when, ...(more === 'order' ? { kind: more } : { scope: more }) } as FileEdge;
    }),
  });
}

export function problemsOf(design: Design): Problem[] {
  return checkWithCode(resolve(design));
}
