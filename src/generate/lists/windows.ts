// What a build needs on Windows alone.
import { reachableWhen } from '../../design/conditions/any-of';
import type { CodeNode, Graph, Node } from '../../design/graph';
import { codeNodes, mayBeShared, ownLinks, passedLinks } from '../../design/graph/linking';
import { perGraph } from '../../design/graph/per-graph';
import { allFlags } from '../../design/graph/source-flags';
import { hasPackage, namesTargets } from '../../design/packages/package-nodes';
import { isProgram } from '../../design/schema/kinds';
import { allOf, anyOfTest } from '../cmake/conditions';
import { quote } from '../cmake/quote';
import { clause, command, onlyIf, optional, withComment, type Clause, type Script } from '../cmake/syntax';
import { requiredModules } from './required-modules';
import { targetOf } from './target-names';

/** Code that existed before the design keeps its encoding, and cl refuses /utf-8 beside another charset option. */
function wantsUtf8(graph: Graph): boolean {
  const code = codeNodes(graph);
  const flags = [
    graph.project.cmake,
    ...code.flatMap((node) => [node.cmake, ...allFlags(node, 'options').map(({ value }) => value)]),
  ];
  return code.length > 0 && !graph.project.ownSources && !flags.some((text) => /-charset:/.test(text));
}

/** The flags that every target needs from the two Windows toolchains. */
export function windowsFlags(graph: Graph): Script {
  const [linksRuntime, utf8] = [!requiredModules(graph).has('mingwRuntime'), wantsUtf8(graph)];
  const reasons = [
    ...optional(linksRuntime, 'MinGW links its libraries in, so that programs need none of its DLLs.'),
    ...optional(utf8, 'MSVC reads sources as UTF-8.'),
  ];
  return withComment(reasons.join(' '), [
    ...optional(linksRuntime, command('add_link_options', '$<$<BOOL:${MINGW}>:-static>')),
    ...optional(
      utf8,
      command('add_compile_options', '"$<$<AND:$<BOOL:${MSVC}>,$<COMPILE_LANGUAGE:C,CXX>>:/utf-8>"'),
    ),
  ]);
}

const programFiles = perGraph(
  (graph) =>
    new Set(
      codeNodes(graph)
        .filter(isProgram)
        .map((node) => node.outputName.toLowerCase()),
    ),
);

/** A DLL lies beside the programs, so one with a program's name would write over its debug information. */
export function pdbName(graph: Graph, node: CodeNode): Clause[] {
  const clashes = mayBeShared(node) && programFiles(graph).has(node.outputName.toLowerCase());
  return optional(clashes, clause('PDB_NAME', quote(`${node.outputName}.dll`)));
}

const SDL_MAIN = 'SDL2::SDL2main';

function lacksSdlMain(node: Node): boolean {
  if (node.kind !== 'package' || !namesTargets(node) || node.targets.includes(SDL_MAIN)) return false;
  return node.targets.some((target) => /^SDL2::SDL2(-static)?$/.test(target));
}

const usesSdl = perGraph((graph) => hasPackage(graph, lacksSdlMain));

/** It must come before the program's other links. */
export function sdlMain(graph: Graph, node: CodeNode): Script {
  if (!isProgram(node) || !usesSdl(graph)) return [];
  const seen = [...reachableWhen(ownLinks(node), passedLinks)].filter(([other]) => lacksSdlMain(other));
  if (seen.length === 0) return [];
  const link = (...names: string[]) => command('target_link_libraries', targetOf(node), 'PRIVATE', ...names);
  const test = allOf([
    `WIN32 AND TARGET ${SDL_MAIN}`,
    anyOfTest(
      graph,
      seen.flatMap(([, condition]) => condition),
    ),
  ]);
  return withComment(
    'On Windows SDL.h renames main(), and SDL2main supplies the real one.',
    onlyIf(
      test,
      onlyIf(
        'MINGW',
        withComment('The target would force its main() on a program that does not include SDL.h.', [
          link('mingw32', `"$<TARGET_FILE:${SDL_MAIN}>"`),
          command('add_dependencies', targetOf(node), SDL_MAIN),
        ]),
        [link(SDL_MAIN)],
      ),
    ),
  );
}
