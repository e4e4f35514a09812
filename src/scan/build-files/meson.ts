import type { Platform } from '../../languages/c/guards';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { MesonInterpreter, type MesonFunctions } from '../../languages/meson/interpreter';
import {
  flat,
  isMesonObject,
  isProbeResult,
  isTrue,
  joinPaths,
  mesonObject,
  textOf,
  texts,
  type Kwargs,
  type MesonObject,
  type Value,
} from '../../languages/meson/values';
import { omit, type BuildFiles, type ScriptContext } from '../../languages/script/context';
import { PKG_CONFIG, ROOT, UNKNOWN, fullPath, pathIn } from '../../languages/script/markers';
import { groupBy, unique } from '../../util/collections';
import { basename, joinPath, relativePath } from '../../util/paths';
import { AssumedSystem, typicalSizeOf } from './assumed-system';
import { emptyConfiguration, lineFor, type Configuration } from './configuration';
import { flagsIn, folderIn, joinFlagValues, librariesIn } from './flags';
import { MesonOptions } from './meson-options';
import { probeOf } from './meson-probes';
import { emptyPlan, type Compile } from './plan';
import { compiledFrom, isCOrCxx } from './toolchain';

const TARGETS = /^(executable|((static|shared)_)?library|both_libraries|shared_module)$/;
const SYSTEM_NAMES = { linux: 'linux', windows: 'windows', macos: 'darwin' };
/** The methods of `meson`, of a machine and of a compiler whose result is assumed to be constant. */
const CONSTANTS = new Map<string, Value>(
  Object.entries({
    cpu_family: 'x86_64',
    cpu: 'x86_64',
    endian: 'little',
    get_id: 'gcc',
    get_argument_syntax: 'gcc',
    version: '99',
    has_argument: true,
    has_function_attribute: true,
    can_run_host_binaries: true,
    find_installation: mesonObject('python3'),
  }),
);

/** Calls that are not reported: they only print or assert, or return an object whose methods are handled here. */
const UNREPORTED = /^(message|warning|summary|assert|debug|add_languages|import|\.get_compiler)$/;
/**
 * The link flag for one module of a dependency that does not use pkg-config, as in `dependency('qt6', modules:
 * 'Core')`.
 */
const MODULE_FLAGS = new Map<string, (name: string) => string>([
  ['qt5', (name) => `-lQt5::${name}`],
  ['qt6', (name) => `-lQt6::${name}`],
  ['boost', (name) => `-lBoost::${name}`],
  ['appleframeworks', (name) => `-framework${name}`],
]);

/** Meson's functions, and what their calls add to the plan and the configuration of one platform. */
export class MesonProject implements MesonFunctions {
  readonly plan = emptyPlan();
  readonly configuration: Configuration = emptyConfiguration('meson.build');
  context: ScriptContext;
  private readonly files: BuildFiles;
  private readonly system: AssumedSystem;
  private readonly options = new MesonOptions();
  private readonly constants = new Map(CONSTANTS);
  /** The flags that all targets get, as from `add_project_arguments()`. */
  private readonly args: string[] = [];
  /** The compiles whose objects come with linking a target or a dependency. */
  private readonly compiles = new Map<MesonObject, Compile[]>();

  constructor(files: BuildFiles, system: AssumedSystem) {
    this.files = files;
    this.system = system;
    this.context = { files, dir: '.', platform: system.platform, origin: 'meson.build' };
    this.constants.set('system', SYSTEM_NAMES[system.platform]);
  }

  private paths(value: Value): string[] {
    return flat(value ?? []).flatMap((each) => {
      if (isMesonObject(each)) return each.sources;
      const path = pathIn(this.context.dir, textOf(each));
      if (path === undefined) omit(this.context, 'flag', textOf(each));
      return path === undefined ? UNKNOWN : fullPath(path);
    });
  }

  private folders(value: Value): string[] {
    return texts(value).map((text) => folderIn(this.context.dir, text) ?? text);
  }

  /** Records a call that has no effect on the design. */
  skipCall(name: string, [first]: Value[], kwargs: Kwargs): undefined {
    kwargs.dropRest();
    if (!UNREPORTED.test(name)) omit(this.context, 'unknown', `${name}(${texts(first).join(' ')})`);
  }

