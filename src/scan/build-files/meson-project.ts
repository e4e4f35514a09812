import { groupBy, unique } from '../../util/collections';
import { isHeader } from '../../languages/file-types';
import { basename, joinPath, relativePath } from '../../util/paths';
import { PKG_CONFIG } from '../common/known-packages';
import { compiledFrom, isCode } from './commands';
import { emptyConfiguration, lineFor, type Configuration } from './configuration';
import { flagsIn, folderIn, joined, librariesIn } from './flags';
import { MesonOptions } from './meson-options';
import { probeOf } from './meson-probes';
import {
  flat,
  isAnswer,
  isTrue,
  isUsage,
  joinPaths,
  textOf,
  texts,
  type Named,
  usage,
  type Usage,
  type Value,
} from './meson-values';
import { ROOT, UNKNOWN, emptyPlan, fullPath, pathIn, type BuildFiles } from './plan';
import { usualSizeOf, type System } from './probes';
import { omit, type Place } from './shell';

const TARGETS = /^(executable|((static|shared)_)?library|both_libraries|shared_module)$/;
const SYSTEM_NAMES = { linux: 'linux', windows: 'windows', macos: 'darwin' };
/** The methods of `meson`, of a machine and of a compiler that always give the same. */
const FIXED = new Map<string, Value>(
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
    find_installation: usage('python3'),
  }),
);

/** The calls that only print or assert, or that give an object whose methods are answered here. */
const HOUSEKEEPING = /^(message|warning|summary|assert|debug|add_languages|import|\.get_compiler)$/;
/** How the new build links a module of the dependencies that Meson does not ask pkg-config for. */
const MODULE_FLAGS = new Map<string, (name: string) => string>([
  ['qt5', (name) => `-lQt5::${name}`],
  ['qt6', (name) => `-lQt6::${name}`],
  ['boost', (name) => `-lBoost::${name}`],
  ['appleframeworks', (name) => `-framework${name}`],
]);

/** Meson's functions, and what their calls add to the plan and the configuration of one platform. */
export class MesonProject {
  readonly plan = emptyPlan();
  readonly configuration: Configuration = emptyConfiguration('meson.build');
  place: Place;
  private readonly files: BuildFiles;
  private readonly system: System;
  private readonly options = new MesonOptions();
  private readonly facts = new Map(FIXED);
  private readonly args: string[] = [];

  constructor(files: BuildFiles, system: System) {
    this.files = files;
    this.system = system;
    this.place = { files, dir: '.', platform: system.platform, origin: 'meson.build' };
    this.facts.set('system', SYSTEM_NAMES[system.platform]);
  }

  private paths(value: Value): string[] {
    return flat(value ?? []).flatMap((each) => {
      if (isUsage(each)) return each.sources;
      const path = pathIn(this.place.dir, textOf(each));
      if (path === undefined) omit(this.place, 'flag', textOf(each));
      return path === undefined ? UNKNOWN : fullPath(path);
    });
  }

  private folders(value: Value): string[] {
    return texts(value).map((text) => folderIn(this.place.dir, text) ?? text);
  }

  /** Records a call that has no effect on the design. */
  passOver(name: string, [first]: Value[], named: Named): undefined {
    named.dropRest();
    if (!HOUSEKEEPING.test(name)) omit(this.place, 'unknown', `${name}(${texts(first).join(' ')})`);
  }

  /** What a target or a declared dependency gets from its named arguments. */
  private gathered(sources: Value, named: Named): Usage {
    const used = ['dependencies', 'link_with', 'link_whole', 'objects'].flatMap((key) =>
      flat(named.get(key)).filter(isUsage),
    );
    const args = [
      ...this.folders(named.get('include_directories')).map((path) => `-I${path}`),
      ...['c_args', 'cpp_args', 'compile_args', 'link_args'].flatMap((key) => joined(texts(named.get(key)))),
      ...used.flatMap((each) => each.args),
    ];
    const compiles = unique(used.flatMap((each) => each.compiles));
    this.files.spend(args.length + compiles.length);
    return usage('', {
      args: unique(args),
      sources: unique(this.paths([sources, named.get('sources') ?? [], used])),
      compiles,
    });
  }

