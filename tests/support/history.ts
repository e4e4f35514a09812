import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { check } from '../../src/check';
import { hasErrors } from '../../src/check/problem';
import { diskTree } from '../../src/cli/disk-tree';
import { diskFolder } from '../../src/cli/write-folder';
import { applyEdits } from '../../src/design/edits';
import { resolve } from '../../src/design/graph';
import { readDesignFile } from '../../src/formats/design-file';
import { parseCMake, printCMake } from '../../src/languages/cmake/parse';
import { projectStatus } from '../../src/project/status';
import { applyUpdate, isBlocked, planUpdate } from '../../src/project/update';
import { namesTheCause } from './build-failure';
import { sketch } from './sketch';

const START = sketch(['executable app', 'static core', 'static util'], ['app core', 'core util'], {
  language: 'c',
});
const NAMES = ['core', 'Core', 'util', 'engine', 'net', 'tool'];
const GIT = ['-c', 'user.name=a', '-c', 'user.email=a@example.org', '-c', 'commit.gpgsign=false'];
/** The notes that warn of a broken build, as against those that say what the update did. */
const WARNING =
  /before you build|needs it, but|conflict markers|cannot read it|Remove one of the two|no target is called|the include\.|It uses \w+, but|Add PRIVATE|leaves the build/i;

/** One project's life: random design changes, hand edits and git merges, with a real build after each update. */
export class History {
  readonly counts = { built: 0, named: 0, blocked: 0, merged: 0 };
  readonly log: string[] = [];
  readonly #source: string;
  readonly #binary: string;
  readonly #numbers: number[];
  /** A word from each line that the user has written and not deleted. */
  #words: string[] = [];
  #serial = 0;

