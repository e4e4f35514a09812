// A linker takes a source from a static library only for a name that it still lacks. Some sources have no such name.
import type { ProjectCode } from '../design/code/project-code';
import type { CodeNode, Graph } from '../design/graph';
import { codeNodes } from '../design/graph/linking';
import { isProgram } from '../design/schema/kinds';
import { compiledSources } from '../design/targets/sources';
import { namesOf, selfRegistration, type CodeFacts } from '../languages/c/facts';
import { groupBy } from '../util/collections';
import { joinPath } from '../util/paths';
import { setNode } from './fixes';
import type { CodeProblem } from './include-edges';
import { problem } from './problem';

interface Source {
  node: CodeNode;
  path: string;
  facts: CodeFacts;
}

/** The weak definitions that are linked in any case, because their file has other names too or is in no archive. */
function weakDefaults(sources: Source[]): Map<string, Source> {
  const linked = sources.filter(
    ({ node, facts }) =>
      node.variant !== 'static' || facts.definitions.some(({ name }) => !facts.weakNames.includes(name)),
  );
  return new Map(
    linked.flatMap((source) =>
      source.facts.definitions.flatMap(({ name }) =>
        source.facts.weakNames.includes(name) ? [[name, source] as const] : [],
      ),
    ),
  );
}

/** Whether other code may need the source: for one of its names, or for one in a file that it includes as code. */
function mayBeNeeded({ facts }: Source, code: ProjectCode): boolean {
  // `Shape Shape::unit(1);` reads as a declaration.
  const objects = facts.startupCode
    .map(({ name }) => name)
    .filter((name) => facts.declarations.includes(name));
  const names = [...facts.definitions.flatMap(namesOf), ...objects];
  return (
    facts.hasComputedInclude ||
    facts.includes.some(({ name, form }) => form === 'quoted' && !/\.(h|hh|hpp|hxx)$/i.test(name)) ||
    [...code.values()].some(
      (other) =>
        other !== facts && names.some((name) => other.uses.has(name) || other.declarations.includes(name)),
    )
  );
}

function whyDropped(source: Source, defaults: Map<string, Source>, code: ProjectCode): string | undefined {
  const { node, path, facts } = source;
  const names = facts.definitions
    .map(({ name }) => name)
    .filter((name) => !facts.startupCode.some((each) => each.name === name));
  const overridden = names.flatMap((name) =>
    facts.weakNames.includes(name) ? [] : (defaults.get(name) ?? []),
  );
  const [weak] = overridden;
  // A program's own definition also wins over one in a shared library.
  if (weak && (node.variant === 'static' ? overridden.length === names.length : isProgram(weak.node)))
    return `replaces a weak definition in ${weak.path}`;
  const registers = node.variant === 'static' && names.length === 0 && selfRegistration(facts, path);
  // A macro outside a function may as well define names that other code needs.
  return registers &&
    registers.cause !== 'macro' &&
    facts.macroCalls.length === 0 &&
    !mayBeNeeded(source, code)
    ? 'only registers itself'
    : undefined;
}

export function* droppedSources(graph: Graph, code: ProjectCode): Iterable<CodeProblem> {
  const sources = codeNodes(graph).flatMap((node) =>
    compiledSources(node).flatMap(({ value, scope }): Source[] => {
      const path = joinPath(node.dir, value);
      const facts = scope === 'private' && code.get(path);
      return facts ? [{ node, path, facts }] : [];
    }),
  );
  const defaults = weakDefaults(sources);
  const dropped = sources.flatMap((source) => {
    const reason =
      /^(static|shared)$/.test(source.node.variant) &&
      source.node.in.length > 0 &&
      whyDropped(source, defaults, code);
    return reason ? { ...source, reason } : [];
  });
  const settings = (): string =>
    JSON.stringify([
      graph.project.cmake,
      codeNodes(graph).map((node) => [node.cmake, node.linkOptions, node.properties]),
    ]);
  if (dropped.length === 0 || /whole.?archive|force_load|all_load/i.test(settings())) return;
  for (const [node, [first]] of groupBy(dropped, (source) => source.node)) {
    const message = `${first!.path} ${first!.reason}, and that has no effect from a ${node.variant} library such as ${node.name}. An object library is linked whole.`;
    const fixes = [setNode(`Make ${node.name} an object library`, node, { type: 'object' })];
    yield { ...problem('dropped-source', [node], message, { fixes }), path: first!.path };
  }
}
