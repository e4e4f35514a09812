import type { CodeNode, Graph, Node } from '../../design/graph';
import { exportNames, mayBeDynamic } from '../../design/graph/linking';
import { codeMacro, codeSymbol, EXPORT_MACRO_ENDINGS, exportHeaderName } from '../../design/graph/names';
import { pathUnder, quoted, word } from '../cmake/quote';
import { clause, command, withComment, type Script, type Word } from '../cmake/syntax';
import { generatedPath, targetOf } from './target-names';

export function exportHeaderPath(graph: Graph, codeName: string): Word {
  return word(pathUnder('generated', exportHeaderName(graph, codeName)));
}

/** generate_export_header() refuses programs and interface libraries, and takes an object library for a DLL. */
export function callsGenerateExportHeader(node: Node): boolean {
  return exportNames(node).length > 0 && (mayBeDynamic(node) || node.variant === 'static');
}

function writeEmptyMacros(graph: Graph, codeName: string): Script {
  const macros = EXPORT_MACRO_ENDINGS.map((ending) => `#define ${codeMacro(graph, codeName, ending)}\n`);
  const content = clause('CONTENT', quoted(`#pragma once\n${macros.join('')}`));
  return withComment('The code uses the export macro of a shared library. Here it does nothing.', [
    command('file', 'CONFIGURE', 'OUTPUT', exportHeaderPath(graph, codeName), content),
  ]);
}

export function writeExportHeaders(graph: Graph, node: CodeNode): Script {
  const names = exportNames(node);
  if (names.length === 0) return [];
  const write = (name: string): Script =>
    callsGenerateExportHeader(node)
      ? [
          command(
            'generate_export_header',
            targetOf(node),
            'BASE_NAME',
            codeSymbol(graph, name),
            clause('EXPORT_FILE_NAME', exportHeaderPath(graph, name)),
          ),
        ]
      : writeEmptyMacros(graph, name);
  return [command('set', 'generated', word(generatedPath(node))), ...names.flatMap(write)];
}
