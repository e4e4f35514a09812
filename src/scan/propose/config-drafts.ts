import { checkFaults } from '../../check/config-headers';
import { includeText } from '../../languages/c/facts';
import { whenOn } from '../../design/conditions/platform-sets';
import { systemPlatforms } from '../../languages/c/system-headers';
import { groupBy, reachable, unique } from '../../util/collections';
import { identifier } from '../../design/graph/names';
import { relativePath } from '../../util/paths';
import type { NodeOf } from '../../design/schema';
import { isConfigHeader } from '../sources/external-includes';
import type { CodeDrafts } from './code-drafts';
import { stemOf } from '../common/conventions';
import { entry, link, newDraft, type Draft } from './draft';
import type { Maker } from '../sources/generated-files';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import { isKnownHeader, packageWith } from '../common/known-packages';
import type { Configuration } from '../build-files/configuration';
import type { Findings } from '../common/report';
import { includedFiles, placeOf, type SourceFile } from '../sources/source-files';

type Fields = Partial<NodeOf<'config'>>;
type Checks = NonNullable<Fields['checks']>;

/** Works out the values and checks of the headers that the project's configure script would write. */
export class ConfigFields {
  private readonly code: CodeDrafts;
  private readonly files: SourceFile[];
  private readonly project: string;
  private readonly configuration?: Configuration;
  private readonly undecided: Findings;
  private names?: { used: Set<string>; defined: Set<string> };

