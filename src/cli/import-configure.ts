import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { setTimeout as delay } from 'node:timers/promises';
import type { Content } from '../design/schema';
import { importTrace } from '../import';
import type { Imported } from '../import/convert/draft/import-notes';
import probe from '../import/read/probe.cmake?raw';
import { Scripts } from '../import/read/scripts';
import { TraceReader, type Trace } from '../import/read/trace';
import { isInside, withSlashes } from '../util/paths';
import { errorCode } from './errors';
import { copyProject } from './import-copy';
import { configuredDisk } from './import-disk';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

/** CMake failed to configure the project. */
export class ConfigureError extends Error {
  /** What CMake wrote to standard error. */
  readonly output: string;

  constructor(output: string) {
    super('CMake could not configure the project, so nothing was imported.');
    this.output = output;
  }
}

/** Resolves to CMake's messages if it fails, and to undefined if it succeeds. */
function runCmake(args: string[], signal: AbortSignal): Promise<string | undefined> {
  const program = process.env.TARGETRY_CMAKE || 'cmake';
  const cmake = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'], signal });
  let messages = '';
  cmake.stderr.setEncoding('utf8').on('data', (chunk: string) => (messages += chunk));
  return new Promise((resolve, reject) => {
    cmake.on('close', (status, killer) =>
      resolve(status === 0 ? undefined : messages + (killer ? `CMake was ended by ${killer}.` : '')),
    );
    cmake.on('error', (error) => {
      const advice = 'Install CMake 3.25 or later, or give its path in TARGETRY_CMAKE.';
      reject(errorCode(error) === 'ENOENT' ? new Error(`${program} was not found. ${advice}`) : error);
    });
  });
}

/** Tracing turns on warnings that a plain run does not show. The flag that hides them differs between versions. */
function withoutPolicyWarnings(messages: string): string {
  const parts = messages.split(/^(?=CMake (?:Error|Warning|Deprecation))/m);
  return parts
    .filter((part) => !/^CMake Warning \((dev|author|policy)\)/.test(part))
    .join('')
    .trim();
}

/** Reads the trace as CMake writes it, so that little is left to do when CMake ends. */
async function followTrace(path: string, reader: TraceReader, running: Promise<unknown>): Promise<void> {
  let hasEnded = false;
  const ended = running.catch(() => {}).then(() => (hasEnded = true));
  const file = await open(path);
  const [buffer, decoder] = [Buffer.alloc(2 ** 20), new StringDecoder()];
  try {
    for (let rest = ''; ;) {
      const isComplete = hasEnded;
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      const lines = (rest + decoder.write(buffer.subarray(0, bytesRead))).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) reader.read(line);
      if (bytesRead === 0 && isComplete) return;
      if (bytesRead < buffer.length) await Promise.race([ended, delay(50, undefined, { ref: false })]);
    }
  } finally {
    await file.close();
  }
}

interface Placement {
  /** Configures the source folder itself, and not a copy. */
  inPlace?: boolean;
  /** Files to put into the copy, over the project's own. */
  replaced?: ReadonlyMap<string, Content>;
}

async function configureIn(
  scratch: string,
  source: string,
  args: string[],
  { inPlace = false, replaced = new Map() }: Placement,
  signal: AbortSignal,
): Promise<Imported> {
  const [base, traceFile, probeFile] = ['copy', 'trace.json', 'targetry-probe.cmake'].map((name) =>
    withSlashes(join(scratch, name)),
  ) as [string, string, string];
  writeFileSync(probeFile, probe);
  const drive = withSlashes(parse(source).root);
  const asOriginal = (text: string): string => text.replaceAll(`${base}/`, drive);
  // Package managers use CMAKE_PROJECT_TOP_LEVEL_INCLUDES, so the probe takes it only as a fallback.
  const hook = args.some((word) => word.includes('CMAKE_PROJECT_INCLUDE_BEFORE'))
    ? 'CMAKE_PROJECT_TOP_LEVEL_INCLUDES'
    : 'CMAKE_PROJECT_INCLUDE_BEFORE';
  const build = withSlashes(join(scratch, 'build'));
  const folders = ['-S', inPlace ? source : await copyProject(source, base, replaced), '-B', build];
  const tracing = ['--trace-expand', '--trace-format=json-v1', `--trace-redirect=${traceFile}`];
  const words = [...folders, ...tracing, ...args, `-D${hook}=${probeFile}`];
  const inCopy = (path: string): string =>
    inPlace || isInside(path, build) ? path : `${base}/${path.slice(drive.length)}`;
  const added = new Set([...replaced.keys()].map((path) => withSlashes(join(source, path))));
  const disk = configuredDisk(inCopy, asOriginal, added);
  const scripts = new Scripts(disk);
  const run = async (...more: string[]): Promise<{ failure?: string; trace: Trace }> => {
    writeFileSync(traceFile, '');
    const reader = new TraceReader(scripts, asOriginal);
    const running = runCmake([...words, ...more], signal);
    await followTrace(traceFile, reader, running);
    return { failure: await running, trace: reader.trace };
  };
  let { failure, trace } = await run();
  if (failure && /Maximum recursion depth[^]*_configure_file/.test(failure)) {
    await rm(build, REMOVAL);
    ({ failure, trace } = await run('-DTARGETRY_KEEP_COMMANDS=ON'));
  }
  if (failure !== undefined) throw new ConfigureError(withoutPolicyWarnings(asOriginal(failure)));
  if (!trace.project.NAME)
    throw new Error(`The project sets ${hook} itself, which keeps the import from reading its targets.`);
  return importTrace(trace, disk, scripts);
}

/** Configures the project in a temporary folder, which is gone afterwards, and makes its design. */
export async function configureAndImport(
  source: string,
  args: string[],
  placement: Placement,
): Promise<Imported> {
  const scratch = mkdtempSync(join(realpathSync.native(tmpdir()), 'targetry-import-'));
  const running = new AbortController();
  const interrupt = (signal: (typeof SIGNALS)[number]): void => {
    running.abort();
    rmSync(scratch, REMOVAL);
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await configureIn(scratch, source, args, placement, running.signal);
  } finally {
    await rm(scratch, REMOVAL);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
