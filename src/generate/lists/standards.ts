import type { CodeNode, Graph } from '../../design/graph';
import { languagesOf } from '../../design/targets/sources';
import { LANGUAGES, type Language } from '../../languages/file-types';
import { clause, command, comment, onlyIf, optional, withComment, type Script } from '../cmake/syntax';
import { targetOf } from './target-names';

function differs(graph: Graph, node: CodeNode, language: Language): boolean {
  const field = LANGUAGES[language].standardField;
  return node[field] !== graph.project[field];
}

/** A library's users compile its headers, and need the same standard for them. */
function requireOfUsers(node: CodeNode, language: Language, standard: string | number): Script {
  const feature = `${LANGUAGES[language].cmakeName.toLowerCase()}_std_${standard}`;
  const scope = node.variant === 'interface' ? 'INTERFACE' : 'PUBLIC';
  return optional(
    node.kind === 'library' &&
      node.language === language &&
      node[LANGUAGES[language].standardField] !== 'default',
    command('target_compile_features', targetOf(node), scope, feature),
  );
}

function standardVariable(language: Language): string {
  return `CMAKE_${LANGUAGES[language].cmakeName}_STANDARD`;
}

/** For a library that has the project's standard, which whoever builds can replace. */
export function passedStandard(graph: Graph, node: CodeNode): Script {
  if (differs(graph, node, node.language)) return [];
  return requireOfUsers(node, node.language, `\${${standardVariable(node.language)}}`);
}

/** The standards in which the target differs from the project. */
export function ownStandards(graph: Graph, node: CodeNode): Script {
  return languagesOf(graph)
    .filter((language) => differs(graph, node, language))
    .flatMap((language) => {
      const { cmakeName, standardField } = LANGUAGES[language];
      const [standard, property] = [node[standardField], `${cmakeName}_STANDARD`];
      const isRequired = graph.project[standardField] !== 'default';
      const set =
        standard === 'default'
          ? [
              comment('With no value, the compiler uses its own default.'),
              command('set_property', 'TARGET', targetOf(node), 'PROPERTY', property),
            ]
          : [
              command(
                'set_target_properties',
                targetOf(node),
                'PROPERTIES',
                clause(property, String(standard), optional(!isRequired, `${property}_REQUIRED ON`)),
              ),
            ];
      const variable = standardVariable(language);
      return withComment(
        `A standard that is passed as -D${variable} wins.`,
        onlyIf(
          `NOT DEFINED CACHE{${variable}}`,
          [...(node.variant === 'interface' ? [] : set), ...requireOfUsers(node, language, standard)],
          requireOfUsers(node, language, `\${${variable}}`),
        ),
      );
    });
}
