import { widen, type AnyOf } from '../../design/conditions/any-of';
import { both, withoutConfig } from '../../design/conditions/when';
import type { CodeNode, Graph } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { presenceOf } from '../../design/graph/node-presence';
import { perGraph } from '../../design/graph/per-graph';
import {
  OTHER_LANGUAGE_NAMES,
  otherLanguageOf,
  otherLanguageUses,
} from '../../design/targets/other-languages';
import type { OtherLanguage } from '../../design/targets/other-languages';
import { allOf, anyOfTest, testsOption } from '../cmake/conditions';
import { quote, word } from '../cmake/quote';
import { block, clause, command, onlyIf, optional, withComment, type Script } from '../cmake/syntax';
import { generatedPath, targetOf } from './target-names';

/** For each language besides C and C++, the nodes that use it, and under what condition any does. */
const usesByLanguage = perGraph((graph): Map<OtherLanguage, { nodes: CodeNode[]; condition: AnyOf }> => {
  const found = new Map<OtherLanguage, { nodes: CodeNode[]; condition: AnyOf }>();
  for (const node of codeNodes(graph)) {
    for (const { language, when } of otherLanguageUses(node)) {
      const use = found.get(language) ?? { nodes: [], condition: [] };
      const built = presenceOf(graph, node).flatMap((present) => both(present, withoutConfig(when)) ?? []);
      use.nodes.push(node);
      found.set(language, { ...use, condition: built.reduce<AnyOf>(widen, use.condition) });
    }
  }
  return found;
});

const CUDA_STANDARD = withComment(
  'CUDA follows the C++ standard, as far as its compiler can.',
  onlyIf('NOT DEFINED CMAKE_CUDA_STANDARD_REQUIRED', [command('set', 'CMAKE_CUDA_STANDARD_REQUIRED', 'OFF')]),
);

/** CMake 4.4 still lacks these for clang-cl as an assembler, and 3.25 also for Microsoft's own. */
function withoutDebugFlags(language: OtherLanguage): Script {
  const flags = `CMAKE_${language}_COMPILE_OPTIONS_MSVC_DEBUG_INFORMATION_FORMAT_\${format}`;
  return withComment(
    "CMake stops unless it knows the assembler's flags for each of MSVC's debug formats. None are needed.",
    onlyIf('MSVC', [
      block(command('foreach', 'format', 'Embedded', 'ProgramDatabase', 'EditAndContinue'), [
        command('set', flags, '""'),
      ]),
    ]),
  );
}

/** Turns each language on only where it is built, so that other builds do not need its compiler. */
export function enableOtherLanguages(graph: Graph): Script {
  return OTHER_LANGUAGE_NAMES.flatMap((language) => {
    const use = usesByLanguage(graph).get(language);
    if (!use) return [];
    const forTests = use.nodes.every((node) => node.kind === 'test') ? testsOption(graph) : undefined;
    return onlyIf(allOf([forTests, anyOfTest(graph, use.condition)]), [
      ...(language === 'CUDA' ? CUDA_STANDARD : []),
      command('enable_language', language),
      ...(language === 'ASM' || language === 'ASM_MASM' ? withoutDebugFlags(language) : []),
    ]);
  });
}

/** What a target needs beyond listing its sources in other languages. */
export function otherLanguageSettings(graph: Graph, node: CodeNode): Script {
  const target = targetOf(node);
  const idle = node.sources.filter((source) => {
    const language = otherLanguageOf(source);
    return (
      !node.otherLanguages && language && !language.startsWith('OBJC') && usesByLanguage(graph).has(language)
    );
  });
  const hasModules =
    node.kind === 'library' &&
    node.variant !== 'interface' &&
    otherLanguageUses(node).some(({ language }) => language === 'Fortran');
  const modules = generatedPath(node, 'modules');
  return [
    ...withComment(
      'These are listed, but not compiled.',
      optional(
        idle.length > 0,
        command(
          'set_source_files_properties',
          clause('', ...idle.map(({ value }) => quote(value))),
          clause('PROPERTIES', 'HEADER_FILE_ONLY', 'ON'),
        ),
      ),
    ),
    ...withComment(
      'Those that link the library can use its Fortran modules.',
      optional(
        hasModules,
        command(
          'set_target_properties',
          target,
          'PROPERTIES',
          clause('Fortran_MODULE_DIRECTORY', word(modules)),
        ),
        command('target_include_directories', target, clause('PUBLIC', `"$<BUILD_INTERFACE:${modules}>"`)),
      ),
    ),
  ];
}
