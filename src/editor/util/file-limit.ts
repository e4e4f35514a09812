import type { Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import { LIMITS } from '../../design/schema/limits';
import { writeDesign } from '../../design/schema/print-json';
import type { OpenedProject } from '../../project/reopen/read-project';
import { contentSize, formatSize } from './file-size';

// These checks keep a design within the size limit of a design file. A larger one would save but never open.

/** An upper bound on the JSON punctuation and indentation around one attached file. */
const ENTRY_OVERHEAD_BYTES = 80;

function attachments({ nodes }: Design): { id: string; name: string; path: string; bytes: number }[] {
  return nodes.flatMap(({ id, name, files = {} }) =>
    Object.entries(files).map(([path, content]) => {
      const body = typeof content === 'string' ? contentSize(JSON.stringify(content)) : content.base64.length;
      return { id, name, path, bytes: contentSize(JSON.stringify(path)) + body + ENTRY_OVERHEAD_BYTES };
    }),
  );
}

function savedSize(design: Design): number {
  return attachments(design).reduce(
    (sum, { bytes }) => sum + bytes,
    contentSize(writeDesign(withoutFiles(design))),
  );
}

export function fitsInFile(design: Design): boolean {
  return savedSize(design) <= LIMITS.fileBytes;
}

/** Drops the largest attached files until the design fits the limit, and adds a note for each. */
export function dropFilesOverLimit(opened: OpenedProject, limit: number = LIMITS.fileBytes): OpenedProject {
  let excess = savedSize(opened.design) - limit;
  if (excess <= 0) return opened;
  const nodes = new Map(
    opened.design.nodes.map((node) => [node.id, node.files ? { ...node, files: { ...node.files } } : node]),
  );
  const notes = [...opened.notes];
  for (const { id, name, path, bytes } of attachments(opened.design).sort((a, b) => b.bytes - a.bytes)) {
    if (excess <= 0) break;
    excess -= bytes;
    delete nodes.get(id)?.files?.[path];
    notes.push(
      `${path} of ${name} was left out, because a design holds at most ${formatSize(limit)}. A new zip will lack it.`,
    );
  }
  return { ...opened, design: { ...opened.design, nodes: [...nodes.values()] }, notes };
}
