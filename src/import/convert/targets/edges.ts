import { MEANINGS, meaningOf } from '../../../design/graph/edge-kinds';
import { identifier } from '../../../design/graph/names';
import type { FileNode } from '../../../design/schema';
import { withoutClauses } from '../../../design/conditions/when';
import { withScopes, type Scoped } from '../../read/condition-masks';
import type { Target } from '../../read/configured-project';
import { linkFeatures, linksOf } from './links';
import { TargetEntries } from './target-entries';
import type { Parts } from './target-files';

/** Keeps a link that is neither a target nor a known package: a flag, or a library's file. */
function keepLink({ project, builder, commands }: Parts, target: Target, node: FileNode, link: Scoped): void {
  const entries = new TargetEntries(project, target);
  const { value } = link;
  if (!('linkOptions' in node) || /^-Wl,--(no-)?whole-archive$/.test(value)) return;
  if (/^-Wl,(--(start|end)-group|-B(static|dynamic)|--(no-)?as-needed)$/.test(value))
    return project.lose(
      target,
      'Linker flags left out, because they depend on their place among the links',
      value,
    );
  if (value.startsWith('-')) {
    const option = { ...link, value: /^-\w+ /.test(value) ? `SHELL:${value}` : value };
    node.linkOptions?.push(...entries.option('LINK_OPTIONS', option));
  } else if (project.isOutside(value) && !project.portable.mentionsMachine(value)) {
    project.lose(target, 'Links to files outside the project, left out', value);
  } else {
    const made = commands.generatedFile(value, target.sourceDir);
    if (made) builder.connect({ from: node.name, to: commands.makerOf(made), kind: 'order' });
    entries.keep('LINK_LIBRARIES', link);
  }
}

export function addEdges(parts: Parts, target: Target): void {
  const { project, builder, packages } = parts;
  const node = builder.nodes.get(target.name)!;
  const macroStem = identifier(project.name, 'WITH_').toUpperCase();
  for (const found of target.type === 'UTILITY' ? [] : linksOf(project, target)) {
    // A conditional edge defines PROJECT_WITH_NAME, which the project's own header may define in another way.
    const isTaken = (variable: string): boolean =>
      variable.startsWith(`option:${macroStem}`) && project.guards.holdsNow(found.when);
    // A link with no keyword is public, which means nothing for a program that no plugin links.
    const isLinked = node.kind === 'library' || target.properties.ENABLE_EXPORTS !== undefined;
    const scope = found.scope === 'public' && !isLinked ? 'private' : found.scope;
    const link = { ...found, scope, when: withoutClauses(found.when, isTaken) };
    const other = builder.nodes.get(project.find(link.value)?.name ?? '');
    const meaning = other && meaningOf(node, other);
    if (!other) {
      if (!packages.link(node.name, link)) keepLink(parts, target, node, link);
    } else if (meaning && meaning !== 'order') {
      builder.connect({
        from: node.name,
        to: other.name,
        scope: MEANINGS[meaning].scoped ? scope : undefined,
        when: link.when,
      });
    } else {
      builder.connect({ from: node.name, to: other.name, kind: 'order', when: link.when });
      project.lose(node, 'Links kept as order edges, since they lead to no library', other.name);
    }
  }
  for (const [name, feature] of linkFeatures(project, target))
    if ('properties' in node)
      node.properties = { ...node.properties, [`LINK_LIBRARY_OVERRIDE_${name}`]: feature };
  const waits = project.items(target, target.properties.MANUALLY_ADDED_DEPENDENCIES);
  for (const { value: name, when } of withScopes(waits, new Map())) {
    const other = project.find(name);
    if (!other) {
      project.omit(node, 'Built after outside targets', name);
      continue;
    }
    // The project waits for a target only where it has declared it.
    const declared = node.kind === 'step' ? project.guards.beyond(other.when, target.when) : undefined;
    builder.connect({ from: node.name, to: other.name, kind: 'order', when: when ?? declared });
    if (node.kind === 'test' && other.type === 'EXECUTABLE' && !project.isGenerated)
      project.keepsLayout = true;
  }
}
