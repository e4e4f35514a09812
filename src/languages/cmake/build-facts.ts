// Lists the targets of a build that has been read, with their sources, links and settings.
import { groupBy } from '../../util/collections';
import { globToRegex } from '../../util/glob';
import { sourceLanguage } from '../file-types';
import { isListCommand, sectionsOf } from './argument-lists';
import { generatorExpressionParts, projectPathOf, type Build, type Call } from './read-build';
import type { Origin } from './values';

export interface Target {
  /** Such as `a static library`. */
  type: string;
  /** Whether it is a library or an executable of the project, and not an imported or a custom target. */
  isCompiled: boolean;
  call: Call;
}

/** One thing that a target is given: a source, a link, or a setting such as a define. */
export interface Usage {
  kind: 'source' | 'link' | 'setting';
  target: string;
  /** A source's path from the root, a linked target's name in place of its alias, or else the text. */
  value: string;
  /** Whether the value holds a variable or a generator expression whose result is unknown. */
  isOpaque: boolean;
  /** Such as `PUBLIC`, or '' if the command names none. */
  scope: string;
  /** The if() blocks and the generator expression that say when it applies, or '' for always. */
  condition: string;
  call: Call;
  /** Where the value was written, which may be a set() far from the call. */
  origin?: Origin;
}

export interface Facts {
  targets: Map<string, Target[]>;
  /** The target that each alias stands for. */
  aliases: Map<string, string>;
  usages: Usage[];
}

const TARGET_KEYWORD =
  /^(STATIC|SHARED|MODULE|OBJECT|INTERFACE|UNKNOWN|IMPORTED|GLOBAL|WIN32|MACOSX_BUNDLE|EXCLUDE_FROM_ALL)$/;

function typeOf({ name, values }: Call): string {
  if (name !== 'add_library') return name === 'add_executable' ? 'an executable' : 'a custom target';
  const type = values.slice(1).find((value) => /^(STATIC|SHARED|MODULE|OBJECT|INTERFACE)$/.test(value));
  return type
    ? `${/^[OI]/.test(type) ? 'an' : 'a'} ${type.toLowerCase()} library`
    : 'a library of either type';
}

/** Removes the generator expressions that only say when a value applies: `$<$<CONFIG:Debug>:a.c>` gives `a.c`. */
function unwrapped(value: string): string {
  const inner = /^\$<(?:BUILD_INTERFACE|LINK_ONLY|\$<.*>):([^$<>]*(?:<root>)?[^$<>]*)>$/.exec(value);
  return inner?.[1] ?? (/^\$<BUILD_INTERFACE:(.*)>$/.test(value) ? unwrapped(value.slice(18, -1)) : value);
}

/** `otherAliases` resolves the aliases that the scripts use and do not define. */
export function factsOf({ calls }: Build, otherAliases?: Facts['aliases']): Facts {
  const declarations = calls.filter(({ name }) => /^add_(library|executable|custom_target)$/.test(name));
  const aliases = new Map(
    declarations.flatMap(({ values }) => (values[1] === 'ALIAS' ? [[values[0]!, values[2] ?? '']] : [])),
  );
  const usages: Usage[] = [];
  const addUsage = (call: Call, kind: Usage['kind'], text: string, scope: string, index: number): void => {
    const bare = kind === 'setting' ? text : unwrapped(text);
    const isPath = kind === 'source' || call.name === 'target_include_directories';
    const resolved = isPath
      ? projectPathOf(bare, call.dir)
      : /\$[{<]/.test(bare)
        ? undefined
        : (aliases.get(bare) ?? otherAliases?.get(bare) ?? bare);
    const condition = call.context + (/^\$<\$<.*>:/.exec(text)?.[0] ?? '');
    usages.push({
      condition,
      kind,
      target: call.values[0]!,
      value: resolved ?? bare,
      isOpaque: !resolved,
      scope,
      call,
      origin: call.origins[index]![0],
    });
  };
  const declared = declarations.filter(({ values }) => values.length > 0 && values[1] !== 'ALIAS');
  for (const call of declared.filter(({ name }) => name !== 'add_custom_target'))
    for (const [index, value] of call.values.entries())
      if (index > 0 && !TARGET_KEYWORD.test(value)) addUsage(call, 'source', value, 'PRIVATE', index);
  for (const call of calls.filter(isListCommand)) {
    const kind =
      call.name === 'target_sources' ? 'source' : call.name === 'target_link_libraries' ? 'link' : 'setting';
    // The values are expanded already, and brackets keep them from being unescaped again.
    const args = call.values.map((value) => ({ before: '', text: `[====[${value}]====]`, after: '' }));
    for (const { key, items } of sectionsOf({ args }))
      for (const { value, index } of items) addUsage(call, kind, value, key.split(' ')[0]!, index);
  }
  const targets = declared.map((call): Target => {
    const isCompiled = call.name !== 'add_custom_target' && !call.values.includes('IMPORTED');
    return { type: typeOf(call), isCompiled, call };
  });
  return { targets: groupBy(targets, ({ call }) => call.values[0]!), aliases, usages };
}

/** A regular expression for the paths that a glob may name, or a path with unknown variables such as `${OS}/a.c`. */
function patternOf(value: string, dir: string, isRecursive: boolean): string | undefined {
  const glob = value.replace(/\$\w*\{[^{}]*\}/g, '**');
  const path = glob.startsWith('**/') ? glob : projectPathOf(glob, dir);
  const deep = isRecursive ? path?.replace(/[^/]*$/, '**/$&') : path;
  // The characters in brackets are not checked, so `[ab].c` is read as `?.c`.
  return deep && globToRegex(deep.replace(/\*{3,}/g, '**').replace(/\[[^\]/]*\]/g, '?'), /[^\w/]/);
}

/** The time that a match takes grows exponentially with the number of wildcards. */
const MAX_WILDCARDS = 4;

/** Returns a function that tells whether any command may name a file: by its path, a glob or a variable. */
export function mentionedIn({ calls }: Build): (path: string) => boolean {
  const paths = new Set<string | undefined>();
  const patterns = new Set<string | undefined>();
  for (const { name, values, dir } of calls) {
    const isGlob = name === 'file' && !!values[0]?.startsWith('GLOB');
    const takesSources = /^(target_sources|add_library|add_executable)$/.test(name);
    if (name === 'aux_source_directory') patterns.add(patternOf(`${values[0]}/*`, dir, false));
    for (const value of values.flatMap((each) =>
      each.includes('$<') ? generatorExpressionParts(each) : each,
    )) {
      paths.add(projectPathOf(value, dir));
      const isPattern = isGlob
        ? /[*?[]/.test(value)
        : value.includes('${') && (sourceLanguage(value) || (takesSources && /\/\$\{[^/]*\}$/.test(value)));
      if (isPattern && !value.includes('BINARY_DIR}') && value.split(/\*+|\$/).length <= MAX_WILDCARDS + 1)
        patterns.add(patternOf(value, dir, values[0] === 'GLOB_RECURSE'));
    }
  }
  const pattern = new RegExp(`^(?:${[...patterns].filter(Boolean).join('|')})$`);
  return (path) => paths.has(path) || pattern.test(path);
}
