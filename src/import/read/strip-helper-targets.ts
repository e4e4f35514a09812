import { EXTRA_TARGETS, identifier } from '../../design/graph/names';
import type { FileNode, Framework } from '../../design/schema';
import { KeywordArgs } from '../../languages/cmake/keyword-args';
import { splitList } from '../../languages/cmake/values';
import { isInside, relativePath } from '../../util/paths';
import { commandArgs } from './command-calls';
import type { Disk } from './disk';
import type { Call, Properties, Trace } from './trace';

/** Restores a node's kind or fields that the generated CMake expresses only indirectly. */
type Restore = (node: FileNode) => FileNode;

/** Every root CMakeLists.txt that Targetry writes has this message. */
const OUR_GUARD = 'No in-source builds. Delete CMakeCache.txt and CMakeFiles, then run: cmake -B build';
const HOUSEKEEPING = /\/cmake\/generators\/|^(touch_nocreate|make_directory)$/;
const firstArgument = ({ args }: Call): string => args[0] ?? '';
const WRITTEN_PROPERTIES = /^(set_target_properties|set_property|set_source_files_properties)$/;

/**
 * Generated CMake has helper targets that are not in the design, and expresses resource folders, generators and
 * plugins as libraries and order edges. This undoes both in a trace, which leaves the original graph.
 */
export class HelperTargetStripper {
  readonly trace: Trace;
  /** Whether Targetry wrote the project. */
  readonly isGenerated: boolean;
  private readonly restorers = new Map<string, Restore[]>();
  private readonly symbol: string;
  private readonly generated: string;

  constructor(trace: Trace, disk: Disk) {
    this.symbol = identifier(trace.project.NAME ?? '');
    this.generated = `${trace.project.BINARY_DIR}/generated`;
    this.trace = trace;
    this.isGenerated = disk.read(`${trace.project.SOURCE_DIR}/CMakeLists.txt`)?.includes(OUR_GUARD) ?? false;
    if (!this.isGenerated) return;
    this.trace = structuredClone(trace);
    this.foldResources();
    this.foldConfigs();
    this.foldPrebuilt();
    this.foldGenerators();
    this.foldPlugins();
    this.foldSteps();
    this.foldPgo();
    this.foldFrameworks();
    if (this.helperCalls('add_tidy').length > 0) this.trace.targets.delete('tidy');
    for (const { args } of this.calls('add_library')) {
      if (args.length === 1)
        this.onNode(args[0]!, (node) => (node.kind === 'library' ? { ...node, type: 'auto' } : node));
    }
    this.dropMadeFiles();
  }

  restore(node: FileNode): FileNode {
    return (this.restorers.get(node.name) ?? []).reduce((restored, restore) => restore(restored), node);
  }

  private onNode(name: string, restore: Restore): void {
    this.restorers.set(name, [...(this.restorers.get(name) ?? []), restore]);
  }

  private calls(command: string): Call[] {
    return this.trace.calls.filter((call) => call.command === command);
  }

  private helperCalls(name: string): Call[] {
    return this.calls(`${this.symbol}_${name}`.toLowerCase());
  }

  /** Removes a target, and returns the names that add_dependencies() gave it. */
  private remove(name: string): string[] {
    const waits = splitList(this.trace.targets.get(name)?.MANUALLY_ADDED_DEPENDENCIES);
    this.trace.targets.delete(name);
    return waits;
  }

  /** Removes the matching items from a list property, and returns them. */
  private take(properties: Properties, key: string, matches: (item: string) => boolean): string[] {
    const items = splitList(properties[key]);
    const taken = items.filter(matches);
    if (taken.length > 0) properties[key] = items.filter((item) => !matches(item)).join(';');
    return taken;
  }

  private isType(name: string, type: string): boolean {
    return this.trace.targets.get(name)?.TYPE === type;
  }

  private foldResources(): void {
    for (const { args } of this.helperCalls('add_resources')) {
      const [name = '', dir, ...options] = args;
      const { TYPE, SOURCE_DIR, BINARY_DIR } = this.trace.targets.get(name) ?? {};
      const waits = this.remove(identifier(this.symbol, name, 'files'));
      this.trace.targets.set(name, {
        TYPE,
        SOURCE_DIR,
        BINARY_DIR,
        MANUALLY_ADDED_DEPENDENCIES: waits.join(';'),
      });
      const mode = options.includes('EMBED') ? 'embed' : 'copy';
      this.onNode(name, () => ({ kind: 'resources', name, dir, mode, index: options.includes('INDEX') }));
    }
  }

