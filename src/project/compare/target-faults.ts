import { groupBy } from '../../util/collections';
import type { Graph } from '../../design/graph';
import { identifier } from '../../design/graph/names';
import { joinPath } from '../../util/paths';
import { pathOf, readable, type Call } from '../../languages/cmake/read-build';
import type { Reading } from './drift';
import { finding, type Finding } from './finding';

function* repeated(calls: Call[], keyOf: (call: Call) => string | undefined): Iterable<Finding> {
  for (const [key, [first, ...others]] of groupBy(calls, keyOf)) {
    const clashes = (call: Call): boolean =>
      !first!.isConditional ||
      !call.isConditional ||
      (call.path === first!.path && call.context === first!.context && !call.isInFunction);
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
  for (const call of calls.filter(({ name }) => name.startsWith('target_'))) {
    const [target = ''] = call.values;
    // Our helper functions are not read, and the libraries that they make start with the project's name.
    const mayBeMade = made.has(target) || target.startsWith(identifier(graph.project.name));
    if (!call.isConditional && !mayBeMade && /^[\w.+-]+$/.test(target))
      yield finding(
        'unknown-target',
        call,
        `It sets up ${target}, which no target is called. Name another, or remove it.`,
      );
  }
}

/** The target or test that a command changes, which must exist by then. */
function subjectOf({ name, values: [first, second] }: Call): string | undefined {
  if (/^(target_\w+|set_target_properties|add_dependencies)$/.test(name)) return `target ${first}`;
  if (name === 'get_target_property' || /^TARGETS?$/.test(first ?? '')) return `target ${second}`;
  return name === 'set_tests_properties' ? `test ${first}` : undefined;
}

/** A command that comes before its target is made, or that must be in its folder. A node that moves leaves such lines. */
function* misplacedSettings({ build: { calls }, targets }: Reading): Iterable<Finding> {
  const order = new Map(calls.map((call, index) => [call, index]));
  const makers = new Map([...targets].map(([name, [first]]) => [`target ${name}`, first!.call]));
  for (const call of calls.filter(({ name }) => name === 'add_test').reverse())
    makers.set(`test ${call.values[call.values[0] === 'NAME' ? 1 : 0]}`, call);
  for (const call of calls) {
    const subject = subjectOf(call) ?? '';
    const maker = makers.get(subject);
    if (
      !maker ||
      /TARGET /.test(call.context + maker.context) ||
      (call.isConditional && maker.isConditional && call.dir === maker.dir)
    )
      continue;
    const needsFolder =
      /^(add_custom_command|set_tests_properties)$/.test(call.name) && call.dir !== maker.dir;
    if (!needsFolder && order.get(maker)! < order.get(call)!) continue;
    const why = needsFolder ? 'is made in another folder' : 'is made only later';
    yield finding(
      'unknown-target',
      call,
      `It sets up the ${subject}, which ${why}. Move it below ${maker.path}:${maker.line} before you build.`,
    );
  }
}

/** A command that its target cannot take, because that is not compiled or not linked. */
function* settingsForOtherTypes({ build, targets }: Reading): Iterable<Finding> {
  const isOf = (name: string | undefined, type: RegExp): boolean =>
    targets.get(name ?? '')?.every((target) => type.test(target.type)) ?? false;
  for (const call of build.calls) {
    const [first, second] = call.values;
    const isScoped =
      call.values.includes('INTERFACE') && !call.values.some((value) => /^(PRIVATE|PUBLIC)$/.test(value));
    if (
      /^target_(?!sources)/.test(call.name) &&
      isOf(first, /interface/) &&
      !isScoped &&
      second &&
      !second.includes('${')
    )
      yield finding(
        'wrong-target-type',
        call,
        `${first} is an interface library, which compiles nothing. Give this the scope INTERFACE, or remove it.`,
      );
    if (/^target_(?!sources)/.test(call.name) && isOf(first, /custom/))
      yield finding(
        'wrong-target-type',
        call,
        `${first} only runs commands, and compiles nothing. Name another target, or remove this.`,
      );
    if (call.name === 'add_custom_command' && first === 'TARGET' && isOf(second, /interface|object/))
      yield finding(
        'wrong-target-type',
        call,
        `${second} is never linked, so no command can go with its link. Name another target, or remove it.`,
      );
  }
}

/** An installed library cannot pass on a link to a library of the user's that is not installed with it. */
function* unexportedLinks(graph: Graph, { build, targets, aliases, usages }: Reading): Iterable<Finding> {
  const installs = build.calls.filter(({ name, values }) => name === 'install' && values.includes('EXPORT'));
  const exported = new Set(installs.flatMap(({ values }) => values));
  if ([...exported].some((value) => /^\$\{\w+\}$/.test(value) && !value.startsWith('${CMAKE_'))) return;
  const drawn = new Set(graph.nodes.map(({ name }) => name));
  for (const { kind, target, value, scope, call } of usages) {
    if (kind !== 'link' || !exported.has(target) || exported.has(value) || drawn.has(value)) continue;
    const isPassed = scope !== 'PRIVATE' || /static|object/.test(targets.get(target)?.[0]!.type ?? '');
    const isBare = call.values.some((each) => (aliases.get(each) ?? each) === value);
    if (isPassed && isBare && !call.context && targets.get(value)?.[0]!.isCode)
      yield finding(
        'unexported-link',
        call,
        `${target} is installed, and links ${value}, which is not. Write $<BUILD_INTERFACE:${value}>, or add a node for it.`,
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
  yield* misplacedSettings(reading);
  yield* settingsForOtherTypes(reading);
  yield* unexportedLinks(graph, reading);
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
