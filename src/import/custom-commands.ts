import { basename, isInside, relativePath } from '../design/paths';
import { KeywordArgs, splitList } from './cmake-arguments';
import type { CMakeProject, Target } from './configured-project';
import type { DesignBuilder } from './design-builder';
import { absolute } from './path-mapper';
import type { Call } from './trace';

const KEYWORDS = `OUTPUT TARGET ALL COMMAND ARGS MAIN_DEPENDENCY DEPENDS BYPRODUCTS IMPLICIT_DEPENDS WORKING_DIRECTORY
  COMMENT DEPFILE JOB_POOL JOB_SERVER_AWARE VERBATIM APPEND USES_TERMINAL CODEGEN COMMAND_EXPAND_LISTS SOURCES
  DEPENDS_EXPLICIT_ONLY PRE_BUILD PRE_LINK POST_BUILD`;
type Named = { name: string };
const TARGET_FILE = /\$<TARGET_FILE:([^<>]+)>/g;
/** A step must have a command, and a CMake target that only gathers others has none. */
const NO_OP = ['cmake', '-E', 'true'];

export function commandArgs(call: Call | undefined): KeywordArgs {
  return new KeywordArgs(call?.args.filter((word) => word !== 'ARGS') ?? [], KEYWORDS);
}

/** Turns custom targets into steps, and the custom commands that targets use into generators. */
export class CustomCommands {
  /** The executables that some command runs. */
  readonly tools = new Set<string>();
  private readonly project: CMakeProject;
  private readonly builder: DesignBuilder;
  private readonly makers = new Map<string, Call>();
  private readonly byproducts = new Map<string, Target>();
  private readonly generators = new Map<Call, string>();

  constructor(project: CMakeProject, builder: DesignBuilder) {
    this.project = project;
    this.builder = builder;
    for (const call of project.calls('add_custom_command')) {
      const parsed = commandArgs(call);
      if (!parsed.has('APPEND')) for (const path of this.outputsOf(call)) this.makers.set(path, call);
      const owner = project.find(parsed.one('TARGET'));
      if (owner) this.addBuildEvent(owner, parsed.each('COMMAND'));
    }
    for (const target of project.own.filter(({ type }) => type === 'UTILITY')) {
      for (const path of target.call ? this.outputsOf(target.call) : []) this.byproducts.set(path, target);
    }
  }

  /** A design has no pre- or post-build commands, so this keeps only order edges to the targets that they use. */
  private addBuildEvent(owner: Target, commands: string[][]): void {
    const lines = commands.map((words) => this.forDisplay(words));
    this.project.omit(owner, 'Commands run as it is built', ...lines);
    for (const [program, ...rest] of commands) {
      const files = [...[program, ...rest].join(' ').matchAll(TARGET_FILE)].map(([, name]) => name);
      const isTarget = this.project.find(program)?.type === 'EXECUTABLE';
      for (const other of [...files, ...(isTarget ? [program] : [])].map((name) => this.project.find(name)))
        if (other && other !== owner)
          this.builder.connect({ from: owner.name, to: other.name, kind: 'order' });
    }
  }

  private outputsOf(call: Call): string[] {
    const binaryDir = this.project.binaryDirOf(call.folder);
    return commandArgs(call)
      .all('OUTPUT', 'BYPRODUCTS')
      .map((path) => absolute(binaryDir, this.project.argument(path)));
  }

  private forDisplay(words: string[]): string {
    return words.map((word) => (word === this.project.trace.project.COMMAND ? 'cmake' : word)).join(' ');
  }

  /** CMake looks for a file in the source folder first, and then in the matching build folder. */
  private generatedFile(path: string, folder: string): string | undefined {
    const inBuild = absolute(
      this.project.binaryDirOf(folder),
      isInside(path, folder) ? relativePath(folder, path) : path,
    );
    return [path, inBuild].find((file) => this.makers.has(file) || this.byproducts.has(file));
  }

  /** The name of the node that makes this file, if a command does. */
  makerOf(path: string, folder: string): string | undefined {
    const file = this.generatedFile(path, folder);
    if (file === undefined) return undefined;
    const call = this.makers.get(file);
    return call ? (this.generators.get(call) ?? this.addGenerator(call)) : this.byproducts.get(file)?.name;
  }

