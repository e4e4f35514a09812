import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, vi } from 'vitest';
import { resolve } from '../../src/design/graph';
import type { Design } from '../../src/design/schema';
import { applyFix } from '../../src/editor/actions/fixes';
import { currentDesign, loadDocument } from '../../src/editor/state/document';
import { exampleDesign } from '../../src/editor/storage/default-designs';
import { baseOf, updateFromCopy, type Copy } from '../../src/project/copies';
import { readProject } from '../../src/project/reopen/read-project';
import { applyUpdate, isBlocked } from '../../src/project/update';
import { scan, withCode } from '../../src/scan';
import { contentBytes } from '../../src/util/content';
import { namesTheCause } from './build-failure';
import { DESTRUCTIVE, HARMLESS, type Player } from './editor-commands';
import { TestFolder } from './memory-folder';
import { problemsOf, sketch } from './sketch';

const PLUGINS = sketch(
  ['executable app', 'shared engine', 'static core', 'interface util', 'plugin addon', 'config config'],
  ['app engine', 'engine core', 'core util', 'app addon', 'addon app', 'app config'],
  { language: 'c' },
);

const printing = (name: string, calls = '') =>
  `int ${name}(void) {\n  puts("Hello from ${name}");\n  return ${calls || 0};\n}\n`;

/** Code with no CMake. One source registers itself, one overrides a weak default, and one needs a define. */
const TREE = {
  Makefile:
    'CFLAGS = -DUNIT=3 -Igeo -Itext\ntool: app/main.c geo/area.c geo/shape.c geo/hook.c text/fmt.c text/board.c\n\t$(CC) $(CFLAGS) -o $@ $^\n',
  'app/main.c':
    '#include <stdio.h>\n#include "area.h"\n#include "fmt.h"\nint main(void) {\n  puts("Hello from main");\n  return area() + fmt() != 3;\n}\n',
  'geo/area.h': '#pragma once\nint area(void);\n',
  'geo/shape.h': '#pragma once\nint shape(void);\n',
  'geo/area.c': `#include <stdio.h>\n#include "area.h"\n#include "shape.h"\n${printing('area', 'shape()')}`,
  'geo/shape.c': `#include <stdio.h>\n#include "shape.h"\n${printing('shape', 'UNIT')}`,
  'geo/hook.c':
    '#include <stdio.h>\n__attribute__((constructor)) static void hook(void) {\n  puts("Hello from hook");\n}\n',
  'text/fmt.h': '#pragma once\nint fmt(void);\n',
  'text/fmt.c': `#include <stdio.h>\n#include "fmt.h"\n__attribute__((weak)) int board(void) { return 9; }\n${printing('fmt', 'board()')}`,
  'text/board.c': `#include <stdio.h>\n${printing('board')}`,
};

const WORD = /mine\d+x/g;
const GREETING = /^ *(std::)?puts\("(Hello from [^"]+)"\);$/m;
/** The fixes that take nothing away. */
const HARMLESS_FIX =
  /^(Merge|Remove the condition|Rename|Draw|Call|Give|Export|Copy|Embed|Add to|Make (it|\S+) (a static|an object|static|public))/;

/** One project's life in the editor: commands and fixes on two copies, hand edits, downloads and updates. */
export class EditingHistory implements Player {
  readonly counts = { commands: 0, fixes: 0, undone: 0, built: 0, named: 0, blocked: 0, linesSeen: 0 };
  readonly log: string[] = [];
  readonly #source: string;
  readonly #binary: string;
  readonly #numbers: number[];
  #serial = 0;
  #folder: TestFolder;
  #copy: Copy;
  /** What each program printed in the last build, by its node's id. */
  #printed = new Map<string, string[]>();
  /** The lines that the user has added since, each with the greeting that it follows. */
  #added: [greeting: string, word: string][] = [];
  #discarded: string[] = [];
  /** The files that a problem or an update has said are out of the build. */
  #announcements: string[] = [];

