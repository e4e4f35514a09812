import { quote } from '../../../generate/cmake/quote';
import type { Command, Word } from '../../../generate/cmake/syntax';
import type { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { splitList } from '../../../languages/cmake/values';
import { reachable } from '../../../util/collections';
import { basename, isInside, relativePath } from '../../../util/paths';
import { byproductsOf, commandArgs, commandsOf } from '../../read/command-calls';
import type { Target } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import { line } from '../draft/cmake-lines';
import type { ImportDraft } from '../draft/draft';
import { repeatExternalProject } from '../packages/outside-targets';
import { targetsIn } from './placeholder-command';
import { generatorCommand, nodeCommand, outputsOf } from './plain-commands';
import { replayCommand } from './replay-command';

/**
 * A step must have a command. It gets this one if its work is in its CMake lines, or if it only depends on other
 * targets.
 */
const NO_OP = ['cmake', '-E', 'true'];

/**
 * Turns custom targets into steps, and the custom commands that targets use into generators. What one plain
 * command cannot say, such as a redirection or several commands, becomes a step with the same CMake as its lines.
 */
export class CustomCommands {
  /** The executables that some command runs. */
  readonly tools = new Set<string>();
  private readonly draft: ImportDraft;
  private readonly commandByOutput = new Map<string, Call>();
  private readonly byproducts = new Map<string, Target>();
  private readonly nodes = new Map<Call, string>();
  private readonly plain = new Map<Call, string[] | undefined>();
  /** The targets that a default build makes. */
  private readonly inBuild: Set<Target>;

  constructor(draft: ImportDraft) {
    const { project } = draft;
    this.draft = draft;
    const discovered = /\/(GoogleTest|Catch|doctest|ExternalProject)\.cmake$/;
    for (const call of project.calls('add_custom_command').filter(({ file }) => !discovered.test(file))) {
      const parsed = commandArgs(call);
      const owner = project.find(parsed.one('TARGET'));
      for (const path of parsed.has('APPEND') ? [] : outputsOf(project, call)) {
        if (owner) this.byproducts.set(path, owner);
        else this.commandByOutput.set(path, call);
      }
    }
    for (const target of project.own.filter(({ type }) => type === 'UTILITY')) {
      for (const path of target.call ? outputsOf(project, target.call) : [])
        this.byproducts.set(path, target);
    }
    const built = project.own.filter(({ type, call }) => type !== 'UTILITY' || commandArgs(call).has('ALL'));
    this.inBuild = reachable(built, ({ properties, call }) =>
      [
        ...splitList(properties.MANUALLY_ADDED_DEPENDENCIES),
        ...commandArgs(call).all('DEPENDS').flatMap(splitList),
      ].flatMap((name) => project.find(name) ?? []),
    );
  }

  /** Adds the custom targets and build events. Returns whether any of them runs a command in a default build. */
  addAll(): boolean {
    const steps = this.draft.project.own.filter(({ type }) => type === 'UTILITY');
    const running = steps.map((target) => this.addStep(target));
    const hasEvents = this.addBuildEvents();
    this.addForMainDependencies();
    return hasEvents || running.includes(true);
  }

  /** Keeps the PRE_BUILD, PRE_LINK and POST_BUILD commands as lines. Returns whether there are any. */
  private addBuildEvents(): boolean {
    const { draft } = this;
    const { project } = draft;
    let hasEvents = false;
    for (const call of project.ownCalls('add_custom_command')) {
      const parsed = commandArgs(call);
      const owner = project.find(parsed.one('TARGET'));
      if (!owner || /\/(Catch|doctest)\.cmake$/.test(call.file)) continue;
      const moment = ['PRE_BUILD', 'PRE_LINK'].find((keyword) => parsed.has(keyword)) ?? 'POST_BUILD';
      const head = ['TARGET', quote(project.nameOf(owner.name)), moment];
      const statement = this.replay(owner.name, head, parsed.each('COMMAND'), parsed, call.folder);
      draft.lines.add(owner.name, [statement], project.guards.beyond(project.guards.of(call), owner.when));
      hasEvents = true;
    }
    return hasEvents;
  }

  /** CMake also runs a command for the target that lists its MAIN_DEPENDENCY. */
  private addForMainDependencies(): void {
    const { project, builder } = this.draft;
    for (const [path, call] of this.commandByOutput) {
      const main = commandArgs(call).one('MAIN_DEPENDENCY');
      if (!main || this.nodes.has(call)) continue;
      for (const { name, sourceDir, properties } of project.own) {
        const listed = splitList(properties.SOURCES).map((source) => absolute(sourceDir, source));
        if (!listed.includes(absolute(call.folder, main))) continue;
        this.plain.set(call, undefined);
        builder.connect({ from: name, to: this.producerOf(path), kind: 'order' });
      }
    }
  }

  noteUnused(): void {
    const { draft } = this;
    const { project } = draft;
    const unused = [...this.commandByOutput].filter(
      ([, call]) => !this.nodes.has(call) && project.ownCalls('add_custom_command').includes(call),
    );
    if (unused.length > 0 && !project.isGenerated)
      draft.note(undefined, 'Custom commands whose outputs no target uses', ...unused.map(([path]) => path));
  }

  /**
   * Returns the file's path if a command generates it. Like CMake, it tries the source folder and then the matching
   * build folder.
   */
  generatedFile(path: string, folder: string): string | undefined {
    const { project } = this.draft;
    const isMade = (file: string): boolean => this.commandByOutput.has(file) || this.byproducts.has(file);
    if (isMade(path)) return path;
    if (!isInside(path, folder) || project.disk.exists(path)) return undefined;
    const inBuild = absolute(project.binaryDirOf(folder), relativePath(folder, path));
    return isMade(inBuild) ? inBuild : undefined;
  }

  /** Returns the name of the node that produces a generated file, and adds that node on first use. */
  producerOf(file: string): string {
    const call = this.commandByOutput.get(file);
    return call ? (this.nodes.get(call) ?? this.addProducer(call)) : this.byproducts.get(file)!.name;
  }

  /** Whether a command that is not a generator node may write headers below the folder. */
  writesBelow(folder: string): boolean {
    const runsCommand = ({ type, call }: Target): boolean =>
      type === 'UTILITY' && commandsOf(commandArgs(call)).length > 0;
    return (
      [...this.commandByOutput].some(([path, call]) => isInside(path, folder) && !this.plainCommand(call)) ||
      [...this.byproducts].some(([path, owner]) => isInside(path, folder) && this.inBuild.has(owner)) ||
      [...this.inBuild].some(runsCommand) ||
      this.draft.project.calls('externalproject_add').length > 0
    );
  }

  /** The generators whose headers a target passes on by having this include folder. */
  generatorsIn(folder: string): string[] {
    return [...this.nodes].flatMap(([call, name]) =>
      this.plainCommand(call) && this.draft.project.binaryDirOf(call.folder) === folder ? name : [],
    );
  }

  private plainCommand(call: Call): string[] | undefined {
    if (!this.plain.has(call))
      this.plain.set(
        call,
        generatorCommand(this.draft, call, (path, folder) => this.generatedFile(path, folder)),
      );
    return this.plain.get(call);
  }

  private addProducer(call: Call): string {
    const { draft } = this;
    const { project, builder } = draft;
    const [files, command, dir] = [
      outputsOf(project, call),
      this.plainCommand(call),
      project.dirOf(call.folder),
    ];
    const wanted = `generate_${basename(files[0] ?? '').replaceAll('.', '_')}`;
    const outputs = files.map((path) => relativePath(project.binaryDirOf(call.folder), path));
    const node = builder.addWithFreeName(
      wanted,
      command ? { kind: 'generator', dir, outputs, command } : { kind: 'step', dir, command: NO_OP },
    );
    this.nodes.set(call, node.name);
    const appended = project
      .calls('add_custom_command')
      .filter((other) => other.args.includes('APPEND') && outputsOf(project, other)[0] === files[0]);
    const parsed = commandArgs({
      ...call,
      exact: [call, ...appended].flatMap(({ exact }) => exact.filter((word) => word !== 'APPEND')),
    });
    const needed = this.dependencies(node.name, parsed.all('MAIN_DEPENDENCY', 'DEPENDS'), call.folder);
    if (command) {
      Object.assign(node, { inputs: needed.flatMap((path) => project.mapper.from(dir, path) ?? []) });
      this.connectTools(node.name, parsed.each('COMMAND'), command);
      return node.name;
    }
    const word = (text: string): Word => draft.portable.word(text);
    const made = [
      ...new Set(files.filter((path) => !byproductsOf(project, parsed, call.folder).includes(path))),
    ].map(word);
    const depends = needed.length > 0 ? ['DEPENDS', ...needed.map(word)] : [];
    const rule = this.replay(
      node.name,
      ['OUTPUT', ...made, ...depends],
      parsed.each('COMMAND'),
      parsed,
      call.folder,
    );
    draft.lines.add(node.name, [rule, line('target_sources', [quote(node.name), 'PRIVATE', ...made])]);
    return node.name;
  }

  /** Returns whether the step runs a command of the user's in a default build. */
  private addStep(target: Target): boolean {
    const { draft } = this;
    const { project, builder } = draft;
    const { name, sourceDir: folder, binaryDir } = target;
    const external = project.externalProject(target);
    if (external) {
      builder.add({ kind: 'step', name, dir: project.dirOf(folder), command: NO_OP, when: target.when });
      repeatExternalProject(draft, target, external);
      return false;
    }
    const parsed = commandArgs(target.call);
    const commands = commandsOf(parsed);
    const [words, more] = commands;
    const isInBuild = this.inBuild.has(target);
    const out = project.isGenerated ? `${project.trace.project.BINARY_DIR}/generated/${name}` : undefined;
    const directory = absolute(binaryDir, parsed.one('WORKING_DIRECTORY') ?? '.');
    let command =
      words && !more && !parsed.has('BYPRODUCTS')
        ? nodeCommand(draft, words, parsed, folder, out)
        : undefined;
    // A design runs each step in a folder of its own, so a command that may depend on its working folder gets `cmake -E
    // chdir`.
    const needsFolder =
      parsed.has('WORKING_DIRECTORY') || command?.[0] === 'ctest' || (isInBuild && command?.[2] !== 'echo');
    if (command && needsFolder && !out) {
      const place = draft.portable.withPlaceholders(directory, project.dirOf(folder));
      command = place ? ['cmake', '-E', 'chdir', place, ...command] : undefined;
    }
    builder.add({
      kind: 'step',
      name,
      dir: project.dirOf(folder),
      command: command ?? NO_OP,
      when: target.when,
    });
    const own = quote(project.nameOf(name));
    if (command) this.connectTools(name, commands, command);
    else if (words)
      draft.lines.add(name, [this.replay(name, ['TARGET', own, 'POST_BUILD'], commands, parsed, folder)]);
    const listed = splitList(target.properties.SOURCES).filter((path) => !path.includes('/CMakeFiles/'));
    this.dependencies(name, [...parsed.all('DEPENDS'), ...listed], folder);
    if (parsed.has('ALL') && !project.isExcluded(folder))
      draft.lines.add(name, [line('set_property', ['TARGET', own, 'PROPERTY', 'EXCLUDE_FROM_ALL', 'OFF'])]);
    return isInBuild && words !== undefined && !project.isGenerated;
  }

  /** Adds an order edge to each dependency that is a target or a generated file. Returns the values for DEPENDS. */
  private dependencies(name: string, needed: string[], folder: string): string[] {
    const { project, builder } = this.draft;
    return needed
      .flatMap(splitList)
      .flatMap((typed) => {
        const text = project.argument(typed);
        const [target] = targetsIn(project, [text], true);
        const path = absolute(folder, text);
        const made = target ? undefined : this.generatedFile(path, folder);
        const to = target?.name ?? (made && this.producerOf(made));
        if (to) builder.connect({ from: name, to, kind: 'order' });
        if (target) return target.type === 'UTILITY' ? [] : `$<TARGET_FILE:${target.name}>`;
        if (project.imported.has(project.realName(text)) || project.isOutside(path) || text.includes('$<'))
          return [];
        return made ?? (project.disk.exists(path) ? path : absolute(project.binaryDirOf(folder), text));
      })
      .filter(
        (text) =>
          !text.startsWith('$<TARGET_FILE:') || !/OBJECT|INTERFACE/.test(targetsIn(project, [text])[0]!.type),
      );
  }

  private connectTools(name: string, commands: string[][], command?: string[]): void {
    const { project, builder } = this.draft;
    const used = commands.flatMap((words) => targetsIn(project, words));
    const tool = command?.some((word) => word.includes('{tool}')) ? used[0] : undefined;
    for (const target of used) {
      builder.connect({ from: name, to: target.name, kind: target === tool ? undefined : 'order' });
      if (target.name !== name) this.tools.add(target.name);
    }
  }

  private replay(
    node: string,
    head: Word[],
    commands: string[][],
    parsed: KeywordArgs,
    folder: string,
  ): Command {
    this.connectTools(node, commands);
    return replayCommand(this.draft, head, commands, parsed, folder);
  }
}
