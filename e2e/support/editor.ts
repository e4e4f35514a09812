import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page } from '@playwright/test';
import JSZip from 'jszip';

export interface Point {
  x: number;
  y: number;
}

export async function middleOf(locator: Locator): Promise<Point> {
  await expect(locator).toBeVisible();
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

export function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** The page, used as a person would: through the mouse, the keyboard and files. */
export class Editor {
  readonly page: Page;
  readonly nodes: Locator;
  readonly edges: Locator;
  readonly dialog: Locator;
  readonly inspector: Locator;
  readonly problems: Locator;
  readonly notices: Locator;
  readonly saveState: Locator;

  constructor(page: Page) {
    this.page = page;
    this.nodes = page.locator('.react-flow__node');
    this.edges = page.locator('.react-flow__edge');
    this.dialog = page.getByRole('dialog');
    this.inspector = page.getByRole('complementary', { name: 'Inspector' });
    this.problems = page.getByRole('list', { name: 'Problems' }).getByRole('listitem');
    this.notices = page.getByRole('log', { name: 'Notices' });
    this.saveState = page.getByRole('status', { name: 'Save state' });
  }

  async visit(url: string): Promise<this> {
    await this.page.goto(url);
    await expect(this.saveState).toBeVisible();
    return this;
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string): Locator {
    return this.page.getByRole('tab', { name });
  }

  field(name: string): Locator {
    return this.inspector.getByLabel(name, { exact: true });
  }

  node(name: string): Locator {
    const named = this.page.locator('.card-name').getByText(name, { exact: true });
    const beingNamed = this.page.locator(`.card-input[value=${JSON.stringify(name)}]`);
    return this.nodes.filter({ has: named.or(beingNamed) });
  }

  edge(sentence: string): Locator {
    return this.edges.and(this.page.getByLabel(sentence, { exact: true }));
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
  }

  /** Clicks a field, and types over what it holds. A string is the label of a field in the settings. */
  async type(field: string | Locator, text: string): Promise<void> {
    await (typeof field === 'string' ? this.field(field) : field).click();
    await this.press('Mod+a');
    await (text === '' ? this.press('Backspace') : this.page.keyboard.type(text));
  }

  /** Chooses from a drop-down list with the arrow keys, since the mouse of a test cannot reach its pop-up. */
  async pick(field: string | Locator, option: string): Promise<void> {
    const list = typeof field === 'string' ? this.field(field).and(this.page.locator('select')) : field;
    await list.focus();
    const options = await list.locator('option').allTextContents();
    expect(options).toContain(option);
    const steps =
      options.indexOf(option) - (await list.evaluate((it: HTMLSelectElement) => it.selectedIndex));
    await this.press(...Array<string>(Math.abs(steps)).fill(steps > 0 ? 'ArrowDown' : 'ArrowUp'));
    await expect(list.locator('option:checked')).toHaveText(option);
  }

  /** Opens every fold of the settings. */
  async unfold(): Promise<void> {
    await expect(this.inspector.locator('.fold-title').first()).toBeVisible();
    const folded = this.inspector.locator('.fold-title[aria-expanded=false]');
    while ((await folded.count()) > 0) await folded.first().click();
  }

  /** Pastes through the system clipboard, wherever the focus is. */
  async paste(text: string): Promise<void> {
    await this.page.context().grantPermissions(['clipboard-write']);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press('Mod+v');
  }

  /** Clicks a kind in the palette. The new node opens for naming, and without a name it keeps the one offered. */
  async add(kind: string, name = ''): Promise<void> {
    await this.page.getByRole('complementary', { name: 'Palette' }).getByText(kind, { exact: true }).click();
    await this.page.keyboard.type(name);
    await this.press('Enter');
  }

  /** The screen point at these fractions of the canvas's width and height. */
  async spot(across: number, down: number): Promise<Point> {
    const { x, y, width, height } = (await this.page.locator('.canvas').boundingBox())!;
    return { x: x + width * across, y: y + height * down };
  }

  boxesOf(selector: string): Promise<DOMRect[]> {
    return this.page
      .locator(selector)
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  }

  async pointOn(sentence: string): Promise<Point> {
    await this.laidOut();
    return this.edge(sentence)
      .locator('.arrow-line')
      .evaluate((path: SVGPathElement) => {
        const { x, y } = path
          .getPointAtLength(path.getTotalLength() / 2)
          .matrixTransform(path.getScreenCTM()!);
        return { x, y };
      });
  }

  async selectEdge(sentence: string): Promise<void> {
    const { x, y } = await this.pointOn(sentence);
    await this.page.mouse.click(x, y);
  }

  async drag(from: Locator | Point, to: Locator | Point, beforeDrop?: () => Promise<unknown>): Promise<void> {
    const point = (place: Locator | Point) => ('x' in place ? place : middleOf(place));
    await this.laidOut();
    if (!('x' in from)) await from.hover();
    const [start, end] = [await point(from), await point(to)];
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 5 });
    await beforeDrop?.();
    await this.page.mouse.up();
  }

  connect(from: string, to: string | Point, beforeDrop?: () => Promise<unknown>): Promise<void> {
    return this.drag(
      this.node(from).locator('.source'),
      typeof to === 'string' ? this.node(to) : to,
      beforeDrop,
    );
  }

  async menu(item: string): Promise<void> {
    await this.page.getByRole('button', { name: /^Designs:/ }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async command(text: string): Promise<void> {
    await this.press('Mod+k');
    await this.page.keyboard.type(text);
    await expect(this.dialog.getByRole('option', { selected: true })).toContainText(text);
    await this.press('Enter');
  }

  async choose(start: () => Promise<unknown>, name: string, content: string | Buffer): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), start()]);
    await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  }

  openFile(name: string, content: string | Buffer): Promise<void> {
    return this.choose(() => this.menu('Open design file'), name, content);
  }

  async open(design: { project?: object; nodes: object[]; edges?: object[] }): Promise<void> {
    const project = { name: 'sample', ...design.project };
    await this.openFile('design.json', JSON.stringify({ format: 3, ...design, project }));
    await this.isOpen(project.name);
    await this.laidOut();
  }

  /** Until then, a point that was measured on the canvas may move. */
  async laidOut(): Promise<void> {
    await expect(this.page.locator('.canvas')).toHaveAttribute('aria-busy', 'false');
  }

  async isOpen(name: string): Promise<void> {
    await expect(this.button(`Designs: ${name}`)).toBeVisible();
  }

  /** Drops real files and folders from the disk. */
  async drop(paths: string[], on: Locator | Point): Promise<void> {
    const at = 'x' in on ? on : await middleOf(on);
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, ...at, data });
  }

  /** Keeps the worker from loading the part with this name, so that its task lasts. Returns what ends that. */
  async stall(part: string): Promise<() => Promise<void>> {
    const [context, url] = [this.page.context(), `**/assets/${part}-*.js`];
    await context.route(url, () => undefined);
    return () => context.unroute(url);
  }

  async download(start: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async zip(): Promise<Buffer> {
    return (await this.download(() => this.button('Download zip').click())).bytes;
  }

  /** Saves the design file, and returns its parsed JSON. */
  async design() {
    return JSON.parse((await this.download(() => this.press('Mod+s'))).bytes.toString());
  }

  async link(): Promise<string> {
    await this.button('Share').click();
    const link = await this.dialog.getByRole('textbox', { name: 'Link' }).inputValue();
    await this.press('Escape');
    return link;
  }

  async saved(): Promise<void> {
    await expect(this.saveState).toHaveText('Saved');
  }

  async allClear(): Promise<void> {
    // The verdict from before the last edit shows until the checks have run again.
    await expect(this.tab('Problems').locator('.count')).toHaveAttribute('aria-busy', 'false');
    await expect(this.page.getByText('No problems.')).toBeVisible();
  }

  async savedNames(): Promise<string[]> {
    await this.menu('All designs');
    const names = this.dialog.getByRole('list', { name: 'Designs', exact: true }).locator('strong');
    await names.first().waitFor();
    const found = await names.allTextContents();
    await this.press('Escape');
    return found.sort();
  }
}

/** The files of a zip, by their path below its top folder. */
export async function unzipped(bytes: Buffer): Promise<Map<string, Buffer>> {
  const files = Object.values((await JSZip.loadAsync(bytes)).files).filter(({ dir }) => !dir);
  return new Map(
    await Promise.all(
      files.map(async (file) => [file.name.replace(/^[^/]+\//, ''), await file.async('nodebuffer')] as const),
    ),
  );
}
