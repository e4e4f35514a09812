import type { Content } from '../../design/schema';
import { fileAt, type Finder } from '../../formats/file-tree';
import { compareText } from '../../util/collections';
import { toContent } from '../../util/content';
import type { FolderFile } from '../inventory/take-inventory';
import { fingerprint } from '../record/fingerprint';
import type { Change, Step } from './plan';

interface Write {
  kind: Change['kind'];
  before?: Content;
  content: Content;
  executable?: boolean;
}

/** Collects the changes to a folder in any order. Its methods take the paths that files will have afterwards. */
export class PendingChanges {
  readonly #find: Finder;
  /** Maps each moving file's new path to its current one. */
  readonly #origins = new Map<string, string>();
  readonly #leaving = new Set<string>();
  readonly #writes = new Map<string, Write>();
  readonly #removals = new Map<string, Content>();

  constructor(find: Finder, present: Iterable<FolderFile>) {
    this.#find = find;
    for (const { path, from } of present) {
      if (from === path) continue;
      this.#origins.set(path, from);
      this.#leaving.add(from);
    }
  }

  /** Reads the content that the path will have after the moves, ignoring pending writes. */
  async read(path: string): Promise<Content | undefined> {
    const file = await this.file(path);
    return file && toContent(await file.read());
  }

  async file(path: string): ReturnType<typeof fileAt> {
    const from = this.#origins.get(path) ?? (this.#leaving.has(path) ? undefined : path);
    return from === undefined ? undefined : fileAt(this.#find, from);
  }

  /** Reads the content that the path will have when all is done. */
  async result(path: string): Promise<Content | undefined> {
    return this.#writes.get(path)?.content ?? (this.vacates(path) ? undefined : this.read(path));
  }

  /** Whether the file at this path moves or is removed, and no other takes its place. */
  vacates(path: string): boolean {
    const isLeft = this.#leaving.has(path) || this.#removals.has(path);
    return isLeft && !this.#origins.has(path) && !this.#writes.has(path);
  }

  write(path: string, write: Write): void {
    this.#writes.set(path, write);
  }

  remove(path: string, before: Content): void {
    this.#removals.set(this.#origins.get(path) ?? path, before);
    this.#origins.delete(path);
  }

  /** Removes a file that lost its destination to another, unless a move or a write replaces it where it is. */
  async discard({ from, file }: FolderFile): Promise<void> {
    if (!this.#origins.has(from) && !this.#writes.has(from))
      this.#removals.set(from, toContent(await file.read()));
  }

  /** The paths that get new content. */
  destinations(): string[] {
    return [...new Set([...this.#origins.keys(), ...this.#writes.keys()])];
  }

  changes(): Change[] {
    const arrivals = this.destinations().map((path): Change => {
      const { kind = 'move', before, content } = this.#writes.get(path) ?? {};
      return { kind, path, from: this.#origins.get(path), before, after: content };
    });
    const removals = [...this.#removals].map(([path, before]): Change => ({ kind: 'remove', path, before }));
    return [...arrivals, ...removals].sort((a, b) => compareText(a.path, b.path));
  }

  /** Orders the steps so that an interruption loses nothing: all content is always on disk or in the journal. */
  async steps(): Promise<Step[]> {
    const bytesAt = async (path: string): Promise<Uint8Array | undefined> =>
      (await fileAt(this.#find, path))?.read();
    const fingerprintAt = async (path: string): Promise<string | undefined> => {
      const bytes = await bytesAt(path);
      return bytes && fingerprint(bytes);
    };
    const destinations = new Set(this.destinations());
    const vacated = [...new Set([...this.#leaving, ...this.#removals.keys()])].filter(
      (path) => !destinations.has(path),
    );
    // On Windows and macOS a name that changes only in case is one file, so the old one must go first.
    const [newNames, oldNames] = [destinations, vacated].map(
      (paths) => new Set([...paths].map((path) => path.toLowerCase())),
    );
    const [copies, earlyRemovals, writes, removals]: Step[][] = [[], [], [], []];
    for (const path of destinations) {
      const [from, expect] = [this.#origins.get(path), await fingerprintAt(path)];
      const { content, executable } = this.#writes.get(path) ?? {};
      if (content !== undefined) writes!.push({ path, expect, content, from, executable });
      else if (expect === undefined && !oldNames!.has(path.toLowerCase())) copies!.push({ path, from });
      else writes!.push({ path, expect, from, content: toContent((await bytesAt(from!))!) });
    }
    for (const path of vacated)
      (newNames!.has(path.toLowerCase()) ? earlyRemovals : removals)!.push({
        path,
        expect: await fingerprintAt(path),
      });
    return [copies, earlyRemovals, writes, removals].flat() as Step[];
  }
}
