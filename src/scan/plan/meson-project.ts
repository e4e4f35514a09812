import { groupBy, unique } from '../../design/collections';
import { isHeader } from '../../design/languages';
import { basename, joinPath, relativePath } from '../../design/paths';
import { compiledFrom, flagsIn, isCode, librariesIn } from './commands';
import { INSTALL_FOLDERS, emptyConfiguration, lineFor, type Configuration } from './configuration';
import {
  flat,
  isAnswer,
  isTrue,
  isUsage,
  joinPaths,
  textOf,
  usage,
  type Usage,
  type Value,
} from './meson-values';
import { ROOT, UNKNOWN, emptyPlan, fullPath, pathIn, type BuildFiles, type Probe } from './plan';
import { usualSizeOf, type System } from './probes';
import { PKG_CONFIG } from './shell';

type Named = Map<string, Value>;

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

const texts = (value: Value): string[] => flat(value ?? []).map(textOf);

/** Meson's functions, and what their calls add to the plan and the configuration of one platform. */
export class MesonProject {
  readonly plan = emptyPlan();
  readonly configuration: Configuration = emptyConfiguration('meson.build');
  dir = '.';
  private readonly files: BuildFiles;
  private readonly system: System;
  private readonly options: Named = new Map<string, Value>([
    ...Object.entries(INSTALL_FOLDERS).map(
      ([name, path]) => [name, path.replace('/usr/local/', '')] as const,
    ),
    ...Object.entries({
      buildtype: 'plain',
      default_library: 'static',
      auto_features: 'auto',
      b_sanitize: 'none',
    }),
  ]);
  private readonly facts: Named = new Map(FIXED);
  private readonly args: string[] = [];

  constructor(files: BuildFiles, system: System) {
    this.files = files;
    this.system = system;
    this.facts.set('system', SYSTEM_NAMES[system.platform]);
  }

  private paths(value: Value): string[] {
    return flat(value ?? []).flatMap((each) => {
      if (isUsage(each)) return each.sources;
      const path = pathIn(this.dir, textOf(each));
      return path === undefined ? UNKNOWN : fullPath(path);
    });
  }

