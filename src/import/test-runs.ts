import { groupBy } from '../design/collections';
import { basename } from '../design/paths';
import { KeywordArgs } from './cmake-arguments';
import type { CMakeProject, Target } from './configured-project';

/** One test that runs one of the project's executables. */
export interface TestRun {
  name: string;
  target: Target;
  args: string[];
}

const ADD_TEST = 'NAME COMMAND CONFIGURATIONS WORKING_DIRECTORY COMMAND_EXPAND_LISTS';
const DISCOVER = `EXTRA_ARGS WORKING_DIRECTORY TEST_PREFIX TEST_SUFFIX TEST_FILTER TEST_SPEC NO_PRETTY_TYPES
  NO_PRETTY_VALUES PROPERTIES TEST_LIST DISCOVERY_TIMEOUT XML_OUTPUT_DIR DISCOVERY_MODE DISCOVERY_EXTRA_ARGS REPORTER
  OUTPUT_DIR OUTPUT_PREFIX OUTPUT_SUFFIX DL_PATHS ADD_LABELS JUNIT_OUTPUT_DIR`;

/** Finds the tests that run each executable. A test that runs anything else is noted as left out. */
export function testsOf(project: CMakeProject): Map<Target, TestRun[]> {
  const programs = project.own.filter(({ type }) => type === 'EXECUTABLE');
  const byFile = new Map(programs.map((target) => [target.properties.OUTPUT_NAME ?? target.name, target]));
  const programOf = (word: string): Target | undefined => {
    const target = project.find(/^\$<TARGET_FILE:(.+)>$/.exec(word)?.[1] ?? word);
    if (target) return target.type === 'EXECUTABLE' ? target : undefined;
    const isInBuild = project.mapper.isInBuild(word) || word.startsWith('.') || !word.includes('/');
    return isInBuild ? byFile.get(basename(word).replace(/\.exe$/, '')) : undefined;
  };

  const runs: TestRun[] = [];
  const byName = new Map<string, Target>();
  for (const { args: words, folder } of project.calls('add_test')) {
    const parsed = new KeywordArgs(words, ADD_TEST);
    const [name = '', ...command] = words[0] === 'NAME' ? parsed.all('NAME', 'COMMAND') : words;
    const [program = '', ...args] = command.map((word) => project.argument(word));
    const target = programOf(program);
    if (target) {
      runs.push({ name, target, args });
      byName.set(name, target);
      for (const directory of parsed.all('WORKING_DIRECTORY'))
        project.omit(target, 'Working folder', directory);
    } else if (!project.isFetched(folder)) {
      project.omit(undefined, 'Tests that run a script or an outside program', name);
    }
  }
  const discoveries = project.calls('gtest_discover_tests', 'catch_discover_tests', 'doctest_discover_tests');
  for (const { args } of discoveries) {
    const target = project.find(args[0]);
    if (target)
      runs.push({ name: target.name, target, args: new KeywordArgs(args, DISCOVER).all('EXTRA_ARGS') });
  }
  for (const { args } of project.calls('set_tests_properties')) {
    const parsed = new KeywordArgs(args, 'PROPERTIES');
    const names = parsed
      .all('PROPERTIES')
      .filter((word) => /^[A-Z][A-Z_]{3,}$/.test(word) && word !== 'TRUE' && word !== 'FALSE');
    for (const target of parsed.all('').flatMap((name) => byName.get(name) ?? []))
      project.omit(target, 'Test properties left out', ...names);
  }
  return groupBy(runs, (run) => run.target);
}

/** The arguments of the first test. A node is one test, so the others are noted. */
export function testArguments(project: CMakeProject, [first, ...others]: TestRun[]): string[] {
  if (!first) return [];
  const { target, args } = first;
  // gtest_add_tests makes one test of each case, and running them all is the same.
  if (args[0]?.startsWith('--gtest_filter=') && others.length > 0) return [];
  for (const other of others) project.omit(target, 'Further tests that run it', other.name);
  if (!args.some((word) => project.mapper.mentionsBuild(word) || word.includes('$<'))) return args;
  project.omit(target, "Arguments that name the build's files", args.join(' '));
  return [];
}
