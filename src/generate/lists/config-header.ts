import { unionOf } from '../../design/conditions/any-of';
import { withoutClauses } from '../../design/conditions/when';
import type { ConfigNode, Graph } from '../../design/graph';
import { VERSION_PARTS, checkResults, hidesVersion, type Check } from '../../design/graph/config-headers';
import { codeMacro, identifier } from '../../design/graph/names';
import { presenceOf } from '../../design/graph/node-presence';
import { anyOfTest } from '../../design/targets/condition-tests';
import { earlyChecks } from '../../design/targets/configure-order';
import { exportedNodes } from '../../design/targets/installing';
import { LANGUAGES, type Language } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { print } from '../cmake/print';
import { escape, pathUnder, quote, quoted, word } from '../cmake/quote';
import { block, clause, command, onlyIf, optional, paragraphs, withComment } from '../cmake/syntax';
import type { Command, Script, Word } from '../cmake/syntax';
import type { ProjectFile } from '../project/file';
import { buildOrder } from './build-order';
import { installRules } from './install-rules';
import { addAlias, exportSet, generatedPath, targetOf } from './target-names';

/** A bracket argument, in which CMake expands nothing. */
function bracketArgument(text: string): Word {
  let equals = '';
  while (`${text}]`.includes(`]${equals}]`)) equals += '=';
  return `[${equals}[\n${text}]${equals}]`;
}

function asList(items: string[]): Word {
  return word(items.map(escape).join(';'));
}

/** The call that makes a check, and the CMake module that has the function. */
function checkCall(graph: Graph, check: Check): { module: string; call: Command } {
  const { define, header, symbol, code = '', sizeOf, headers = [] } = check;
  const language = LANGUAGES[check.language ?? graph.project.language].cmakeName;
  const of = (module: string, name: string, ...words: Word[]) => ({ module, call: command(name, ...words) });
  if (header)
    return of(
      'CheckIncludeFiles',
      'check_include_files',
      asList([...headers, header]),
      define,
      'LANGUAGE',
      language,
    );
  if (sizeOf) return of('CheckTypeSize', 'check_type_size', quoted(sizeOf), define, 'LANGUAGE', language);
  if (!symbol)
    return of('CheckSourceCompiles', 'check_source_compiles', language, bracketArgument(code), define);
  if (headers.length === 0) return of('CheckFunctionExists', 'check_function_exists', quote(symbol), define);
  return language === 'C'
    ? of('CheckSymbolExists', 'check_symbol_exists', quote(symbol), asList(headers), define)
    : of('CheckCXXSymbolExists', 'check_cxx_symbol_exists', quote(symbol), asList(headers), define);
}

function checkScript(graph: Graph, check: Check): Script {
  const { defines = [], libraries = [], headers = [], sizeOf } = check;
  const settings = Object.entries({
    CMAKE_REQUIRED_DEFINITIONS: defines.map((define) => `-D${define}`),
    CMAKE_REQUIRED_LIBRARIES: libraries,
    CMAKE_EXTRA_INCLUDE_FILES: sizeOf ? headers : [],
  }).flatMap(([name, items]) =>
    optional(items.length > 0, command('list', 'APPEND', name, ...items.map(quote))),
  );
  const { call } = checkCall(graph, check);
  // The size is cached, but the line of C that defines it is not.
  const scope = command('block', ...optional(sizeOf, 'PROPAGATE', `${check.define}_CODE`));
  return settings.length > 0 ? [block(scope, [...settings, call])] : [call];
}

/** A result that was passed to CMake has no note of its origin, and so it stays. */
function forgetResults(node: ConfigNode): Script {
  const origin = '${result}_CHECKED_BY';
  return withComment(
    'CMake caches a result by its name. Forget one from before an edit of this file, or from another project.',
    [
      command('file', 'SHA256', '"${CMAKE_CURRENT_LIST_FILE}"', 'hash'),
      block(
        command('foreach', 'result', clause('', checkResults(node))),
        onlyIf(`NOT DEFINED \${result} OR (DEFINED ${origin} AND NOT ${origin} STREQUAL hash)`, [
          command('unset', '${result}', 'CACHE'),
          command('set', origin, '${hash}', 'CACHE', 'INTERNAL', '""'),
        ]),
      ),
    ],
  );
}

function withoutWarningsAsErrors(language: Language): Command {
  const flags = `CMAKE_${LANGUAGES[language].cmakeName}_FLAGS`;
  return command('string', 'REGEX', 'REPLACE', '"(-Werror|[-/]WX)( |$)"', '""', flags, `"\${${flags}}"`);
}

function checks(graph: Graph, node: ConfigNode): Script {
  if (node.checks.length === 0) return [];
  const languages = unique(node.checks.map((check) => check.language ?? graph.project.language));
  const modules = unique(node.checks.map((check) => checkCall(graph, check).module)).sort();
  return paragraphs([
    modules.map((module) => command('include', module)),
    forgetResults(node),
    withComment(
      'A warning about the code of a check must not change its result.',
      languages.map(withoutWarningsAsErrors),
    ),
    node.checks.flatMap((check) => checkScript(graph, check)),
  ]);
}

/** CMake also has the version under the project's name, which serves where a value is called PROJECT_VERSION. */
function versionVariable(graph: Graph, node: ConfigNode): string {
  return `${hidesVersion(node, 'PROJECT') ? graph.project.name : 'PROJECT'}_VERSION`;
}

