import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import type { Design } from '../../src/design/schema';
import { readDesignFile } from '../../src/formats/design-file';
import { projectFiles } from '../../src/generate';
import { contentBytes } from '../../src/util/content';
import { run, type RunOptions } from './run';
import { problemsOf } from './sketch';
import {
  cmakeTool,
  configureArguments,
  DEFAULT,
  environmentOf,
  targetsWindows,
  type Toolchain,
} from './toolchain';

export { sketch } from './sketch';

const EXAMPLES = join(import.meta.dirname, '../../examples');
export const EXAMPLE_NAMES = readdirSync(EXAMPLES).map((file) => file.replace(/\.json$/, ''));

export function example(name: string) {
  return readDesignFile(readFileSync(join(EXAMPLES, `${name}.json`)));
}

/** Lines of a build's output that show it compiled, linked or configured. */
export function work(output: string) {
  return output.split('\n').filter((line) => /Building|Linking|Configuring done/.test(line));
}

const made: string[] = [];
afterAll(() => {
  if (!process.env.TARGETRY_KEEP)
    for (const dir of made.splice(0)) rmSync(dir, { recursive: true, force: true });
});

/** A CMake project on disk, in a path with spaces. */
export class Project {
  readonly root = mkdtempSync(join(tmpdir(), 'targetry '));
  readonly source = join(this.root, 'the source');
  readonly binary = join(this.root, 'the [build]');
  readonly toolchain: Toolchain;
  config = 'Debug';

  constructor(files: Record<string, string | Uint8Array>, toolchain = DEFAULT) {
    made.push(this.root);
    this.toolchain = toolchain;
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  /** Refuses a design with an error on the canvas, unless its code is one of the `tolerated`. */
  static of(design: Design, toolchain = DEFAULT, tolerated: string[] = []) {
    const errors = problemsOf(design).filter(
      ({ severity, code }) => severity === 'error' && !tolerated.includes(code),
    );
    if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
    const files = projectFiles(design).map(({ path, content }) => [path, contentBytes(content)]);
    return new Project(Object.fromEntries(files), toolchain);
  }

  static async built(design: Design, toolchain = DEFAULT, ...settings: string[]) {
    const project = Project.of(design, toolchain);
    await project.configure(...settings);
    await project.build();
    return project;
  }

  /** Someone else's project, whose one C program links `targets` once `lines` have brought them in. */
  static consumer(lines: string, targets: string, main: string, toolchain = DEFAULT, languages = 'C CXX') {
    const list = `cmake_minimum_required(VERSION 3.25)
project(consumer ${languages})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "\${PROJECT_BINARY_DIR}/bin")
enable_testing()
${lines}
add_executable(consumer main.c)
target_link_libraries(consumer PRIVATE ${targets})
`;
    return new Project({ 'CMakeLists.txt': list, 'main.c': main }, toolchain);
  }

  get isMultiConfig() {
    return this.toolchain.generator === 'Ninja Multi-Config';
  }

  get isWindows() {
    return targetsWindows(this.toolchain);
  }

  path(path: string) {
    return join(this.source, path);
  }

  read(path: string) {
    return readFileSync(this.path(path), 'utf8');
  }

  write(path: string, content: string | Uint8Array) {
    mkdirSync(dirname(this.path(path)), { recursive: true });
    writeFileSync(this.path(path), content);
  }

  replace(path: string, old: string, replacement: string) {
    const text = this.read(path);
    if (!text.includes(old)) throw new Error(`${path} does not hold ${old}`);
    this.write(
      path,
      text.replace(old, () => replacement),
    );
  }

  cmake(...args: string[]) {
    return run(cmakeTool(this.toolchain), args, { cwd: this.source, env: environmentOf(this.toolchain) });
  }

  configure(...settings: string[]) {
    const type = this.isMultiConfig ? [] : [`-DCMAKE_BUILD_TYPE=${this.config}`];
    return this.cmake('-B', this.binary, ...configureArguments(this.toolchain), ...type, ...settings);
  }

  /** Builds another configuration from here on. */
  async switchTo(config: string) {
    this.config = config;
    await this.configure();
  }

  build(...targets: string[]) {
    const chosen = targets.flatMap((target) => ['--target', target]);
    return this.cmake('--build', this.binary, '--config', this.config, '--parallel', '3', ...chosen);
  }

  ctest(...args: string[]) {
    const options = ['--test-dir', this.binary, '-C', this.config, '--output-on-failure', '--no-tests=error'];
    return run(cmakeTool(this.toolchain, 'ctest'), [...options, ...args]);
  }

  program(name: string, prefix?: string) {
    const folder = prefix
      ? join(prefix, 'bin')
      : join(this.binary, 'bin', this.isMultiConfig ? this.config : '');
    return join(folder, this.isWindows ? `${name}.exe` : name);
  }

  /** Runs a program of the build tree, or of an install, from a folder that has nothing to do with it. */
  run(
    name: string,
    { prefix, args = [], ...options }: RunOptions & { prefix?: string; args?: string[] } = {},
  ) {
    const file = this.program(name, prefix);
    if (!existsSync(file)) throw new Error(`${file} was not built.`);
    const [program, ...rest] = this.isWindows ? ['wine', file, ...args] : [file, ...args];
    return run(program, rest, { cwd: '/', ...options });
  }

  /** Installs, moves the prefix, and gives its new path. */
  async install() {
    const [first, moved] = [join(this.root, 'prefix'), join(this.root, `moved ${this.config} prefix`)];
    mkdirSync(first);
    await this.cmake('--install', this.binary, '--config', this.config, '--prefix', first);
    renameSync(first, moved);
    return moved;
  }

  /** Packs, unpacks, and gives the folder. */
  async unpackedArchive() {
    const out = join(this.root, 'packed');
    await run(cmakeTool(this.toolchain, 'cpack'), ['-C', this.config, '-B', out], { cwd: this.binary });
    const archive = readdirSync(out).find((file) => file.endsWith('.tar.gz')) ?? '';
    await run('tar', ['xzf', archive], { cwd: out });
    rmSync(join(out, '_CPack_Packages'), { recursive: true });
    return join(out, archive.replace('.tar.gz', ''));
  }

  deleteTrees() {
    for (const dir of [this.source, this.binary]) rmSync(dir, { recursive: true });
  }
}
