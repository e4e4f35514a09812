import { shellPatternToRegExp } from '../../util/glob';
import { evaluateNumber } from '../c/guards';
import { UNKNOWN } from '../script/markers';
import { endOfPart } from './parse';

/** The part of the shell that word expansion uses. */
export interface ExpansionScope {
  args: string[];
  get: (name: string) => string | undefined;
  set: (name: string, value: string) => void;
  outputOf: (script: string) => string;
  countSteps: (steps: number) => void;
}

/** Marks where field splitting will cut an expanded word. */
const BREAK = '\uE002';

/** Removes a prefix or a suffix, as `${name#pattern}` and `${name%%pattern}` do. */
function removeAffix(scope: ExpansionScope, value: string, operator: string, pattern: string): string {
  scope.countSteps(value.length ** 2 / 100);
  const fits = shellPatternToRegExp(pattern);
  const fromStart = operator.startsWith('#');
  for (let step = 0; step <= value.length; step++) {
    const length = operator.length > 1 ? value.length - step : step;
    const cut = fromStart ? length : value.length - length;
    if (fits.test(fromStart ? value.slice(0, cut) : value.slice(cut)))
      return fromStart ? value.slice(cut) : value.slice(0, cut);
  }
  return value;
}

/** Expands the inside of `${…}`, such as `name:-default`. */
function parameter(scope: ExpansionScope, inside: string): string {
  if (/^#\w+$/.test(inside)) {
    const text = scope.get(inside.slice(1)) ?? '';
    return text.includes(UNKNOWN) ? UNKNOWN : String(text.length);
  }
  const [, name, operator, rest = ''] = /^(\w+|[@*#?$])(?:(:?[-=+?]|##?|%%?)([^]*))?$/.exec(inside) ?? [];
  if (name === undefined) return UNKNOWN;
  const value = scope.get(name);
  if (!operator) return value ?? '';
  if (/[#%]/.test(operator)) return removeAffix(scope, value ?? '', operator, expandWord(scope, rest));
  const isSet = operator.startsWith(':') ? Boolean(value) : value !== undefined;
  if (operator.endsWith('+')) return isSet ? expandWord(scope, rest) : '';
  if (isSet) return value!;
  const fallback = expandWord(scope, rest);
  if (operator.endsWith('=')) scope.set(name, fallback);
  return fallback;
}

function substitution(scope: ExpansionScope, part: string): string {
  if (part.startsWith('$(('))
    return String(
      evaluateNumber(expandHereDocument(scope, part.slice(3, -2)), (name) => Number(scope.get(name) ?? 0)) ??
        UNKNOWN,
    );
  if (part.startsWith('$(')) return scope.outputOf(part.slice(2, -1));
  if (part.startsWith('`')) return scope.outputOf(part.slice(1, -1).replace(/\\([$`\\])/g, '$1'));
  return parameter(scope, part.startsWith('${') ? part.slice(2, -1) : part.slice(1));
}

function expand(
  scope: ExpansionScope,
  text: string,
  mode: 'fields' | 'word' | 'quoted' | 'document',
): string {
  const isQuoted = mode === 'quoted' || mode === 'document';
  const variable = /\$(?:[A-Za-z_]\w*|[\d@*#?$])/y;
  let result = '';
  for (let at = 0, end; at < text.length; at = end) {
    variable.lastIndex = at;
    if (variable.test(text)) end = variable.lastIndex;
    else end = isQuoted && text[at] === '"' ? at + 1 : endOfPart(text, at, isQuoted);
    const part = text.slice(at, end);
    if (part.length === 1) result += part;
    else if (part.startsWith('\\')) {
      const isEscape = !isQuoted || /[$`\\\n]/.test(part[1]!) || (mode === 'quoted' && part[1] === '"');
      result += isEscape ? part[1]!.replace('\n', '') : part;
    } else if (part.startsWith("'")) result += part.slice(1, -1);
    else if (part === '"$@"' && mode === 'fields') result += scope.args.join(BREAK);
    else if (part.startsWith('"')) result += expand(scope, part.slice(1, -1), 'quoted');
    else {
      const value = substitution(scope, part);
      scope.countSteps(10 + value.length / 4);
      result += mode === 'fields' ? value.replace(/\s+/g, BREAK) : value;
    }
  }
  scope.countSteps(text.length);
  return result;
}

/** Expands text as in a here-document, where quotes are plain characters. */
export function expandHereDocument(scope: ExpansionScope, text: string): string {
  return expand(scope, text, 'document');
}

/** Expands a word that is not split, as in an assignment. */
export function expandWord(scope: ExpansionScope, word: string): string {
  return expand(scope, word, 'word');
}

/** Expands a word and splits it into fields, as for the arguments of a command. */
export function expandFields(scope: ExpansionScope, word: string): string[] {
  const fields = expand(scope, word, 'fields').split(BREAK).filter(Boolean);
  return fields.length === 0 && /["']/.test(word) && word !== '"$@"' ? [''] : fields;
}
