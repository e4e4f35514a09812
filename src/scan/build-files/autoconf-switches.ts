import type { AutoconfRun } from './autoconf-run';
import { TooInvolved } from './build-files';
import type { Switch } from './configuration';
import { Omissions } from './omissions';
import { wordsIn, type BuildFiles } from './plan';

/** Trying options has a limit of its own, so that a script with hundreds of them is still read. */
const MOST_STEPS = 10_000_000;

/** Runs the script with these files, and with the shell variable of one option set to `yes`. */
type Trial = (files: BuildFiles, variable: string) => AutoconfRun;

const variableOf = (option: string): string => option.slice(2).replace(/\W/g, '_');

/** Everything that a run settles, as texts that can be compared. */
function outcomeOf(
  { result, errors, system }: AutoconfRun,
  isBuildVariable: (name: string) => boolean,
): Set<string> {
  return new Set([
    ...[...result.values].map(([name, value]) => `define ${name}=${value}`),
    ...[...result.variables]
      .filter(([name]) => isBuildVariable(name))
      .flatMap(([name, value]) =>
        wordsIn(value).map((word) =>
          /^C(PP|XX)?FLAGS$/.test(name) && /^-D\w+(=\w+)?$/.test(word)
            ? `define ${word.slice(2)}`
            : `${name} ${word}`,
        ),
      ),
    JSON.stringify([errors, result.checks, result.unknown, [...result.conditions], [...system.absent]]),
  ]);
}

/** Finds the options that are off by default and do nothing but add defines, which a design can hold. */
export function switchesOf(plain: AutoconfRun, files: BuildFiles, runWith: Trial): Switch[] {
  const templates = ['', '*/', '*/*/'].flatMap((dir) =>
    ['*.am', '*.in'].flatMap((name) => files.matching(dir + name)),
  );
  const mentioned = new Set(templates.flatMap((path) => files.textOf(path)?.match(/\w+/g) ?? []));
  const isBuildVariable = (name: string): boolean => /FLAGS$|^LIBS$/.test(name) || mentioned.has(name);
  const before = outcomeOf(plain, isBuildVariable);
  let steps = 0;
  function spend(more: number): void {
    if ((steps += more) > MOST_STEPS) throw new TooInvolved();
  }
  const switches: Switch[] = [];
  try {
    for (const option of plain.options) {
      const variable = variableOf(option);
      const after = outcomeOf(
        runWith({ ...files, spend, omissions: new Omissions() }, variable),
        isBuildVariable,
      );
      const added = [...after].filter((each) => !before.has(each));
      const defines = added.flatMap((each) => /^define (\w+(=[^;[\]\\$]*)?)$/.exec(each)?.[1] ?? []);
      if (defines.length === 0 || defines.length < added.length || after.size - added.length < before.size)
        continue;
      // The branches that the option takes are carried too, so they must not be reported.
      runWith({ ...files, spend }, variable);
      switches.push({ option, defines });
    }
  } catch (error) {
    if (!(error instanceof TooInvolved)) throw error;
  }
  return switches;
}
