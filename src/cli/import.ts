import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import type { Design } from '../design/schema';
import { LIMITS } from '../design/schema/limits';
import { writeLink } from '../formats/link';
import type { Imported } from '../import/convert/draft/import-notes';
import { importGraphviz } from '../import/graphviz/graphviz';
import { isGraphviz } from '../import/graphviz/is-graphviz';
import { earlierDesign, writeDesignOut } from './design-out';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { ConfigureError, configureAndImport } from './import-configure';
import { withOwnDesign } from './import-own';
import { plural, printMessage } from './output';
import { serveCommand } from './serve';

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
    const folder = realpathSync.native(source);
    return await withOwnDesign(folder, passed, await configureAndImport(folder, passed, { inPlace }));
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

function printEdits({ edits }: Imported): void {
  if (!edits) return;
  printMessage([
    `Its CMake was edited by hand. This is its own design, with ${plural(edits.length, 'change')} that CMake shows on this machine.`,
    ...edits.map((edit) => `  ${edit}`),
  ]);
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
  if (out) earlierDesign(out);
  const imported = await importSource(source, options);
  printEdits(imported);
  printOmissions(imported);
  const design = out ? writeDesignOut(out, imported.design, imported.isOwn) : imported.design;
  // The address cannot be guessed, so no other user of this machine, and no web page, can ask for the design.
  return open
    ? serveCommand(
        { port },
        { path: `import-${randomBytes(8).toString('hex')}`, listener: redirectTo(design) },
      )
    : EXIT.done;
}