  /** What a target or a declared dependency gets from its named arguments. */
  private gathered(sources: Value, named: Named): Usage {
    const used = ['dependencies', 'link_with', 'link_whole', 'objects'].flatMap((key) =>
      flat(named.get(key)).filter(isUsage),
    );
    const args = [
      ...this.paths(named.get('include_directories')).map((path) => `-I${path}`),
      ...['c_args', 'cpp_args', 'compile_args', 'link_args'].flatMap((key) => texts(named.get(key))),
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
    const output = joinPath(this.dir, isProgram ? textOf(first) : `lib${textOf(first)}.a`);
    const from = {
      origin: joinPath(this.dir, 'meson.build'),
      isDefault: named.get('build_by_default') !== false,
    };
    const flags = flagsIn(this.dir, ['-I.', ...this.args, ...args]);
    const own = sources.flatMap((path) => pathIn('.', compiledFrom(path)) ?? []).filter(isCode);
    const compiles = own.map((source) => ({ source, ...flags, ...from }));
    const libraries = librariesIn([...this.args, ...args]);
    this.plan.hasGaps ||= sources.includes(UNKNOWN);
    this.plan.compiles.push(...compiles);
    this.plan.links.push({ output, isProgram, compiles: [...compiles, ...linked], libraries, ...from });
    const passedOn = args.filter((word) => word.startsWith('-l') || word.startsWith(PKG_CONFIG));
    return usage(fullPath(output), { args: passedOn, compiles: [...compiles, ...linked] });
  }

  /** Only a package that the project requires is sure to be there. */
  private outside(library: string, arg: string, named: Named): Usage {
    const required = named.get('required') ?? true;
    const isFound =
      required === true ||
      required === 'enabled' ||
      (required !== 'disabled' && this.system.hasLibrary(library));
    return usage(library, { isFound, args: isFound ? [arg] : [] });
  }

  private program(name: string, named: Named): Usage {
    const path = pathIn(this.dir, name) ?? '';
    if (this.files.has(path)) return usage(fullPath(path));
    return usage(name, { isFound: this.system.hasProgram(name) || this.outside(name, '', named).isFound });
  }

  /** A command that writes code becomes a rule, as in a Makefile. */
  private command(named: Named): Usage {
    const [inputs, outputs] = [this.paths(named.get('input')), this.paths(named.get('output'))];
    const local = (text: string): string =>
      text.startsWith(ROOT) ? relativePath(this.dir, pathIn('.', text) ?? '.') : text;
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
        dir: this.dir,
        commands: [words.join(' ')],
        origin: joinPath(this.dir, 'meson.build'),
      });
    return usage('', { sources: outputs });
  }

  private configureFile(named: Named, data: Value): Usage {
    const [input, output] = ['input', 'output'].map((key) =>
      pathIn('.', this.paths(named.get(key))[0] ?? UNKNOWN),
    );
    if (!output || !isHeader(output)) return usage('', { sources: output ? [fullPath(output)] : [] });
    const { configuration } = this;
    const entries = [...(data instanceof Map ? data : [])].filter(([name]) => /^[A-Za-z_]\w*$/.test(name));
    const values = new Map(
      entries.flatMap(([name, value]) => {
        const text =
          value === true ? '1' : textOf(value).replace(/^".*"$/, (all) => all.replaceAll(UNKNOWN, 'unknown'));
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
    else if (template === undefined) return usage('');
    else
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
        return this.args.push(
          ...texts(named.get('default_options')).map((text) => text.replace(/^(c|cpp)_std=/, '-std=')),
        );
      case 'option': {
        const usual = new Map<Value, Value>([
          ['boolean', true],
          ['feature', 'auto'],
          ['string', ''],
        ]);
        const choices = named.get('choices');
        const fallback =
          usual.get(named.get('type')) ?? (named.get('type') === 'combo' ? flat(choices)[0] : choices);
        return void this.options.set(first, named.get('value') ?? fallback);
      }
      case 'get_option':
        return this.options.get(first);
      case 'files':
      case 'include_directories':
        return this.paths(args);
      case 'join_paths':
        return joinPaths(texts(args));
      case 'configuration_data':
        return new Map(args[0] instanceof Map ? args[0] : []);
      case 'declare_dependency':
        return this.gathered([], named);
      case 'dependency':
        if (first === 'threads' || first === 'dl')
          return usage(first, { args: [`-l${first === 'dl' ? first : 'pthread'}`] });
        return /^(intl|iconv|openmp)$/.test(first)
          ? usage(first)
          : this.outside(first, PKG_CONFIG + first, named);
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
    return undefined;
  }

  private probeOf(name: string, [first = '', second = '']: string[], named: Named): Probe | undefined {
    const head = texts(named.get('prefix')).join('\n');
    const using = (text: string, start = head): Probe => ({
      code: `${start}\nint main(void) {\n${text}\nreturn 0;\n}\n`,
    });
    const mention = (symbol: string): string => `#ifndef ${symbol}\n(void)sizeof(${symbol});\n#endif`;
    if (name === 'has_header' || name === 'check_header') return { header: first };
    if (name === 'has_function')
      return head || first.startsWith('__builtin') ? using(`(void)${first};`) : { symbol: first };
    if (name === 'has_header_symbol') return using(mention(second), `${head}\n#include <${first}>`);
    if (name === 'has_type') return using(`(void)sizeof(${first});`);
    if (name === 'has_member') return using(`(void)sizeof(((${first} *)0)->${second});`);
    if (name === 'compiles' || name === 'links')
      return /\bmain\b/.test(first) ? { code: first } : using('', first);
    return undefined;
  }

  /** The methods of `meson`, the machines, the compilers and the modules, whose names do not clash. */
  method(name: string, args: Value[], named: Named): Value {
    const [first = ''] = texts(args);
    const probe = this.probeOf(name, texts(args), named);
    if (probe) {
      const defines = unique(
        [...this.args, ...texts(named.get('args'))].flatMap(
          (word) => /^-D(_\w+(=\w+)?)$/.exec(word)?.[1] ?? [],
        ),
      );
      const isKnown = !JSON.stringify(probe).includes(UNKNOWN);
      return (
        isKnown && {
          kind: 'answer',
          holds: this.system.passes(probe),
          probe: { ...probe, ...(probe.code && defines.length > 0 && { defines }) },
        }
      );
    }
    if (name === 'find_library') return this.outside(first, `-l${first}`, named);
    if (name === 'sizeof') return usualSizeOf(first);
    if (/^get_supported_(link_)?arguments$/.test(name)) return texts(args);
    if (/^current_(source|build)_dir$/.test(name)) return fullPath(this.dir);
    if (/(source|build)_root$/.test(name)) return ROOT;
    if (name === 'process') return usage(basename(first), { sources: this.paths(args) });
    return this.facts.get(name);
  }
}
