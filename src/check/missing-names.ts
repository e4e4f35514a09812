// Functions and macros that the user's code uses, and that nothing in the build gives it.
import { resourceIdentifiers } from '../design/code/code-names';
import { linkedThrough, type CodeUses } from '../design/code/code-uses';
import { definerOfHello, userCallers, userDeclaration } from '../design/code/hello-functions';
import { starterDefinesHello } from '../design/code/program-main';
import { isReadable, type ProjectCode } from '../design/code/project-code';
import { unlistedSources } from '../design/edits/list-files';
import type { CodeNode, Graph, Node } from '../design/graph';
import { codeNodes, exportNames, hasExportHeader, includersOf } from '../design/graph/linking';
import { codeSymbol, exportMacro, helloFunction } from '../design/graph/names';
import { compiles, isProgram } from '../design/schema/kinds';
import { compiledSources, suppliedFiles } from '../design/targets/sources';
import { searchableText, unconditionalCode, withoutComments } from '../languages/c/plain-text';
import { isHeader } from '../languages/file-types';
import { joinPath } from '../util/paths';
import { setNode } from './fixes';
import { hasUnreadSources, type CodeProblem } from './include-edges';
import { problem, type Fix } from './problem';

interface Absence {
  reason: string;
  node?: Node;
  fixes: Fix[];
}

function makeItCompile(node: Node | undefined): Fix[] {
  return node?.variant === 'interface'
    ? [setNode(`Make ${node.name} a static library`, node, { type: undefined })]
    : [];
}

/** The names that a node would give with other settings, each with why it does not. */
function* withheldNames(graph: Graph, node: Node): Iterable<[string, Absence]> {
  if (node.kind === 'resources') {
    const given = resourceIdentifiers(graph, node);
    const { mode, index } = node;
    const alternatives = [
      { label: `Copy ${node.name} again`, patch: { mode: 'copy' }, reason: 'is not a copied folder' },
      { label: `Embed ${node.name} again`, patch: { mode: 'embed' }, reason: 'is not embedded' },
      { label: `Give ${node.name} an index`, patch: { index: true }, reason: 'has no index of its files' },
    ] as const;
    for (const { label, patch, reason } of alternatives)
      for (const name of resourceIdentifiers(graph, { codeName: node.codeName, mode, index, ...patch })) {
        if (!given.includes(name))
          yield [name, { reason: `${node.name} ${reason}`, node, fixes: [setNode(label, node, patch)] }];
        given.push(name);
      }
  }
  if (node.kind !== 'library' || graph.project.ownSources || exportNames(node).includes(node.codeName))
    return;
  const fix = setNode(`Give ${node.name} an export header`, node, {
    exportHeaders: [...node.exportHeaders, node.codeName],
  });
  yield [
    exportMacro(graph, node.codeName),
    { reason: `${node.name} has no export header`, node, fixes: [fix] },
  ];
}

/** The user's files that the node surely compiles, and its own headers. */
function ownTexts(graph: Graph, node: CodeNode): [path: string, text: string][] {
  return [...compiledSources(node), ...node.headers].flatMap(({ value }): [string, string][] => {
    const path = joinPath(node.dir, value);
    const content = suppliedFiles(graph).get(path);
    return content === undefined ? [] : [[path, searchableText(content)]];
  });
}

/** Starters call a hello function with an indent or with nothing, and projects with their own sources have none. */
function isHelloCall({ project }: Graph, name: string, code: string, namesANode: boolean): boolean {
  return (namesANode || !project.ownSources) && new RegExp(`\\b${name}\\s*\\(\\s*(""\\s*)?\\)`).test(code);
}