  /** Collects the flags, sources and linked objects of a target or of `declare_dependency()`. */
  private collectInputs(sources: Value, kwargs: Kwargs): MesonObject {
    const used = ['dependencies', 'link_with', 'link_whole', 'objects'].flatMap((key) =>
      flat(kwargs.get(key)).filter(isMesonObject),
    );
    const args = [
      ...this.folders(kwargs.get('include_directories')).map((path) => `-I${path}`),
      ...['compile_args', 'link_args'].flatMap((key) => joinFlagValues(texts(kwargs.get(key)))),
      ...used.flatMap((each) => each.args),
    ];
    const compiles = unique(used.flatMap((each) => this.compiles.get(each) ?? []));
    this.files.countSteps(args.length + compiles.length);
    const result = mesonObject('', {
      args: unique(args),
      sources: unique(this.paths([sources, kwargs.get('sources') ?? [], used])),
    });
    this.compiles.set(result, compiles);
    return result;
  }

  private target(kind: string, [first, ...rest]: Value[], kwargs: Kwargs): MesonObject {
    const inputs = this.collectInputs(rest, kwargs);
    const { args, sources } = inputs;
    const linked = this.compiles.get(inputs)!;
    const isProgram = kind === 'executable';
    const output = joinPath(this.context.dir, isProgram ? textOf(first) : `lib${textOf(first)}.a`);
    const from = {
      origin: this.context.origin,
      isDefault: kwargs.get('build_by_default') !== false,
    };
    const overrides = this.options.flagsFor(this.context, kwargs.get('override_options'));
    const flagsWith = (key: string) =>
      flagsIn(this.context, ['-I.', ...this.args, ...overrides, ...args, ...texts(kwargs.get(key))]);
    const [c, cxx] = [flagsWith('c_args'), flagsWith('cpp_args')];
    const paths = sources.flatMap((path) => pathIn('.', compiledFrom(path)) ?? []);
    for (const path of paths) if (!isCOrCxx(path) && !isHeader(path)) omit(this.context, 'flag', path);
    if (!isProgram && kind !== 'static_library') omit(this.context, 'flag', '-shared');
    const compiles = paths.filter(isCOrCxx).map((source) => {
      const { defines, includeDirs, options } = sourceLanguage(source) === 'c' ? c : cxx;
      return { source, defines, includeDirs, options, ...from };
    });
    this.plan.hasUnknownSources ||= sources.includes(UNKNOWN);
    this.plan.compiles.push(...compiles);
    this.plan.links.push({
      output,
      isProgram,
      compiles: [...compiles, ...linked],
      libraries: unique([...c.libraries, ...cxx.libraries]),
      libraryDirs: unique([...c.libraryDirs, ...cxx.libraryDirs]),
      options: [],
      ...from,
    });
    const passedOn = args.filter((word) => /^-([lL]|framework)/.test(word) || word.startsWith(PKG_CONFIG));
    const target = mesonObject(fullPath(output), { args: passedOn });
    this.compiles.set(target, [...compiles, ...linked]);
    return target;
  }

  /** A required package is assumed to be installed. An optional one is found only if the assumed system has it. */
  private externalPackage(library: string, args: string[], kwargs: Kwargs): MesonObject {
    const required = kwargs.get('required') ?? true;
    const isFound =
      required === true ||
      required === 'enabled' ||
      (required !== 'disabled' && this.system.hasLibrary(library));
    return mesonObject(library, { isFound, args: isFound ? args : [] });
  }

  private dependency(name: string, kwargs: Kwargs): MesonObject {
    if (name === 'threads' || name === 'dl')
      return mesonObject(name, { args: [`-l${name === 'dl' ? name : 'pthread'}`] });
    if (name === 'openmp') return mesonObject(name, { args: ['-fopenmp'] });
    if (name === 'intl' || name === 'iconv') return mesonObject(name);
    const flagOf = MODULE_FLAGS.get(name);
    if (!flagOf) return this.externalPackage(name, [PKG_CONFIG + name], kwargs);
    return this.externalPackage(name, texts(kwargs.get('modules')).map(flagOf), kwargs);
  }

