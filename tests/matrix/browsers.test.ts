import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../e2e/support/site.mjs';
import { Project } from '../support/project';
import { ENTER, ESCAPE, PATIENCE, startBrowser } from '../support/webdriver';

const card = (name: string) =>
  `//*[contains(@class, "react-flow__node ")][.//*[contains(@class, "card-name")][. = "${name}"]]`;
const button = (name: string) => `//button[normalize-space() = "${name}" or @aria-label = "${name}"]`;

function filesOfZip(folder: string) {
  const [name] = readdirSync(folder, { recursive: true })
    .map(String)
    .filter((path) => path.endsWith('demo.zip'));
  const entries = Object.entries(unzipSync(readFileSync(join(folder, name)))).filter(
    ([path]) => !path.endsWith('/'),
  );
  return Object.fromEntries(entries.map(([path, bytes]) => [path.replace(/^[^/]+\//, ''), bytes]));
}

test.for(['Firefox', 'WebKit'] as const)(
  'in %s, a drawing survives a reload and a link, and its zip builds',
  async (engine) => {
    const site = await serve();
    onTestFinished(site.close);
    const home = new Project({}).root;
    const browser = await startBrowser(engine, home);
    const showsTheDrawing = async () => {
      await browser.shows(card('audio'));
      const edges =
        'return [...document.querySelectorAll(".react-flow__edge")].map((edge) => edge.getAttribute("aria-label"))';
      await vi.waitFor(
        async () => expect(await browser.evaluate(edges)).toContain('app links audio'),
        PATIENCE,
      );
    };

    await browser.visit(site.url);
    await browser.shows(card('app'));
    await browser.click('//*[@aria-label = "Palette"]//*[text() = "Static library"]');
    await vi.waitFor(
      async () =>
        expect(await browser.evaluate('return document.activeElement.className')).toContain('card-input'),
      PATIENCE,
    );
    await browser.type(`audio${ENTER}`);
    await browser.drag(`${card('app')}//*[contains(@class, "source")]`, card('audio'));
    await showsTheDrawing();
    await browser.shows('//*[@aria-label = "Save state"][normalize-space() = "Saved"]');
    await browser.reload();
    await showsTheDrawing();

    await browser.click(button('Download zip'));
    const project = new Project(await vi.waitFor(() => filesOfZip(home), PATIENCE));
    await project.configure();
    await project.build();
    expect(await project.run('app')).toContain('Hello from audio');

    await browser.click(button('Share'));
    const link = await vi.waitFor(async () => {
      const value = await browser.evaluate(
        'return document.querySelector("[role=dialog] :is(input, textarea)")?.value',
      );
      expect(value).toContain('#design');
      return value;
    }, PATIENCE);
    await browser.type(ESCAPE);
    // Another port is another origin, which has none of the stored designs.
    const elsewhere = await serve();
    onTestFinished(elsewhere.close);
    await browser.visit(elsewhere.url + new URL(link).hash);
    await showsTheDrawing();
  },
);