/** What the header holds when the user gives no template, and what a template of theirs starts as. */
export function defaultTemplate(graph: Graph, node: ConfigNode): string {
  const variable = versionVariable(graph, node);
  const numbers = graph.project.version.split('.');
  const version = VERSION_PARTS.map((part, index) => {
    const number = numbers[index] ?? '0';
    // CMake leaves a missing part empty and keeps a leading zero, which would make the number octal in C.
    const value = index in numbers && !/^0\d/.test(number) ? `@${variable}_${part}@` : Number(number);
    return `#define ${codeMacro(graph, 'VERSION', part)} ${value}`;
  });
  const groups = [
    ['#pragma once'],
    [`#define ${codeMacro(graph, 'VERSION')} "@${variable}@"`, ...version],
    graph.project.options.map(({ name }) => `#cmakedefine01 ${identifier(name)}`),
    Object.keys(node.values).map((name) => `#define ${name} @${name}@`),
    node.checks.map(({ define, sizeOf }) => (sizeOf ? `@${define}_CODE@` : `#cmakedefine ${define} 1`)),
  ];
  return groups.flatMap((lines) => optional(lines.length > 0, `${lines.join('\n')}\n`)).join('\n');
}

function setValue(name: string, value: string, version: string): Command {
  const text = `"${value.split('{version}').map(escape).join(`\${${version}}`)}"`;
  // set() would take these two for its own keywords, even in quotes.
  return /^(CACHE|PARENT_SCOPE)$/.test(value)
    ? command('string', 'CONCAT', name, text)
    : command('set', name, text);
}

function writeHeader(graph: Graph, node: ConfigNode, header: Word): Script {
  const renamed = graph.project.options.filter(({ name }) => identifier(name) !== name);
  const variables = [
    ...renamed.map(({ name }) => command('set', identifier(name), `"\${${name}}"`)),
    ...Object.entries(node.values).map(([name, value]) =>
      setValue(name, value, versionVariable(graph, node)),
    ),
  ];
  const template = word(pathUnder('PROJECT_SOURCE_DIR', joinPath(node.dir, node.template)));
  const write = node.template
    ? command('configure_file', template, header, ...optional(!node.expandDollars, '@ONLY'))
    : command(
        'file',
        'CONFIGURE',
        'OUTPUT',
        header,
        '@ONLY',
        'CONTENT',
        bracketArgument(defaultTemplate(graph, node)),
      );
  const own = earlyChecks(graph).includes(node) ? [] : checks(graph, node);
  if (variables.length + own.length === 0) return [write];
  return withComment('The block keeps its variables from the rest of the build.', [
    block(command('block'), paragraphs([own, [...variables, write]])),
  ]);
}

function scriptPath(node: ConfigNode): string {
  return `cmake/config/${node.name}.cmake`;
}

/** The root includes it before any target, so that conditions can test the results of its checks. */
export function configScript(node: ConfigNode): Script {
  return [command('include', quote(scriptPath(node)))];
}

function checksPath(node: ConfigNode): string {
  return `cmake/checks/${node.name}.cmake`;
}

export function earlyChecksScript(graph: Graph): Script {
  const includes = earlyChecks(graph).flatMap((node) => {
    // No package has been looked for yet, and the user's own test may be about one of these very checks.
    const known = presenceOf(graph, node).map((when) =>
      withoutClauses(when, (name) => /^(found|cmake):/.test(name)),
    );
    return onlyIf(anyOfTest(graph, unionOf(known)), [command('include', quote(checksPath(node)))]);
  });
  return withComment('These checks come first, because what follows depends on their results.', includes);
}

export function earlyChecksFiles(graph: Graph): ProjectFile[] {
  return earlyChecks(graph).map((node) => {
    const sizes = node.checks.flatMap(({ define, sizeOf }) => optional(sizeOf, `${define}_CODE`));
    const scope = command('block', ...optional(sizes.length > 0, 'PROPAGATE', ...sizes));
    const script = withComment('The block keeps its variables from the rest of the build.', [
      block(scope, checks(graph, node)),
    ]);
    return { path: checksPath(node), content: print(script), role: 'build', nodes: [node.id] };
  });
}

export function configFile(graph: Graph, node: ConfigNode): ProjectFile {
  const target = targetOf(node);
  const header = word(generatedPath(node, joinPath(node.header)));
  const files = [clause('BASE_DIRS', word(generatedPath(node))), clause('FILES', header)];
  const install = command(
    'install',
    'TARGETS',
    target,
    'EXPORT',
    exportSet(graph),
    clause('FILE_SET HEADERS'),
  );
  const script = paragraphs([
    writeHeader(graph, node, header),
    [
      command('add_library', target, 'INTERFACE'),
      addAlias(graph, node),
      command('target_sources', target, 'INTERFACE', 'FILE_SET', 'HEADERS', ...files),
      ...optional(
        exportedNodes(graph).has(node) && node.target !== node.name,
        command('set_target_properties', target, 'PROPERTIES', 'EXPORT_NAME', quote(node.name)),
      ),
      ...buildOrder(graph, node),
    ],
    installRules(graph, 'Development', optional(exportedNodes(graph).has(node), install)),
  ]);
  return { path: scriptPath(node), content: print(script), role: 'build', nodes: [node.id] };
}
