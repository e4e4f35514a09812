import type { When } from '../../../design/schema';
import { groupBy, unique } from '../../../util/collections';
import type { ImportDraft } from '../draft/draft';

// A package stays optional only if the design can express everything that depends on whether it is found.

/** Whether a template, a line, or a command other than `if()` and `message()` uses the variable. */
function isUsedOtherwise(draft: ImportDraft, variable: string): boolean {
  const { project } = draft;
  const files = unique(project.ownCalls('if', 'find_package').map(({ file }) => file));
  const tests = /^\s*(if|elseif|else|endif|message)\s*\(.*/gim;
  return (
    draft.lines.conditionedOn.has(variable) ||
    project.ownCalls('configure_file').some(({ variables = {} }) => variable in variables) ||
    files.some((file) => project.disk.read(file)?.replace(tests, '').includes(variable))
  );
}

/**
 * Turns a condition on `ZLIB_FOUND` into one on the package's node. If the package must become required, the condition
 * is dropped, and so is whatever applies only without the package. `data` is the design as plain data.
 */
export function withOptionalPackages(draft: ImportDraft, data: unknown): unknown {
  const { project, builder } = draft;
  const { searches } = project.guards;
  const doubtful = searches.size > 0 ? project.guards.variablesWithLostEffects() : [];
  const optional = new Map<string, string>();
  for (const [name, entries] of groupBy(searches, ([, each]) => each)) {
    const variables = entries.map(([variable]) => variable);
    const isGuarded = (when?: When): boolean => variables.some((variable) => when?.option?.[variable]);
    const [node, other] = [...builder.nodes.values()].filter(
      (each) => each.kind === 'package' && !each.source && each.package === name,
    );
    if (!node) continue;
    const links = builder.edgeList().filter(({ to }) => to === node.id);
    const staysOptional =
      !other &&
      links.every(({ from, when }) => isGuarded(when) || isGuarded(builder.nodes.get(from)?.when)) &&
      variables.every((variable) => !doubtful.includes(variable) && !isUsedOtherwise(draft, variable));
    if (staysOptional) optional.set(name, node.id!);
    else if (name !== 'Threads')
      draft.note(
        { name: node.id! },
        'Required now, because the design cannot hold all that changes without it',
      );
  }

  /** Returns undefined for a value that is to be left out. */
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