  private target(kind: string, [first, ...rest]: Value[], named: Named): Usage {
    const { args, sources, compiles: linked } = this.gathered(rest, named);
    const isProgram = kind === 'executable';
    const output = joinPath(this.place.dir, isProgram ? textOf(first) : `lib${textOf(first)}.a`);
    const from = {
      origin: this.place.origin,
      isDefault: named.get('build_by_default') !== false,
    };
    const overrides = this.options.flagsFor(this.place, named.get('override_options'));
    const { libraries, libraryDirs, ...flags } = flagsIn(this.place, [
      '-I.',
      ...this.args,
      ...overrides,
      ...args,
    ]);
    const paths = sources.flatMap((path) => pathIn('.', compiledFrom(path)) ?? []);
    for (const path of paths) if (!isCode(path) && !isHeader(path)) omit(this.place, 'flag', path);
    if (!isProgram && kind !== 'static_library') omit(this.place, 'flag', '-shared');
    const compiles = paths.filter(isCode).map((source) => ({ source, ...flags, ...from }));
    this.plan.hasGaps ||= sources.includes(UNKNOWN);
    this.plan.compiles.push(...compiles);
    this.plan.links.push({
      output,
      isProgram,
      compiles: [...compiles, ...linked],
      libraries,
      libraryDirs,
      options: [],
      ...from,
    });
    const passedOn = args.filter((word) => /^-([lL]|framework)/.test(word) || word.startsWith(PKG_CONFIG));
    return usage(fullPath(output), { args: passedOn, compiles: [...compiles, ...linked] });
  }

  /** Only a package that the project requires is sure to be there. */
  private outside(library: string, args: string[], named: Named): Usage {
    const required = named.get('required') ?? true;
    const isFound =
      required === true ||
      required === 'enabled' ||
      (required !== 'disabled' && this.system.hasLibrary(library));
    return usage(library, { isFound, args: isFound ? args : [] });
  }

  private dependency(name: string, named: Named): Usage {
    if (name === 'threads' || name === 'dl')
      return usage(name, { args: [`-l${name === 'dl' ? name : 'pthread'}`] });
    if (name === 'openmp') return usage(name, { args: ['-fopenmp'] });
    if (name === 'intl' || name === 'iconv') return usage(name);
    const flagOf = MODULE_FLAGS.get(name);
    if (!flagOf) return this.outside(name, [PKG_CONFIG + name], named);
    return this.outside(name, texts(named.get('modules')).map(flagOf), named);
  }

  private program(name: string, named: Named): Usage {
    const path = pathIn(this.place.dir, name) ?? '';
    if (this.files.has(path)) return usage(fullPath(path));
    return usage(name, { isFound: this.system.hasProgram(name) || this.outside(name, [], named).isFound });
  }

