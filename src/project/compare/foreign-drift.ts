import type { Graph } from '../../design/graph';
import { mentionedIn, type Target, type Usage } from '../../languages/cmake/build-facts';
import { readable, type Call } from '../../languages/cmake/read-build';
import { sourceLanguage } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { routeTo, type CMakeModel } from './drift';
import { finding, type Finding, type FindingCode } from './finding';

const ADVICE = 'Change the design to match, or bring it up to date with targetry import.';
const ROOT_SCRIPT = { path: 'CMakeLists.txt' };

function keyOf({ target, kind, value }: Usage): string {
  return `${target} ${kind} ${value}`;
}

function describe({ target, kind, value }: Usage): string {
  return `${target} ${kind === 'link' ? 'links' : 'lists'} ${readable(value)}`;
}

/** Whether the types differ. A library whose type is omitted or an unknown variable matches any library. */
function hasOtherType({ type, call }: Target, drawn: Target): boolean {
  const mayBeAnyType = type.endsWith('either type') && drawn.call.name === call.name;
  return type !== drawn.type && !mayBeAnyType;
}

/** The sources of the design's targets, and the links between them. */
function outlineOf({ usages }: CMakeModel, wanted: CMakeModel): Map<string, Usage> {
  const isOwn = (name: string): boolean => !!wanted.targets.get(name)?.[0]!.isCompiled;
  const outline = usages.filter(
    ({ kind, target, value, isOpaque }) =>
      isOwn(target) &&
      !isOpaque &&
      (kind === 'link' ? isOwn(value) : kind === 'source' && sourceLanguage(value)),
  );
  return new Map(outline.map((usage) => [keyOf(usage), usage]));
}

/** Returns a function that tells whether the CMake may create a link in a way that the reader cannot follow. */
function mayLinkIn({ build, usages }: CMakeModel): (usage: Usage) => boolean {
  const unread = new Set(
    usages
      .filter(
        ({ kind, value, isOpaque }) => isOpaque && (kind === 'link' || value.includes('TARGET_OBJECTS')),
      )
      .map(({ target }) => target),
  );
  const hasOtherWays = build.calls.some(
    ({ name, values }) =>
      name === 'link_libraries' || values.some((value) => value.endsWith('LINK_LIBRARIES')),
  );
  return ({ target }) => hasOtherWays || unread.has(target);
}

/**
 * Returns a function that tells whether a call runs in the configuration that the design describes. An import
 * leaves out the branches that CMake did not take. So a call under `if(WIN32)` counts only if one of the
 * design's targets is also defined under `if(WIN32)`.
 */
function runsInDesign(drawn: Call[]): (call: Call) => boolean {
  const conditionOf = (call: Call): string =>
    routeTo(call)
      .map(({ context }) => context)
      .join('');
  const met = unique(drawn.map(conditionOf));
  return (call) => {
    const condition = conditionOf(call);
    // The context of an else() or an early return does not say which if() it belongs to, so it cannot be matched.
    const isComparable = condition !== '' && !condition.includes('else');
    return !call.isConditional || (isComparable && met.some((each) => each.startsWith(condition)));
  };
}

/**
 * Compares a design with CMake that Targetry did not write, such as the one that it was imported from. People write
 * the same setting in many ways, so only targets, links and sources are compared.
 */
export function foreignDrift(graph: Graph, wanted: CMakeModel, actual: CMakeModel): Finding[] {
  if (actual.build.errors.size > 0 || !actual.build.scripts.has(ROOT_SCRIPT.path)) return [];
  const ids = new Map(graph.nodes.map(({ target, id }) => [target, [id]]));
  const findings: Finding[] = [];
  const report = (code: FindingCode, place: { path: string }, text: string, target: string): void =>
    void findings.push(finding(code, place, `${text} ${ADVICE}`, ids.get(target)));
  const isUnread = (name: string): boolean => name.includes('${');
  const hasUnreadTargets = [...actual.targets.keys(), ...actual.usages.map(({ target }) => target)].some(
    isUnread,
  );

  // A function whose body was not read may create a target that is named in its arguments.
  const named = new Set(
    actual.build.calls.flatMap(({ name, values }) =>
      /^(target_|add_subdirectory$)/.test(name) ? [] : values,
    ),
  );
  const [drawn, written] = [outlineOf(wanted, wanted), outlineOf(actual, wanted)];
  const soleTargets = [...actual.targets].filter(
    ([name, found]) => wanted.targets.has(name) && found.length === 1,
  );
  const runs = runsInDesign(soleTargets.map(([, [target]]) => target!.call));

  for (const [name, [target]] of actual.targets) {
    if (!target!.isCompiled || isUnread(name) || wanted.targets.has(name) || !runs(target!.call)) continue;
    report('added-target', target!.call, `${name} is ${target!.type} that the design does not have.`, name);
  }
  for (const [name, [target]] of wanted.targets) {
    const found = actual.targets.get(name);
    if (!target!.isCompiled || !ids.has(name)) continue;
    if (!found && !hasUnreadTargets && !named.has(name))
      report('changed-target', ROOT_SCRIPT, `The design has ${name}, and the CMake does not.`, name);
    else if (found?.every((each) => hasOtherType(each, target!)))
      report(
        'changed-target',
        found[0]!.call,
        `${name} is ${found[0]!.type} here, and ${target!.type} in the design.`,
        name,
      );
  }

  const [isMentioned, mayLink] = [mentionedIn(actual.build), mayLinkIn(actual)];
  for (const [key, usage] of written)
    if (!drawn.has(key) && runs(usage.call))
      report(
        `changed-${usage.kind}`,
        usage.call,
        `${describe(usage)} here, and not in the design.`,
        usage.target,
      );
  for (const [key, usage] of drawn) {
    const { kind, target, value } = usage;
    const declared = actual.targets.get(target)?.[0];
    if (!declared || written.has(key)) continue;
    if (kind === 'link' ? hasUnreadTargets || mayLink(usage) : isMentioned(value)) continue;
    report(
      `changed-${kind}`,
      declared.call,
      `In the design ${describe(usage)}, and here it does not.`,
      target,
    );
  }
  return findings;
}
