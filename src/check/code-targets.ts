import { both } from '../design/conditions/when';
import type { CodeNode, Edge, Graph, Item, Node } from '../design/graph';
import { codeNodes, dependenciesOf, heldObjects, ownLinks, passesObjects } from '../design/graph/linking';
import { allFlags, flagsOfSource, hasOwnFlags } from '../design/graph/source-flags';
import { isProgram } from '../design/schema/kinds';
import { isInAngleBrackets } from '../design/targets/option-files';
import { otherSources } from '../design/targets/other-languages';
import {
  alwaysHasOneOf,
  compiledSources,
  isSupplied,
  precompiledLanguage,
  primarySourceCandidates,
} from '../design/targets/sources';
import { isHeader, sourceLanguage } from '../languages/file-types';
import { groupBy, reachable } from '../util/collections';
import { unknownPlaceholders } from './commands';
import { setNode } from './fixes';
import { bringsSources } from './generated-code';
import { problem, shown, type Problem } from './problem';

/** The conditions under which the binary surely holds objects. A widened condition would promise too much. */
function sureObjects(graph: Graph, node: CodeNode): Pick<Item, 'when'>[] {
  const direct = ownLinks(node).filter(({ to }) => to.variant === 'object');
  if (direct.some(({ when }) => !when)) return direct;
  const loosened: Node[] = [];
  const held = heldObjects(graph, node, (library) => loosened.push(library));
  const unsure = reachable(loosened, (library) => dependenciesOf(library.out.filter(passesObjects)));
  const sure = [...held].flatMap(([library, condition]) => (unsure.has(library) ? [] : condition));
  return [...direct, ...sure.map((when) => ({ when }))];
}

function whyUnbuildable(graph: Graph, node: CodeNode): string | undefined {
  // The user's own CMake lines may add sources that the checks cannot see.
  if (/\btarget_sources\s*\(/i.test(node.cmake) || 'SOURCES' in node.properties) return undefined;
  // CMake accepts a library of nothing but headers once it is told the language.
  if (node.kind === 'library' && node.sources.length > 0 && node.properties.LINKER_LANGUAGE) return undefined;
  const sources = [
    ...compiledSources(node),
    ...otherSources(node).filter(({ scope }) => scope !== 'interface'),
  ];
  const generated = ownLinks(node).filter(bringsSources);
  const needsNoMore = node.variant === 'object' || sources.some((source) => !source.when);
  const inputs = [...sources, ...generated, ...(needsNoMore ? [] : sureObjects(graph, node))];
  const advice =
    node.kind === 'library' ? 'Add a .c or .cpp source, or make it header-only' : 'Add a .c or .cpp source';
  if (inputs.length === 0) return `has nothing to compile. ${advice}`;
  if (!alwaysHasOneOf(graph, node, inputs))
    return 'has nothing to compile under some conditions. Add a source that is always built';
  if (!isProgram(node) || graph.project.ownSources) return undefined;
  if (primarySourceCandidates(graph, node).length > 0) return undefined;
  // The user's code, here or in what it links, may get its main from a macro or a library.
  const mayHoldMain = (edge: Edge): boolean =>
    edge.to.files.size > 0 || bringsSources(edge) || edge.to.kind === 'package';
  if (sources.some(({ value }) => isSupplied(graph, node, value))) return undefined;
  if (ownLinks(node).some(mayHoldMain)) return undefined;
  return 'has no source to hold its main function. Add a private source that is always built';
}

export function* sources(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) {
    if (node.variant === 'interface') continue;
    if (
      node.framework !== 'none' &&
      !otherSources(node).some(({ language }) => language === 'CUDA' || language === 'OBJCXX') &&
      compiledSources(node).every(({ value }) => sourceLanguage(value) === 'c')
    ) {
      yield problem(
        'test-language',
        [node],
        `${node.name} has no C++ source, and ${node.framework} is a C++ framework.`,
        {
          fixes: [
            ...(node.written.kind === 'test' && !node.written.sources
              ? [setNode('Write it in C++', node, { language: 'c++' })]
              : []),
            setNode('Use no framework', node, { framework: undefined }),
          ],
        },
      );
      continue;
    }
    // The default source is always enough, unless the name that it is made from is at fault.
    const reason = 'sources' in node.written && whyUnbuildable(graph, node);
    if (reason) yield problem('no-sources', [node], `${node.name} ${reason}.`);
  }
}