  /** A command that writes code becomes a rule, as in a Makefile. */
  private command(named: Named): Usage {
    const [inputs, outputs] = [this.paths(named.get('input')), this.paths(named.get('output'))];
    const local = (text: string): string =>
      text.startsWith(ROOT) ? relativePath(this.place.dir, pathIn('.', text) ?? '.') : text;
    const words = texts(named.get('command')).map((word, at) => {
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
    if (isTrue(named.get('feed'))) words.push('<', local(inputs[0] ?? ''));
    if (isTrue(named.get('capture'))) words.push('>', local(outputs[0] ?? ''));
    const read = [...inputs, ...texts(named.get('command')).filter((word) => word.startsWith(ROOT))];
    for (const output of outputs.flatMap((path) => pathIn('.', path) ?? []))
      this.plan.makings.push({
        output,
        inputs: read.flatMap((path) => pathIn('.', path) ?? []),
        dir: this.place.dir,
        commands: [words.join(' ')],
        origin: this.place.origin,
      });
    return usage('', { sources: outputs });
  }

  private configureFile(named: Named, data: Value): Usage {
    const [input, output] = ['input', 'output'].map((key) =>
      pathIn('.', this.paths(named.get(key))[0] ?? UNKNOWN),
    );
    if (!output || !isHeader(output)) {
      omit(this.place, 'rule', output ?? UNKNOWN);
      return usage('', { sources: output ? [fullPath(output)] : [] });
    }
    const { configuration } = this;
    const entries = [...(data instanceof Map ? data : [])].filter(([name]) => /^[A-Za-z_]\w*$/.test(name));
    const values = new Map(
      entries.flatMap(([name, value]) => {
        const text =
          value === true ? '1' : textOf(value).replace(/^".*"$/, (all) => all.replaceAll(UNKNOWN, 'unknown'));
        if (value !== false && !isAnswer(value) && /[\n\uE000\uE001]|\\$/.test(text))
          configuration.unknown.push(name);
        return value === false || /[\n\uE000\uE001]|\\$/.test(text) ? [] : [[name, text] as const];
      }),
    );
    const checks = entries.flatMap(([define, value]) => (isAnswer(value) ? { define, ...value.probe } : []));
    const line = (name: string): string => lineFor({ values, checks }, name) ?? `/* #undef ${name} */`;
    const template = input === undefined ? undefined : this.files.textOf(input);
    configuration.checks = [
      ...groupBy([...configuration.checks, ...checks], ({ define }) => define).values(),
    ].map(([first]) => first!);
    if (input === `${output}.in` && !template?.includes('mesondefine')) {
      for (const [name, value] of values) configuration.variables.set(name, value);
      return usage('');
    }
    if (input === undefined && configuration.values.size === 0) configuration.values = values;
    else if (input === undefined)
      configuration.templates.set(output, `${entries.map(([name]) => line(name)).join('\n')}\n`);
    else if (template === undefined) {
      omit(this.place, 'rule', output);
      return usage('');
    } else
      configuration.templates.set(
        output,
        template
          .replace(/@(\w+)@/g, (_, name: string) => values.get(name) ?? '')
          .replace(/^#\s*mesondefine\s+(\w+).*/gm, (_, name: string) => line(name)),
      );
    configuration.headers.push(output);
    return usage('');
  }

  call(name: string, args: Value[], named: Named): Value {
    const first = textOf(flat(args)[0]);
    if (TARGETS.test(name)) return this.target(name, args, named);
    if (/^add_(project|global)_(link_)?arguments$/.test(name)) return this.args.push(...texts(args));
    switch (name) {
      case 'project':
        this.facts.set('project_name', first).set('project_version', named.get('version') ?? 'undefined');
        return this.args.push(...this.options.flagsFor(this.place, named.get('default_options')));
      case 'option':
        return void this.options.declare(this.place, first, named);
      case 'get_option':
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
        return this.gathered([], named);
      case 'dependency':
        return this.dependency(first, named);
      case 'find_program':
        return this.program(first, named);
      case 'vcs_tag':
        return this.configureFile(
          named,
          new Map([['VCS_TAG', named.get('fallback') ?? this.facts.get('project_version')]]),
        );
      case 'configure_file':
        return named.has('command')
          ? this.command(named)
          : this.configureFile(named, named.get('configuration'));
      case 'custom_target':
        return this.command(named);
    }
    return this.passOver(name, args, named);
  }

  /** The methods of `meson`, the machines, the compilers and the modules, whose names do not clash. */
  method(name: string, args: Value[], named: Named): Value {
    const [first = ''] = texts(args);
    const probe = probeOf(name, texts(args), named);
    if (probe) {
      const defines = unique(
        [...this.args, ...texts(named.get('args'))].flatMap(
          (word) => /^-D(_\w+(=\w+)?)$/.exec(word)?.[1] ?? [],
        ),
      );
      const linked = librariesIn(
        flat(named.get('dependencies'))
          .filter(isUsage)
          .flatMap((each) => each.args),
      );
      // Only a plain name can be given to a check, and glibc has the threads itself.
      const libraries = unique(linked.filter((each) => !/:|^pthread$/.test(each)));
      for (const each of linked) if (!libraries.includes(each)) omit(this.place, 'check', each);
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
    if (name === 'find_library') return this.outside(first, [`-l${first}`], named);
    if (name === 'sizeof') return usualSizeOf(first);
    if (/^get_supported_(link_)?arguments$/.test(name)) return texts(args);
    if (/^current_(source|build)_dir$/.test(name)) return fullPath(this.place.dir);
    if (/(source|build)_root$/.test(name)) return ROOT;
    if (name === 'process') return usage(basename(first), { sources: this.paths(args) });
    return this.facts.get(name) ?? this.passOver(`.${name}`, args, named);
  }
}
