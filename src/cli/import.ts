import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { writeDesign } from '../design/print-json';
import { LIMITS } from '../design/limits';
import type { Design } from '../design/schema';
import { readDesignFile } from '../formats/design-file';
import { importTrace } from '../import';
import { importGraphviz } from '../import/graphviz';
import { isGraphviz } from '../import/is-graphviz';
import type { Imported } from '../import/omissions';
import { unchangedDesign } from '../import/unchanged-design';
import { writeLink } from '../formats/link';
import { readProject } from '../project/read-project';
import { DESIGN_FILE } from '../project/find-files';
import { ReadError, NewerVersionError } from '../formats/read-error';
import { diskTree } from './disk-tree';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { ConfigureError, configure } from './import-configure';
import { plural, print, printMessage } from './output';
import { serveCommand } from './serve';
import { writeAtomically } from './write-folder';

interface ImportOptions {
  out?: string;
  open?: boolean;
  port?: string;
  'in-place'?: boolean;
  /** The arguments after `--`, which go to CMake. */
  passed?: string[];
}

/** Arguments that would send CMake's output elsewhere, or keep it from configuring. */
const NOT_FOR_CMAKE = /^(-[BS]|-[EPN]$|--(trace|help|version|list-presets|build$|install$|open$|workflow))/;

/** Reads the design that `--out` would replace, and refuses to overwrite any other kind of file. */
function earlierDesign(out: string): Design | undefined {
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

async function preferOwnDesign(source: string, imported: Imported): Promise<Imported> {
  if (!existsSync(join(source, DESIGN_FILE))) return imported;
  const read = (path: string): string | undefined =>
    existsSync(join(source, path)) ? readFileSync(join(source, path), 'utf8') : undefined;
  const opened = await readProject(await diskTree(source)).catch((error: unknown) => {
    if (!(error instanceof ReadError)) throw error;
  });
  const design = opened && unchangedDesign(opened.design, read);
  if (design) return { design, notes: [], notesByTarget: new Map() };
  const note = `Its CMake is not what its ${DESIGN_FILE} generates. This is the CMake, with no other platforms or flavors.`;
  return {
    design: withPositionsOf(opened?.design, imported.design),
    notes: [...imported.notes, note],
    notesByTarget: imported.notesByTarget,
  };
}

async function importSource(
  source: string,
  { passed = [], 'in-place': inPlace = false }: ImportOptions,
): Promise<Imported> {
  if (!statSync(source).isDirectory()) {
    const text = statSync(source).size > LIMITS.fileBytes ? '' : readFileSync(source, 'utf8');
    if (isGraphviz(text)) return importGraphviz(text);
    throw new UsageError(`${source} is a file. Name the folder that holds the top CMakeLists.txt.`);
  }
  if (!existsSync(join(source, 'CMakeLists.txt')))
    throw new Error(`${source} has no CMakeLists.txt. Name the project's source folder.`);
  const refused = passed.find((word) => NOT_FOR_CMAKE.test(word));
  if (refused)
    throw new UsageError(
      `${refused} cannot be passed to CMake: the import configures in a folder of its own.`,
    );
  printMessage(`Configuring ${source} in a temporary folder. This runs the project's CMake code.`);
  try {
    return await preferOwnDesign(
      source,
      importTrace(await configure(realpathSync.native(source), passed, inPlace)),
    );
  } catch (error) {
    if (error instanceof ConfigureError) printMessage(error.output.replaceAll('\t', '  ').split(/\r?\n/));
    throw error;
  }
}

function printOmissions({ notes, notesByTarget }: Imported): void {
  const groups = [...notesByTarget, ['The project', notes] as const].filter(([, lines]) => lines.length > 0);
  if (groups.length > 0) printMessage('What the design leaves out, or holds in another form:');
  printMessage(groups.flatMap(([name, lines]) => [`  ${name}`, ...lines.map((line) => `    ${line}`)]));
}

/** A large design's link is too long for a terminal, so a short address leads to it. */
function redirectTo(design: Design): RequestListener {
  const page = `<!doctype html><title>Targetry</title><meta http-equiv="refresh" content="0;url=${writeLink(design, '/').url}">`;
  return (_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/html', 'Cache-Control': 'no-store' }).end(page);
}

export async function importCommand([source, extra]: string[], options: ImportOptions): Promise<ExitStatus> {
  const { out, open, port } = options;
  if (!source) throw new UsageError('import needs a SOURCE_DIR: the folder with the top CMakeLists.txt.');
  if (extra !== undefined)
    throw new UsageError(
      `import takes one SOURCE_DIR, but "${extra}" follows it. Put CMake's arguments after --.`,
    );
  if (!out && !open) throw new UsageError('import needs --out FILE, --open or both.');
  if (port !== undefined && !open) throw new UsageError('--port goes with --open.');
  const earlier = out ? earlierDesign(out) : undefined;
  const imported = await importSource(source, options);
  const design = withPositionsOf(earlier, imported.design);
  printOmissions(imported);
  if (out) {
    writeAtomically(out, new TextEncoder().encode(writeDesign(design)));
    print(
      `Wrote ${plural(design.nodes.length, 'node')} and ${plural(design.edges.length, 'edge')} to ${out}`,
    );
  }
  // The address cannot be guessed, so no other user of this machine, and no web page, can ask for the design.
  return open
    ? serveCommand(
        { port },
        { path: `import-${randomBytes(8).toString('hex')}`, listener: redirectTo(design) },
      )
    : EXIT.done;
}
