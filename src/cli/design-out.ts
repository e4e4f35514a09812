import { constants, copyFileSync, existsSync, readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { writeDesign } from '../design/print-json';
import type { Design } from '../design/schema';
import { readDesignFile } from '../formats/design-file';
import { NewerVersionError, ReadError } from '../formats/read-error';
import { UsageError } from './errors';
import { plural, print, printMessage } from './output';
import { writeAtomically } from './write-folder';

/** Reads the design that `--out` would replace, and refuses any other kind of file. Call it before slow work. */
export function earlierDesign(out: string): Design | undefined {
  if (!existsSync(out)) return undefined;
  if (!statSync(out).isFile()) throw new UsageError(`--out needs a file, and ${out} is not one.`);
  if (statSync(out).size === 0) return undefined;
  try {
    return readDesignFile(readFileSync(out));
  } catch (error) {
    throw error instanceof ReadError && !(error instanceof NewerVersionError)
      ? new UsageError(`--out would overwrite ${out}, which is not a design.`)
      : error;
  }
}

export function withPositionsOf(earlier: Design | undefined, design: Design): Design {
  const positions = new Map(earlier?.nodes.map((node) => [node.name, node.position]));
  return {
    ...design,
    nodes: design.nodes.map((node) => ({ ...node, position: positions.get(node.name) ?? node.position })),
  };
}

/** Why replacing the earlier design would lose work, if it would. Two projects can share a name. */
function whyKept(earlier: Design, design: Design): string | undefined {
  const names = new Set(design.nodes.map((node) => node.name));
  const sharesNodes = earlier.nodes.length === 0 || earlier.nodes.some((node) => names.has(node.name));
  if (earlier.project.name !== design.project.name || !sharesNodes)
    return `the design of another project, ${earlier.project.name}`;
  const hasFiles = earlier.nodes.some((node) => Object.keys(node.files ?? {}).length > 0);
  return hasFiles ? 'a design with attached files' : undefined;
}

/** Copies `design.json` to `design.old.json`, or to the next such name that is free. */
function keepCopy(path: string): string {
  const ending = extname(path);
  const stem = path.slice(0, path.length - ending.length);
  for (let count = 1; ; count++) {
    const copy = `${stem}.old${count > 1 ? count : ''}${ending}`;
    if (existsSync(copy)) continue;
    copyFileSync(path, copy, constants.COPYFILE_EXCL);
    return copy;
  }
}

/**
 * Writes a design to `--out`, with the node positions of the one that it replaces, and returns what it wrote.
 * A replaced design that cannot be made again is kept beside it.
 */
export function writeDesignOut(out: string, made: Design): Design {
  const earlier = earlierDesign(out);
  const design = withPositionsOf(earlier, made);
  const bytes = new TextEncoder().encode(writeDesign(design));
  const reason = earlier && !readFileSync(out).equals(bytes) && whyKept(earlier, design);
  if (reason) printMessage(`${out} held ${reason}. It is kept as ${keepCopy(out)}.`);
  writeAtomically(out, bytes);
  print(`Wrote ${plural(design.nodes.length, 'node')} and ${plural(design.edges.length, 'edge')} to ${out}`);
  return design;
}
