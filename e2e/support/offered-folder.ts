import type { Page } from '@playwright/test';

/** A test cannot operate the system's folder picker, so this one returns a folder in the browser's own storage. */
export async function offerFolder(page: Page, files: Map<string, Buffer>): Promise<void> {
  const texts = [...files].map(([path, bytes]) => [path, bytes.toString()]);
  await page.evaluate(async (texts) => {
    const root = await (await navigator.storage.getDirectory()).getDirectoryHandle('demo', { create: true });
    window.showDirectoryPicker = async () => root;
    for (const [path, text] of texts) {
      const names = path.split('/');
      let folder = root;
      for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create: true });
      const stream = await (await folder.getFileHandle(names.at(-1)!, { create: true })).createWritable();
      await stream.write(text);
      await stream.close();
    }
  }, texts);
}

export function readOfferedFolder(page: Page): Promise<Record<string, string>> {
  return page.evaluate(async () => {
    const found = {};
    const queue = [['', await window.showDirectoryPicker()]];
    for (const [path, folder] of queue)
      for await (const [name, handle] of folder) {
        if (handle.kind === 'file') found[path + name] = await (await handle.getFile()).text();
        else queue.push([`${path}${name}/`, handle]);
      }
    return found;
  });
}
