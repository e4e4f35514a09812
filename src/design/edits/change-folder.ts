import { joinPath, relativePath } from '../../util/paths';
import type { Graph, Node } from '../graph';
import type { Entry } from '../schema';
import type { Fields, Holds, ValueType } from '../schema/field-types';
import { defaultOf, type Values } from '../schema/field-values';
import { KIND_FIELDS } from '../schema/fields';
import { compiles } from '../schema/kinds';
import { isInAngleBrackets } from '../targets/option-files';
import { headerBase } from '../targets/sources';
import type { NodePatch } from '.';
import { listsOf, entryPath } from './list-files';

/** Matches `{folder}`, and also the escaped `{{folder}}`, so that a replacement can leave that alone. */
const FOLDER = /\{\{folder\}\}|(?<!\$)\{folder\}/g;

type TextChange = (text: string, holds: Holds, key: string) => string;

/** Applies `change` to every string in the value, including those in lists and nested objects. */
function changeTexts(
  value: unknown,
  type: ValueType,
  holds: Holds,
  key: string,
  change: TextChange,
): unknown {
  if (typeof value === 'string') return change(value, holds, key);
  if (type.is === 'list')
    return (value as unknown[]).map((item) => changeTexts(item, type.of, holds, key, change));
  if (!('fields' in type)) return value;
  const changed = Object.entries(value as Values).map(([name, inner]) => {
    const field = type.fields[name]!;
    return [
      name,
      inner && changeTexts(inner, field.type, field.holds === 'same' ? holds : field.holds, name, change),
    ];
  });
  return Object.fromEntries(changed);
}

/**
 * Keeps `#include "sub/x.h"` working when the node's folder changes. A public header outside an `include` folder gets
 * its include name from the node's folder. If that name would change, the header leaves `headers`, and its old
 * include folder becomes a public one.
 */
function keepingIncludeNames({ project }: Graph, node: Node, dir: string): Values {
  if (!compiles(node)) return {};
  const { sources, headers, includeDirs } = listsOf(node.written, project);
  const baseOf = (header: Entry): string => headerBase(entryPath(header));
  const keepsName = (header: Entry): boolean =>
    joinPath(node.dir, baseOf(header)) ===
    joinPath(dir, headerBase(relativePath(dir, joinPath(node.dir, entryPath(header)))));
  const others = headers.filter((header) => !keepsName(header));
  if (others.length === 0) return {};
  const isInterface = node.variant === 'interface';
  const bases = new Set(others.map(baseOf));
  return {
    headers: headers.filter(keepsName),
    sources: isInterface ? sources : [...sources, ...others],
    includeDirs: [
      ...includeDirs.filter((entry) => !bases.has(entryPath(entry))),
      ...[...bases].map((value) => (isInterface ? value : { value, scope: 'public' })),
    ],
    installListedOnly: undefined,
  };
}

/** The patch that gives a node another folder, while all the files that it names stay where they are. */
export function changeFolder(graph: Graph, node: Node, dir: string): NodePatch {
  const fromNewFolder = (path: string): string => relativePath(dir, joinPath(node.dir, path));
  const change: TextChange = (text, holds, key) => {
    if (holds === 'command' || holds === 'arguments' || holds === 'option')
      return text.replace(FOLDER, (found) => (found === '{folder}' ? `{root}/${node.dir}` : found));
    const isPath =
      holds === 'file' ||
      holds === 'folder' ||
      (key === 'precompile' && !isInAngleBrackets(text)) ||
      (key === 'workingDir' && !text.startsWith('{build}'));
    return text && isPath ? fromNewFolder(text) : text;
  };
  const adjusted = keepingIncludeNames(graph, node, dir);
  const values: Values = { ...node.written, ...adjusted };
  const patch: Values = { ...adjusted, dir };
  const fields: Fields = KIND_FIELDS[node.kind];
  for (const [key, field] of Object.entries(fields)) {
    const value = values[key] ?? defaultOf(field, node.written, graph.project);
    const changed = value && changeTexts(value, field.type, field.holds, key, change);
    if (JSON.stringify(changed) !== JSON.stringify(value)) patch[key] = changed;
  }
  if (node.files.size > 0)
    patch.files = Object.fromEntries(
      [...node.files].map(([path, content]) => [fromNewFolder(path), content]),
    );
  return patch as NodePatch;
}
