import type { Graph } from '../../design/graph';
import { identifier } from '../../design/graph/names';
import { projectPathOf, readable, type Call } from '../../languages/cmake/read-build';
import { groupBy } from '../../util/collections';
import { joinPath } from '../../util/paths';
import type { CMakeModel } from './drift';
import { finding, type Finding } from './finding';

/** Reports a folder or target that is added twice, unless the two calls may be in different branches. */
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

/** The commands that never create a target. */
const CREATES_NO_TARGET =
  /^(target_\w+|set\w*|get_\w+|list|install|message|add_(test|dependencies|subdirectory))$/;

/**
 * Reports `target_*` commands on a target that is never created. It reports nothing if the build brings in
 * other projects, since they may define any name.
 */
function* settingsWithNoTarget(graph: Graph, { build: { calls, scripts } }: CMakeModel): Iterable<Finding> {
  const mayAddUnknownTargets = ({ name, values, dir }: Call): boolean =>
    /^(find_package|fetchcontent_|cpm|externalproject_|cmake_language)/.test(name) ||
    (name === 'include' && values.join().includes('$')) ||
    (name === 'add_subdirectory' &&
      !scripts.has(joinPath(projectPathOf(values[0] ?? '', dir) ?? '$', 'CMakeLists.txt'))) ||
    (/^add_(library|executable|custom_target)$/.test(name) && !!values[0]?.includes('$'));
  if (graph.nodes.some(({ kind }) => kind === 'package') || calls.some(mayAddUnknownTargets)) return;
  const made = new Set(calls.flatMap(({ name, values }) => (CREATES_NO_TARGET.test(name) ? [] : values)));
  for (const call of calls.filter(({ name }) => name.startsWith('target_'))) {
    const [target = ''] = call.values;
    // The helper modules are not read. The libraries that they create have names that start with the project's name.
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

/**
 * Reports commands that run before their target or test exists, or outside its folder where CMake requires
 * that. Moving a node can leave such lines behind.
 */
function* misplacedSettings({ build: { calls }, targets }: CMakeModel): Iterable<Finding> {
  const order = new Map(calls.map((call, index) => [call, index]));
  const definitions = new Map([...targets].map(([name, [first]]) => [`target ${name}`, first!.call]));
  for (const call of calls.filter(({ name }) => name === 'add_test').reverse())
    definitions.set(`test ${call.values[call.values[0] === 'NAME' ? 1 : 0]}`, call);
  for (const call of calls) {
    const subject = subjectOf(call) ?? '';
    const definition = definitions.get(subject);
    if (
      !definition ||
      /TARGET /.test(call.context + definition.context) ||
      (call.isConditional && definition.isConditional && call.dir === definition.dir)
    )
      continue;
    const needsFolder =
      /^(add_custom_command|set_tests_properties)$/.test(call.name) && call.dir !== definition.dir;
    if (!needsFolder && order.get(definition)! < order.get(call)!) continue;
    const why = needsFolder ? 'is made in another folder' : 'is made only later';
    yield finding(
      'unknown-target',
      call,
      `It sets up the ${subject}, which ${why}. Move it below ${definition.path}:${definition.line} before you build.`,
    );
  }
}

/** Reports commands that the target's type rules out, such as a PRIVATE define on an interface library. */
function* settingsForOtherTypes({ build, targets }: CMakeModel): Iterable<Finding> {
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

/** Reports an installed library that passes on a link to a hand-written library which is not installed. */
function* unexportedLinks(graph: Graph, { build, targets, aliases, usages }: CMakeModel): Iterable<Finding> {
  const installs = build.calls.filter(({ name, values }) => name === 'install' && values.includes('EXPORT'));
  const exported = new Set(installs.flatMap(({ values }) => values));
  if ([...exported].some((value) => /^\$\{\w+\}$/.test(value) && !value.startsWith('${CMAKE_'))) return;
  const drawn = new Set(graph.nodes.map(({ name }) => name));
  for (const { kind, target, value, scope, call } of usages) {
    if (kind !== 'link' || !exported.has(target) || exported.has(value) || drawn.has(value)) continue;
    const isPassed = scope !== 'PRIVATE' || /static|object/.test(targets.get(target)?.[0]!.type ?? '');
    const isBare = call.values.some((each) => (aliases.get(each) ?? each) === value);
    if (isPassed && isBare && !call.context && targets.get(value)?.[0]!.isCompiled)
      yield finding(
        'unexported-link',
        call,
        `${target} is installed, and links ${value}, which is not. Write $<BUILD_INTERFACE:${value}>, or add a node for it.`,
      );
  }
}

/** Reports the mistakes with targets that CMake would reject. */
export function* targetFaults(graph: Graph, reading: CMakeModel): Iterable<Finding> {
  const { build, targets, usages } = reading;
  const named = (name: string): Call[] => build.calls.filter((call) => call.name === name);
  yield* repeated(named('add_subdirectory'), ({ values, dir }) => {
    const path = projectPathOf(values[0] ?? '', dir);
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
    // A call such as `my_library(core)` may create the alias `demo::core`.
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