  constructor(dir: string, seed: number) {
    [this.#source, this.#binary] = [join(dir, 'source'), join(dir, 'build')];
    this.#numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 2000 });
  }

  pick = <Item>(items: readonly Item[]): Item => items[this.#numbers.pop()! % items.length]!;
  fresh = () => `n${this.#serial++}`;

  write = (_path: string, text: string): string => {
    const [word, greeting] = [`mine${this.#serial++}x`, GREETING.exec(text)];
    if (!greeting) return `${text}/* ${word} */\n`;
    this.#added.push([greeting[2], word]);
    return text.replace(greeting[0], `$&\n  ${greeting[1] ?? ''}puts("${word}");`);
  };

  #forgetOutput(): void {
    this.#printed.clear();
    this.#added = [];
  }

  /** Takes offered fixes until no error is left, and now and then the fix of a warning. Gives whether that worked. */
  #fix(): boolean {
    for (let tries = 0; ; tries++) {
      const problems = problemsOf(currentDesign());
      const errors = problems.filter(({ severity }) => severity === 'error');
      const wanted = errors.length > 0 ? errors : tries === 0 && this.pick([true, false]) ? problems : [];
      const fix = tries < 4 && this.pick(wanted.flatMap(({ fixes }) => fixes));
      if (!fix) {
        this.log.push(...errors.map(({ message }) => `  error: ${message}`));
        const unbuilt = problems
          .filter(({ code }) => code === 'unlisted-source' || code === 'missing-name')
          .map(({ message }) => message);
        if (errors.length === 0 && unbuilt.length > 0) this.#forgetOutput();
        this.#announcements.push(...unbuilt);
        return errors.length === 0;
      }
      this.log.push(`  fix: ${fix.label}`);
      this.counts.fixes++;
      const words = wordsOf(currentDesign());
      applyFix(fix);
      if (!HARMLESS_FIX.test(fix.label)) this.#forgetOutput();
      if (fix.label.startsWith('Remove'))
        this.#discarded.push(...words.filter((word) => !wordsOf(currentDesign()).includes(word)));
    }
  }

