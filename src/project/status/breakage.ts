import { groupBy } from '../../design/collections';
import type { Graph } from '../../design/graph';
import { basename, joinPath } from '../../design/paths';
import { lineBreaksIn } from '../../design/cmake/parse';
import { isListCommand } from '../cmake/argument-lists';
import { pathOf, readable, type Call } from '../cmake/read-build';
import { pathOwners } from '../path-owners';
import { howTwinsDiffer } from '../tree-listing';
import type { Reading } from './drift';
import { finding, type Finding } from './finding';
import type { FolderView } from './folder-view';

export function conflictMarkers(path: string, text: string): Finding[] {
  const at = text.includes('<<<<<<<') && /^>{7}( |\r?$)/m.test(text) ? text.search(/^<{7}( |\r?$)/m) : -1;
  if (at < 0) return [];
  const place = { path, line: lineBreaksIn(text.slice(0, at)) + 1 };
  return [
    finding(
      'conflict-markers',
      place,
      'It holds conflict markers. Settle the parts between <<<<<<< and >>>>>>>.',
    ),
  ];
}

export function* syntaxErrors({ build }: Reading): Iterable<Finding> {
  for (const [path, { line, message }] of build.errors) {
    const markers = conflictMarkers(path, build.scripts.get(path)!);
    yield (
      markers[0] ??
      finding('cmake-syntax', { path, line }, `CMake cannot read it: ${message}. Correct the line.`)
    );
  }
}

export function restoreHint(path: string): string {
  return `write it again with targetry generate --restore ${path}`;
}

/** What needs a file, and how to make it do without. */
interface Asker {
  by: string;
  drop?: string;
  nodes?: string[];
}

const BUILD: Asker = { by: 'The build' };

