import { shown, type Problem } from '../../check/problem';
import type { ProblemCode } from '../../check/problem-codes';
import type { Fields, ValueType } from '../../design/schema/field-types';
import type { Values } from '../../design/schema/field-values';

/** A problem, with the field that it is about: its key, then a row or an inner key. */
export interface Mark {
  path: string[];
  problem: Problem;
}

/** The field of each problem whose message quotes no text. A pattern picks among several. */
const FIELD_AT_FAULT: Partial<Record<ProblemCode, Record<string, RegExp | true>>> = {
  'duplicate-name': { name: true },
  'output-clash': { outputName: true },
  'no-sources': { sources: true },
  'duplicate-define': { defines: true },
  'invalid-command': { command: true },
  'unknown-placeholder': { command: /command/ },
  'no-tool': { command: true },
  'invalid-output': { outputs: true },
  'invalid-package': { git: /git address/, tag: /\btag\b/, sha256: /SHA-256/, source: true },
};

/** Names are quoted in messages about other things too, and no problem is about the rest. */
const NEVER_QUOTED = new Set(['kind', 'name', 'id', 'from', 'to', 'note', 'description']);

/** These are edited as a whole, so a path ends there. */
const WHOLE = new Set(['when', 'files']);

function* textsIn(type: ValueType, value: unknown, path: string[]): Iterable<[path: string[], text: string]> {
  if (typeof value === 'string' && type.is !== 'choice') yield [path, value];
  if (typeof value !== 'object' || !value) return;
  for (const [key, item] of Object.entries(value)) {
    const isOwn = WHOLE.has(path.at(-1)!) || (type.is === 'textOrObject' && key === 'value');
    const inner = isOwn ? path : [...path, key];
    if (type.is === 'map') yield [inner, key];
    const itemType = 'fields' in type ? type.fields[key]?.type : (type as { of: ValueType }).of;
    if (itemType && path[0] !== 'files') yield* textsIn(itemType, item, inner);
  }
}

/** The keys that the problem's first fix would set on this node, edge or project. */
function keysFixed({ fixes }: Problem, id: unknown): string[] {
  return (fixes[0]?.edits ?? []).flatMap((edit) =>
    'patch' in edit && ('id' in edit ? edit.id : undefined) === id ? Object.keys(edit.patch) : [],
  );
}

/**
 * Finds the field that each problem of a node, an edge or the project is about. That is the text which its message
 * quotes, or else the field that its fix would change.
 */
export function locateProblems(problems: readonly Problem[], fields: Fields, item: Values): Mark[] {
  if (problems.length === 0) return [];
  const texts = Object.entries(fields).flatMap(([key, { type }]) =>
    NEVER_QUOTED.has(key)
      ? []
      : [...textsIn(type, item[key], [key])].map(([path, text]) => ({ path, quoted: shown(text) })),
  );
  return problems.flatMap((problem): Mark[] => {
    const { code, message } = problem;
    const fixed = keysFixed(problem, item.id).filter((key) => key in fields);
    const quoted = texts
      .filter(
        ({ path, quoted }) => message.includes(quoted) && (fixed.length === 0 || fixed.includes(path[0]!)),
      )
      .map(({ path }) => path);
    const [listed] =
      Object.entries(FIELD_AT_FAULT[code] ?? {}).find(([, test]) => test === true || test.test(message)) ??
      [];
    const key = fixed[0] ?? listed;
    const paths = quoted.length > 0 && listed !== 'name' ? quoted : key && key in fields ? [[key]] : [];
    return paths.map((path) => ({ path, problem }));
  });
}