  private addGenerator(call: Call): string {
    const { mapper } = this.project;
    const files = this.outputsOf(call);
    const out = this.project.binaryDirOf(call.folder);
    const outputs = files.map((path) => (isInside(path, out) ? relativePath(out, path) : basename(path)));
    const dir = mapper.inProject(call.folder) ?? '.';
    const node = this.builder.addWithFreeName(`generate_${basename(files[0] ?? '').replaceAll('.', '_')}`, {
      kind: 'generator',
      dir,
      outputs,
    });
    this.generators.set(call, node.name);
    for (const path of files.filter((file) => !isInside(file, out)))
      this.project.omit(node, 'Outputs written elsewhere', path);
    const appended = this.project
      .calls('add_custom_command')
      .filter((other) => other.args.includes('APPEND') && this.outputsOf(other)[0] === files[0]);
    const parsed = commandArgs({ ...call, args: [call, ...appended].flatMap(({ args }) => args) });
    const inputs = this.dependencies(node, parsed.all('MAIN_DEPENDENCY', 'DEPENDS'), call.folder).flatMap(
      (path) => {
        const input = path.includes('$<') ? undefined : mapper.from(dir, path);
        if (input === undefined) this.project.omit(node, 'Inputs left out', path);
        return input ?? [];
      },
    );
    Object.assign(node, {
      inputs,
      command: this.command(node, parsed.each('COMMAND'), parsed, call.folder),
    });
    return node.name;
  }

  addStep(target: Target): void {
    const parsed = commandArgs(target.call);
    const bare = [...parsed.all('').slice(1), ...parsed.all('ALL')];
    const command = this.command(target, [bare, ...parsed.each('COMMAND')], parsed, target.sourceDir);
    this.builder.add({ kind: 'step', name: target.name, dir: this.project.dirOf(target), command });
    const needed = [...parsed.all('DEPENDS'), ...splitList(target.properties.SOURCES)];
    for (const path of this.dependencies(target, needed, target.sourceDir)) {
      // CMake lists a file of its own among the sources of every custom target.
      if (!path.includes('/CMakeFiles/')) this.project.omit(target, 'Files that it lists', path);
    }
    if (parsed.has('ALL')) this.project.omit(target, 'It is part of the default build (ALL)');
  }

  /** Adds an order edge for each dependency that is a target or a generated file, and returns the other files. */
  private dependencies({ name }: Named, needed: string[], folder: string): string[] {
    return needed.flatMap((typed) => {
      const text = this.project.argument(typed).replace(TARGET_FILE, '$1');
      if (this.project.imported.has(this.project.realName(text))) return [];
      const path = absolute(folder, text);
      const to = this.project.find(text)?.name ?? this.makerOf(path, folder);
      if (to !== undefined && to !== name) this.builder.connect({ from: name, to, kind: 'order' });
      return to === undefined ? path : [];
    });
  }

  private command(node: Named, lines: string[][], parsed: KeywordArgs, folder: string): string[] {
    const { project, builder } = this;
    const commands = lines
      .filter((words) => words.length > 0)
      .map((words) => words.map((word) => project.argument(word)));
    const named = commands.map(([program = '', ...rest]) => [
      project.find(program)?.type === 'EXECUTABLE' ? `$<TARGET_FILE:${program}>` : program,
      ...rest,
    ]);
    const used = (words: string[]): Target[] =>
      words.flatMap((word) =>
        [...word.matchAll(TARGET_FILE)].flatMap(([, name]) => project.find(name) ?? []),
      );
    // A node holds one command. Prefer the one that runs a program of the project, since that gives an edge.
    const isTool = ({ type }: Target): boolean => type === 'EXECUTABLE';
    const kept =
      named.find((words) => used(words).some(isTool)) ??
      named.find((words) => words[1] !== '-E' && words[0] !== 'echo') ??
      named[0];
    if (!kept) return NO_OP;
    const tool = used(kept).find(isTool);
    for (const other of used(named.flat()))
      if (other !== tool) builder.connect({ from: node.name, to: other.name, kind: 'order' });
    if (tool) {
      builder.connect({ from: node.name, to: tool.name });
      this.tools.add(tool.name);
    }
    for (const words of named)
      if (words !== kept) project.omit(node, 'Further commands', this.forDisplay(words));
    const directory = parsed.one('WORKING_DIRECTORY');
    if (directory) project.omit(node, 'Working folder', directory);

    const command = kept.map((word) => this.withPlaceholders(word, folder, tool));
    if (command.some((word) => /\$<|^[\d&|<>]*[&|<>][\d&|<>]*$/.test(word)))
      project.omit(node, 'Its command needs a shell or a generator expression, and gets neither here');
    return command;
  }

  private withPlaceholders(word: string, folder: string, tool: Target | undefined): string {
    const { project } = this;
    const { COMMAND, BINARY_DIR = '' } = project.trace.project;
    if (word === COMMAND) return 'cmake';
    const toRoot = relativePath(project.mapper.inProject(folder) ?? '.', '.');
    const out = project.binaryDirOf(folder);
    const folders = [
      [out, '{out}'],
      [BINARY_DIR, `{out}/${relativePath(out, BINARY_DIR)}`],
      [folder, '{folder}'],
      [project.mapper.root, `{folder}/${toRoot}`],
    ] as const;
    return folders.reduce(
      (text, [path, placeholder]) =>
        text
          .split(path)
          .reduce((before, after) => before + (/^[\w.+-]/.test(after) ? path : placeholder) + after),
      word.replace(TARGET_FILE, (whole, name: string) =>
        tool && project.find(name) === tool ? '{tool}' : whole,
      ),
    );
  }
}
