// Finds drift: the places where a project's CMake says something other than its design.
import type { Graph } from '../../design/graph';
import type { Facts, Usage } from '../../languages/cmake/build-facts';
import { readable, type Build, type Call } from '../../languages/cmake/read-build';
import { sourceLanguage } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { changedCommands } from './changed-commands';
import { finding, type Finding } from './finding';

/** A project's CMake after reading: its commands, and the targets, aliases and usages that they define. */
export interface CMakeModel extends Facts {
  build: Build;
}

export interface Drift {
  findings: Finding[];
  /** The defines, options and similar settings that were added by hand. They do not contradict the design. */
  additions: Usage[];
}

const ADVICE = 'Change the design to match, or undo the edit.';

function keyOf({ kind, target, value, call }: Usage): string {
  return `${target} ${kind === 'setting' ? call.name : kind} ${value}`;
}

function describe({ kind, target, value }: Usage): string {
  const verb = kind === 'link' ? 'links' : kind === 'source' ? 'lists' : 'has';
  return `${target} ${verb} ${readable(value)}`;
}

function describeScope({ scope, call: { context } }: Usage): string {
  return `${scope || 'no scope'}${context ? ` under ${context.trim()}` : ''}`;
}

/** The call, and the add_subdirectory() and include() calls that lead to it, from the root down. */
export function routeTo(call: Call): Call[] {
  return call.via ? [...routeTo(call.via), call] : [call];
}

/** Describes the condition under which a target is defined. A guard such as `if(NOT TARGET core)` does not count. */
function describeCondition(call: Call): string {
  const tests = routeTo(call)
    .map(({ context }) => context)
    .join('')
    .replace(/if\(NOT TARGET \S+\) /g, '')
    .trim();
  return tests ? `under ${tests}` : 'always';
}

/**
 * Compares the project's CMake with what the generator writes for the design. Both are read in the same way,
 * so this knows nothing of how a field becomes CMake.
 */
export function driftOf(
  graph: Graph,
  wanted: CMakeModel,
  actual: CMakeModel,
  isUnreadable: (path: string) => boolean,
): Drift {
  const drift: Drift = { findings: [], additions: [] };
  if (wanted === actual) return drift;
  const ids = new Map(graph.nodes.map(({ target, id }) => [target, [id]]));
  const report = (
    ...[code, place, message, target]: [
      Parameters<typeof finding>[0],
      Call | { path: string },
      string,
      string?,
    ]
  ): void => void drift.findings.push(finding(code, place, message, ids.get(target ?? '')));
  const lost = new Set<string>();

  for (const [name, [target]] of wanted.targets) {
    const found = actual.targets.get(name);
    const { path } = target!.call;
    if (!found) lost.add(name);
    if (isUnreadable(path)) continue;
    if (!found) {
      const isReached = actual.build.scripts.has(path);
      const cause = isReached ? 'this file does not define it' : `nothing adds ${path} to the build`;
      const place = { path: isReached ? path : 'CMakeLists.txt' };
      report('changed-target', place, `The design has ${name}, but ${cause}. ${ADVICE}`, name);
    } else if (!found.some(({ type }) => type === target!.type)) {
      const message = `${name} is ${found[0]!.type} here, and ${target!.type} in the design. ${ADVICE}`;
      report('changed-target', found[0]!.call, message, name);
    } else if (!found.some(({ call }) => describeCondition(call) === describeCondition(target!.call))) {
      const { call } = found[0]!;
      const message = `${name} is built ${describeCondition(call)} here, and ${describeCondition(target!.call)} in the design. ${ADVICE}`;
      report(
        'changed-target',
        routeTo(call).findLast(({ context }) => context) ?? call.via ?? call,
        message,
        name,
      );
    }
  }
  for (const [alias, name] of wanted.aliases) {
    const { path } = actual.targets.get(name)?.[0]!.call ?? {};
    if (path && !isUnreadable(path) && !actual.aliases.has(alias))
      report(
        'changed-target',
        { path },
        `In the design ${name} has the alias ${alias}, and here it does not. ${ADVICE}`,
        name,
      );
  }
  for (const [name, [target]] of actual.targets) {
    if (wanted.targets.has(name) || !target!.isCompiled) continue;
    const message = `${name} is ${target!.type} that the design does not have. Add a node for it, or add it from the project's own CMake lines in the design.`;
    report('added-target', target!.call, message);
  }

  const [wantedUses, actualUses] = [groupBy(wanted.usages, keyOf), groupBy(actual.usages, keyOf)];
  const unread = actual.usages.filter((usage) => usage.isOpaque && !wantedUses.has(keyOf(usage)));
  const opaque = new Set(
    unread.filter(({ value }) => value.includes('${')).map(({ target, kind }) => `${target} ${kind}`),
  );
  for (const usage of wanted.usages) {
    const { kind, target, call } = usage;
    if (lost.has(target) || isUnreadable(call.path)) continue;
    const found = actualUses.get(keyOf(usage));
    // If the target's list has a variable of unknown value, that may hold the value that seems to be missing.
    if (!found && !opaque.has(`${target} ${kind}`))
      report(
        `changed-${kind}`,
        { path: call.path },
        `In the design ${describe(usage)}, and here it does not. ${ADVICE}`,
        target,
      );
    else if (found && !found.some((other) => describeScope(other) === describeScope(usage))) {
      const message = `${describe(usage)} as ${describeScope(found[0]!)}, and in the design as ${describeScope(usage)}. ${ADVICE}`;
      report(`changed-${kind}`, found[0]!.call, message, target);
    }
  }
  const linked = new Set(wanted.usages.filter(({ kind }) => kind === 'link').map(({ value }) => value));
  for (const usage of actual.usages) {
    const { kind, target, value, call } = usage;
    if (wantedUses.has(keyOf(usage)) || !wanted.targets.has(target)) continue;
    const isDrawable =
      kind === 'link'
        ? wanted.targets.has(value) || linked.has(value)
        : kind === 'source' && sourceLanguage(value);
    if (isDrawable && !usage.isOpaque)
      report(`changed-${kind}`, call, `${describe(usage)} here, and not in the design. ${ADVICE}`, target);
    else drift.additions.push(usage);
  }

  for (const { wanted: call, found, text } of changedCommands(graph, wanted.build, actual.build)) {
    if (isUnreadable(call.path) || call.values.some((value) => lost.has(value))) continue;
    const message = `The design asks for ${text}, which is ${found ? 'changed' : 'missing'} here. ${ADVICE}`;
    report(
      'changed-setting',
      found ?? { path: call.path },
      message,
      call.values.find((value) => ids.has(value)),
    );
  }
  return drift;
}
