import type { Graph } from '../design/graph';
import { codeNodes } from '../design/graph/linking';
import { filesInSettings } from '../design/targets/option-files';
import { otherLanguageOf } from '../design/targets/other-languages';
import { isSupplied } from '../design/targets/sources';
import { isHeader } from '../languages/file-types';
import { unique } from '../util/collections';
import { extension } from '../util/paths';
import { setNode } from './fixes';
import { problem, shown, type Problem } from './problem';

/** CMake hands linker inputs to the linker. It ignores a language that is not on. */
const LINKER_INPUT = /^(o|obj|def|rc|res|manifest)$/i;
const UNKNOWN_LANGUAGE = /^(s|asm|nasm|cu|hip|f|for|f\d\d|swift|ispc)$/i;

/** Listed sources that are neither C, C++ nor headers. */
export function* foreignSources(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) {
    const compileThem = setNode('Compile other languages', node, { otherLanguages: undefined });
    for (const path of unique(filesInSettings(node))) {
      if (graph.project.ownSources || isHeader(path) || isSupplied(graph, node, path)) continue;
      const message = `The settings of ${node.name} name the file ${shown(path)}, which is not attached, so it starts as an empty file.`;
      yield problem('missing-binary', [node], message);
    }
    for (const { value, when } of node.sources) {
      const ending = extension(value);
      const subject = (): string => `The source ${shown(value)} of ${node.name}`;
      const language = otherLanguageOf({ value, when });
      if (language && node.otherLanguages) continue;
      if (language?.startsWith('OBJC')) {
        // Without its own language, CMake hands Objective-C to the C or C++ compiler, which only Apple's can take.
        if (when?.platform?.join() === 'macos') continue;
        yield problem(
          'unsupported-source',
          [node],
          `${subject()} is Objective-C. Give it the condition macos, or turn other languages on.`,
          { fixes: [compileThem] },
        );
      } else if (LINKER_INPUT.test(ending) && !graph.project.ownSources && !isSupplied(graph, node, value)) {
        yield problem(
          'missing-binary',
          [node],
          `${subject()} is not attached, so it starts as an empty file.`,
        );
      } else if (language || UNKNOWN_LANGUAGE.test(ending)) {
        yield problem(
          'idle-source',
          [node],
          `${subject()} is not C or C++, so it is listed but not compiled.`,
          { fixes: language ? [compileThem] : [] },
        );
      }
    }
  }
}
