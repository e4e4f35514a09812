import type { ProjectCode } from '../design/code/project-code';
import type { CodeNode, Graph, Node } from '../design/graph';
import { codeNodes, dependenciesOf, mayBeDynamic, ownLinks, passedLinks } from '../design/graph/linking';
import { compiles, isProgram } from '../design/schema/kinds';
import { compiledSources } from '../design/targets/sources';
import type { CodeFacts, Definition } from '../languages/c/facts';
import { isMacroName } from '../languages/c/statements';
import { sourceLanguage } from '../languages/file-types';
import { groupBy, reachable, unique } from '../util/collections';
import { joinPath } from '../util/paths';
import type { CodeProblem } from './include-edges';
import { problem } from './problem';

interface Source {
  path: string;
  node: CodeNode;
  /** Tells object files apart: a target compiles a source once, however often it is given it. */
  object: string;
}

/** The sources that always go into the binary whole: its own, its object libraries', and those that it is passed. */
function wholeSources(binary: CodeNode): Source[] {
  const always = (node: Node): Node[] =>
    dependenciesOf((node === binary ? ownLinks(node) : passedLinks(node)).filter(({ when }) => !when));
  const direct = new Set(always(binary));
  return [...reachable<Node>([binary], always)].filter(compiles).flatMap((node) => {
    const isHeld = node === binary || (node.variant === 'object' && direct.has(node));
    const passed = node === binary ? [] : node.sources.filter(({ scope }) => scope !== 'private');
    return [...(isHeld ? compiledSources(node) : []), ...passed]
      .filter(({ value, when }) => !when && sourceLanguage(value))
      .map(({ value, scope }) => {
        const path = joinPath(node.dir, value);
        return { path, node, object: `${(scope === 'private' ? node : binary).id} ${path}` };
      });
  });
}

/** Returns a function that gives a source's definitions, without those whose name or linkage reading cannot settle. */
function sureDefinitions(graph: Graph, code: ProjectCode): (facts: CodeFacts) => Definition[] {
  const files = [...code].map(([path, facts]) => ({ path, ...facts }));
  const sharedMacros = new Set([
    ...files.flatMap(({ path, macros }) => (sourceLanguage(path) ? [] : macros.map(({ name }) => name))),
    ...codeNodes(graph).flatMap(({ defines }) => defines.map(({ value }) => value.split('=')[0]!)),
  ]);
  const declarers = groupBy(
    files.flatMap(({ path, declarations }) => unique(declarations).map((name) => ({ name, path }))),
    ({ name }) => name,
  );
  // Classes in different namespaces or outer classes may share a name.
  const isOneClass = (name: string): boolean => declarers.get(name)?.length === 1;
  return ({ definitions, macros, macroCalls, weakNames }) => {
    const ownMacros = new Set(macros.map(({ name }) => name));
    const isMacro = (word: string): boolean => ownMacros.has(word) || sharedMacros.has(word);
    // A macro may stand for `static`, open a namespace for the rest of the file, or give a function another name.
    if (macroCalls.length > 0 || definitions.some(({ leadingWords }) => leadingWords.some(isMacro)))
      return [];
    return definitions.filter(
      ({ name, qualifier, guard, mayRepeat }) =>
        !guard &&
        !mayRepeat &&
        name !== 'main' &&
        !isMacroName(name) &&
        !isMacro(name) &&
        !weakNames.includes(name) &&
        (!qualifier || isOneClass(qualifier)),
    );
  };
}

/** The compiler and linker options that let a name be defined twice. */
const TOLERANT_OPTION = /-fcommon|muldefs|multiple-definition|FORCE:MULTIPLE/i;

/** A function that two sources of one program or shared library define, as after a copy or a merge. */
export function* definedTwice(graph: Graph, code: ProjectCode): Iterable<CodeProblem> {
  const definitionsOf = sureDefinitions(graph, code);
  for (const binary of codeNodes(graph).filter((node) => isProgram(node) || mayBeDynamic(node))) {
    const functions = wholeSources(binary).flatMap(({ path, node, object }) => {
      const facts = code.get(path);
      const mains =
        facts?.mains
          .filter(({ name, guard }) => name === 'main' && !guard)
          .map(({ name }) => ({ name, signature: '' })) ?? [];
      const others = facts ? definitionsOf(facts) : [];
      return [...mains, ...others].map((each) => ({
        path,
        node,
        object,
        name: each.name,
        key: `${each.name === 'main' || sourceLanguage(path)} ${'qualifier' in each ? each.qualifier : ''} ${each.name} ${each.signature}`,
      }));
    });
    const twice = [...groupBy(functions, ({ key }) => key).values()].find(
      (all) => unique(all.map(({ object }) => object)).length > 1,
    );
    if (!twice) continue;
    const settings = [...reachable<Node>([binary], (node) => dependenciesOf(node.out))].map(
      ({ written }) => ({
        ...written,
        files: undefined,
      }),
    );
    if (TOLERANT_OPTION.test(JSON.stringify([graph.project.cmake, settings]))) continue;
    const paths = unique(twice.map(({ path }) => path));
    const origins = paths.length > 1 ? paths : unique(twice.map(({ node }) => `${paths[0]} in ${node.name}`));
    const message = `${binary.name} gets ${twice[0]!.name} from each of ${origins.join(', ')}. Keep one.`;
    yield {
      ...problem('defined-twice', [binary, ...twice.map(({ node }) => node)], message),
      path: paths[0],
    };
  }
}