  /** The script of a configured header is not read back, so only the header's name returns. */
  private foldConfigs(): void {
    for (const {
      args: [name = ''],
      file,
    } of this.calls('add_library')) {
      const path = this.trace.asked.get(`${name},HEADER_SET_HEADERS`);
      const node = /\/cmake\/config\/([^/]+)\.cmake$/.exec(file)?.[1];
      if (!path || !node) continue;
      const header = relativePath(`${this.generated}/${node}`, path);
      this.rename(name, node);
      this.onNode(node, () => ({ kind: 'config', name: node, header }));
    }
  }

  /** Gives a target another name, in each command that names it and for those that wait for it. */
  private rename(from: string, to: string): void {
    const { targets, calls } = this.trace;
    const renamed = (name: string): string => (name === from ? to : name);
    this.trace.targets = new Map([...targets].map(([name, properties]) => [renamed(name), properties]));
    for (const call of calls) call.args = call.args.map(renamed);
    for (const properties of targets.values())
      if (properties.MANUALLY_ADDED_DEPENDENCIES)
        properties.MANUALLY_ADDED_DEPENDENCIES = splitList(properties.MANUALLY_ADDED_DEPENDENCIES)
          .map(renamed)
          .join(';');
  }

  /** The helper links a copy in the build folder, so the files are taken from its arguments. */
  private foldPrebuilt(): void {
    const { NAME, SOURCE_DIR } = this.trace.project;
    for (const call of this.helperCalls('add_prebuilt')) {
      const parsed = new KeywordArgs(call.args, 'INCLUDE_DIRS DEBUG RELEASE INSTALL EXPORT');
      const full = (paths: string[]): string => paths.map((path) => `${SOURCE_DIR}/${path}`).join(';');
      const binaries = ['DEBUG', 'RELEASE'].flatMap((kind) => {
        const files = parsed.all(kind);
        return [
          `IMPORTED_LOCATION_${kind}`,
          full(files.slice(0, 1)),
          `IMPORTED_IMPLIB_${kind}`,
          full(files.slice(1)),
        ];
      });
      const includes = ['INTERFACE_INCLUDE_DIRECTORIES', full(parsed.all('INCLUDE_DIRS'))];
      const args = [`${NAME}::${call.args[0]}`, 'PROPERTIES', ...binaries, ...includes];
      this.trace.calls.push({ ...call, command: 'set_target_properties', args, exact: args, file: '' });
    }
  }

  /** A generator is a header-only library that owns a custom command. It is read as a step, and then restored. */
  private foldGenerators(): void {
    for (const call of this.calls('add_custom_command')) {
      const parsed = commandArgs(call);
      const out = parsed.one('WORKING_DIRECTORY') ?? '';
      const name = relativePath(this.generated, out);
      const target = this.trace.targets.get(name);
      if (target?.TYPE !== 'INTERFACE_LIBRARY') continue;
      const command = parsed
        .each('COMMAND')
        .findLast(
          (words, index, all) =>
            all.length === 1 || index === 0 || !words.some((word) => HOUSEKEEPING.test(word)),
        );
      const args = [name, 'COMMAND', ...(command ?? [])];
      Object.assign(call, { command: 'add_custom_target', args, exact: args });
      Object.assign(target, { TYPE: 'UTILITY', SOURCES: '' });
      const below = (folder: string, paths: string[]): string[] =>
        paths.filter((path) => isInside(path, folder)).map((path) => relativePath(folder, path));
      const inputs = below(call.folder, parsed.all('DEPENDS')).filter(
        (path) => !path.startsWith('cmake/commands/'),
      );
      const outputs = below(out, parsed.all('OUTPUT'));
      this.onNode(name, (node) =>
        node.kind === 'step'
          ? { ...node, kind: 'generator', inputs, outputs: outputs.length > 0 ? outputs : undefined }
          : node,
      );
    }
  }

