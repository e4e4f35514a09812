import { checkFaults } from '../../check/config-headers';
import { whenOn } from '../../design/conditions/platform-sets';
import { identifier } from '../../design/graph/names';
import type { NodeOf } from '../../design/schema';
import { systemPlatforms } from '../../languages/c/system-headers';
import { groupBy, reachable, unique } from '../../util/collections';
import { relativePath } from '../../util/paths';
import type { Configuration } from '../build-files/configuration';
import { stemOf } from '../common/conventions';
import { isKnownHeader, packageWith } from '../common/known-packages';
import type { Findings } from '../common/report';
import { isConfigHeader } from '../sources/external-includes';
import type { Producer } from '../sources/generated-files';
import { macroName } from '../sources/macros';
import { describeInclude, includedFiles, type SourceFile } from '../sources/source-files';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import { entry, addEdge, newNode, type ProposedNode } from './proposed-node';
import type { ProposedTargets } from './targets';

type Fields = Partial<NodeOf<'config'>>;
type Checks = NonNullable<Fields['checks']>;

/** Works out the values and checks of the headers that the project's configure script would write. */
export class ConfiguredHeaders {
  private readonly targets: ProposedTargets;
  private readonly files: SourceFile[];
  private readonly project: string;
  private readonly configuration?: Configuration;
  private readonly undecided: Findings;
  private names?: { used: Set<string>; defined: Set<string> };

  constructor(
    targets: ProposedTargets,
    project: string,
    configuration: Configuration | undefined,
    undecided: Findings,
  ) {
    this.targets = targets;
    this.files = targets.nodes.flatMap(({ group }) => filesOf(group));
    this.project = project;
    this.configuration = configuration;
    this.undecided = undecided;
  }

  private get macros(): { used: Set<string>; defined: Set<string> } {
    return (this.names ??= {
      used: new Set([...reachable(this.files, includedFiles)].flatMap(({ facts }) => facts.uses)),
      defined: new Set(this.files.flatMap(({ facts }) => facts.macros.map(({ name }) => name))),
    });
  }

  /**
   * Guesses a check for each `HAVE_` macro that the code tests: `HAVE_UNISTD_H` if it includes unistd.h, or
   * `HAVE_MMAP` if it uses mmap.
   */
  private guessedChecks(): Checks {
    const { files, macros } = this;
    const headers = new Map<string, string>(
      files.flatMap(({ includes }) =>
        includes.flatMap(({ name, resolved }) =>
          resolved
            ? []
            : [name, ...(name.includes('/') ? [name.slice(0, -2)] : [])].map(
                (each) => [`HAVE_${identifier(each).toUpperCase()}`, name] as const,
              ),
        ),
      ),
    );
    return [...macros.used].sort().flatMap((define): Checks => {
      if (!define.startsWith('HAVE_') || macros.defined.has(define)) return [];
      const [header, symbol] = [headers.get(define), define.slice('HAVE_'.length).toLowerCase()];
      const isFunction =
        macros.used.has(symbol) ||
        files.some(({ facts }) => facts.definitions.some(({ name }) => name === symbol));
      if (header && !isKnownHeader(header)) return [];
      return header ? [{ define, header }] : isFunction ? [{ define, symbol }] : [];
    });
  }

  /**
   * A check for a package's header is safe only if that package is linked, because success enables code that needs
   * its library.
   */
  private hasLibraryFor(header: string | undefined): boolean {
    const needed = header && !systemPlatforms(header) ? packageWith(header) : undefined;
    return (
      !needed ||
      this.targets.nodes.some(({ edges }) => [...edges.keys()].some(({ name }) => name === needed.name))
    );
  }

  private guessedValues(): Map<string, string> {
    const { project } = this;
    const names = { PACKAGE: project, PACKAGE_NAME: project, PACKAGE_STRING: `${project} {version}` };
    const texts = Object.entries({ ...names, PACKAGE_VERSION: '{version}', VERSION: '{version}' });
    return new Map(
      texts.flatMap(([name, text]) => (this.macros.defined.has(name) ? [] : [[name, `"${text}"`]])),
    );
  }

  /**
   * Whether the code uses the macro, a system header may read it, as with `_GNU_SOURCE`, or it selects a
   * replacement function.
   */
  private isUsed(name: string): boolean {
    return (
      this.macros.used.has(name) ||
      /^_|_WIDTH$/.test(name) ||
      this.configuration?.replaced.includes(name.slice('HAVE_'.length).toLowerCase()) === true
    );
  }

  private usable(checks: Checks): Checks {
    const wanted = [...groupBy(checks, ({ define }) => define).values()]
      .map(([first]) => first!)
      .filter(({ define }) => this.isUsed(define));
    return wanted.filter((check) => {
      const isUsable = this.hasLibraryFor(check.header) && ![...checkFaults(check)].some(Boolean);
      if (!isUsable)
        this.undecided.add('The code tests these macros, but their checks were left out', check.define);
      return isUsable;
    });
  }

  private settings(): { values: Record<string, string>; checks: Checks } {
    const { configuration } = this;
    const values = new Map(
      [...(configuration?.values ?? this.guessedValues())].filter(([name]) => this.isUsed(name)),
    );
    const checks = this.usable([...(configuration?.checks ?? []), ...this.guessedChecks()]).filter(
      ({ define }) => !values.has(define),
    );
    return { values: Object.fromEntries(values), checks };
  }