function hasMatchedBrackets(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if (character === '[') depth++;
    if (character === ']' && --depth < 0) return false;
  }
  return depth === 0;
}

/** Why the text cannot be one item of a CMake list, if it cannot. */
export function whyNotListItem(text: string): string | undefined {
  if (text.trim() === '') return 'it is empty';
  if (/[\p{Cc}\p{Cs}]/u.test(text)) return 'it holds a line break or another control character';
  if (!hasMatchedBrackets(text)) return 'CMake cannot carry an unmatched square bracket';
  if (/\\($|;)/.test(text)) return 'CMake cannot carry a backslash at the end or before a semicolon';
  return undefined;
}

function whyNotPrecompiled(node: CodeNode, header: string): string | undefined {
  if (!/^<[\w./+-]+>$/.test(header)) return 'write one name, as in <vector>';
  const isForC = node.variant !== 'interface' && precompiledLanguage(node) === 'c';
  return isForC && /^[^.]*$|\.(hpp|hxx|hh)>$/.test(header) ? 'it is C++, and the sources are C' : undefined;
}

/** A source's flags are set in its target's folder, so they would not reach a dependent that compiles the file. */
function* misplacedFlags(node: CodeNode): Iterable<Problem> {
  for (const { value, scope } of node.sources.filter(hasOwnFlags)) {
    const subject = `The source ${shown(value)} of ${node.name} has flags of its own`;
    if (scope !== 'private') {
      const message = `${subject}, which would not reach the dependents that compile it. Make it private, or give the flags to ${node.name} with the same scope.`;
      yield problem('invalid-option', [node], message);
    } else if (isHeader(value)) {
      const message = `${subject}, but a header is not compiled by itself. Give them to the sources that include it.`;
      yield problem('idle-setting', [node], message);
    }
  }
}

export function* flags(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) {
    for (const { value } of allFlags(node, 'defines')) {
      const wellFormed = /^[A-Za-z_]\w*(\([\w, .]*\))?(=|$)/.test(value);
      const reason = wellFormed ? whyNotListItem(value) : 'write NAME or NAME=VALUE, with no -D';
      if (reason)
        yield problem(
          'invalid-define',
          [node],
          `The define ${shown(value)} of ${node.name} cannot be used: ${reason}.`,
        );
    }
    const options = [...allFlags(node, 'options'), ...node.linkOptions].map(({ value }) => value);
    for (const value of options) {
      const reason = whyNotListItem(value);
      if (reason)
        yield problem(
          'invalid-option',
          [node],
          `The option ${shown(value)} of ${node.name} cannot be used: ${reason}.`,
        );
    }
    yield* unknownPlaceholders(node, 'option', options);
    yield* misplacedFlags(node);
    for (const header of node.precompile.filter(isInAngleBrackets)) {
      const reason = whyNotPrecompiled(node, header);
      const message = `The precompiled header ${shown(header)} of ${node.name} cannot be used: ${reason}.`;
      if (reason) yield problem('invalid-path', [node], message);
    }
  }
}

const MOST_COMPARED = 100;

/** The macros that get two values at once. */
function clashingNames(defines: Item[]): string[] {
  const meet = (a: Item, b: Item): boolean =>
    a.value !== b.value && (a.scope === b.scope || a.scope === 'public') && !!both(a.when, b.when);
  return [...groupBy(defines, ({ value }) => /^\w*/.exec(value)![0])].flatMap(([name, all]) => {
    const compared = all.slice(0, MOST_COMPARED);
    return name !== '' && compared.some((a) => compared.some((b) => meet(a, b))) ? name : [];
  });
}

export function* duplicateDefines(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) {
    const ofSources = node.sources
      .filter(({ defines }) => defines)
      .map((source) => [...node.defines, ...flagsOfSource(source, 'defines')]);
    for (const name of new Set([node.defines, ...ofSources].flatMap(clashingNames))) {
      const message = `${node.name} gives ${name} two values at once, and the compiler will warn. Remove one, or give them conditions that exclude each other.`;
      yield problem('duplicate-define', [node], message);
    }
  }
}