  /** Replaces the plugin loader with a link to each plugin, which is how a design says "loads". */
  private foldPlugins(): void {
    const loader = `${this.symbol}_plugin_loader`;
    const isPlugin = (name: string): boolean => this.isType(name, 'MODULE_LIBRARY');
    const runnable = new Set(this.helperCalls('add_run_target').map(({ args }) => args[0]));
    this.remove(loader);
    const late = new Map<string, string[]>();
    for (const [name, target] of this.trace.targets) {
      if (this.take(target, 'LINK_LIBRARIES', (item) => item === loader).length === 0) continue;
      late.set(name, runnable.has(name) ? this.remove(EXTRA_TARGETS.run(name)).filter(isPlugin) : []);
      const plugins = [...this.take(target, 'MANUALLY_ADDED_DEPENDENCIES', isPlugin), ...late.get(name)!];
      target.LINK_LIBRARIES = [target.LINK_LIBRARIES, ...plugins].join(';');
    }
    // Whatever runs a host also waits for the plugins that are built after it.
    for (const { args } of this.calls('add_custom_target')) {
      const target = this.trace.targets.get(args[0]!);
      const plugins = [...late].flatMap(([host, list]) =>
        args.join().includes(`$<TARGET_FILE:${host}>`) ? list : [],
      );
      if (target) this.take(target, 'MANUALLY_ADDED_DEPENDENCIES', (item) => plugins.includes(item));
    }
  }

  private foldSteps(): void {
    const perConfigSteps = new Map<string, string>();
    for (const call of this.calls('add_custom_target')) {
      const [name = ''] = call.args;
      const configs = /^\$<IF:\$<CONFIG:([\w,]+)>,env,true>$/.exec(call.args[4] ?? '')?.[1];
      if (configs) {
        const step = name.slice(0, -EXTRA_TARGETS.stepIn('', configs.split(',')).length);
        perConfigSteps.set(name, `$<$<CONFIG:${configs}>:${step}>`);
        this.remove(name);
      }
    }
    for (const target of this.trace.targets.values()) {
      const waits = splitList(target.MANUALLY_ADDED_DEPENDENCIES);
      target.MANUALLY_ADDED_DEPENDENCIES = waits.map((name) => perConfigSteps.get(name) ?? name).join(';');
    }
  }

  private foldPgo(): void {
    for (const name of this.helperCalls('add_pgo').map(firstArgument)) {
      const training = this.calls('add_custom_target').find(
        ({ args }) => args[0] === EXTRA_TARGETS.train(name),
      );
      const [program, ...args] = commandArgs(training).all('COMMAND');
      const pgo = { args: program?.startsWith('$<TARGET_FILE:') ? args : [] };
      this.remove(EXTRA_TARGETS.train(name));
      this.remove(EXTRA_TARGETS.pgo(name));
      this.onNode(name, (node) => (node.kind === 'executable' ? { ...node, pgo } : node));
    }
  }

  private foldFrameworks(): void {
    const doctest = `${this.symbol}_doctest_main`;
    const frameworks: [Framework, command: string, library: string][] = [
      ['googletest', 'gtest_discover_tests', 'GTest::gtest_main'],
      ['googletest', 'gtest_discover_tests', 'GTest::gmock_main'],
      ['catch2', 'catch_discover_tests', 'Catch2::Catch2WithMain'],
      ['doctest', 'doctest_discover_tests', doctest],
    ];
    this.remove(doctest);
    for (const [framework, command, library] of frameworks) {
      for (const name of this.calls(command).map(firstArgument)) {
        const target = this.trace.targets.get(name) ?? {};
        if (this.take(target, 'LINK_LIBRARIES', (item) => item === library).length > 0)
          this.onNode(name, (node) => (node.kind === 'test' ? { ...node, framework } : node));
      }
    }
  }

  /** Drops the files, objects and properties that the generator derives from the graph. */
  private dropMadeFiles(): void {
    const { trace } = this;
    const isMade = (item: string): boolean =>
      item.includes(`${this.generated}/`) || item.includes(`$<TARGET_OBJECTS:${trace.project.NAME}::`);
    const ourDefines = new RegExp(`^${this.symbol.toUpperCase()}_SOURCE_DIR=`);
    for (const target of trace.targets.values()) {
      for (const key of ['SOURCES', 'INCLUDE_DIRECTORIES'].flatMap((key) => [key, `INTERFACE_${key}`]))
        this.take(target, key, isMade);
      this.take(target, 'COMPILE_DEFINITIONS', (define) => ourDefines.test(define));
    }
    for (const [key, files] of trace.asked) {
      const kept = splitList(files).filter((file) => !isMade(file));
      trace.asked.set(key, kept.join(';'));
    }
    const modules = `${trace.project.SOURCE_DIR}/cmake`;
    trace.calls = trace.calls.filter(
      ({ command, file }) => !(WRITTEN_PROPERTIES.test(command) && isInside(file, modules)),
    );
  }
}
