import type { CodeNode, Graph, Item } from '../../design/graph';
import { ownLinks } from '../../design/graph/linking';
import { asPlainText } from '../../design/schema/placeholders';
import { isInAngleBrackets } from '../../design/targets/option-files';
import { withPairsJoined } from '../../design/targets/option-pairs';
import { OTHER_LANGUAGES, otherLanguageUses } from '../../design/targets/other-languages';
import { compiledSources, precompiledLanguage } from '../../design/targets/sources';
import { LANGUAGES, sourceLanguage } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { byCondition, expressionTest } from '../cmake/conditions';
import { pathUnder, escapeEvaluated, hideKeyword, word } from '../cmake/quote';
import { clause, command, comment, optional, type Command, type Script, type Word } from '../cmake/syntax';
import { splitLinkOptions } from './link-options';
import { optionWords } from './option-words';
import { scopeClauses } from './scopes';
import { targetOf } from './target-names';

/** Among the definitions CMake drops `F(x)` and `#`, and hands `$(X)` to Make. As an option, each gets through. */
export function needsOption({ value }: Item): boolean {
  return /^\w+\(|#|\$\(/.test(value);
}

export function asOption(define: Item): Item {
  return { ...define, value: `-D${asPlainText(define.value)}` };
}

function defineWord(node: CodeNode, { value, scope, when }: Item): Word {
  const test = expressionTest(when, scope === 'private' ? undefined : node.language);
  const text = hideKeyword(escapeEvaluated(value, test !== undefined)).replaceAll(';', '\\;');
  return word(test ? `$<${test}:${text}>` : text);
}

/** nvcc, NASM and Fortran compilers refuse most of a C compiler's options, so a mixed target keeps those from them. */
function cOnlyTest(node: CodeNode): string | undefined {
  const others = unique(otherLanguageUses(node).map(({ language }) => language));
  const alike = others.filter((language) => OTHER_LANGUAGES[language].takesCFlags);
  const isMixed = alike.length < others.length && compiledSources(node).length > 0;
  return isMixed ? `$<COMPILE_LANGUAGE:${['C', 'CXX', ...alike].join(',')}>` : undefined;
}

function includeWord(node: CodeNode, { value, scope, when }: Item): Word {
  const test = expressionTest(when, scope === 'private' ? undefined : node.language);
  const absolute = pathUnder('CMAKE_CURRENT_SOURCE_DIR', value);
  if (scope === 'private' && !test) return word(/^[A-Z_]+$/.test(value) ? absolute : escapeEvaluated(value));
  const path = scope === 'private' || node.kind !== 'library' ? absolute : `$<BUILD_INTERFACE:${absolute}>`;
  return word(test ? `$<${test}:${path}>` : path);
}

/** What a beginner needs to know of the forms that an option can take, by what they hold. */
const REMARKS = {
  'SHELL:-Xlinker \\"': '-Xlinker hands the linker a path whole, where -Wl, would split it at a comma.',
  'SHELL:': 'SHELL: keeps a flag and its value together.',
  '$<COMPILE_LANGUAGE:': 'The compilers of the other languages would refuse these options.',
};

function explained(options: Command): Script {
  const words = options.clauses.flatMap(({ values }) => values);
  const remarks = Object.entries(REMARKS).filter(([form]) => words.some((each) => each.includes(form)));
  return [...remarks.map(([, remark]) => comment(remark)), options];
}

/** `extraDefines` are the generator's own, which follow the user's. */
export function flags(graph: Graph, node: CodeNode, extraDefines: Item[]): Script {
  const emit = (name: string, items: Item[], wordsOf: (item: Item) => Word[]): Script =>
    byCondition(
      graph,
      items,
      (group) => explained(command(name, targetOf(node), ...scopeClauses(group, wordsOf))),
      // What a library passes on must test the compiler of whoever uses it, which only an expression can.
      ({ scope }) => (scope === 'private' ? ['config'] : ['config', 'compiler']),
    );
  const awkward = node.defines.filter(needsOption).map(asOption);
  return [
    ...emit('target_include_directories', node.includeDirs, (item) => [includeWord(node, item)]),
    ...emit(
      'target_compile_definitions',
      [...node.defines.filter((item) => !needsOption(item)), ...extraDefines],
      (item) => [defineWord(node, item)],
    ),
    ...emit('target_compile_options', [...withPairsJoined(node.options), ...awkward], (item) =>
      optionWords(graph, node, item, cOnlyTest(node)),
    ),
    ...emit('target_link_options', splitLinkOptions(node).options, (item) => optionWords(graph, node, item)),
  ];
}

/** A header is written for one language, so a target that may compile several precompiles it for its own. */
export function precompile(node: CodeNode): Script {
  const compiled = unique(compiledSources(node).flatMap(({ value }) => sourceLanguage(value) ?? []));
  const language = precompiledLanguage(node);
  const isMixed =
    compiled.length > 1 ||
    node.glob ||
    otherLanguageUses(node).length > 0 ||
    ownLinks(node).some((edge) => edge.meaning === 'generated');
  const headers = node.precompile.map((header) => {
    const text = isInAngleBrackets(header)
      ? escapeEvaluated(header, isMixed)
      : pathUnder('CMAKE_CURRENT_SOURCE_DIR', joinPath(header));
    return word(isMixed ? `$<$<COMPILE_LANGUAGE:${LANGUAGES[language].cmakeName}>:${text}>` : text);
  });
  const escaped = node.precompile.some(isInAngleBrackets);
  return optional(
    headers.length > 0 && node.variant !== 'interface',
    ...optional(
      isMixed,
      comment(`Only for the ${language.toUpperCase()} sources.${escaped ? ' $<ANGLE-R> stands for >.' : ''}`),
    ),
    command('target_precompile_headers', targetOf(node), clause('PRIVATE', unique(headers))),
  );
}