/** The generated names: hello functions, the functions of resource folders, and export macros. */
function* missingGeneratedNames(graph: Graph, code: ProjectCode): Iterable<CodeProblem> {
  const withheld = new Map(graph.nodes.flatMap((node) => [...withheldNames(graph, node)]));
  const greeters = new Map(codeNodes(graph).map((node) => [helloFunction(graph, node), node]));
  const macros = (): string[] => [...code.values()].flatMap((facts) => facts.macros.map(({ name }) => name));
  const isOwn = (name: string): boolean =>
    macros().includes(name) ||
    codeNodes(graph).some(({ defines }) => defines.some(({ value }) => value.startsWith(name))) ||
    (withheld.has(name) &&
      [...code.values()].some(({ definitions }) => definitions.some((each) => each.name === name)));
  const absenceOf = (name: string, user: CodeNode): Absence | undefined => {
    if (!name.endsWith('_hello')) return withheld.get(name);
    const node = greeters.get(name);
    const definer = node && starterDefinesHello(graph, node) ? node : definerOfHello(graph, name);
    if (!definer) return { reason: 'nothing that is built defines it', node, fixes: makeItCompile(node) };
    if (definer === user || !isProgram(user) || linkedThrough(user.out).has(definer)) return undefined;
    const fixes: Fix[] = [
      {
        label: `Draw ${user.name} → ${definer.name}`,
        edits: [{ op: 'addEdges', edges: [{ from: user.id, to: definer.id }] }],
      },
    ];
    return { reason: `${user.name} does not link ${definer.name}`, node: definer, fixes };
  };

  const prefix = new RegExp(`\\b${codeSymbol(graph)}_\\w+`, 'gi');
  for (const user of codeNodes(graph).filter(({ cmake }) => !cmake))
    for (const [path, text] of ownTexts(graph, user)) {
      if (!text.match(prefix)?.some((name) => name.endsWith('_hello') || withheld.has(name))) continue;
      // A declaration needs no definition.
      const uses = unconditionalCode(text).replace(/\bvoid\s+\w+_hello\b/g, '');
      for (const name of new Set(uses.match(prefix))) {
        // The user may have a type or a function of such a name, as tls_client_hello is.
        if (name.endsWith('_hello') && !isHelloCall(graph, name, uses, greeters.has(name))) continue;
        const absence = absenceOf(name, user);
        if (!absence || isOwn(name)) continue;
        const { reason, node, fixes } = absence;
        yield {
          ...problem(
            'missing-name',
            [user, ...(node ? [node] : [])],
            `${path} uses ${name}, but ${reason}.`,
            { fixes },
          ),
          path,
        };
      }
    }
}

/** A program's own code calls a function that the project has only in a library which the program does not link. */
function* unlinkedFunctions(graph: Graph, uses: CodeUses): Iterable<CodeProblem> {
  for (const program of codeNodes(graph).filter(isProgram)) {
    const { uses: all, files } = uses.of(program);
    const linked = linkedThrough(program.out);
    // A missing edge to a library whose header the code includes is reported as that.
    const included = new Set(all.flatMap(({ found, to }) => (found === 'symbol' ? [] : to)));
    const calls = all.filter(
      ({ found, to, platforms }) => found === 'symbol' && platforms && !linked.has(to) && !included.has(to),
    );
    if (
      calls.length === 0 ||
      [program, ...linked].some((node) => node.kind === 'package' || hasUnreadSources(node))
    )
      continue;
    for (const { path, text: name, to } of calls) {
      const isDeclaredHere = files.some(({ declarations }) => declarations.includes(name));
      const isCalled =
        unconditionalCode(searchableText(suppliedFiles(graph).get(path) ?? '')).split(
          new RegExp(`\\b${name.replaceAll('$', '\\$')}\\s*\\(`),
        ).length > 2;
      if (
        !isDeclaredHere ||
        !isCalled ||
        name.endsWith('_hello') ||
        uses.definersOf(name).some((node) => linked.has(node))
      )
        continue;
      const fixes: Fix[] = [
        {
          label: `Draw ${program.name} → ${to.name}`,
          edits: [{ op: 'addEdges', edges: [{ from: program.id, to: to.id }] }],
        },
      ];
      const message = `${path} uses ${name}, but ${program.name} does not link ${to.name}.`;
      yield { ...problem('missing-name', [program, to], message, { fixes }), path };
    }
  }
}

