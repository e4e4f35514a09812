import { attachedUses } from '../../check/with-code';
import type { Use } from '../../design/code/code-uses';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { LIMITS } from '../../design/schema/limits';
import { projectFolder, scan, withCode } from '../../scan';
import type { Source } from '../browser/file-system';
import { fitsInFile } from '../util/file-limit';
import { treeOfSource } from './read-source';

const WITHOUT_CODE = {
  section: 'The code is not attached',
  text: 'It is too large to keep in the design, so a downloaded zip will lack it, and the checks cannot compare it with the edges. Put the build into the folder that has the sources.',
};

export async function scanSource(source: Source, onProgress: (fraction: number) => void): Promise<Design> {
  const tree = await treeOfSource(source);
  const root = 'file' in source ? await projectFolder(tree) : tree;
  const scanned = await scan(root, root.name === '.' ? source.name : root.name, onProgress);
  const whole = await withCode(scanned, root, LIMITS.fileBytes / 2);
  if (whole && fitsInFile(whole)) return whole;
  const { project } = scanned.design;
  const proposal = { ...project.proposal!, report: [WITHOUT_CODE, ...(project.proposal!.report ?? [])] };
  return { ...scanned.design, project: { ...project, proposal } };
}

export type EdgeLine = Pick<Use, 'path' | 'line' | 'text'> & { isInclude: boolean };

export function edgeLines(design: Design, id: string): EdgeLine[] {
  const graph = resolve(design);
  const edge = graph.edges.find((each) => each.id === id);
  const uses = edge ? attachedUses(graph).behind(edge) : [];
  return uses.map(({ path, line, text, found }) => ({ path, line, text, isInclude: found !== 'symbol' }));
}