  /** Reports the macros that the code uses and whose values the scan could not work out. */
  reportUnknown(files: SourceFile[]): void {
    const { unknown = [], headers = [] } = this.configuration ?? {};
    if (files.some(({ path, producer }) => !producer && headers.includes(path))) return;
    for (const name of unknown.filter((each) => this.macros.used.has(each)))
      this.undecided.add('Only the configure script can tell these values. Run it, and scan again', name);
  }

  fieldsFor({ inputs: [template], placeholders = [], text, name: stem }: Producer): Fields {
    if (text !== undefined) {
      const named = new Set(text.match(/(?<=#cmakedefine(?:01)? )\w+|(?<=@)\w+(?=_CODE@)/g));
      const checks = this.usable(
        (this.configuration?.checks ?? []).filter(({ define }) => named.has(define)),
      );
      return { template: `${stem}.h.in`, files: { [`${stem}.h.in`]: text }, checks };
    }
    if (!template) return this.settings();
    const values = placeholders.flatMap((name) => {
      const version = /_(MAJOR|MINOR|PATCH|MICRO)/i.test(name) ? '0' : '{version}';
      const value = this.configuration?.variables.get(name) ?? (/VERSION/i.test(name) ? version : undefined);
      if (value === undefined)
        this.undecided.add('A configure script fills these in. Give them values', `${template}: @${name}@`);
      return value === undefined || /^PROJECT_|[\n\uE000]/.test(name + value) ? [] : [[name, value]];
    });
    return { template, values: Object.fromEntries(values) };
  }

  /**
   * A configure script that writes no header passes its macros as `-D` options. This gives each target those
   * defines, and returns a node for the checks behind them.
   */
  proposeCommandLineDefines(names: NodeNames): ProposedNode[] {
    if (!this.configuration?.values.size || this.configuration.headers.length > 0) return [];
    const { values, checks } = this.settings();
    const tested = checks.filter(({ sizeOf }) => !sizeOf);
    const reason = `${this.configuration.path} checks for what its code asks about`;
    const config =
      tested.length > 0 ? newNode('config', names.take('checks'), { fields: { checks: tested } }) : undefined;
    for (const node of this.targets.nodes.filter(({ group }) => group.sources.length > 0)) {
      node.fields.defines = unique([
        ...(node.fields.defines ?? []),
        ...Object.entries(values).map(([name, value]) => `${name}=${value}`),
        ...[...this.configuration.partial]
          .filter(([define]) => this.isUsed(macroName(define)))
          .map(([define, platforms]) => entry(define, whenOn(platforms))),
        ...tested.map(({ define }) => entry(`${define}=1`, { cmake: define })),
      ]);
      node.reasons.push(`It has the defines that ${this.configuration.path} would pass.`);
      if (config) addEdge(node, config, { isPublic: false, platforms: node.platforms, reason });
    }
    return config ? [config] : [];
  }

  /**
   * Adds replacement functions, such as strlcpy.c under `NOT HAVE_STRLCPY`, to the targets that use them. Returns
   * their paths.
   */
  addReplacements(files: SourceFile[]): Set<string> {
    const { replaced = [], path: origin } = this.configuration ?? {};
    const replacements = files.filter(
      ({ path, isOutsideBuild }) => isOutsideBuild && replaced.includes(stemOf(path)),
    );
    const added = new Set<string>();
    for (const { group, fields, dir, reasons, files: needed } of replacements.length > 0
      ? this.targets.nodes
      : []) {
      const uses = (name: string): boolean =>
        [...group.sources, ...replacements].some(({ facts }) => facts.uses.includes(name));
      for (const { path, includes } of group.area === 'main' && group.sources.length > 0
        ? replacements
        : []) {
        if (!uses(stemOf(path))) continue;
        fields.sources!.push(
          entry(relativePath(dir, path), { cmake: `NOT HAVE_${stemOf(path).toUpperCase()}` }),
        );
        reasons.push(`It has ${path} where the system lacks that function, as ${origin} says.`);
        const searched = includes.flatMap((each) => (each.resolved?.producer ? [] : (each.dir ?? [])));
        fields.includeDirs = unique([
          ...fields.includeDirs!,
          ...searched.map((each) => relativePath(dir, each)),
        ]);
        needed.push(path);
        added.add(path);
      }
    }
    return added;
  }

  /** Proposes a node for each header such as config.h that the code includes and nothing known generates. */
  proposeMissingHeaders(names: NodeNames): ProposedNode[] {
    const { nodes, publicFiles } = this.targets;
    const wanted = unique(
      this.files.flatMap(({ includes }) => includes.filter(isConfigHeader).map(({ name }) => name)),
    );
    return wanted.map((header) => {
      const config = newNode('config', names.take('config', 'config_header'), {
        fields: { header, ...this.settings() },
      });
      config.reasons.push(
        `The code includes ${header}, which is not in the tree. It checks for what the code’s HAVE_ macros name.`,
      );
      this.undecided.add('A configure script writes these. Add any other values that the code needs', header);
      for (const node of nodes)
        for (const file of filesOf(node.group))
          for (const include of file.includes.filter(({ name, resolved }) => !resolved && name === header))
            addEdge(node, config, {
              isPublic: publicFiles.has(file),
              platforms: file.platforms,
              reason: describeInclude(include),
            });
      return config;
    });
  }
}
