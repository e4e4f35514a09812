import type { Graph } from '../design/graph';
import { codeNodes } from '../design/linking';
import { extension } from '../design/paths';
import { isSupplied } from '../design/sources';
import { problem, shown, type Problem } from './problem';

/** CMake hands Objective-C and modules to the C++ compiler, and linker inputs to the linker. It ignores other languages. */
const OBJECTIVE_C = /^(m|M|mm)$/;
const MODULE = /^(ixx|cppm|ccm|cxxm|c\+\+m|mpp)$/;
const LINKER_INPUT = /^(o|obj|def|rc|res|manifest)$/i;
const OTHER_LANGUAGE = /^(s|asm|nasm|cu|hip|f|for|f\d\d|swift|ispc)$/i;

/** Listed sources that are neither C, C++ nor headers. */
export function* foreignSources(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) {
    for (const { value, when } of node.sources) {
      const ending = extension(value);
      const subject = (): string => `The source ${shown(value)} of ${node.name}`;
      if (OBJECTIVE_C.test(ending) && when?.platform?.join() !== 'macos') {
        yield problem(
          'unsupported-source',
          [node],
          `${subject()} is Objective-C. Give it the condition macos.`,
        );
      } else if (MODULE.test(ending)) {
        const message = `${subject()} is a C++ module, which CMake 3.25 cannot build. Use a header and a .cpp file.`;
        yield problem('unsupported-source', [node], message);
      } else if (LINKER_INPUT.test(ending) && !graph.project.ownSources && !isSupplied(graph, node, value)) {
        yield problem(
          'missing-binary',
          [node],
          `${subject()} is not attached, so it starts as an empty file.`,
        );
      } else if (OTHER_LANGUAGE.test(ending)) {
        yield problem(
          'idle-source',
          [node],
          `${subject()} is not C or C++, so it is listed but not compiled.`,
        );
      }
    }
  }
}
