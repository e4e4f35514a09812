// Runs the real make, dash and Meson with stand-ins for the compiler and the archiver, which only record their arguments.
// Nothing here uses the scan's code, so a mistake in that code cannot reach the expected values.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { run } from '../../support/run';

export type Files = Record<string, string>;

/** Paths are from the project's root. */
export interface Compile {
  source: string;
  defines: string[];
  includeDirs: string[];
  options: string[];
}

export interface Link {
  output: string;
  isProgram: boolean;
  /** With those of the libraries that it links. */
  compiles: Compile[];
  libraries: string[];
}

interface Command {
  dir: string;
  program: string;
  args: string[];
}

/** With no `RECORD`, as while Meson probes the compiler, it runs the real program. */
const STAND_IN = `#!/bin/sh
[ -n "$RECORD" ] || PATH=\${PATH#*:} exec "\${0##*/}" "$@"
printf '%s\\037' "$PWD" "\${0##*/}" "$@" >> "$RECORD"
printf '\\036' >> "$RECORD"
[ "\${0##*/}" != ar ] || : > "$2"
for word; do
  [ "$before" != -o ] || : > "$word"
  before=$word
done
`;
const PACKAGE = 'Name: kit\nDescription: A package\nVersion: 1.0\nLibs: -lkit\n';
const TAKES_VALUE = /^-([oDUIl]|M[FQT]|isystem|iquote)$/;
/** Meson adds these to every compile of its own accord. The last names a target's private folder. */
const MESON_FLAG = /^-(D_FILE_OFFSET_BITS=64|fPIC|fdiagnostics-color=.*|I.*\.p)$/;

function write(dir: string, files: Files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text, { mode: 0o755 });
  }
}

function commandsIn(record: string): Command[] {
  const lines = existsSync(record) ? readFileSync(record, 'utf8').split('\x1f\x1e').slice(0, -1) : [];
  return lines.map((line) => {
    const [dir, program, ...args] = line.split('\x1f');
    return { dir, program, args };
  });
}

/** What the commands link. `fromRoot` turns a full path into one from the project's root. */
function linksOf(commands: Command[], fromRoot: (path: string) => string): Link[] {
  const contents = new Map<string, Compile[]>();
  const links: Link[] = [];
  for (const { dir, program, args } of commands) {
    const path = (word: string) => fromRoot(resolve(dir, word)) || '.';
    const words: string[] = [];
    for (const word of args) words.push(TAKES_VALUE.test(words.at(-1) ?? '') ? words.pop() + word : word);
    const values = (flag: RegExp) => words.flatMap((word) => flag.exec(word)?.[1] ?? []);
    const macros = new Map(values(/^(-[DU].*)/s).map((word) => [word.slice(2).split('=')[0], word]));
    const flags = {
      defines: [...macros.values()].filter((word) => word.startsWith('-D')).map((word) => word.slice(2)),
      includeDirs: values(/^-(?:I|isystem|iquote)(.+)/).map(path),
      options: [
        ...values(/^(-(?:std=|f).*)/),
        ...[...macros.values()].filter((word) => word.startsWith('-U')),
      ],
    };
    const inputs = values(/^([^-].*)/).map(path);
    const own = inputs.filter((input) => /\.(c|cc|cpp)$/.test(input)).map((source) => ({ source, ...flags }));
    const named = program === 'ar' ? args[1] : values(/^-o(.+)/)[0];
    if (words.includes('-c')) {
      for (const each of own) contents.set(path(named ?? basename(each.source).replace(/\w+$/, 'o')), [each]);
      continue;
    }
    const output = path(named ?? 'a.out');
    const compiles = [...own, ...inputs.flatMap((input) => contents.get(input) ?? [])];
    contents.set(output, compiles);
    links.push({
      output,
      isProgram: program !== 'ar' && !words.includes('-shared'),
      compiles,
      libraries: [...values(/^-l(.+)/), ...values(/^-(pthread)$/)],
    });
  }
  return links;
}

export class RealTools {
  private readonly dir: string;
  private count = 0;

  constructor(dir: string) {
    this.dir = dir;
    const standIns = ['cc', 'gcc', 'c++', 'g++', 'ar'].map((name) => [`bin/${name}`, STAND_IN]);
    write(dir, { ...Object.fromEntries(standIns), 'kit.pc': PACKAGE });
  }

  /** The environment is empty, so that a `CFLAGS` or `MAKEFLAGS` of the caller changes nothing. */
  private run(cwd: string, words: string[]) {
    const path = `PATH=${this.dir}/bin:${process.env.PATH}`;
    return run('env', ['-i', path, `PKG_CONFIG_PATH=${this.dir}`, ...words], { cwd });
  }

  /** Runs the commands in a new folder with these files. */
  async build(files: Files, ...commands: string[][]): Promise<Link[]> {
    const root = join(this.dir, `project-${this.count++}`);
    const record = `${root}.record`;
    write(root, files);
    for (const command of commands) await this.run(root, [`RECORD=${record}`, ...command]);
    return linksOf(commandsIn(record), (path) => relative(root, path));
  }

  /** Meson takes seconds to start, so the projects are built together, as subprojects of one. */
  async buildWithMeson(projects: Files[]): Promise<Link[][]> {
    const [source, build, record] = ['source', 'build', 'meson.record'].map((name) => join(this.dir, name));
    projects.forEach((files, at) => write(join(source, `subprojects/${at}`), files));
    const calls = projects.map((_, at) => `subproject('${at}')\n`);
    write(source, { 'meson.build': `project('all')\n${calls.join('')}` });
    const tools = ['CC=cc', 'CXX=c++', 'AR=ar'];
    await this.run(source, [...tools, 'meson', 'setup', '--buildtype=plain', build]);
    await this.run(build, [`RECORD=${record}`, 'ninja', '-j1']);
    const commands = commandsIn(record).map((command) => ({
      ...command,
      args: command.args.filter((word) => !MESON_FLAG.test(word)),
    }));
    // The build folder mirrors the source folder, and a scan takes the two for one.
    return projects.map((_, at) =>
      linksOf(commands, (path) =>
        relative(`${source}/subprojects/${at}`, path.replace(build, source)),
      ).filter(({ output }) => !output.startsWith('..')),
    );
  }
}
