import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli/targetry.js');

export const DEMO = {
  format: 3,
  project: { name: 'demo' },
  nodes: [
    { kind: 'executable', name: 'app', position: { x: 10, y: -20 } },
    { kind: 'library', name: 'core', type: 'shared' },
    { kind: 'resources', name: 'assets', files: { 'greeting.txt': 'Hello\n', 'run.sh': '#!/bin/sh\n' } },
  ],
  edges: [
    { from: 'app', to: 'core' },
    { from: 'app', to: 'assets' },
  ],
};

/** A folder that lasts for one test, with the design in it as demo.json and a way to run targetry there. */
export function workspace(design = DEMO) {
  const dir = mkdtempSync(join(tmpdir(), 'targetry cli '));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const path = (...parts) => join(dir, ...parts);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const read = (name) => readFileSync(path(name));
  const filesIn = (name) =>
    Object.fromEntries(
      readdirSync(path(name), { recursive: true })
        .filter((file) => statSync(path(name, file)).isFile())
        .map((file) => [file, read(join(name, file)).toString()]),
    );
  const targetry = (args, options = {}) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
      cwd: dir,
      encoding: 'utf8',
      timeout: 60_000,
      ...options,
    });
    expect(stderr).not.toMatch(/^\s+at |node:internal/m);
    return { status, stdout, stderr };
  };
  write('demo.json', JSON.stringify(design));
  return { dir, path, write, read, filesIn, targetry };
}

/** Starts a server that lasts for one test, and gives the address that it prints. */
export function serving(command, args, options = {}): Promise<string> {
  const server = spawn(command, args, { detached: true, ...options });
  // The whole process group, because npm starts the server as a grandchild.
  onTestFinished(() => void (server.exitCode === null && process.kill(-server.pid)));
  let output = '';
  return new Promise((resolve, reject) => {
    server.stderr.on('data', (chunk) => (output += chunk));
    server.stdout.on('data', (chunk) => {
      const address = /^http:\/\/127\.0\.0\.1:\d+\/\S*$/m.exec((output += chunk));
      if (address) resolve(address[0]);
    });
    server.on('error', reject).on('exit', () => reject(new Error(`The server ended:\n${output}`)));
  });
}

export async function expectApp(address) {
  const page = await (await fetch(address)).text();
  expect(page).toContain('<title>Targetry');
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], address));
  expect(script.headers.get('content-type')).toContain('javascript');
  expect((await script.text()).length).toBeGreaterThan(0);
  const schema = await (await fetch(new URL('targetry.schema.json', address))).json();
  expect(schema.required).toEqual(['format', 'project']);
}
