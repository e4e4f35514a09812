import { CHAT_LIMIT, writeLink, type OmittedFile } from '../formats/link';
import { PUBLIC_URL_SETTING } from '../formats/public-address';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { loadDesign } from './load-design';
import { plural, print, printMessage } from './output';
import { DEFAULT_PORT, addressOf, publicUrl } from './serve';

function baseUrl(typed: string): string {
  if (!/^https?:\/\//i.test(typed) || !URL.canParse(typed))
    throw new UsageError(
      `--base needs the address of the app, starting with http:// or https://, and got "${typed}".`,
    );
  return new URL(typed).href;
}

export function printOmitted(omitted: OmittedFile[]): void {
  if (omitted.length === 0) return;
  printMessage([
    'The link leaves out these files for their size, and tells its reader so. The design file and the zip hold them.',
    ...omitted.map(({ node, path, bytes }) => `  ${node}: ${path} (${plural(bytes, 'byte')})`),
  ]);
}

export async function linkCommand(source: string, options: { base?: string }): Promise<ExitStatus> {
  const base = options.base === undefined ? publicUrl() : baseUrl(options.base);
  const { design, view } = await loadDesign(source);
  const { url, omitted } = writeLink(design, base ?? addressOf(DEFAULT_PORT), view);
  print(url);
  printOmitted(omitted);
  if (url.length > CHAT_LIMIT)
    printMessage(
      `The link has ${plural(url.length, 'character')}. Some chat apps cut a message at ${plural(CHAT_LIMIT, 'character')}.`,
    );
  if (!base)
    printMessage([
      'No public address is set, so this link points at your own machine. Someone who has Targetry can paste it on',
      `its page, or run targetry open LINK. For a link that anyone can click, set ${PUBLIC_URL_SETTING} or --base.`,
    ]);
  return EXIT.done;
}