/** The files and folders that the design or the CMake names, and that are not there under that name. */
export async function missingFiles(
  graph: Graph,
  { build, usages }: Reading,
  view: FolderView,
  generated: ReadonlySet<string>,
): Promise<Finding[]> {
  const made = new Set(
    build.calls.flatMap(({ name, values }) =>
      /^(add_custom_(command|target)|configure_file|file|set_source_files_properties)$/.test(name)
        ? values.map(basename)
        : [],
    ),
  );
  const asked = new Map<string, Asker>([['CMakeLists.txt', BUILD]]);
  const byCall = ({ path, line }: Call): Asker => ({
    by: `${path}:${line}`,
    drop: 'remove it from that line',
  });
  for (const { kind, value, isOpaque, call } of usages) {
    const isSure = generated.has(value) || (!call.isConditional && !made.has(basename(value)));
    if (kind === 'source' && !isOpaque && isSure) asked.set(value, byCall(call));
  }
  for (const [path, call] of build.absent)
    if (generated.has(path) || !call.isConditional) asked.set(path, byCall(call));
  const folders = graph.nodes
    .filter(({ kind }) => kind === 'resources')
    .map((node) => [node.dir, node] as const);
  for (const [path, { name, id }] of [...pathOwners(graph).named, ...folders])
    asked.set(path, { by: `${name} in the design`, drop: 'remove it from the design', nodes: [id] });
  for (const path of view.deleted) if (/^cmake\//i.test(path) && !asked.has(path)) asked.set(path, BUILD);

  const findings: Finding[] = [];
  for (const [path, { by, drop, nodes }] of asked) {
    if (await view.has(path)) continue;
    const twin = await view.twinOf(path);
    const ways = ['Put it back', drop ?? [], generated.has(path) ? restoreHint(path) : []].flat();
    findings.push(
      twin
        ? finding(
            'misspelt-file',
            { path },
            `${by} needs it, but the name on disk is ${twin}, which differs in ${howTwinsDiffer(path, twin)}. Use one spelling in both.`,
            nodes,
          )
        : finding(
            'missing-file',
            { path },
            `${by} needs it, but it is gone. ${new Intl.ListFormat('en', { type: 'disjunction' }).format(ways)}.`,
            nodes,
          ),
    );
  }
  return findings;
}

function* repeated(calls: Call[], keyOf: (call: Call) => string | undefined): Iterable<Finding> {
  for (const [key, [first, ...others]] of groupBy(calls, keyOf)) {
    const clashes = (call: Call): boolean =>
      !first!.isConditional ||
      !call.isConditional ||
      (call.path === first!.path && call.context === first!.context);
    const again =
      key === undefined
        ? undefined
        : others.filter(({ context }) => !/NOT TARGET /.test(context)).find(clashes);
    if (again)
      yield finding(
        'added-twice',
        again,
        `${key} is added here and at ${first!.path}:${first!.line}. Remove one of the two.`,
      );
  }
}

/** The commands that are sure to make no target of any name that they are given. */
const MAKES_NOTHING =
  /^(target_\w+|set\w*|get_\w+|list|install|message|add_(test|dependencies|subdirectory))$/;

/** A command that sets up a target which nothing makes. Where other projects are brought in, any name may be theirs. */
function* settingsWithNoTarget(graph: Graph, { build: { calls, scripts } }: Reading): Iterable<Finding> {
  const bringsOthers = ({ name, values, dir }: Call): boolean =>
    /^(find_package|fetchcontent_|cpm|externalproject_|cmake_language)/.test(name) ||
    (name === 'include' && values.join().includes('$')) ||
    (name === 'add_subdirectory' &&
      !scripts.has(joinPath(pathOf(values[0] ?? '', dir) ?? '$', 'CMakeLists.txt'))) ||
    (/^add_(library|executable|custom_target)$/.test(name) && !!values[0]?.includes('$'));
  if (graph.nodes.some(({ kind }) => kind === 'package') || calls.some(bringsOthers)) return;
  const made = new Set(calls.flatMap(({ name, values }) => (MAKES_NOTHING.test(name) ? [] : values)));
  for (const call of calls.filter((each) => isListCommand(each) && each.name !== 'set_tests_properties')) {
    const [target = ''] = call.values;
    if (!call.isConditional && !made.has(target) && /^[\w.+-]+$/.test(target))
      yield finding(
        'unknown-target',
        call,
        `It sets up ${target}, which no target is called. Name another, or remove it.`,
      );
  }
}

/** What CMake would refuse among the targets. */
export function* targetFaults(graph: Graph, reading: Reading): Iterable<Finding> {
  const { build, targets, usages } = reading;
  const named = (name: string): Call[] => build.calls.filter((call) => call.name === name);
  yield* repeated(named('add_subdirectory'), ({ values, dir }) => {
    const path = pathOf(values[0] ?? '', dir);
    return values.length === 1 && path ? joinPath(path) : undefined;
  });
  // A target in a folder that is added twice is one fault, not two.
  const declarations = [...targets.values()].flatMap((all) => [
    ...new Map(all.map(({ call }) => [`${call.path}:${call.line}`, call])).values(),
  ]);
  yield* repeated(declarations, ({ values }) => (values[0]!.includes('$') ? undefined : values[0]));
  if (build.errors.size > 0) return;

  const links = usages.filter(({ kind }) => kind === 'link');
  const declared = new Set(build.calls.map(({ values }) => values[0]));
  for (const { value, call } of links) {
    // A function of the user's may make the alias from a name that it is given.
    const isOurs = value.startsWith(`${graph.project.name}::`);
    if (!isOurs || targets.has(value) || declared.has(value.split('::')[1])) continue;
    yield finding(
      'unknown-target',
      call,
      `It links ${readable(value)}, which no target is called. Link another, or remove it.`,
    );
  }
  yield* settingsWithNoTarget(graph, reading);
  for (const { target, scope, call } of new Map(
    usages.map((usage) => [`${usage.call.path}:${usage.call.line} ${usage.scope}`, usage]),
  ).values()) {
    const isHeaderOnly = targets.get(target)?.every(({ type }) => type === 'an interface library');
    if (isHeaderOnly && scope !== 'INTERFACE' && /^target_(?!sources)/.test(call.name))
      yield finding(
        'invalid-scope',
        call,
        `${target} is an interface library, which compiles nothing. Give this the scope INTERFACE, or remove it.`,
      );
  }
  for (const [target, all] of groupBy(links, ({ target }) => target)) {
    const plain = all.find(({ scope }) => scope === '');
    if (plain && all.some(({ scope }) => scope !== ''))
      yield finding(
        'mixed-link-styles',
        plain.call,
        `The other links of ${target} have a scope, so CMake wants one here too. Add PRIVATE.`,
      );
  }
}