  constructor(
    code: CodeDrafts,
    project: string,
    configuration: Configuration | undefined,
    undecided: Findings,
  ) {
    this.code = code;
    this.files = code.drafts.flatMap(({ group }) => filesOf(group));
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

  /** A check for each `HAVE_…` macro that the code tests, if it is named after a header or a function that the code uses. */
  private guessedChecks(): Checks {
    const { files, macros } = this;
    const headers = new Map<string, string>(
      files.flatMap(({ includes }) =>
        includes.flatMap(({ name, target }) =>
          target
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

  /** Finding a package's header would switch on code that needs its library. */
  private isSafe(header: string | undefined): boolean {
    const needed = header && !systemPlatforms(header) ? packageWith(header) : undefined;
    return (
      !needed ||
      this.code.drafts.some(({ links }) => [...links.keys()].some(({ name }) => name === needed.name))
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

  /** Whether the code mentions the macro, or the system's headers read it. */
  private matters(name: string): boolean {
    return (
      this.macros.used.has(name) ||
      /^_|_WIDTH$/.test(name) ||
      this.configuration?.replaced.includes(name.slice('HAVE_'.length).toLowerCase()) === true
    );
  }

  private usable(checks: Checks): Checks {
    const wanted = [...groupBy(checks, ({ define }) => define).values()]
      .map(([first]) => first!)
      .filter(({ define }) => this.matters(define));
    return wanted.filter((check) => {
      const isUsable = this.isSafe(check.header) && ![...checkFaults(check)].some(Boolean);
      if (!isUsable)
        this.undecided.add('The code tests these macros, but their checks were left out', check.define);
      return isUsable;
    });
  }

  private settings(): { values: Record<string, string>; checks: Checks } {
    const { configuration } = this;
    const values = new Map(
      [...(configuration?.values ?? this.guessedValues())].filter(([name]) => this.matters(name)),
    );
    const checks = this.usable([...(configuration?.checks ?? []), ...this.guessedChecks()]).filter(
      ({ define }) => !values.has(define),
    );
    return { values: Object.fromEntries(values), checks };
  }

  /** Lists the values that the code needs and the scan lacks. */
  reportUnknown(files: SourceFile[]): void {
    const { unknown = [], headers = [] } = this.configuration ?? {};
    if (files.some(({ path, maker }) => !maker && headers.includes(path))) return;
    for (const name of unknown.filter((each) => this.macros.used.has(each)))
      this.undecided.add('Only the configure script can tell these values. Run it, and scan again', name);
  }

  of({ inputs: [template], blanks = [], text, name: stem }: Maker): Fields {
    if (text !== undefined) {
      const named = new Set(text.match(/(?<=#cmakedefine(?:01)? )\w+|(?<=@)\w+(?=_CODE@)/g));
      const checks = this.usable(
        (this.configuration?.checks ?? []).filter(({ define }) => named.has(define)),
      );
      return { template: `${stem}.h.in`, files: { [`${stem}.h.in`]: text }, checks };
    }
    if (!template) return this.settings();
    const values = blanks.flatMap((name) => {
      const part = /_(MAJOR|MINOR|PATCH|MICRO)/i.test(name) ? '0' : '{version}';
      const value = this.configuration?.variables.get(name) ?? (/VERSION/i.test(name) ? part : undefined);
      if (value === undefined)
        this.undecided.add('A configure script fills these in. Give them values', `${template}: @${name}@`);
      return value === undefined || /^PROJECT_|[\n\uE000]/.test(name + value) ? [] : [[name, value]];
    });
    return { template, values: Object.fromEntries(values) };
  }

  /** With no header to write, a configure script passes its macros on the command line. */
  commandLineDrafts(names: NodeNames): Draft[] {
    if (!this.configuration?.values.size || this.configuration.headers.length > 0) return [];
    const { values, checks } = this.settings();
    const tested = checks.filter(({ sizeOf }) => !sizeOf);
    const reason = `${this.configuration.path} checks for what its code asks about`;
    const config =
      tested.length > 0
        ? newDraft('config', names.take('checks'), { fields: { checks: tested } })
        : undefined;
    for (const draft of this.code.drafts.filter(({ group }) => group.sources.length > 0)) {
      draft.fields.defines = unique([
        ...(draft.fields.defines ?? []),
        ...Object.entries(values).map(([name, value]) => `${name}=${value}`),
        ...[...this.configuration.partial]
          .filter(([define]) => this.matters(define.split('=')[0]!))
          .map(([define, platforms]) => entry(define, whenOn(platforms))),
        ...tested.map(({ define }) => entry(`${define}=1`, { cmake: define })),
      ]);
      draft.reasons.push(`It has the defines that ${this.configuration.path} would pass.`);
      if (config) link(draft, config, { isPublic: false, platforms: draft.platforms, reason });
    }
    return config ? [config] : [];
  }

  /** Gives each target the project's sources for the functions that it uses and a system may lack. Returns their paths. */
  addReplacements(files: SourceFile[]): Set<string> {
    const { replaced = [], path: origin } = this.configuration ?? {};
    const spare = files.filter(({ path, isUnlisted }) => isUnlisted && replaced.includes(stemOf(path)));
    const added = new Set<string>();
    for (const { group, fields, dir, reasons, files: needed } of spare.length > 0 ? this.code.drafts : []) {
      const uses = (name: string): boolean =>
        [...group.sources, ...spare].some(({ facts }) => facts.uses.includes(name));
      for (const { path, includes } of group.area === 'main' && group.sources.length > 0 ? spare : []) {
        if (!uses(stemOf(path))) continue;
        fields.sources!.push(
          entry(relativePath(dir, path), { cmake: `NOT HAVE_${stemOf(path).toUpperCase()}` }),
        );
        reasons.push(`It has ${path} where the system lacks that function, as ${origin} says.`);
        const searched = includes.flatMap((each) => (each.target?.maker ? [] : (each.dir ?? [])));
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

  /** Stands in for a config.h whose origin is not known. */
  standInDrafts(names: NodeNames): Draft[] {
    const { drafts, exposed } = this.code;
    const wanted = unique(
      this.files.flatMap(({ includes }) => includes.filter(isConfigHeader).map(({ name }) => name)),
    );
    return wanted.map((header) => {
      const config = newDraft('config', names.take('config', 'config_header'), {
        fields: { header, ...this.settings() },
      });
      config.reasons.push(
        `The code includes ${header}, which is not in the tree. It checks for what the code’s HAVE_ macros name.`,
      );
      this.undecided.add('A configure script writes these. Add any other values that the code needs', header);
      for (const draft of drafts)
        for (const file of filesOf(draft.group))
          for (const include of file.includes.filter(({ name, target }) => !target && name === header))
            link(draft, config, {
              isPublic: exposed.has(file),
              platforms: file.platforms,
              reason: `${placeOf(include)} has ${includeText(include)}`,
            });
      return config;
    });
  }
}
