import { groupBy, unique } from '../../../util/collections';
import type { When } from '../../../design/schema';
import type { CMakeProject } from '../../read/configured-project';
import type { DesignBuilder } from '../draft/design-builder';

// A package stays optional if the design holds all that the project does about finding it or not.

/** The packages that the project found and does not require, by each variable that tells it so. */
export function optionalSearches(project: CMakeProject): Map<string, string> {
  const linked = new Set([...project.imported.values()].map(({ call }) => call.search?.args[0]));
  const searches = groupBy(project.ownCalls('find_package'), ({ args }) => args[0] ?? '');
  return new Map(
    [...searches]
      .filter(([name, calls]) => linked.has(name) && calls.every(({ args }) => !args.includes('REQUIRED')))
      .flatMap(([name]) => [name, name.toUpperCase()].map((stem) => [`${stem}_FOUND`, name] as const)),
  );
}

/** Whether the variable gets into a template, a line or a command other than a test. */
function isUsedOtherwise(project: CMakeProject, variable: string): boolean {
  const files = unique(project.ownCalls('if', 'find_package').map(({ file }) => file));
  const tests = /^\s*(if|elseif|else|endif|message)\s*\(.*/gim;
  return (
    project.lines.conditionedOn.has(variable) ||
    project.ownCalls('configure_file').some(({ variables = {} }) => variable in variables) ||
    files.some((file) => project.disk.read(file)?.replace(tests, '').includes(variable))
  );
}

/**
 * Turns the conditions on a search's variable into those on its package. Where the package has to be required instead,
 * it drops them, along with whatever holds only without it. `data` is the design as plain data.
 */
export function withOptionalPackages(data: unknown, project: CMakeProject, builder: DesignBuilder): unknown {
  const { searches } = project.guards;
  const doubtful = searches.size > 0 ? project.guards.doubtful() : [];
  const optional = new Map<string, string>();
  for (const [name, entries] of groupBy(searches, ([, each]) => each)) {
    const variables = entries.map(([variable]) => variable);
    const isGuarded = (when?: When): boolean => variables.some((variable) => when?.option?.[variable]);
    const [node, other] = [...builder.nodes.values()].filter(
      (each) => each.kind === 'package' && !each.source && each.package === name,
    );
    if (!node) continue;
    const links = builder.edgeList().filter(({ to }) => to === node.id);
    const isCarried =
      !other &&
      links.every(({ from, when }) => isGuarded(when) || isGuarded(builder.nodes.get(from)?.when)) &&
      variables.every((variable) => !doubtful.includes(variable) && !isUsedOtherwise(project, variable));
    if (isCarried) optional.set(name, node.id!);
    else if (name !== 'Threads')
      project.omit(
        { name: node.id! },
        'Required now, because the design cannot hold all that changes without it',
      );
  }

  /** Gives undefined for a value that is to be left out. */
  function convert(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(convert).filter((item) => item !== undefined);
    if (typeof value !== 'object' || value === null) return value;
    const copy: Record<string, unknown> = Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, convert(item)]),
    );
    const when = copy.when as When | undefined;
    if (copy.kind === 'package' && [...optional.values()].includes(copy.id as string)) copy.optional = true;
    for (const [variable, wanted] of Object.entries(when?.option ?? {})) {
      if (!searches.has(variable)) continue;
      const id = optional.get(searches.get(variable)!);
      if (!id && !wanted) return undefined;
      delete when!.option![variable];
      // An edge to an optional package holds only where that is found.
      if (id && copy.to !== id) when!.found = { ...when!.found, [id]: wanted };
    }
    return copy;
  }
  return searches.size > 0 ? convert(data) : data;
}
