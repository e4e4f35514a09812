// How the benchmarks work the editor.

export const WINDOW = {
  viewport: { width: 1280, height: 720 },
  serviceWorkers: 'block',
  reducedMotion: 'reduce',
};

export async function command(page, text) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('dialog').getByRole('combobox').fill(text);
  await page.getByRole('dialog').locator('[data-selected=true]', { hasText: text }).click();
}

export async function openDesign(browser, url, design, options = WINDOW) {
  const page = await browser.newPage(options);
  await page.goto(url);
  await page.getByText('No problems.').waitFor();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), command(page, 'Open design file')]);
  await chooser.setFiles({
    name: 'design.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(design)),
  });
  await page.getByRole('button', { name: `Designs: ${design.project.name}` }).waitFor();
  await page.locator('.react-flow__node, canvas.backdrop').first().waitFor();
  return page;
}