/** A function that another target calls, in a library that compiles nothing or that hides the function. */
function* unreachableFunctions(graph: Graph, uses: CodeUses, code: ProjectCode): Iterable<CodeProblem> {
  for (const library of codeNodes(graph)) {
    const isHeaderOnly = library.variant === 'interface';
    const setsVisibility = /visibility/i.test(
      JSON.stringify([library.options, library.properties, library.cmake, graph.project.cmake]),
    );
    if (library.kind !== 'library' || library.files.size === 0) continue;
    if (!isHeaderOnly && (!hasExportHeader(library) || setsVisibility)) continue;
    const paths = [...library.files.keys()].filter(isReadable).map((path) => joinPath(library.dir, path));
    const sources = isHeaderOnly
      ? unlistedSources(library)
      : compiledSources(library).map(({ value }) => value);
    const defined = new Set(
      sources
        .flatMap((path) => code.get(joinPath(library.dir, path))?.definitions ?? [])
        .flatMap(({ name, qualifier }) => (qualifier ? [] : name)),
    );
    const text = (): string =>
      paths.map((path) => withoutComments(searchableText(suppliedFiles(graph).get(path)!))).join(';');
    // Any macro in capitals before the name may be an export macro.
    const isMarked = (name: string): boolean =>
      name.endsWith('_hello')
        ? !userDeclaration(graph, library) || /_EXPORT/.test(userDeclaration(graph, library)!.lineStart)
        : new RegExp(
            `visibility|dllexport|\\b[A-Z][A-Z\\d_]{2,}\\b[^;{}]*\\b${name.replaceAll('$', '\\$')}\\b`,
          ).test(text());
    for (const user of includersOf([library])) {
      if (!compiles(user)) continue;
      const declared = new Set([
        ...paths.filter(isHeader).flatMap((path) => code.get(path)?.declarations ?? []),
        ...uses.of(user).files.flatMap(({ declarations }) => declarations),
      ]);
      const calls = ownTexts(graph, user).flatMap(([path, source]) =>
        [...(code.get(path)?.uses.keys() ?? [])]
          .filter(
            (name) =>
              defined.has(name) &&
              declared.has(name) &&
              uses.definersOf(name).every((node) => node === library),
          )
          .filter((name) => !isHeader(path) && unconditionalCode(source).includes(`${name}(`))
          .map((name) => ({ path, name })),
      );
      const call = calls.find(({ name }) => (isHeaderOnly ? !name.endsWith('_hello') : !isMarked(name)));
      if (!call) continue;
      const macro = exportMacro(graph, library.codeName);
      const reason = isHeaderOnly
        ? `${library.name} is header-only, and does not compile the source that defines it`
        : `${library.name} does not export it. Put ${macro} before its declaration, or export everything`;
      const fixes = isHeaderOnly
        ? makeItCompile(library)
        : [setNode(`Export everything from ${library.name}`, library, { exports: 'all' })];
      yield {
        ...problem('missing-name', [user, library], `${call.path} uses ${call.name}, but ${reason}.`, {
          fixes,
        }),
        path: call.path,
      };
    }
  }
}

/** The user's header still declares the hello function, whose source went when the library became header-only. */
function* undefinedHellos(graph: Graph): Iterable<CodeProblem> {
  for (const node of codeNodes(graph).filter(({ variant }) => variant === 'interface')) {
    const { name, path } = userDeclaration(graph, node) ?? {};
    if (!name || definerOfHello(graph, name) || userCallers(graph, node).length > 0) continue;
    const message = `${path} declares ${name}, but a header-only library has no source to define it, so no starter calls it. Define it there or remove it.`;
    yield {
      ...problem('missing-name', [node], message, { fixes: makeItCompile(node) }),
      severity: 'warning',
      path,
    };
  }
}

export function* missingNames(graph: Graph, uses: CodeUses, code: ProjectCode): Iterable<CodeProblem> {
  yield* missingGeneratedNames(graph, code);
  yield* undefinedHellos(graph);
  yield* unlinkedFunctions(graph, uses);
  yield* unreachableFunctions(graph, uses, code);
}
