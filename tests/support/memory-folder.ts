import type { Content, Design } from '../../src/design/schema';
import { treeOf, type TreeFolder } from '../../src/formats/file-tree';
import { exportedFiles } from '../../src/project/record/record';
import {
  applyUpdate,
  isBlocked,
  planUpdate,
  type Choice,
  type UpdatePlan,
  type WritableFolder,
} from '../../src/project/update';
import { contentBytes, toContent } from '../../src/util/content';

/** A project folder in memory, for tests. */
export class TestFolder implements WritableFolder {
  readonly files: Map<string, Content>;
  /** How many more writes and removals succeed. */
  allowance = Infinity;

  constructor(files: Iterable<[string, Content]> = []) {
    this.files = new Map(files);
  }

  static of(design: Design): TestFolder {
    return new TestFolder(exportedFiles(design).map(({ path, content }) => [path, content]));
  }

  text(path: string): string {
    const content = this.files.get(path);
    if (typeof content !== 'string') throw new Error(`There is no text at ${path}.`);
    return content;
  }

  edit(path: string, change: (text: string) => string): this {
    this.files.set(path, change(this.text(path)));
    return this;
  }

  append(path: string, lines: string): this {
    return this.edit(path, (text) => text + lines);
  }

  /** Moves a file or a folder, as the user would. */
  move(from: string, to: string): this {
    for (const [path, content] of new Map(this.files)) {
      if (path !== from && !path.startsWith(`${from}/`)) continue;
      this.files.delete(path);
      this.files.set(to + path.slice(from.length), content);
    }
    return this;
  }

  tree(): TreeFolder {
    return treeOf(
      [...this.files].map(([path, content]) => {
        const bytes = contentBytes(content);
        return { kind: 'file', path, size: bytes.length, read: async () => bytes };
      }),
    );
  }

  plan(design: Design, choice?: Choice): Promise<UpdatePlan> {
    return planUpdate(design, this.tree(), { choose: () => choice });
  }

  async update(design: Design, choice?: Choice): Promise<UpdatePlan> {
    const plan = await this.plan(design, choice);
    if (!isBlocked(plan)) await applyUpdate(plan, this);
    return plan.resumes ? this.update(design, choice) : plan;
  }

  async read(path: string): Promise<Uint8Array | undefined> {
    const content = this.files.get(path);
    return content === undefined ? undefined : contentBytes(content);
  }

  async write(path: string, bytes: Uint8Array): Promise<void> {
    if (this.allowance-- <= 0) throw new Error('Interrupted.');
    this.files.set(path, toContent(bytes));
  }

  async remove(path: string): Promise<void> {
    if (this.allowance-- <= 0) throw new Error('Interrupted.');
    this.files.delete(path);
  }
}
