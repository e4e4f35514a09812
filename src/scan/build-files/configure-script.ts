import { isHeader } from '../../languages/file-types';
import { dirname } from '../../util/paths';
import { emptyConfiguration, lineFor, type Configuration } from './configuration';
import { ROOT, UNKNOWN, fullPath, pathIn, type BuildFiles } from './plan';
import { System, requiredBy } from './probes';
import { Shell } from './script';
import { omit } from './shell';

const SWITCH = /^#\s*define\s+(\w+)(?:[ \t]+1)?[ \t]*$/gm;

/**
 * Works out the headers and Makefiles that a hand-written configure script would write on Linux.
 * Gives nothing if the script would stop, or if a header holds what only a program can tell.
 */
export function readConfigureScript(
  path: string,
  files: BuildFiles,
): { configuration?: Configuration; files: BuildFiles; isDone: boolean } | undefined {
  const place = { files, dir: '.', platform: 'linux', origin: path } as const;
  for (const option of files.textOf(path)?.match(/--(enable|disable|with(out)?)-[\w-]+/g) ?? [])
    omit(place, 'option', option);
  function runOn(system: System) {
    const configuration = emptyConfiguration(path);
    let errors = 0;
    const shell = new Shell(place, (_, words, input) => {
      if (/^(exit [^0]|(die|fatal|fail) )/.test(words.join(' '))) return ++errors > 0;
      return system.answer(shell, words, input);
    });
    shell.set('0', `./${path}`);
    shell.set('PWD', fullPath('.'));
    shell.onPrint = (text) => {
      const [only, other] = text.matchAll(SWITCH);
      if (only && !other && shell.under && !only[1]!.startsWith('_'))
        configuration.checks.push({ define: only[1]!, ...shell.under });
    };
    shell.runFile();
    if (system.isStumped) errors++;
    return { configuration, errors, written: shell.written };
  }
  const required = requiredBy((system) => runOn(system).errors);
  const system = new System('linux', (thing) => required.has(thing));
  const { configuration, errors, written } = runOn(system);
  system.omitAbsent(place);
  // What a real run has left in the tree is better than any guess.
  if ([...written].some(([name, text]) => text && isHeader(name) && files.has(name)))
    return { files, isDone: true };
  for (const [name, text] of written) {
    if (!text || !isHeader(name) || pathIn('.', name) !== name) continue;
    const template = text.replace(SWITCH, (line, macro: string) => lineFor(configuration, macro) ?? line);
    if (text.includes(UNKNOWN) || text.includes(ROOT)) return undefined;
    configuration.headers.push(name);
    configuration.templates.set(name, template);
  }
  // The new build cannot repeat a rule in a folder that only the script makes.
  const isApart = (name: string): boolean =>
    /\/makefile$/i.test(name) && files.matching(`${dirname(name)}/*`).length === 0;
  if (errors > 0 || [...written.keys()].some(isApart)) return undefined;
  return {
    configuration,
    isDone: false,
    files: { ...files, textOf: (name) => files.textOf(name) ?? written.get(name) },
  };
}
