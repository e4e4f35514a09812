import { CHAT_LIMIT, writeLink } from '../formats/link';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { loadDesign } from './load-design';
import { plural, print, printMessage } from './output';
import { DEFAULT_PORT, addressOf } from './serve';

function baseUrl(typed: string): string {
  if (!/^https?:\/\//i.test(typed) || !URL.canParse(typed))
    throw new UsageError(
      `--base needs the address of the app, starting with http:// or https://, and got "${typed}".`,
    );
  return new URL(typed).href;
}

export async function linkCommand(source: string, options: { base?: string }): Promise<ExitStatus> {
  const base = baseUrl(options.base ?? addressOf(DEFAULT_PORT));
  const { design } = await loadDesign(source);
  const { url, omitted } = writeLink(design, base);
  print(url);
  if (omitted.length > 0) {
    printMessage([
      'The link leaves out these files for their size. To share them, send the design file or the zip.',
      ...omitted.map(({ node, path, bytes }) => `  ${node}: ${path} (${plural(bytes, 'byte')})`),
    ]);
  }
  if (url.length > CHAT_LIMIT)
    printMessage(
      `The link has ${plural(url.length, 'character')}. Some chat apps cut a message at ${plural(CHAT_LIMIT, 'character')}.`,
    );
  return EXIT.done;
}
