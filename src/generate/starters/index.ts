import { primarySources } from '../../design/code/program-main';
import type { CodeNode, Graph, Node } from '../../design/graph';
import { takenFrom } from '../../design/graph/installed-folders';
import { isHost } from '../../design/graph/plugins';
import { compiles, isProgram } from '../../design/schema/kinds';
import { filesInSettings } from '../../design/targets/option-files';
import { hostHeader, isListedTwice, leadHeader } from '../../design/targets/sources';
import { isHeader, isModuleSource, sourceLanguage } from '../../languages/file-types';
import { extension, joinPath } from '../../util/paths';
import { defaultTemplate } from '../lists/config-header';
import type { ProjectFile } from '../project/file';
import { C, CXX } from './c-syntax';
import { placeholderModules } from './cxx-modules';
import { libraryHeader, librarySource, moduleSource, pluginSource } from './library';
import { hostHeaderText, programSource } from './program';

function starter(node: Node, path: string, content: string): ProjectFile {
  return { path: joinPath(node.dir, path), content, role: 'starter', nodes: [node.id] };
}

function leadText(graph: Graph, node: CodeNode, path: string): string {
  if (isModuleSource(path)) return moduleSource(graph, node);
  const dialect = sourceLanguage(path) === 'c' ? C : CXX;
  if (isProgram(node)) return programSource(graph, node, dialect, isListedTwice(graph, node, path));
  return node.kind === 'plugin' ? pluginSource(graph, node, dialect) : librarySource(graph, node, dialect);
}

function leadStarters(graph: Graph, node: CodeNode): ProjectFile[] {
  const header = leadHeader(node);
  return [
    ...primarySources(graph, node).map(({ value }) => starter(node, value, leadText(graph, node, value))),
    ...(header ? [starter(node, header, libraryHeader(graph, node))] : []),
    ...(isHost(node) ? [starter(node, hostHeader(graph, node), hostHeaderText(graph, node))] : []),
  ];
}

/** A placeholder that depends only on the path, because several nodes may list the same file. */
function plainText(graph: Graph, path: string): string {
  const module = placeholderModules(graph).get(path);
  if (module) return `export module ${module};\n\n// Your code goes here.\n`;
  if (isHeader(path)) return '#pragma once\n';
  // Unlike a typedef, this declaration may be repeated, as it is in a unity build.
  if (sourceLanguage(path) === 'c')
    return '/* Your code goes here. ISO C forbids an empty file. */\nextern int placeholder;\n';
  // Qt's tools refuse an empty file.
  if (extension(path) === 'qrc') return '<RCC>\n  <qresource/>\n</RCC>\n';
  if (extension(path) === 'ui')
    return '<ui version="4.0">\n  <class>Form</class>\n  <widget class="QWidget" name="Form"/>\n</ui>\n';
  // Without this section, the linker warns and makes the stack executable.
  if (extension(path) === 'S') return '#ifdef __ELF__\n.section .note.GNU-stack,"",%progbits\n#endif\n';
  return sourceLanguage(path) ? '// Your code goes here.\n' : '';
}

function listedPaths(node: Node): string[] {
  if (node.kind === 'generator') return node.inputs;
  if (node.kind === 'resources') return takenFrom(node).files;
  if (!compiles(node)) return [];
  return [...[...node.sources, ...node.headers].map(({ value }) => value), ...filesInSettings(node)];
}

/** A starter for each listed file. If two have the same path, the first one is used. */
export function starters(graph: Graph): ProjectFile[] {
  return [
    ...graph.nodes.filter(compiles).flatMap((node) => leadStarters(graph, node)),
    ...graph.nodes.flatMap((node) =>
      node.kind === 'config' && node.template
        ? starter(node, node.template, defaultTemplate(graph, node))
        : [],
    ),
    ...graph.nodes.flatMap((node) =>
      listedPaths(node).map((path) => starter(node, path, plainText(graph, joinPath(node.dir, path)))),
    ),
  ];
}
