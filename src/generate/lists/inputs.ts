// Files that a target is built from, but that CMake and the compiler do not report to the build tool.
import { reachableWhen } from '../../design/conditions/any-of';
import { both } from '../../design/conditions/when';
import type { CodeNode, Graph, Item } from '../../design/graph';
import { codeNodes, includersOf, isBinary, ownLinks, passedLinks } from '../../design/graph/linking';
import { perGraph } from '../../design/graph/per-graph';
import { allFlags } from '../../design/graph/source-flags';
import { compiles } from '../../design/schema/kinds';
import { optionInputs } from '../../design/targets/option-files';
import { otherSources } from '../../design/targets/other-languages';
import { isHeader } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { extension, joinPath } from '../../util/paths';
import { byCondition } from '../cmake/conditions';
import { pathUnder, quote, word } from '../cmake/quote';
import { clause, command, comment, optional, withComment, type Script, type Word } from '../cmake/syntax';
import { splitLinkOptions } from './link-options';
import { callHelper, targetOf } from './target-names';

type Input = Pick<Item, 'value' | 'when'>;

/** The compiler reports a header by itself, but not a response file or a list of names. */
function unreportedInputs(node: CodeNode): Item[] {
  return optionInputs(node, allFlags(node, 'options'))
    .filter(({ value }) => !isHeader(value))
    .map((input) => ({ ...input, value: joinPath(node.dir, input.value) }));
}

const inheritsInputs = perGraph((graph) =>
  includersOf(
    codeNodes(graph).filter((node) => unreportedInputs(node).some(({ scope }) => scope !== 'private')),
  ),
);

/** The files that the node's own and inherited compiler options read, relative to the project's root. */
function compileInputs(graph: Graph, node: CodeNode): Input[] {
  if (node.variant === 'interface') return [];
  const own = unreportedInputs(node).filter(({ scope }) => scope !== 'interface');
  if (!inheritsInputs(graph).has(node)) return own;
  const inherited = [...reachableWhen(ownLinks(node), passedLinks)].flatMap(([library, condition]) =>
    (compiles(library) ? unreportedInputs(library) : [])
      .filter(({ scope }) => scope !== 'private')
      .flatMap(({ value, when }) =>
        condition.flatMap((route) => both(route, when) ?? []).map((together) => ({ value, when: together })),
      ),
  );
  return [...own, ...inherited];
}

/** Sources that can pull in any file by name: Windows resource scripts, and assembly. */
function embeddingSources(node: CodeNode): Input[] {
  if (node.variant === 'interface') return [];
  return [
    ...node.sources.filter(({ value }) => extension(value).toLowerCase() === 'rc'),
    ...otherSources(node).filter(({ language }) => language.startsWith('ASM')),
  ];
}

export function hasHiddenInputs(graph: Graph, node: CodeNode): boolean {
  return compileInputs(graph, node).length + embeddingSources(node).length > 0;
}

function linkInputs(node: CodeNode): Item[] {
  const named = optionInputs(node, splitLinkOptions(node).options);
  // A linker script can include others.
  const scripts = [...node.files.keys()].filter((path) => /^lds?$/.test(extension(path)));
  return named.flatMap((input) => [input, ...scripts.map((value) => ({ ...input, value }))]);
}

function relinkOn(node: CodeNode, inputs: Item[]): Script {
  const append = (property: string, files: Word[]): Script =>
    optional(
      files.length > 0,
      command(
        'set_property',
        'TARGET',
        targetOf(node),
        'APPEND',
        'PROPERTY',
        clause(property, unique(files)),
      ),
    );
  const path = ({ value }: Item): string => pathUnder('CMAKE_CURRENT_SOURCE_DIR', value);
  const own = inputs.filter(
    ({ scope }) => scope !== 'interface' && isBinary(node) && node.variant !== 'static',
  );
  const passed = inputs.filter(({ scope }) => scope !== 'private');
  return withComment('Link again when a file that the link options name changes.', [
    ...append('LINK_DEPENDS', own.map(path).map(word)),
    ...append(
      'INTERFACE_LINK_DEPENDS',
      passed.map((input) => `"$<BUILD_INTERFACE:${path(input)}>"`),
    ),
  ]);
}

const REASONS = {
  recompile_on_change: 'Compile again when a file that the options name changes.',
  watch_embedded_files: 'Compile these again when a file that they name changes.',
};

/** It must come after all target_sources(). */
export function watchInputs(graph: Graph, node: CodeNode): Script {
  const call = (helper: keyof typeof REASONS, inputs: Input[], toWord: (path: string) => Word): Script =>
    byCondition(graph, inputs, (group) => [
      comment(REASONS[helper]),
      callHelper(graph, helper, targetOf(node), clause('', unique(group.map(({ value }) => toWord(value))))),
    ]);
  return [
    ...byCondition(graph, linkInputs(node), (group) => relinkOn(node, group)),
    ...call('recompile_on_change', compileInputs(graph, node), (path) =>
      word(pathUnder('PROJECT_SOURCE_DIR', path)),
    ),
    ...call('watch_embedded_files', embeddingSources(node), quote),
  ];
}
