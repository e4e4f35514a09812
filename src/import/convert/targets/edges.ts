import { withoutClauses } from '../../../design/conditions/when';
import { MEANINGS, meaningOf } from '../../../design/graph/edge-kinds';
import { identifier } from '../../../design/graph/names';
import type { FileNode } from '../../../design/schema';
import { withScopes, type Scoped } from '../../read/condition-masks';
import type { Target } from '../../read/configured-project';
import { linkFeatures, linksOf } from './links';
import { TargetEntries } from './target-entries';
import type { Converters } from './target-files';

/** Keeps a link that is neither a target nor a known package: a flag, or a library's file. */
function keepLink({ draft, commands }: Converters, target: Target, node: FileNode, link: Scoped): void {
  const { project, builder } = draft;
  const entries = new TargetEntries(draft, target);
  const { value } = link;
  if (!('linkOptions' in node) || /^-Wl,--(no-)?whole-archive$/.test(value)) return;
  if (/^-Wl,(--(start|end)-group|-B(static|dynamic)|--(no-)?as-needed)$/.test(value))
    return draft.noteLoss(
      target,
      'Linker flags left out, because they depend on their place among the links',
      value,
    );
  if (value.startsWith('-')) {
    const option = { ...link, value: /^-\w+ /.test(value) ? `SHELL:${value}` : value };
    node.linkOptions?.push(...entries.option('LINK_OPTIONS', option));
  } else if (project.isOutside(value) && !draft.portable.hasKnownPath(value)) {
    draft.noteLoss(target, 'Links to files outside the project, left out', value);
  } else {
    const made = commands.generatedFile(value, target.sourceDir);
    if (made) builder.connect({ from: node.name, to: commands.producerOf(made), kind: 'order' });
    entries.keepAsLine('LINK_LIBRARIES', link);
  }
}

/** Adds a target's links and order edges. Returns whether it is a test that waits for another program. */
export function addEdges(converters: Converters, target: Target): boolean {
  const { draft, packages } = converters;
  const { project, builder } = draft;
  const node = builder.nodes.get(target.name)!;
  const macroStem = identifier(project.name, 'WITH_').toUpperCase();
  for (const found of target.type === 'UTILITY' ? [] : linksOf(draft, target)) {
    // An edge under the option FOO_WITH_ZLIB would define that macro, which the project's own header may define
    // differently. So such a link loses that condition if it holds now.
    const isTaken = (variable: string): boolean =>
      variable.startsWith(`option:${macroStem}`) && project.guards.holdsNow(found.when);
    // A link with no keyword is public. For a program, that matters only if plugins can link it.
    const isLinked = node.kind === 'library' || target.properties.ENABLE_EXPORTS !== undefined;
    const scope = found.scope === 'public' && !isLinked ? 'private' : found.scope;
    const link = { ...found, scope, when: withoutClauses(found.when, isTaken) };
    const other = builder.nodes.get(project.find(link.value)?.name ?? '');
    const meaning = other && meaningOf(node, other);
    if (!other) {
      if (!packages.link(node.name, link)) keepLink(converters, target, node, link);
    } else if (meaning && meaning !== 'order') {
      builder.connect({
        from: node.name,
        to: other.name,
        scope: MEANINGS[meaning].scoped ? scope : undefined,
        when: link.when,
      });
    } else {
      builder.connect({ from: node.name, to: other.name, kind: 'order', when: link.when });
      draft.noteLoss(node, 'Links kept as order edges, since they lead to no library', other.name);
    }
  }
  for (const [name, feature] of linkFeatures(project, target))
    if ('properties' in node)
      node.properties = { ...node.properties, [`LINK_LIBRARY_OVERRIDE_${name}`]: feature };
  const waits = draft.items(target, target.properties.MANUALLY_ADDED_DEPENDENCIES);
  let awaitsProgram = false;
  for (const { value: name, when } of withScopes(waits, new Map())) {
    const other = project.find(name);
    if (!other) {
      draft.note(node, 'Built after outside targets', name);
      continue;
    }
    // A step can depend on a target only when that target exists, so the edge takes the target's condition.
    const declared = node.kind === 'step' ? project.guards.beyond(other.when, target.when) : undefined;
    builder.connect({ from: node.name, to: other.name, kind: 'order', when: when ?? declared });
    awaitsProgram ||= other.type === 'EXECUTABLE';
  }
  return awaitsProgram && node.kind === 'test' && !project.isGenerated;
}
