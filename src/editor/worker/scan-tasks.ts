import { attachedUses } from '../../check/with-code';
import type { Use } from '../../design/code/code-uses';
import { resolve } from '../../design/graph';
import { LIMITS } from '../../design/limits';
import type { Design } from '../../design/schema';
import { projectFolder, scan, withCode } from '../../scan';
import type { ScanReport } from '../../scan/report';
import type { Source } from '../browser/file-system';
import { fitsInFile } from '../util/file-limit';
import { treeOfSource } from './read-source';

export { regroup } from '../../scan/regroup';

export interface ScannedSource {
  design: Design;
  report: ScanReport;
  /** Whether the code is attached to the design. */
  hasCode: boolean;
}

export async function scanSource(
  source: Source,
  onProgress: (fraction: number) => void,
): Promise<ScannedSource> {
  const tree = await treeOfSource(source);
  const root = 'file' in source ? await projectFolder(tree) : tree;
  const scanned = await scan(root, root.name === '.' ? source.name : root.name, onProgress);
  const whole = await withCode(scanned, root, LIMITS.fileBytes / 2);
  const hasCode = whole !== undefined && fitsInFile(whole);
  return { design: hasCode ? whole : scanned.design, report: scanned.report, hasCode };
}

export type EdgeLine = Pick<Use, 'path' | 'line' | 'text'> & { isInclude: boolean };

export function edgeLines(design: Design, id: string): EdgeLine[] {
  const graph = resolve(design);
  const edge = graph.edges.find((each) => each.id === id);
  const uses = edge ? attachedUses(graph).behind(edge) : [];
  return uses.map(({ path, line, text, found }) => ({ path, line, text, isInclude: found !== 'symbol' }));
}
