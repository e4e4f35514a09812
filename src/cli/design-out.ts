import { existsSync, readFileSync, statSync } from 'node:fs';
import type { Design } from '../design/schema';
import { writeDesign } from '../design/schema/print-json';
import { readDesignFile } from '../formats/design-file';
import { NewerVersionError, ReadError } from '../formats/read-error';
import { carryOver } from '../import/reimport/carry-over';
import { UsageError } from './errors';
import { plural, print } from './output';
import { replaceFile } from './replace-file';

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

function withPositionsOf(earlier: Design | undefined, design: Design): Design {
  const positions = new Map(earlier?.nodes.map((node) => [node.name, node.position]));
  return {
    ...design,
    nodes: design.nodes.map((node) => ({ ...node, position: positions.get(node.name) ?? node.position })),
  };
}

/** Two projects can share a name, so their nodes count too. */
function isSameProject(earlier: Design, design: Design): boolean {
  const names = new Set(design.nodes.map((node) => node.name));
  const sharesNodes = earlier.nodes.length === 0 || earlier.nodes.some((node) => names.has(node.name));
  return earlier.project.name === design.project.name && sharesNodes;
}

/** Writes a design to `--out`, with what only the design that it replaces can tell, and returns what it wrote. */
export function writeDesignOut(out: string, made: Design, isComplete = false): Design {
  const earlier = earlierDesign(out);
  const design =
    earlier && !isComplete && isSameProject(earlier, made)
      ? carryOver(earlier, made)
      : withPositionsOf(earlier, made);
  replaceFile(out, new TextEncoder().encode(writeDesign(design)));
  print(`Wrote ${plural(design.nodes.length, 'node')} and ${plural(design.edges.length, 'edge')} to ${out}`);
  return design;
}