  /** Plays some commands on a copy. A command whose errors no fix ends is undone. */
  #edit(copy: Copy, names: string[]): Copy {
    loadDocument(copy.design);
    for (const name of names) {
      const [before, added] = [currentDesign(), [...this.#added]];
      const done = (HARMLESS[name] ?? DESTRUCTIVE[name])(this);
      if (!done) continue;
      this.log.push(`${name} ${done}`);
      this.counts.commands++;
      const gone = wordsOf(before).filter((word) => !wordsOf(currentDesign()).includes(word));
      if (name in DESTRUCTIVE) this.#forgetOutput();
      else expect(gone, 'lines lost on the canvas').toEqual([]);
      if (name === 'discard') this.#discarded.push(...gone);
      if (this.#fix()) continue;
      this.log.push('  undone');
      this.counts.undone++;
      this.#added = added;
      loadDocument(before);
    }
    return { ...copy, design: currentDesign() };
  }

  #commands(most: number): string[] {
    const all = [...Object.keys(HARMLESS), 'merge', 'type', 'write', 'cycle', ...Object.keys(DESTRUCTIVE)];
    return Array.from({ length: 1 + this.pick([...Array(most).keys()]) }, () => this.pick(all));
  }

  /** Builds from nothing but the compiler's test results, so that no stale header hides a fault. Gives any failure. */
  #build(files: TestFolder['files']): string | undefined {
    rmSync(this.#source, { recursive: true, force: true });
    for (const [path, content] of files) {
      mkdirSync(dirname(join(this.#source, path)), { recursive: true });
      writeFileSync(join(this.#source, path), contentBytes(content));
    }
    for (const name of existsSync(this.#binary) ? readdirSync(this.#binary) : [])
      if (name !== 'CMakeCache.txt' && name !== 'CMakeFiles')
        rmSync(join(this.#binary, name), { recursive: true });
    const configure = ['-S', this.#source, '-B', this.#binary, '-G', 'Ninja', '-DCMAKE_BUILD_TYPE=Debug'];
    for (const args of [configure, ['--build', this.#binary, '-j1']]) {
      const { status, stdout, stderr } = spawnSync('cmake', args, { encoding: 'utf8' });
      if (status !== 0) return stdout.replace(/^(\[\d|-- ).*\n/gm, '') + stderr;
    }
    return undefined;
  }

  /** Runs each program, and compares the user's lines in its output and in the build with those from before. */
  #checkBuilt(design: Design, files: TestFolder['files']): void {
    this.counts.built++;
    const isScanned = design.project.ownSources;
    const printed = new Map<string, string[]>();
    for (const node of resolve(design).nodes.filter(({ kind }) => kind === 'executable')) {
      const { status, stdout, stderr } = spawnSync(join(this.#binary, 'bin', node.outputName), {
        encoding: 'utf8',
      });
      const before = this.#printed.get(node.id);
      if (before || !isScanned) expect(status, `${node.name} runs: ${stderr}`).toBe(0);
      const expected = [
        ...(before ?? []).filter((line) => isScanned || line.startsWith('mine')),
        ...this.#added.flatMap(([greeting, word]) => (before?.includes(greeting) ? word : [])),
      ];
      expect(stdout.split('\n'), `what ${node.name} prints`).toEqual(expect.arrayContaining(expected));
      this.counts.linesSeen += expected.length;
      if (status === 0) printed.set(node.id, stdout.split('\n'));
    }
    [this.#printed, this.#added] = [printed, []];
    const rules = readFileSync(join(this.#binary, 'build.ninja'), 'utf8').replaceAll('$ ', ' ');
    const unbuilt = [...files]
      .filter(([path, text]) => /^[^.].*\.c(pp)?$/.test(path) && String(text).match(WORD))
      .filter(([path]) => !rules.includes(join(this.#source, path)))
      .filter(([path]) => !this.#announcements.some((said) => said.includes(basename(path))));
    expect(
      unbuilt.map(([path]) => path),
      'out of the build with no word',
    ).toEqual([]);
  }

  #download(): void {
    this.log.push('download');
    const { files } = TestFolder.of(this.#copy.design);
    expect(this.#build(files), 'a zip with no error').toBeUndefined();
    this.#checkBuilt(this.#copy.design, files);
  }

  /** Gives the copy afterwards, or undefined if the update was blocked or warned that it breaks the build. */
  async #update(copy: Copy, mayBreak: boolean): Promise<Copy | undefined> {
    const side = this.pick(['ours', 'theirs'] as const);
    const choices = { chooseSide: () => side, choose: () => 'design' as const };
    const { plan, applied, conflicts, withErrors } = await updateFromCopy(copy, this.#folder.tree(), choices);
    const said = [...conflicts.map(({ key }) => `${side}: ${key}`), ...plan.notes, ...plan.obstacles];
    this.log.push('update', ...said.map((line) => `  ${line}`));
    if (conflicts.length > 0) this.#forgetOutput();
    if (withErrors) {
      loadDocument(withErrors.design);
      if (this.#fix()) return this.#update({ ...withErrors, design: currentDesign() }, true);
    }
    if (isBlocked(plan)) return void this.counts.blocked++;
    const everything = (design: Design) => [...wordsIn([...this.#folder.files.values()]), ...wordsOf(design)];
    const [words, before] = [everything(copy.design), new Map(this.#folder.files)];
    await applyUpdate(plan, this.#folder);
    this.#announcements.push(...plan.notes);
    const left = [...everything(applied.design), ...this.#discarded];
    expect(
      words.filter((word) => !left.includes(word)),
      'lines lost in an update',
    ).toEqual([]);
    const again = await updateFromCopy(applied, this.#folder.tree(), choices);
    expect(
      again.plan.steps.map(({ path }) => path),
      'a second update',
    ).toEqual([]);
    const failure = this.#build(this.#folder.files);
    if (!failure) {
      if (
        plan.notes.some((note) =>
          /leaves the build|no longer in the design|no starter calls it|out of the build|not written/.test(
            note,
          ),
        )
      )
        this.#forgetOutput();
      // The folder keeps a file that the canvas has discarded, so it prints other lines than a zip does.
      const keepsDiscarded = plan.notes.some((note) => note.startsWith('The canvas no longer has'));
      if (keepsDiscarded) this.#forgetOutput();
      this.#checkBuilt(applied.design, this.#folder.files);
      if (keepsDiscarded) this.#forgetOutput();
      return applied;
    }
    // The canvas cannot know of code that only the folder has, or still has. The update must then name the file.
    expect(mayBreak && namesTheCause(plan.notes, failure, this.#source), `a silent break:\n${failure}`).toBe(
      true,
    );
    this.counts.named++;
    this.#folder = new TestFolder(before);
    return undefined;
  }

  async #opened(): Promise<Copy> {
    const { design } = await readProject(this.#folder.tree());
    return { design, ancestry: { bases: [baseOf(design, 'folder')] } };
  }

  #editOnDisk(): void {
    const { nodes } = resolve(this.#copy.design);
    const paths = [...this.#folder.files.keys()].filter(
      (path) => /\.[ch](pp)?$/.test(path) && nodes.some(({ dir }) => path.startsWith(`${dir}/`)),
    );
    const path = this.pick(paths.sort());
    if (path) this.#folder.edit(path, (text) => this.write(path, text));
    this.log.push(`on disk: ${path}`);
  }

  /** The canvas and the folder start equal. One or both change, and an update brings them together again. */
  async #round(): Promise<void> {
    const other = this.pick(['nobody', 'nobody', 'disk', 'colleague']);
    if (other === 'disk') this.#editOnDisk();
    if (other === 'colleague') {
      this.log.push('a colleague:');
      const theirs = this.#edit(await this.#opened(), this.#commands(2));
      if (!(await this.#update(theirs, false))) this.#forgetOutput();
      this.log.push('back on the canvas:');
    }
    this.#copy = this.#edit(this.#copy, [
      ...this.pick([[], ['write']]),
      ...this.#commands(4),
      ...this.pick([[], [], ['write']]),
    ]);
    if (other === 'nobody' && this.pick([true, false])) this.#download();
    const updated = await this.#update(this.#copy, other !== 'nobody' || this.#discarded.length > 0);
    if (!updated) this.#forgetOutput();
    this.#copy = updated ?? (await this.#opened());
  }

  async #start(): Promise<Design> {
    const example = exampleDesign();
    const start = this.pick([
      'example',
      'example in C',
      'example in C',
      'plugins',
      'plugins',
      'scan',
      'scan',
    ]);
    this.log.push(start);
    this.#folder = new TestFolder(start === 'scan' ? Object.entries(TREE) : []);
    if (start === 'plugins') return PLUGINS;
    if (start !== 'scan')
      return start === 'example' ? example : { ...example, project: { name: 'demo', language: 'c' } };
    const tree = this.#folder.tree();
    return withCode(await scan(tree, 'demo'), tree, Infinity);
  }

  async play(): Promise<void> {
    // Ids are drawn from the seed too, so that a history can be played again.
    const random = vi
      .spyOn(crypto, 'getRandomValues')
      .mockImplementation((bytes) => bytes.map(() => this.#numbers.pop()));
    try {
      const design = await this.#start();
      await ruleIsLoaded();
      const first = { design, ancestry: { bases: [], startedHere: true } };
      this.#copy = await this.#update(
        this.#edit(first, design.project.ownSources ? [] : ['write', 'write']),
        false,
      );
      expect(this.#copy, 'the first update').toBeDefined();
      for (let round = 0; round < 2; round++) await this.#round();
    } finally {
      random.mockRestore();
    }
  }
}

/** The editor loads its rule for the user's code when it first meets some. */
async function ruleIsLoaded(): Promise<void> {
  loadDocument({ project: { name: 'any', cmake: '# mine' }, nodes: [], edges: [] });
  await vi.dynamicImportSettled();
}

function wordsIn(texts: unknown[]): string[] {
  return texts.join().match(WORD) ?? [];
}

function wordsOf({ nodes }: Design): string[] {
  return wordsIn(nodes.flatMap(({ files = {} }) => Object.values(files)));
}
