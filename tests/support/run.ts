import { spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
}

/** Wine is quiet, except about why a program could not start. */
const WINEDEBUG = '-all,err+virtual,err+module';

/** Output goes through a file: Wine's server outlives the program, and would hold a pipe open. */
export async function attempt(program: string, args: string[], { cwd, env }: RunOptions = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'targetry-output-'));
  const log = openSync(join(dir, 'log'), 'a');
  try {
    const status = await new Promise<number | string | null>((resolve, reject) => {
      spawn(program, args, {
        cwd,
        env: { ...process.env, WINEDEBUG, ...env },
        stdio: ['ignore', log, log],
      })
        .on('error', reject)
        .on('exit', (code, signal) => resolve(code ?? signal));
    });
    const output = readFileSync(join(dir, 'log'), 'utf8').replaceAll('\r\n', '\n');
    return { ok: status === 0, status, output };
  } finally {
    closeSync(log);
    rmSync(dir, { recursive: true });
  }
}

export async function run(program: string, args: string[], options?: RunOptions) {
  const { ok, status, output } = await attempt(program, args, options);
  if (!ok) throw new Error(`${[program, ...args].join(' ')} failed (${status}):\n${output.slice(-5000)}`);
  return output;
}
