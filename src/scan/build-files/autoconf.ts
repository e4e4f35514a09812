import { PLATFORMS } from '../../design/schema/choices';
import { ALL_PLATFORMS, LINUX, type Platform } from '../../languages/c/guards';
import { groupBy, unique } from '../../util/collections';
import { autoconfMacros } from './autoconf-macros';
import { AutoconfRun, HOUSEKEEPING, type Step } from './autoconf-run';
import { switchesOf } from './autoconf-switches';
import { lineFor, type Configuration } from './configuration';
import { M4 } from './m4';
import type { BuildFiles } from './plan';
import { System, requiredBy } from './probes';
import { parseScript } from './script-syntax';

const PLATFORM_MACROS = ['__linux__', '_WIN32', '__APPLE__'];

/** Moves the values on which the platforms differ to the first configuration's `partial`. */
function settlePlatforms(all: Configuration[]): void {
  const [first] = all as [Configuration];
  const defines = all.flatMap(({ values }, at) =>
    [...values].map(([name, value]) => ({ name, define: `${name}=${value}`, bit: 1 << at })),
  );
  for (const [define, each] of groupBy(defines, (one) => one.define)) {
    const [{ name }, platforms] = [each[0]!, each.reduce((sum, { bit }) => sum | bit, 0)];
    const isChecked = !(platforms & LINUX) && first.checks.some((check) => check.define === name);
    // Another platform may lack a macro only because a probe was guessed to fail there.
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

/** Gives a header a template if the project has written one, or if it holds more than macros that all platforms get. */
function settleHeaders(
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

/** Works out what the script that configure.ac makes would settle on each of `PLATFORMS`. The first has the headers. */
export function readAutoconf(path: string, files: BuildFiles): Configuration[] {
  const [steps, extras] = [[] as Step[], { top: [], bottom: [] }];
  const m4 = new M4(autoconfMacros(steps, extras), files.textOf, files.spend);
  for (const each of ['*.m4', '*/*.m4', '*/m4/*.m4'].flatMap(files.matching))
    if (!/(^|\/)(libtool|lt\w+|lt~obsolete)\.m4$/.test(each)) m4.expand(files.textOf(each) ?? '');
  const script = parseScript(m4.expand(files.textOf(path)!));
  files.omissions.markRead(path);
  for (const [name, [first, second]] of m4.unknownCalls.filter(([each]) => !HOUSEKEEPING.test(each)))
    files.omissions.add('unknown', path, first ? `${name}(${first}${second ? ', …' : ''})` : name);
  function runOn(system: System, read = files, given?: string): AutoconfRun {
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
  const required = requiredBy((system) => runOn(system).errors);
  const systemFor = (platform: Platform): System => new System(platform, (thing) => required.has(thing));
  const runs = PLATFORMS.map((platform) => runOn(systemFor(platform)));
  const switches = switchesOf(runs[0]!, files, (read, given) => runOn(systemFor('linux'), read, given));
  runs[0]!.result.switches = switches;
  for (const { system, shell, options } of runs) {
    system.omitAbsent(shell.place);
    for (const option of options)
      if (!switches.some((each) => each.option === option)) files.omissions.add('option', path, option);
  }
  // Where the script would stop, it says nothing of use.
  const all = runs.map((run) => (run.errors > runs[0]!.errors ? runs[0]! : run).result);
  settlePlatforms(all);
  settleHeaders(all[0]!, files, extras);
  return all;
}
