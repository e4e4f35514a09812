import type { ExitStatus } from './errors';
import { loadDesign } from './load-design';
import { openInEditor } from './open-design';

export async function openCommand(source: string, { port }: { port?: string }): Promise<ExitStatus> {
  const { design, view } = await loadDesign(source);
  return openInEditor(design, 'open', port, view);
}
