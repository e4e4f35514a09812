import { both, withoutClauses } from '../../design/conditions/when';
import { CONFIGS, type NodeOf, type When } from '../../design/schema';
import { quote } from '../../generate/cmake/quote';
import { command, type Script, type Word } from '../../generate/cmake/syntax';
import { KeywordArgs } from '../../languages/cmake/keyword-args';
import { groupBy } from '../../util/collections';
import { freeName } from '../../util/free-name';
import { basename } from '../../util/paths';
import type { CMakeProject, Target } from '../read/configured-project';
import { absolute } from '../read/path-mapper';
import { DISCOVERY_COMMANDS, type Call } from '../read/trace';
import { placeholderCommand, targetsIn } from './commands/placeholder-command';
import { line } from './draft/cmake-lines';
import type { ImportDraft } from './draft/draft';
import { testsOptionOf } from './settings';
import { finalValues, propertiesSet, propertyText } from './targets/properties';
import { keepTestScripts, repeatDiscovery } from './test-discovery';

type Run = NonNullable<NodeOf<'test'>['runs']>[number];

/** One add_test(). A program of the project is written as `$<TARGET_FILE:…>`, however the call named it. */
interface Test {
  name: string;
  call: Call;
  words: string[];
  /** The executable that is the command's program, if one is. */
  program?: Target;
  directory: string;
  properties: Map<string, string>;
  when?: When;
}

const ADD_TEST = 'NAME COMMAND CONFIGURATIONS WORKING_DIRECTORY COMMAND_EXPAND_LISTS';

/** Drops the PROJECT_BUILD_TESTS option from a condition, because a design's tests always depend on it. */
function withoutTestsOption(project: CMakeProject, when: When | undefined): When | undefined {
  return withoutClauses(when, (variable) => variable === `option:${testsOptionOf(project)}`);
}

/**
 * Keeps the calls in folders where testing is enabled, and notes the rest. CMake writes CTestTestfile.cmake only there.
 */
function whereTestingIsOn(draft: ImportDraft, calls: Call[]): Call[] {
  const { project } = draft;
  return calls.filter(({ folder, args }) => {
    const isOn = project.disk.exists(`${project.binaryDirOf(folder)}/CTestTestfile.cmake`);
    const name = args[args[0] === 'NAME' ? 1 : 0] ?? '';
    if (!isOn) draft.note(undefined, 'Tests left out, because the project does not turn testing on', name);
    return isOn;
  });
}

function readTests(draft: ImportDraft): Test[] {
  const { project } = draft;
  const byFile = new Map([...project.programs].map(([path, target]) => [basename(path), target]));
  const set = groupBy(propertiesSet(project, 'TEST'), ({ owner, call }) => `${call.folder}|${owner}`);
  const names = new Set<string>();
  const calls = project
    .calls('add_test')
    .filter(({ folder, search }) => !project.isFetched(folder) && !search);
  return whereTestingIsOn(draft, calls).map((call): Test => {
    const { exact, folder } = call;
    const parsed = new KeywordArgs(exact[0] === 'NAME' ? exact : [], ADD_TEST);
    const [given = '', ...typed] = exact[0] === 'NAME' ? parsed.all('NAME', 'COMMAND') : exact;
    const properties = finalValues(set.get(`${folder}|${given}`));
    const place =
      project.argument(properties.get('WORKING_DIRECTORY') ?? parsed.one('WORKING_DIRECTORY') ?? '.') || '.';
    properties.delete('WORKING_DIRECTORY');
    const directory = place.startsWith('$<') ? place : absolute(project.binaryDirOf(folder), place);
    const words = (parsed.has('COMMAND_EXPAND_LISTS') ? typed.flatMap((word) => word.split(';')) : typed).map(
      (text, index) => {
        const word = project.argument(text);
        const path = word.replace(/\.exe$/, '');
        // CTest finds a program in the test's build folder, and in the subfolders of a multi-config build.
        const isNear = index === 0 && !project.isOutside(word) && !project.isOwnFile(word);
        const near = isNear
          ? (project.programs.get(absolute(directory, path)) ??
            project.find(word) ??
            byFile.get(basename(path)))
          : undefined;
        const target = project.programs.get(path) ?? near;
        if (target?.type === 'EXECUTABLE') return `$<TARGET_FILE:${target.name}>`;
        return index === 0 && word.includes('/') && !`${word}${directory}`.includes('$<')
          ? absolute(directory, word)
          : word;
      },
    );
    const configs = CONFIGS.filter((name) =>
      parsed.all('CONFIGURATIONS').some((one) => one.toLowerCase() === name.toLowerCase()),
    );
    const guard = withoutTestsOption(project, project.guards.of(call));
    const name = freeName(given, (tried) => names.has(tried));
    names.add(name);
    if (name !== given)
      draft.note(undefined, 'Tests renamed, because another has their name', `${given} to ${name}`);
    const program = project.find(/^\$<TARGET_FILE:([^<>]+)>$/.exec(words[0] ?? '')?.[1]);
    return { name, call, words, program, directory, properties, when: both(guard, { config: configs }) };
  });
}

/** Makes the test nodes. An executable that tests run becomes one, unless the project has another use for it. */
export class Tests {
  private readonly draft: ImportDraft;

  constructor(draft: ImportDraft) {
    this.draft = draft;
  }

