import { startsAtWinMain } from '../../design/code/program-main';
import type { CodeNode, Graph } from '../../design/graph';
import { isBinary, mayBeDynamic, mayBeShared, needsPic, publishesObjects } from '../../design/graph/linking';
import { hasModules } from '../../design/targets/cxx-modules';
import { otherLanguageUses } from '../../design/targets/other-languages';
import { languagesOf } from '../../design/targets/sources';
import { LANGUAGES } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { codeValue, quote } from '../cmake/quote';
import { clause, command, onlyIf, optional, withComment } from '../cmake/syntax';
import type { Clause, Script } from '../cmake/syntax';
import { cycleSizes } from './links';
import { targetOf } from './target-names';
import { soVersion } from './versions';

/** The user's properties, whose values are CMake code. */
export function propertyClauses(properties: Record<string, string>): Clause[] {
  return Object.entries(properties).map(([name, value]) => clause(quote(name), codeValue(value)));
}

function setProperties(node: CodeNode, set: Clause[]): Script {
  return optional(set.length > 0, command('set_target_properties', targetOf(node), 'PROPERTIES', ...set));
}

/** A module says `export` and has no macro, and its users also call the function that initialises it. */
function exportsAll(node: CodeNode): boolean {
  return mayBeShared(node) && (node.exports === 'all' || hasModules(node));
}

function visibility(graph: Graph, node: CodeNode): Clause[] {
  if (!mayBeShared(node)) return [];
  const others = otherLanguageUses(node).map(({ language }) => language);
  const languages = [
    ...languagesOf(graph).map((language) => LANGUAGES[language].cmakeName),
    ...unique(others).filter((language) => language === 'CUDA'),
  ];
  return languages.map((name) =>
    clause(`${name}_VISIBILITY_PRESET`, exportsAll(node) ? 'default' : 'hidden'),
  );
}

/** The properties that follow from the design, apart from those that the user sets by name. */
export function derivedProperties(graph: Graph, node: CodeNode, more: Clause[]): Script {
  const needsOwnPic = node.kind === 'library' && node.variant !== 'shared' && node.variant !== 'interface';
  const cycleSize = cycleSizes(graph).get(node);
  const set: Clause[] = [
    ...optional(
      isBinary(node) && node.outputName !== node.name,
      clause('OUTPUT_NAME', quote(node.outputName)),
    ),
    ...optional(
      mayBeShared(node),
      clause('VERSION', '${PROJECT_VERSION}'),
      clause('SOVERSION', soVersion(graph)),
    ),
    ...visibility(graph, node),
    ...optional(
      needsOwnPic && needsPic(graph).has(node) && (!mayBeDynamic(node) || node.in.length > 0),
      clause('POSITION_INDEPENDENT_CODE', 'ON'),
    ),
    ...optional(
      cycleSize && node.variant === 'static',
      clause('LINK_INTERFACE_MULTIPLICITY', String(Math.max(3, cycleSize ?? 0))),
    ),
    ...optional(!node.analyze && node.kind === 'library', clause('SYSTEM', 'ON')),
    ...more,
  ];
  return setProperties(
    node,
    set.filter(({ keyword }) => !Object.hasOwn(node.properties, keyword)),
  );
}

/** They come after all of ours, so that they win. One with no value is unset. */
export function ownProperties(node: CodeNode): Script {
  const clauses = propertyClauses(node.properties);
  const isEmpty = ({ values }: Clause): boolean => values[0] === '""';
  return [
    ...setProperties(
      node,
      clauses.filter((each) => !isEmpty(each)),
    ),
    ...withComment(
      'A property with no value is unset.',
      clauses
        // CMake gives these two no default, and ours is left out when the user names them.
        .filter((each) => isEmpty(each) && !/^(SO)?VERSION$/.test(each.keyword))
        .map(({ keyword }) => command('set_property', 'TARGET', targetOf(node), 'PROPERTY', keyword)),
    ),
  ];
}

/** Windows exports nothing that is not marked, unless it is told to. */
export function exportUnmarked(graph: Graph, node: CodeNode): Script {
  if (!exportsAll(node) && !(mayBeShared(node) && publishesObjects(graph, node))) return [];
  const reason = exportsAll(node)
    ? 'The code marks nothing for export, so a DLL exports everything too.'
    : 'Its object libraries are part of its interface, and mark nothing for export.';
  return withComment(reason, [
    command('set_target_properties', targetOf(node), 'PROPERTIES', 'WINDOWS_EXPORT_ALL_SYMBOLS', 'ON'),
    ...onlyIf('MINGW', [
      command('target_link_options', targetOf(node), 'PRIVATE', 'LINKER:--export-all-symbols'),
    ]),
  ]);
}

function choosesEntryPoint(graph: Graph, node: CodeNode): boolean {
  return startsAtWinMain(graph, node) || node.linkOptions.some(({ value }) => /[-/]ENTRY:/i.test(value));
}

export function windowed(graph: Graph, node: CodeNode): Script {
  if (!node.gui) return [];
  const target = targetOf(node);
  const libraries = '"@executable_path/../../../${bin_to_lib}"';
  const findsLibraries =
    node.install && graph.nodes.some((other) => mayBeShared(other) || other.kind === 'package');
  return [
    ...withComment('No console on Windows, and an application bundle on macOS.', [
      command('set_target_properties', target, 'PROPERTIES', 'WIN32_EXECUTABLE ON', 'MACOSX_BUNDLE ON'),
    ]),
    ...onlyIf(
      'MSVC',
      withComment(
        'Start at main(), as on other systems, and not at WinMain().',
        optional(
          !choosesEntryPoint(graph, node),
          command('target_link_options', target, 'PRIVATE', 'LINKER:/ENTRY:mainCRTStartup'),
        ),
      ),
    ),
    ...onlyIf(
      'APPLE',
      withComment(
        'The program lies three folders deep in its bundle.',
        optional(
          findsLibraries,
          command('set_property', 'TARGET', target, 'APPEND', 'PROPERTY', 'INSTALL_RPATH', libraries),
        ),
      ),
    ),
  ];
}
