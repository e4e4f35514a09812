// The defines, include folders and options of single sources, as source file properties.
import type { CodeNode, Graph, Item } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { perGraph } from '../../design/graph/per-graph';
import { FLAG_FIELDS, flagsOfSource, hasOwnFlags, type FlagField } from '../../design/graph/source-flags';
import type { When } from '../../design/schema';
import { fillPlaceholders } from '../../design/schema/placeholders';
import { withPairsJoined } from '../../design/targets/option-pairs';
import { groupBy, unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { quotedWords } from '../../util/words';
import { byCondition, expressionTest } from '../cmake/conditions';
import { escape, escapeEvaluated, pathUnder, quote, word } from '../cmake/quote';
import { clause, command, comment, optional, withComment, type Script, type Word } from '../cmake/syntax';
import { FOLDER_VALUES } from './command-line';
import { asOption, needsOption } from './flags';

const PROPERTIES: Record<FlagField, string> = {
  defines: 'COMPILE_DEFINITIONS',
  includeDirs: 'INCLUDE_DIRECTORIES',
  options: 'COMPILE_OPTIONS',
};

/** set_property() would take these for its own keywords. */
const KEYWORD = /^(APPEND(_STRING)?|PROPERTY|(TARGET_)?DIRECTORY)$/;

interface Setting {
  path: string;
  property: string;
  value: Word;
  when?: When;
}

const listers = perGraph((graph) =>
  groupBy(
    codeNodes(graph).flatMap((node) => node.sources.map((source) => ({ node, source }))),
    ({ node, source }) => joinPath(node.dir, source.value),
  ),
);

/** A source's properties hold for every target of the folder, so it matters whether another one compiles the file. */
function isSharedInFolder(graph: Graph, node: CodeNode, path: string): boolean {
  return listers(graph)
    .get(joinPath(node.dir, path))!
    .some(
      (other) => other.node !== node && (other.node.dir === node.dir || other.source.scope !== 'private'),
    );
}

/** A source's options know no `SHELL:`, and need none, because CMake drops no repeats among them. */
function argumentsOf(option: string): string[] {
  if (!option.startsWith('SHELL:')) return [option];
  const words = quotedWords(option.slice('SHELL:'.length));
  // Unlike a shell, CMake lets a backslash escape any character inside double quotes too.
  return words.map((each) => each.replace(/\\(.)|'([^']*)'|"/g, '$1$2'));
}

function valuesOf(field: FlagField, text: string, isNested: boolean): string[] {
  const plain = (part: string): string => escapeEvaluated(part, isNested).replaceAll(';', '\\;');
  if (field === 'includeDirs') return [pathUnder('CMAKE_CURRENT_SOURCE_DIR', text)];
  if (field === 'defines') return [plain(text)];
  return argumentsOf(text).map((argument) => fillPlaceholders(argument, FOLDER_VALUES, plain));
}

function settingsOf(graph: Graph, node: CodeNode, source: Item, isListedOnce: boolean): Setting[] {
  // A file that is not compiled ignores its properties, so its condition is repeated only to tell two entries apart.
  const own = (field: FlagField): Item[] =>
    isListedOnce ? (source[field] ?? []) : flagsOfSource(source, field);
  const flags: Record<FlagField, Item[]> = {
    defines: own('defines').filter((define) => !needsOption(define)),
    includeDirs: own('includeDirs'),
    options: [...withPairsJoined(own('options')), ...own('defines').filter(needsOption).map(asOption)],
  };
  const forTarget = isSharedInFolder(graph, node, source.value)
    ? `$<STREQUAL:$<TARGET_PROPERTY:NAME>,${escape(node.target)}>`
    : undefined;
  return FLAG_FIELDS.flatMap((field) =>
    flags[field].flatMap(({ value, when }) => {
      const tests = [expressionTest(when), forTarget].filter((test) => test !== undefined);
      return valuesOf(field, value, tests.length > 0).map((text): Setting => {
        const tested = tests.reduce((inner, test) => `$<${test}:${inner}>`, text);
        const hidden = KEYWORD.test(tested) ? `$<1:${tested}>` : tested;
        return { path: source.value, property: PROPERTIES[field], value: word(hidden), when };
      });
    }),
  );
}

function pathWords(paths: string[]): Word[] {
  return paths.map((path) => quote(/^[A-Z_]+$/.test(path) ? `./${path}` : path));
}

/** One command for each property and set of files that have the same values. */
function setProperties(settings: Setting[]): Script {
  return [...groupBy(settings, ({ property }) => property)].flatMap(([property, ofProperty]) => {
    const files = [...groupBy(ofProperty, ({ path }) => path)].map(([path, own]) => ({
      path,
      values: own.map(({ value }) => value),
    }));
    return [...groupBy(files, ({ values }) => JSON.stringify(values)).values()].map((alike) =>
      command(
        'set_property',
        clause('SOURCE', pathWords(alike.map(({ path }) => path))),
        clause(`APPEND PROPERTY ${property}`, alike[0]!.values),
      ),
    );
  });
}

export function sourceFlags(graph: Graph, node: CodeNode): Script {
  const flagged = node.sources.filter(hasOwnFlags);
  if (flagged.length === 0) return [];
  const byPath = groupBy(node.sources, ({ value }) => value);
  const ownFlags = (source: Item): string => JSON.stringify(FLAG_FIELDS.map((field) => source[field]));
  const settings = [...byPath.values()].flatMap((entries) =>
    unique(entries.map(ownFlags)).length === 1
      ? settingsOf(graph, node, entries[0]!, true)
      : entries.flatMap((entry) => settingsOf(graph, node, entry, false)),
  );
  const paths = unique(flagged.map(({ value }) => value));
  return [
    ...optional(
      paths.some((path) => isSharedInFolder(graph, node, path)),
      comment(
        "A file's properties hold for each target of this folder that compiles it, so these test the name.",
      ),
    ),
    ...byCondition(graph, settings, setProperties),
    ...withComment(
      'A precompiled header fits only the flags that it was compiled with.',
      optional(
        node.precompile.length > 0,
        command(
          'set_property',
          clause('SOURCE', pathWords(paths)),
          clause('PROPERTY SKIP_PRECOMPILE_HEADERS', 'ON'),
        ),
      ),
    ),
  ];
}