  /**
   * Converts a test to a run, without its arguments, of a node in `folder`. Returns undefined if it needs raw CMake.
   */
  private runOf(
    { name, directory, properties, when }: Test,
    folder: string,
    outer: When | undefined,
  ): Run | undefined {
    const { draft } = this;
    const { project } = draft;
    const dir = project.dirOf(folder);
    const isDefault = directory === project.binaryDirOf(folder) && project.keepsBuildFolder(folder);
    const workingDir = isDefault
      ? ''
      : (project.mapper.from(dir, directory) ?? draft.portable.withPlaceholders(directory, dir));
    if (workingDir === undefined || project.isOutside(directory) || /[;"]|\$<|\p{Cc}/u.test(name))
      return undefined;
    const texts = [...properties].map(([key, value]) => [key, propertyText(draft, value)] as const);
    return {
      name,
      workingDir,
      properties: Object.fromEntries(texts),
      when: project.guards.beyond(when, outer),
    };
  }

  private addAsLines(test: Test, node: string | undefined, outer: When | undefined): void {
    const { project, portable, lines } = this.draft;
    const { guards } = project;
    const word = (text: string): Word => portable.word(text);
    const configs = test.when?.config?.length ? ['CONFIGURATIONS', ...test.when.config] : [];
    const words = [
      'NAME',
      quote(test.name),
      'COMMAND',
      ...test.words.map((text) => portable.commandWord(text)),
    ];
    const script: Script = [
      line('add_test', [...words, 'WORKING_DIRECTORY', word(test.directory), ...configs]),
    ];
    const properties = [...test.properties].flat().map(word);
    if (properties.length > 0)
      script.push(line('set_tests_properties', [quote(test.name), 'PROPERTIES', ...properties]));
    lines.add(node, script, guards.beyond(test.when, outer));
  }

  private addCompiled(target: Target, tests: Test[]): void {
    const { draft } = this;
    const { project, builder } = draft;
    const node = builder.nodes.get(target.name);
    if (node?.kind !== 'executable') return;
    const when = withoutTestsOption(project, node.when);
    const runs = tests.flatMap((test) => {
      const args = placeholderCommand(draft, test.words, node.dir ?? '.')?.slice(1);
      const isPlain = args && !args.some((word) => word.includes('{tool}'));
      const run = isPlain ? this.runOf(test, target.sourceDir, target.when) : undefined;
      if (!run) this.addAsLines(test, target.name, target.when);
      return run ? { ...run, args } : [];
    });
    const [only] = runs;
    const isDefault =
      tests.length === 1 &&
      only?.name === project.nameOf(target.name) &&
      !only.workingDir &&
      !only.when &&
      Object.keys(only.properties ?? {}).length === 0;
    builder.add({ ...node, kind: 'test', when, ...(isDefault ? { args: only.args } : { runs }) });
  }

  /**
   * Adds nodes for tests that run a command. Those with the same folder, program and `{tool}` become the runs of one
   * node.
   */
  private addScripts(tests: Test[]): void {
    const { draft } = this;
    const { project, builder } = draft;
    const plain = tests.flatMap((test) => {
      const { folder } = test.call;
      const words = placeholderCommand(draft, test.words, project.dirOf(folder));
      const run = words && this.runOf(test, folder, undefined);
      const [tool] = targetsIn(project, test.words);
      if (run) return { folder, words, run, tool };
      this.addAsLines(test, tool?.name, tool?.when);
      draft.lines.prepend([command('enable_testing')]);
      return [];
    });
    const groups = groupBy(plain, ({ folder, words, tool }) =>
      JSON.stringify([folder, words[0], tool?.name]),
    );
    for (const group of groups.values()) {
      const { folder, words, tool, run } = group[0]!;
      const differsAt = words.findIndex((word, index) => group.some((other) => other.words[index] !== word));
      const shared = differsAt < 0 ? words.length : differsAt;
      const subject =
        tool?.name ??
        basename(words.slice(0, shared).findLast((word) => !word.startsWith('-'))!).replace(/\.\w+$/, '');
      const when = JSON.stringify(run.when);
      const common =
        group.every((other) => JSON.stringify(other.run.when) === when) && !run.when?.config
          ? run.when
          : undefined;
      const node = builder.addWithFreeName(group.length === 1 ? run.name : `${subject}_tests`, {
        kind: 'test',
        dir: project.dirOf(folder),
        command: words.slice(0, shared),
        when: both(common, tool?.when) ?? common,
        runs: group.map((each) => ({
          ...each.run,
          args: each.words.slice(shared),
          when: project.guards.beyond(each.run.when, common),
        })),
      });
      if (tool) builder.connect({ from: node.name, to: tool.name });
    }
  }

  /** Returns whether CTest runs a script, or anything else that is not one of the project's programs. */
  add(hasOtherUse: (target: Target) => boolean): boolean {
    const { draft } = this;
    const { project } = draft;
    const tests = readTests(draft);
    const passedAsArguments = new Set(
      tests.flatMap(({ words, program }) => targetsIn(project, words).filter((target) => target !== program)),
    );
    const isTest = (target: Target | undefined): target is Target =>
      target?.type === 'EXECUTABLE' && !hasOtherUse(target) && !passedAsArguments.has(target);
    const own = groupBy(
      tests.filter(({ program }) => isTest(program)),
      ({ program }) => program!,
    );
    const discoveries = project.calls(...DISCOVERY_COMMANDS).filter(({ args }) => project.find(args[0]));
    for (const call of whereTestingIsOn(draft, discoveries)) {
      const target = project.find(call.args[0])!;
      if (!project.isGenerated) repeatDiscovery(draft, call, target);
      if (!isTest(target)) draft.lines.prepend([command('enable_testing')]);
      else if (!own.has(target)) own.set(target, []);
    }
    const hasScripts = !project.isGenerated && keepTestScripts(draft);
    for (const [target, runs] of own) this.addCompiled(target, runs);
    this.addScripts(tests.filter(({ program }) => !isTest(program)));
    return hasScripts || (!project.isGenerated && tests.some(({ program }) => !program));
  }
}
