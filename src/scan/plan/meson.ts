import { joinPath } from '../../design/paths';
import type { Configuration } from './autoconf';
import { flagsIn } from './commands';
import type { BuildFiles, Plan } from './plan';

const STRING = /'((?:\\.|[^'\\])*)'/g;

const stringsIn = (text: string): string[] => [...text.matchAll(STRING)].map(([, inside]) => inside!);

/** The calls and assignments outside all blocks, each on one line. */
function statementsIn(text: string): string[] {
  const statements: string[] = [];
  let [brackets, blocks, current] = [0, 0, ''];
  for (const [token] of text.matchAll(/'(?:\\.|[^'\\\n])*'|#.*|[^]/g)) {
    brackets += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (token !== '\n' || brackets > 0) current += token.startsWith('#') ? '' : token.replace('\n', ' ');
    else {
      blocks += Number(/^\s*(if|foreach)\b/.test(current)) - Number(/^\s*end(if|foreach)\b/.test(current));
      if (blocks === 0) statements.push(current.trim());
      current = '';
    }
  }
  return statements;
}

/** The project's flags and the values of its configured headers, as far as meson.build writes them out. */
export function readMeson(files: BuildFiles): { configuration: Configuration; flags: Plan['flags'] } {
  const path = 'meson.build';
  const [values, variables] = [new Map<string, string>(), new Map<string, string>()];
  const configuration: Configuration = {
    path,
    headers: [],
    values,
    checks: [],
    replaced: [],
    variables,
    conditions: new Set(),
  };
  const [known, args, seen] = [new Map<string, string[]>(), [] as string[], new Set<string>()];
  /** The texts that an expression gives. Those that are joined or formatted count as one. */
  function textsOf(expression: string): string[] {
    const parts = [...expression.matchAll(/'((?:\\.|[^'\\])*)'|[\w.]+/g)].flatMap(
      ([name, text]) => text ?? known.get(name) ?? [],
    );
    if (expression.includes('.format('))
      return parts
        .slice(0, 1)
        .map((text) => text.replace(/@(\d)@/g, (_, at: string) => parts[Number(at) + 1] ?? ''));
    return /^[^[]*\+/.test(expression.replace(STRING, '')) ? [parts.join('')] : parts;
  }
  function read(dir: string): void {
    const file = joinPath(dir, path);
    if (seen.has(file)) return;
    seen.add(file);
    for (const statement of statementsIn(`${files.textOf(file) ?? ''}\n`)) {
      const [, name, operator, right = ''] = /^(\w+)\s*(\+?=)(.*)/.exec(statement) ?? [];
      if (name)
        known.set(
          name,
          [...(operator === '+=' ? (known.get(name) ?? []) : []), ...textsOf(right)]
            .slice(0, 200)
            .map((text) => text.slice(0, 1000)),
        );
      const [, call = '', inside = ''] = /^([\w.]+)\s*\((.*)\)$/.exec(name ? right.trim() : statement) ?? [];
      const keyed = (key: string): string | undefined =>
        new RegExp(`\\b${key}\\s*:\\s*'([^']*)'`).exec(inside)?.[1];
      const [first = ''] = stringsIn(inside);
      if (call === 'project') {
        known
          .set('meson.project_name', [first])
          .set('meson.project_version', [keyed('version') ?? 'unknown']);
        args.push(
          ...stringsIn(inside).flatMap((text) =>
            text.startsWith('cpp_std=') ? text.slice(3).replace('_', '-') : [],
          ),
        );
      } else if (call === 'subdir') read(joinPath(dir, first));
      else if (/^add_(project|global)_arguments$/.test(call))
        args.push(...inside.split(/,(?![^(]*\))/).flatMap(textsOf));
      else if (call === 'configure_file' && !keyed('input') && keyed('output')?.endsWith('.h'))
        configuration.headers.push(joinPath(dir, keyed('output')!));
      else if (/\.set(_quoted|10)?$/.test(call) && /^[A-Za-z_]\w*$/.test(first)) {
        const value = inside
          .slice(inside.indexOf(',') + 1)
          .replace(/,\s*description\s*:.*/, '')
          .trim();
        const text = /^\d+$/.test(value)
          ? value
          : value === 'true'
            ? '1'
            : /\b(?!format|project_)\w+\(/.test(value)
              ? undefined
              : textsOf(value)[0];
        if (text !== undefined) variables.set(first, text);
        if (text !== undefined || call.endsWith('_quoted'))
          values.set(first, call.endsWith('_quoted') ? JSON.stringify(text ?? 'unknown') : text!);
      }
    }
  }
  read('.');
  if (configuration.headers.length === 0) values.clear();
  return { configuration, flags: { ...flagsIn('.', args), origin: path } };
}
