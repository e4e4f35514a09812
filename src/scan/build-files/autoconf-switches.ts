import { LimitExceeded, type BuildFiles } from '../../languages/script/context';
import { splitAtSpaces } from '../../util/words';
import type { AutoconfRun } from './autoconf-run';
import type { Switch } from './configuration';
import { BuildOmissions } from './omissions';

/** Trying options has its own step limit, so that a script with hundreds of them is still read. */
const MAX_STEPS = 10_000_000;

/** Runs the script with these files, and with the shell variable of one option set to `yes`. */
type Trial = (files: BuildFiles, variable: string) => AutoconfRun;

const variableOf = (option: string): string => option.slice(2).replace(/\W/g, '_');

/** All results of a run, as strings that can be compared with those of another run. */
function outcomeOf(
  { result, errors, system }: AutoconfRun,
  isBuildVariable: (name: string) => boolean,
): Set<string> {
  return new Set([
    ...[...result.values].map(([name, value]) => `define ${name}=${value}`),
    ...[...result.variables]
      .filter(([name]) => isBuildVariable(name))
      .flatMap(([name, value]) =>
        splitAtSpaces(value).map((word) =>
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
  function countSteps(more: number): void {
    if ((steps += more) > MAX_STEPS) throw new LimitExceeded();
  }
  const switches: Switch[] = [];
  try {
    for (const option of plain.options) {
      const variable = variableOf(option);
      const after = outcomeOf(
        runWith({ ...files, countSteps, omissions: new BuildOmissions() }, variable),
        isBuildVariable,
      );
      const added = [...after].filter((each) => !before.has(each));
      const defines = added.flatMap((each) => /^define (\w+(=[^;[\]\\$]*)?)$/.exec(each)?.[1] ?? []);
      if (defines.length === 0 || defines.length < added.length || after.size - added.length < before.size)
        continue;
      // Run again with the real log, so that the branches which this option takes are not reported as omitted.
      runWith({ ...files, countSteps }, variable);
      switches.push({ option, defines });
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
  }
  return switches;
}
