import type { ProjectCode } from '../design/code/project-code';
import { isMacroName } from '../design/code/statements';
import { groupBy, reachable, unique } from '../design/collections';
import type { CodeNode, Graph, Node } from '../design/graph';
import { compiles, isProgram } from '../design/kinds';
import { sourceLanguage } from '../design/languages';
import { codeNodes, dependenciesOf, mayBeDynamic, ownLinks, passedLinks } from '../design/linking';
import { joinPath } from '../design/paths';
import { compiledSources } from '../design/sources';
import type { CodeProblem } from './include-edges';
import { problem } from './problem';

/** The sources that always go into the binary whole: its own, its object libraries', and those that it is passed. */
function wholeSources(binary: CodeNode): Map<string, CodeNode> {
  const always = (node: Node): Node[] =>
    dependenciesOf((node === binary ? ownLinks(node) : passedLinks(node)).filter(({ when }) => !when));
  const direct = new Set(always(binary));
  const sources = [...reachable<Node>([binary], always)].filter(compiles).flatMap((node) => {
    const isHeld = node === binary || (node.variant === 'object' && direct.has(node));
    const passed = node === binary ? [] : node.sources.filter(({ scope }) => scope !== 'private');
    return [...(isHeld ? compiledSources(node) : []), ...passed]
      .filter(({ value, when }) => !when && sourceLanguage(value))
      .map(({ value }) => [joinPath(node.dir, value), node] as const);
  });
  return new Map(sources);
}

/** A function that two sources of one program or shared library define, as after a copy or a merge. */
export function* definedTwice(graph: Graph, code: ProjectCode): Iterable<CodeProblem> {
  for (const binary of codeNodes(graph).filter((node) => isProgram(node) || mayBeDynamic(node))) {
    const sources = wholeSources(binary);
    const functions = [...sources].flatMap(([path, node]) => {
      const facts = code.get(path);
      const mains =
        facts?.mains
          .filter(({ name, guard }) => name === 'main' && !guard)
          .map(({ name }) => ({ name, signature: '' })) ?? [];
      // A macro may give the function another name in each file.
      const others = (facts?.definitions ?? []).filter(
        ({ name, guard, mayRepeat }) =>
          !guard &&
          !mayRepeat &&
          name !== 'main' &&
          !isMacroName(name) &&
          !facts!.weakNames.includes(name) &&
          !facts!.macros.some((macro) => macro.name === name),
      );
      return [...mains, ...others].map((each) => ({
        path,
        node,
        name: each.name,
        key: `${each.name === 'main' || sourceLanguage(path)} ${'qualifier' in each ? each.qualifier : ''} ${each.name} ${each.signature}`,
      }));
    });
    const twice = [...groupBy(functions, ({ key }) => key).values()].find(
      (all) => unique(all.map(({ path }) => path)).length > 1,
    );
    if (!twice) continue;
    const paths = unique(twice.map(({ path }) => path));
    const message = `${binary.name} gets ${twice[0]!.name} from each of ${paths.join(', ')}. Keep one.`;
    yield {
      ...problem('defined-twice', [binary, ...twice.map(({ node }) => node)], message),
      path: paths[0],
    };
  }
}