  private program(name: string, kwargs: Kwargs): MesonObject {
    const path = pathIn(this.context.dir, name) ?? '';
    if (this.files.has(path)) return mesonObject(fullPath(path));
    return mesonObject(name, {
      isFound: this.system.hasProgram(name) || this.externalPackage(name, [], kwargs).isFound,
    });
  }

  /** Turns `custom_target()` or `configure_file(command: …)` into a generator rule. */
  private command(kwargs: Kwargs): MesonObject {
    const [inputs, outputs] = [this.paths(kwargs.get('input')), this.paths(kwargs.get('output'))];
    const local = (text: string): string =>
      text.startsWith(ROOT) ? relativePath(this.context.dir, pathIn('.', text) ?? '.') : text;
    const words = texts(kwargs.get('command')).map((word, at) => {
      if (at === 0 && word.startsWith(ROOT)) return `./${local(word)}`;
      const filled = local(word).replace(/@(IN|OUT)PUT(\d?)@/g, (_, side: string, index: string) =>
        (side === 'IN' ? inputs : outputs)
          .filter((__, each) => !index || each === Number(index))
          .map(local)
          .join(' '),
      );
      return /@\w+@/.test(filled)
        ? UNKNOWN
        : /^[\w./=-]*$|PUT\d?@/.test(word) || word.startsWith(ROOT)
          ? filled
          : `'${word.replaceAll("'", "'\\''")}'`;
    });
    if (isTrue(kwargs.get('feed'))) words.push('<', local(inputs[0] ?? ''));
    if (isTrue(kwargs.get('capture'))) words.push('>', local(outputs[0] ?? ''));
    const read = [...inputs, ...texts(kwargs.get('command')).filter((word) => word.startsWith(ROOT))];
    for (const output of outputs.flatMap((path) => pathIn('.', path) ?? []))
      this.plan.generatorRules.push({
        output,
        inputs: read.flatMap((path) => pathIn('.', path) ?? []),
        dir: this.context.dir,
        commands: [words.join(' ')],
        origin: this.context.origin,
      });
    return mesonObject('', { sources: outputs });
  }

