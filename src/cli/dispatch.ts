import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { nearest } from '../formats/nearest-word';
import { checkCommand } from './check';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { generateCommand } from './generate';
import { HELP } from './help';
import { importCommand } from './import';
import { linkCommand } from './link';
import { looksLikeLink } from './load-design';
import { openCommand } from './open';
import { print } from './output';
import { scanCommand } from './scan';
import { serveCommand } from './serve';
import { statusCommand } from './status';

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  port: { type: 'string' },
  json: { type: 'boolean' },
  report: { type: 'boolean' },
  out: { type: 'string', short: 'o' },
  zip: { type: 'string' },
  'dry-run': { type: 'boolean' },
  choose: { type: 'string', multiple: true },
  'add-sources': { type: 'boolean' },
  adopt: { type: 'boolean' },
  restore: { type: 'string', multiple: true },
  'without-missing': { type: 'boolean' },
  base: { type: 'string' },
  open: { type: 'boolean' },
  'in-place': { type: 'boolean' },
} as const;

type OptionName = keyof typeof OPTIONS;
type Value<Option> = Option extends { multiple: true }
  ? string[]
  : Option extends { type: 'string' }
    ? string
    : boolean;
type Options = { [Name in OptionName]?: Value<(typeof OPTIONS)[Name]> };

interface Command {
  options: OptionName[];
  run(design: string, options: Options): Promise<ExitStatus>;
}

const COMMANDS = new Map<string, Command>([
  ['check', { options: ['json', 'report'], run: checkCommand }],
  [
    'generate',
    {
      options: ['out', 'zip', 'dry-run', 'choose', 'add-sources', 'adopt', 'restore', 'without-missing'],
      run: generateCommand,
    },
  ],
  ['status', { options: ['json'], run: statusCommand }],
  ['link', { options: ['base'], run: linkCommand }],
  ['open', { options: ['port'], run: openCommand }],
]);

function suggestion(typed: string, valid: Iterable<string>, prefix = ''): string {
  const close = nearest(typed, valid);
  return close === undefined ? '' : ` Did you mean ${prefix}${close}?`;
}

/** Checks the options here, because the messages of parseArgs's strict mode are written for programmers. */
function checkOptions(
  tokens: NonNullable<ReturnType<typeof parseArgs>['tokens']>,
  allowed: string[],
  usage: string,
): void {
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!allowed.includes(name))
      throw new UsageError(`${usage} has no option ${rawName}.${suggestion(name, allowed, '--')}`);
    if (OPTIONS[name as OptionName].type === 'boolean') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith('-')))
      throw new UsageError(`${rawName} needs a value.`);
  }
}

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const options = values as Options;
  // A link alone needs no command.
  const words = looksLikeLink(positionals[0] ?? '') ? ['open', ...positionals] : positionals;
  const [name, design = name === 'status' ? '.' : undefined, extra] = words;
  if (options.help || name === 'help' || options.version) {
    print(options.version ? version : HELP.split('\n'));
    return EXIT.done;
  }
  if (name === undefined) {
    checkOptions(tokens, ['port'], 'targetry with no command');
    return serveCommand(options);
  }
  if (name === 'scan') {
    checkOptions(tokens, ['out', 'open', 'port'], name);
    return scanCommand(positionals.slice(1), options);
  }
  if (name === 'import') {
    checkOptions(tokens, ['out', 'open', 'port', 'in-place'], name);
    const end = tokens.find((token) => token.kind === 'option-terminator')?.index ?? args.length;
    const passed = args.slice(end + 1);
    return importCommand(positionals.slice(1, positionals.length - passed.length), { ...options, passed });
  }
  const command = COMMANDS.get(name);
  if (!command)
    throw new UsageError(
      `There is no command "${name}".${suggestion(name, [...COMMANDS.keys(), 'scan', 'import'])}`,
    );
  checkOptions(tokens, command.options, name);
  if (!design)
    throw new UsageError(
      `${name} needs a DESIGN: a design file, an exported zip or folder, or a share link.`,
    );
  if (extra !== undefined)
    throw new UsageError(
      `${name} takes one DESIGN, but "${extra}" follows it. Put a link or a path with spaces in quotes.`,
    );
  return command.run(design, options);
}
