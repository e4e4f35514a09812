import type { Edit } from '../../design/edits';
import type { KeptCode } from '.';

function reasonFor(edit: Edit, { design }: KeptCode): string | undefined {
  if (edit.op === 'setProject')
    return (
      edit.patch.codeName &&
      `Your code knows the project as ${edit.patch.codeName}, so its headers, macros and functions keep that name.`
    );
  if (edit.op !== 'setNode') return undefined;
  const name = design.nodes.find(({ id }) => id === edit.id)!.name;
  const { patch } = edit;
  if (patch.codeName)
    return `In code, ${name} goes by the name ${patch.codeName}, so that your code works unchanged.`;
  if ('outputName' in patch)
    return `Your code loads ${name} as "${patch.outputName}", so its file keeps that name.`;
  if ('exports' in patch)
    return `${name} exports everything, because your code does not mark what to export.`;
  if ('exportHeaders' in patch)
    return patch.exportHeaders && `${name} keeps the export macro that your code uses.`;
  if ('sources' in patch) return `${name} keeps its files, because your code is in them or includes them.`;
  return undefined;
}

/** Notes that explain the edits which were made to keep the user's code working. */
export function describeKept(kept: KeptCode): string[] {
  const paths = kept.starters.map(({ path }) => path).join(', ');
  return [
    ...kept.edits.flatMap((edit) => reasonFor(edit, kept) || []),
    ...(paths
      ? [`These starters work together with your code, so they stay as they are and are yours now: ${paths}.`]
      : []),
  ];
}