  private configureFile(kwargs: Kwargs, data: Value): MesonObject {
    const [input, output] = ['input', 'output'].map((key) =>
      pathIn('.', this.paths(kwargs.get(key))[0] ?? UNKNOWN),
    );
    if (!output || !isHeader(output)) {
      omit(this.context, 'rule', output ?? UNKNOWN);
      return mesonObject('', { sources: output ? [fullPath(output)] : [] });
    }
    const { configuration } = this;
    const entries = [...(data instanceof Map ? data : [])].filter(([name]) => /^[A-Za-z_]\w*$/.test(name));
    const values = new Map(
      entries.flatMap(([name, value]) => {
        const text =
          value === true ? '1' : textOf(value).replace(/^".*"$/, (all) => all.replaceAll(UNKNOWN, 'unknown'));
        if (value !== false && !isProbeResult(value) && /[\n\uE000\uE001]|\\$/.test(text))
          configuration.unknown.push(name);
        return value === false || /[\n\uE000\uE001]|\\$/.test(text) ? [] : [[name, text] as const];
      }),
    );
    const checks = entries.flatMap(([define, value]) =>
      isProbeResult(value) ? { define, ...value.probe } : [],
    );
    const line = (name: string): string => lineFor({ values, checks }, name) ?? `/* #undef ${name} */`;
    const template = input === undefined ? undefined : this.files.textOf(input);
    configuration.checks = [
      ...groupBy([...configuration.checks, ...checks], ({ define }) => define).values(),
    ].map(([first]) => first!);
    if (input === `${output}.in` && !template?.includes('mesondefine')) {
      for (const [name, value] of values) configuration.variables.set(name, value);
      return mesonObject('');
    }
    if (input === undefined && configuration.values.size === 0) configuration.values = values;
    else if (input === undefined)
      configuration.templates.set(output, `${entries.map(([name]) => line(name)).join('\n')}\n`);
    else if (template === undefined) {
      omit(this.context, 'rule', output);
      return mesonObject('');
    } else
      configuration.templates.set(
        output,
        template
          .replace(/@(\w+)@/g, (_, name: string) => values.get(name) ?? '')
          .replace(/^#\s*mesondefine\s+(\w+).*/gm, (_, name: string) => line(name)),
      );
    configuration.headers.push(output);
    return mesonObject('');
  }

  call(name: string, args: Value[], kwargs: Kwargs): Value {
    const first = textOf(flat(args)[0]);
    if (TARGETS.test(name)) return this.target(name, args, kwargs);
    if (/^add_(project|global)_(link_)?arguments$/.test(name)) return this.args.push(...texts(args));
    switch (name) {
      case 'project':
        this.constants
          .set('project_name', first)
          .set('project_version', kwargs.get('version') ?? 'undefined');
        return this.args.push(...this.options.flagsFor(this.context, kwargs.get('default_options')));
      case 'option':
        return void this.options.declare(this.context, first, kwargs);
      case 'get_option':
        if (first === 'default_library')
          omit(this.context, 'setting', `get_option(${first}), taken to be static`);
        return this.options.get(first);
      case 'files':
        return this.paths(args);
      case 'include_directories':
        return this.folders(args);
      case 'join_paths':
        return joinPaths(texts(args));
      case 'configuration_data':
        return new Map(args[0] instanceof Map ? args[0] : []);
      case 'declare_dependency':
        return this.collectInputs([], kwargs);
      case 'dependency':
        return this.dependency(first, kwargs);
      case 'find_program':
        return this.program(first, kwargs);
      case 'vcs_tag':
        return this.configureFile(
          kwargs,
          new Map([['VCS_TAG', kwargs.get('fallback') ?? this.constants.get('project_version')]]),
        );
      case 'configure_file':
        return kwargs.has('command')
          ? this.command(kwargs)
          : this.configureFile(kwargs, kwargs.get('configuration'));
      case 'custom_target':
        return this.command(kwargs);
    }
    return this.skipCall(name, args, kwargs);
  }

  /**
   * The methods of `meson`, the machines, the compilers and the modules. Their names differ, so the object is not
   * needed.
   */
  method(name: string, args: Value[], kwargs: Kwargs): Value {
    const [first = ''] = texts(args);
    const probe = probeOf(name, texts(args), kwargs);
    if (probe) {
      const defines = unique(
        [...this.args, ...texts(kwargs.get('args'))].flatMap(
          (word) => /^-D(_\w+(=\w+)?)$/.exec(word)?.[1] ?? [],
        ),
      );
      const linked = librariesIn(
        flat(kwargs.get('dependencies'))
          .filter(isMesonObject)
          .flatMap((each) => each.args),
      );
      // A check cannot link a pkg-config module or an imported target, and glibc needs no -lpthread.
      const libraries = unique(linked.filter((each) => !/:|^pthread$/.test(each)));
      for (const each of linked) if (!libraries.includes(each)) omit(this.context, 'check', each);
      const isKnown = !JSON.stringify(probe).includes(UNKNOWN);
      return (
        isKnown && {
          kind: 'answer',
          holds: this.system.passes(probe),
          probe: {
            ...probe,
            ...(probe.code && defines.length > 0 && { defines }),
            ...(!probe.header && libraries.length > 0 && { libraries }),
          },
        }
      );
    }
    if (name === 'find_library') return this.externalPackage(first, [`-l${first}`], kwargs);
    if (name === 'sizeof') return typicalSizeOf(first);
    if (/^get_supported_(link_)?arguments$/.test(name)) return texts(args);
    if (/^current_(source|build)_dir$/.test(name)) return fullPath(this.context.dir);
    if (/(source|build)_root$/.test(name)) return ROOT;
    if (name === 'process') return mesonObject(basename(first), { sources: this.paths(args) });
    return this.constants.get(name) ?? this.skipCall(`.${name}`, args, kwargs);
  }
}

/** What Meson would build and configure on a platform, with the default options. */
export function readMeson(files: BuildFiles, platform: Platform): MesonProject {
  const system = new AssumedSystem(platform, () => false);
  const project = new MesonProject(files, system);
  const interpreter = new MesonInterpreter(project);
  for (const name of ['meson.options', 'meson_options.txt', 'meson.build']) interpreter.read('.', name);
  system.omitAbsent(project.context);
  return project;
}