  constructor(dir: string, seed: number) {
    [this.#source, this.#binary] = [join(dir, 'source'), join(dir, 'build')];
    this.#numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 500 });
  }

  #pick<Item>(items: readonly Item[]): Item {
    return items[this.#numbers.pop()! % items.length]!;
  }

  #git = (...args: string[]) =>
    execFileSync('git', [...GIT, ...args], { cwd: this.#source, encoding: 'utf8' });
  #read = (path: string) => readFileSync(join(this.#source, path), 'utf8');
  #design = () => readDesignFile(this.#read('targetry.json'));
  #word = () => this.#words[this.#words.push(`mine${this.#serial++}x`) - 1]!;

  #write(path: string, text: string): void {
    mkdirSync(dirname(join(this.#source, path)), { recursive: true });
    writeFileSync(join(this.#source, path), text);
  }

  #change(path: string, change: (text: string) => string): string {
    if (existsSync(join(this.#source, path))) this.#write(path, change(this.#read(path)));
    return path;
  }

  #files(pattern = /./): string[] {
    return readdirSync(this.#source, { recursive: true, encoding: 'utf8' })
      .filter((path) => !/^\.(git|targetry)\//.test(path) && pattern.test(path))
      .filter((path) => statSync(join(this.#source, path)).isFile())
      .sort();
  }

  #move(from: string, to: string, script: string, spelling: [string, string]): string {
    if (!existsSync(join(this.#source, from))) return 'nothing';
    mkdirSync(dirname(join(this.#source, to)), { recursive: true });
    renameSync(join(this.#source, from), join(this.#source, to));
    if (this.#pick([true, false])) this.#change(script, (text) => text.replace(...spelling));
    return `${from} to ${to}`;
  }

  #handEdit(): void {
    const { nodes } = resolve(this.#design());
    const node = this.#pick(nodes);
    const scope = node.variant === 'interface' ? 'INTERFACE' : 'PRIVATE';
    const list = `${node.dir}/CMakeLists.txt`;
    const sourceOf = (each) => `${each.dir}/${each.sources[0]?.value}`;
    const append = (path: string, line: (word: string) => string): string =>
      this.#change(path, (text) => `${text}${line(this.#word())}\n`);
    const edits: Record<string, () => string> = {
      comment: () =>
        this.#change(this.#pick(this.#files(/CMakeLists\.txt$/)), (text) => {
          const lines = text.split('\n');
          return lines.toSpliced(this.#pick([...lines.keys()]), 0, `# ${this.#word()}`).join('\n');
        }),
      define: () => append(list, (word) => `target_compile_definitions(${node.name} ${scope} ${word})`),
      library: () =>
        this.#change(list, (text) =>
          text.replace(/(?<=link_libraries\s*\([^)#]*)\)/i, () => ` -L/${this.#word()} m)`),
        ),
      code: () => append(sourceOf(node), (word) => `int ${word};`),
      header: () => append(`${node.dir}/${node.headers[0]?.value}`, (word) => `/* ${word} */`),
      call: () => {
        const used = node.out.find(({ to }) => to.variant === 'static')?.to;
        if (!used || ![used, node].every((each) => existsSync(join(this.#source, sourceOf(each)))))
          return 'nothing';
        append(sourceOf(used), (word) => `int ${word}(void) { return 0; }`);
        const callee = this.#words.at(-1);
        return append(
          sourceOf(node),
          (word) => `int ${callee}(void);\nint ${word}(void) { return ${callee}(); }`,
        );
      },
      target: () => {
        const [word, library] = [this.#word(), nodes.find(({ kind }) => kind === 'library')];
        const link = library
          ? `target_link_libraries(${word} PRIVATE ${this.#pick(['demo::', ''])}${library.name})\n`
          : '';
        this.#write(`${word}/tool.c`, 'int main(void) { return 0; }\n');
        this.#write(`${word}/CMakeLists.txt`, `add_executable(${word} tool.c)\n${link}`);
        return this.#change('CMakeLists.txt', (text) => `${text}add_subdirectory(${word})\n`);
      },
      reformat: () => {
        const space = this.#pick([' ', '\n\t', '\r\n      ']);
        for (const path of this.#files(/CMakeLists\.txt$/))
          this.#change(path, (text) => {
            const script = parseCMake(text);
            for (const command of script.commands) {
              command.opening = command.opening.toUpperCase();
              for (const [index, arg] of command.args.entries())
                if (/^\s+$/.test(arg.before) && !command.args[index - 1]?.after) arg.before = space;
            }
            return printCMake(script);
          });
        return JSON.stringify(space);
      },
      moveFile: () => {
        const own = node.sources[0]?.value ?? 'none';
        const to = this.#pick([`src/moved${this.#serial++}.c`, `in${this.#serial++}/${basename(own)}`]);
        return this.#move(sourceOf(node), `${node.dir}/${to}`, list, [own, to]);
      },
      moveFolder: () => {
        const to = `place${this.#serial++}/${node.name}`;
        return this.#move(node.dir, to, 'CMakeLists.txt', [`(${node.dir})`, `(${to})`]);
      },
      delete: () => {
        const path = this.#pick(
          this.#files(/^(README|CMakePresets|cmake\/)|\.[ch]$/).filter((each) => !each.startsWith('mine')),
        );
        const text = this.#read(path);
        this.#words = this.#words.filter((word) => !text.includes(word));
        rmSync(join(this.#source, path));
        return path;
      },
      readme: () => append('README.md', (word) => `\n${word}`),
    };
    const name = this.#pick(Object.keys(edits));
    this.log.push(`${name} ${edits[name]!()}`);
  }

  #changedDesign() {
    const design = this.#design();
    const [node, other] = [this.#pick(design.nodes), this.#pick(design.nodes)];
    const set = (patch) => ({ op: 'setNode', id: node.id, patch });
    const fresh = `n${this.#serial++}`;
    const edit = this.#pick([
      set({ name: this.#pick(NAMES) }),
      set({ dir: `code/${fresh}` }),
      set({ defines: [fresh] }),
      set({
        sources: [
          ...this.#pick([[], resolve(design).byId.get(node.id).sources]).map(({ value }) => value),
          `src/${fresh}.c`,
        ],
      }),
      set(
        node.kind === 'library'
          ? { type: this.#pick(['static', 'shared', 'object', 'interface']) }
          : { note: fresh },
      ),
      { op: 'addNodes', nodes: [{ kind: this.#pick(['library', 'test']), id: fresh, name: fresh }] },
      { op: 'addEdges', edges: [{ from: node.id, to: other.id, scope: this.#pick(['public', 'private']) }] },
      { op: 'removeEdges', ids: design.edges.filter(({ from }) => from === node.id).map(({ id }) => id) },
      { op: 'removeNodes', ids: [node.id] },
    ]);
    const next = applyEdits(design, [edit]);
    if (next.nodes.length < 2 || hasErrors(check(resolve(next)))) return design;
    this.log.push(JSON.stringify(edit));
    return next;
  }

  /** Gives the build's output if it fails. */
  #buildFailure(): string | undefined {
    const configure = ['-S', this.#source, '-B', this.#binary, '-G', 'Ninja', '-DCMAKE_BUILD_TYPE=Debug'];
    for (const args of [configure, ['--build', this.#binary, '-j1']]) {
      const { status, stdout, stderr } = spawnSync('cmake', args, { encoding: 'utf8' });
      if (status !== 0) return stdout.replace(/^(\[\d|-- ).*/gm, '') + stderr;
    }
    return undefined;
  }

  /** Updates and builds. Gives whether the project builds, and fails if it breaks in silence or loses a line. */
  async #update(design): Promise<boolean> {
    const choice = this.#pick(['mine', 'design', 'design'] as const);
    const plan = await planUpdate(design, await diskTree(this.#source), { choose: () => choice });
    this.log.push(`update (${choice})`, ...[...plan.notes, ...plan.obstacles].map((note) => `  ${note}`));
    if (isBlocked(plan)) {
      this.counts.blocked++;
      return false;
    }
    await applyUpdate(plan, diskFolder(this.#source));
    const everything = this.#files().map(this.#read).join('\n');
    expect(
      this.#words.filter((word) => !everything.includes(word)),
      'lost lines',
    ).toEqual([]);
    const again = await planUpdate(design, await diskTree(this.#source));
    expect(
      again.steps.map(({ path }) => path),
      'a second update',
    ).toEqual([]);
    const failure = this.#buildFailure();
    this.counts[failure ? 'named' : 'built']++;
    if (!failure) {
      const errors = (await projectStatus(await diskTree(this.#source))).filter(
        ({ severity }) => severity === 'error',
      );
      // A listed file that is gone breaks the build only once something uses it.
      expect(
        errors.filter(({ code }) => code !== 'missing-file'),
        'errors in a project that builds',
      ).toEqual([]);
      return true;
    }
    const warned = plan.notes.filter(
      (note) => WARNING.test(note) || / here\b.*design|design.* here\b/.test(note),
    );
    expect(
      namesTheCause(warned, failure, this.#source),
      `a silent break:
${failure}`,
    ).toBe(true);
    return false;
  }

  /** A few hand edits and a change of the design. If the result does not build, the user takes it all back. */
  async #step(): Promise<void> {
    const words = [...this.#words];
    for (let count = this.#pick([0, 1, 2, 3]); count > 0; count--) this.#handEdit();
    this.#keepIf(await this.#update(this.#changedDesign()), words);
  }

  #keepIf(builds: boolean, words: string[]): void {
    this.#git('add', '-A');
    if (builds) return void this.#git('commit', '-qm', 'Step', '--allow-empty');
    this.#git('reset', '-q', '--hard');
    this.#words = words;
    this.log.push('undone');
  }

  /** Works on two branches and merges them. Where git conflicts, the user keeps their own side of those files. */
  async #branchAndMerge(): Promise<void> {
    const words = [...this.#words];
    this.#git('checkout', '-qB', 'other');
    await this.#step();
    this.#git('checkout', '-q', 'main');
    this.log.push('back on main');
    this.#words = words;
    await this.#step();
    const own = [...this.#words];
    const { status } = spawnSync('git', [...GIT, 'merge', '--no-commit', '--no-ff', 'other'], {
      cwd: this.#source,
    });
    const conflicts = this.#git('diff', '--name-only', '--diff-filter=U').split('\n').filter(Boolean);
    expect(conflicts).not.toContain('.targetry/record.json');
    for (const path of conflicts) spawnSync('git', ['checkout', '--ours', path], { cwd: this.#source });
    if (this.#pick([true, false, false])) {
      this.#git('checkout', this.#pick(['main', 'other']), '--', '.targetry/record.json');
      this.log.push("one side's record");
    }
    this.log.push(`merge: ${status} ${conflicts.join(' ')}`);
    this.#words = this.#files().flatMap((path) => this.#read(path).match(/mine\d+x/g) ?? []);
    let design;
    try {
      design = this.#design();
    } catch {
      // Two sound designs can merge into none, as when one branch links a node that the other deletes.
    }
    const isSound = design && !hasErrors(check(resolve(design)));
    if (isSound) this.counts.merged++;
    this.#keepIf(isSound && (await this.#update(design)), own);
  }

  async play(): Promise<void> {
    mkdirSync(this.#source, { recursive: true });
    await applyUpdate(await planUpdate(START, await diskTree(this.#source)), diskFolder(this.#source));
    this.#git('init', '-qb', 'main');
    this.#keepIf(true, []);
    await this.#step();
    await (this.#pick([true, false]) ? this.#branchAndMerge() : this.#step());
    await this.#step();
  }
}
