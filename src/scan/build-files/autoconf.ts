import { PLATFORMS } from '../../design/schema/choices';
import { ALL_PLATFORMS, LINUX, type Platform } from '../../languages/c/guards';
import { M4 } from '../../languages/m4/expand';
import type { BuildFiles } from '../../languages/script/context';
import { parseScript } from '../../languages/shell/parse';
import { groupBy, unique } from '../../util/collections';
import { AssumedSystem, findRequired } from './assumed-system';
import { autoconfMacros } from './autoconf-macros';
import { AutoconfRun, UNREPORTED, type Step } from './autoconf-run';
import { switchesOf } from './autoconf-switches';
import { lineFor, type Configuration } from './configuration';

const PLATFORM_MACROS = ['__linux__', '_WIN32', '__APPLE__'];

/** Moves the defines that differ between platforms to `partial` of the first configuration. */
function mergePlatforms(all: Configuration[]): void {
  const [first] = all as [Configuration];
  const defines = all.flatMap(({ values }, at) =>
    [...values].map(([name, value]) => ({ name, define: `${name}=${value}`, bit: 1 << at })),
  );
  for (const [define, each] of groupBy(defines, (one) => one.define)) {
    const [{ name }, platforms] = [each[0]!, each.reduce((sum, { bit }) => sum | bit, 0)];
    const isChecked = !(platforms & LINUX) && first.checks.some((check) => check.define === name);
    // A HAVE_ macro or a checked macro that Linux lacks is skipped: the difference may come only from a guessed probe.
    if (platforms === ALL_PLATFORMS || isChecked || (name.startsWith('HAVE_') && !(platforms & LINUX)))
      continue;
    first.partial.set(define, platforms);
    if (platforms & LINUX) first.values.delete(name);
  }
}

function platformLines({ partial }: Configuration): string[] {
  return [...groupBy(partial, ([, platforms]) => platforms)].map(([platforms, defines]) => {
    const tests = PLATFORM_MACROS.filter((_, at) => platforms & (1 << at)).map((name) => `defined(${name})`);
    const lines = defines.map(([define]) => `#define ${define.replace('=', ' ')}`.trim());
    return [`#if ${tests.join(' || ')}`, ...lines, '#endif'].join('\n');
  });
}

/**
 * Gives a header a template if the project wrote one, or if it needs extra text, such as AH_TOP or per-platform
 * defines.
 */
function addHeaderTemplates(
  result: Configuration,
  files: BuildFiles,
  { top, bottom }: { top: string[]; bottom: string[] },
): void {
  const filled = (text: string): string =>
    text.replace(
      /^[ \t]*#[ \t]*(undef|define)[ \t]+(\w+)(?![\w(]).*/gm,
      (line, keyword, name: string) =>
        lineFor(result, name) ?? (keyword === 'undef' ? `/* #undef ${name} */` : line),
    );
  result.headers = unique(result.headers).map((word) => {
    const [header = '', input = `${header}.in`] = word.split(':');
    const own = files.textOf(input);
    const extra = [...platformLines(result), ...bottom.map(filled)];
    const names = unique([...result.values.keys(), ...result.checks.map(({ define }) => define)]);
    if (own && !/by autoheader/.test(own))
      result.templates.set(header, [...platformLines(result), filled(own)].join('\n\n'));
    else if (top.length + extra.length > 0)
      result.templates.set(
        header,
        `${[...top, names.map((name) => lineFor(result, name)).join('\n'), ...extra].join('\n\n')}\n`,
      );
    return header;
  });
}

/** Works out the results of configure.ac for each of `PLATFORMS`. Only the first result gets the header templates. */
export function readAutoconf(path: string, files: BuildFiles): Configuration[] {
  const [steps, extras] = [[] as Step[], { top: [], bottom: [] }];
  const m4 = new M4(autoconfMacros(steps, extras), files.textOf, files.countSteps);
  for (const each of ['*.m4', '*/*.m4', '*/m4/*.m4'].flatMap(files.matching))
    if (!/(^|\/)(libtool|lt\w+|lt~obsolete)\.m4$/.test(each)) m4.expand(files.textOf(each) ?? '');
  const script = parseScript(m4.expand(files.textOf(path)!));
  files.omissions.markRead(path);
  for (const [name, [first, second]] of m4.unknownCalls.filter(([each]) => !UNREPORTED.test(each)))
    files.omissions.add('unknown', path, first ? `${name}(${first}${second ? ', …' : ''})` : name);
  function runOn(system: AssumedSystem, read = files, given?: string): AutoconfRun {
    const run = new AutoconfRun(path, read, system, steps);
    if (given) run.shell.set(given, 'yes');
    run.shell.run(script);
    run.result.variables = run.shell.variables;
    for (const [name, value] of run.result.values)
      if (!/^[A-Za-z_]\w*$/.test(name) || /[\n\uE000]|\\$/.test(value)) {
        run.result.values.delete(name);
        run.result.unknown.push(name);
      }
    return run;
  }
  const required = findRequired((system) => runOn(system).errors);
  const systemFor = (platform: Platform): AssumedSystem =>
    new AssumedSystem(platform, (thing) => required.has(thing));
  const runs = PLATFORMS.map((platform) => runOn(systemFor(platform)));
  const switches = switchesOf(runs[0]!, files, (read, given) => runOn(systemFor('linux'), read, given));
  runs[0]!.result.switches = switches;
  for (const { system, shell, options } of runs) {
    system.omitAbsent(shell.context);
    for (const option of options)
      if (!switches.some((each) => each.option === option)) files.omissions.add('option', path, option);
  }
  // If the script has more errors on another platform, use the result for Linux there.
  const all = runs.map((run) => (run.errors > runs[0]!.errors ? runs[0]! : run).result);
  mergePlatforms(all);
  addHeaderTemplates(all[0]!, files, extras);
  return all;
}
