import { isHeader } from '../../languages/file-types';
import { omit, type BuildFiles } from '../../languages/script/context';
import { ROOT, UNKNOWN, pathIn } from '../../languages/script/markers';
import { Shell } from '../../languages/shell/interpreter';
import { dirname } from '../../util/paths';
import { AssumedSystem, findRequired } from './assumed-system';
import { emptyConfiguration, lineFor, type Configuration } from './configuration';

/** A line such as `#define HAVE_X` or `#define HAVE_X 1`. */
const SWITCH = /^#\s*define\s+(\w+)(?:[ \t]+1)?[ \t]*$/gm;

/**
 * Works out the headers and Makefiles that a hand-written configure script would write on Linux. Returns undefined if
 * the script would fail, or if a header depends on a program that was not run.
 */
export function readConfigureScript(
  path: string,
  files: BuildFiles,
): { configuration?: Configuration; files: BuildFiles; isDone: boolean } | undefined {
  const context = { files, dir: '.', platform: 'linux', origin: path } as const;
  for (const option of files.textOf(path)?.match(/--(enable|disable|with(out)?)-[\w-]+/g) ?? [])
    omit(context, 'option', option);
  function runOn(system: AssumedSystem) {
    const configuration = emptyConfiguration(path);
    let errors = 0;
    const shell = new Shell(context, (_, words, input) => {
      if (/^(exit [^0]|(die|fatal|fail) )/.test(words.join(' '))) return ++errors > 0;
      return system.answer(shell, words, input);
    });
    shell.set('0', `./${path}`);
    shell.onPrint = (text) => {
      const [only, other] = text.matchAll(SWITCH);
      if (only && !other && shell.guardingProbe && !only[1]!.startsWith('_'))
        configuration.checks.push({ define: only[1]!, ...shell.guardingProbe });
    };
    shell.runFile();
    if (system.hasUnknownResult) errors++;
    return { configuration, errors, written: shell.written };
  }
  const required = findRequired((system) => runOn(system).errors);
  const system = new AssumedSystem('linux', (thing) => required.has(thing));
  const { configuration, errors, written } = runOn(system);
  system.omitAbsent(context);
  // If the tree already has a header that the script writes, the user has run it, and that beats our guess.
  if ([...written].some(([name, text]) => text && isHeader(name) && files.has(name)))
    return { files, isDone: true };
  for (const [name, text] of written) {
    if (!text || !isHeader(name) || pathIn('.', name) !== name) continue;
    const template = text.replace(SWITCH, (line, macro: string) => lineFor(configuration, macro) ?? line);
    if (text.includes(UNKNOWN) || text.includes(ROOT)) return undefined;
    configuration.headers.push(name);
    configuration.templates.set(name, template);
  }
  // Give up if the script writes a Makefile into a new folder, because the new build would not have that folder.
  const isInNewFolder = (name: string): boolean =>
    /\/makefile$/i.test(name) && files.matching(`${dirname(name)}/*`).length === 0;
  if (errors > 0 || [...written.keys()].some(isInNewFolder)) return undefined;
  return {
    configuration,
    isDone: false,
    files: { ...files, textOf: (name) => files.textOf(name) ?? written.get(name) },
  };
}
