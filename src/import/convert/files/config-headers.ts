import { whyUnusable } from '../../../check/paths';
import type { Check } from '../../../design/graph/config-headers';
import type { Project } from '../../../design/schema';
import { pathUnder } from '../../../generate/cmake/quote';
import { isOff } from '../../../languages/cmake/if-test';
import { isHeader, sourceLanguage } from '../../../languages/file-types';
import { groupBy, unique } from '../../../util/collections';
import { basename, dirname, isInside, relativePath } from '../../../util/paths';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';
import { CompilerChecks } from './compiler-checks';
import type { ConfiguredFiles } from './configured-files';
import { isSetByCMake } from './template-values';

export interface ConfigHeader {
  node: string;
  /** Where the project's own build has it. */
  path: string;
  /** The include folder in that build. `folder/header` is `path`. */
  folder: string;
  header: string;
}

const INCLUDE = /^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+)|__has_include\s*\(\s*["<]([^">\n]+)/gm;

/** Turns each header that configure_file() makes from a template into a config node, where one can stand for it. */
export class ConfigHeaders {
  readonly all: ConfigHeader[] = [];
  private readonly draft: ImportDraft;
  private readonly settings: Project;
  private readonly checks: CompilerChecks;
  private included?: Map<string, string[]>;

  constructor(draft: ImportDraft, settings: Project, files: ConfiguredFiles) {
    const { project } = draft;
    this.draft = draft;
    this.settings = settings;
    this.checks = new CompilerChecks(draft, settings);
    const folders = unique(
      project.own.flatMap((target) => {
        const { INCLUDE_DIRECTORIES = '', INTERFACE_INCLUDE_DIRECTORIES = '' } = target.properties;
        const listed = project.items(target, `${INCLUDE_DIRECTORIES};${INTERFACE_INCLUDE_DIRECTORIES}`);
        const includesItself = !isOff(project.trace.folders.get(target.sourceDir)?.INCLUDE_CURRENT_DIR);
        const all = [...listed.keys(), ...(includesItself ? [target.binaryDir, target.sourceDir] : [])];
        return all.map((path) => absolute(target.sourceDir, path));
      }),
    );
    for (const { call, template, output } of files.templates()) {
      const includeFolders = folders.filter(
        (folder) => project.mapper.isInBuild(folder) && isInside(output, folder),
      );
      if (!isHeader(output) || includeFolders.length === 0) continue;
      const names = this.namesOf(output, includeFolders);
      // A config node moves the header to a folder of its own, last on the include path. That breaks an include with
      // `..`, a header that hides a source header of the same name, and one that includes its neighbours.
      const mustStayInPlace = names.some(
        (name) =>
          name.includes('..') ||
          folders.some((folder) => project.isOwnFile(folder) && project.disk.exists(`${folder}/${name}`)) ||
          (name.includes('/') && files.hasOtherHeaderIn(dirname(output))),
      );
      const fields = mustStayInPlace ? undefined : this.fieldsOf(call, template);
      if (!fields) continue;
      files.take(output);
      for (const header of names) this.add(output, header, fields);
    }
  }

  /**
   * The names by which the code includes the header. `build/inc/foo/config.h` can be both `foo/config.h` and
   * `config.h`.
   */
  private namesOf(output: string, includeFolders: string[]): string[] {
    const { disk, mapper } = this.draft.project;
    this.included ??= groupBy(
      unique(
        disk
          .filesBelow(mapper.root)
          .filter((path) => isHeader(path) || sourceLanguage(path))
          .flatMap((path) =>
            [...(disk.read(path) ?? '').matchAll(INCLUDE)].map((found) => found[1] ?? found[2]!),
          ),
      ),
      basename,
    );
    const possible = includeFolders
      .map((folder) => relativePath(folder, output))
      .sort((a, b) => a.length - b.length);
    const written = this.included.get(basename(output)) ?? [];
    const used = possible.filter((name) => written.includes(name));
    const withDotDot = written.filter((name) => includeFolders.length > 0 && name.includes('..'));
    return used.length > 0 ? used : [possible[0]!, ...withDotDot];
  }

  private fieldsOf(call: Call, template: string) {
    const { draft, settings } = this;
    const { project } = draft;
    const dir = project.dirOf(call.folder);
    const path = project.mapper.from(dir, template);
    if (!path || whyUnusable(path, true)) return undefined;
    const values: Record<string, string> = {};
    const checks = new Map<string, Check>();
    const fixed: string[] = [];
    for (const [name, value = ''] of Object.entries(call.variables ?? {})) {
      const isResult = this.checks.isResult(name, value);
      const check = isResult ? this.checks.repeat(name, value) : undefined;
      if (check) checks.set(check.define, check);
      else if (isResult) fixed.push(name);
      if (check || isSetByCMake(project, name, value) || (value === '' && !project.guards.isOption(name)))
        continue;
      if (!/^[A-Za-z_]\w*$/.test(name) || draft.portable.hasKnownPath(value)) return undefined;
      if (draft.portable.programName(value) || value.includes('{version}')) return undefined;
      const text = call.args.includes('ESCAPE_QUOTES') ? value.replaceAll('"', '\\"') : value;
      values[name] = value === settings.version && /VERSION/i.test(name) ? '{version}' : text;
    }
    for (const define of checks.keys()) delete values[define];
    const expandDollars = !call.args.includes('@ONLY') && project.disk.read(template)?.includes('${');
    return { dir, template: path, values, checks: [...checks.values()], expandDollars, fixed };
  }

  private add(
    path: string,
    header: string,
    { fixed, ...fields }: NonNullable<ReturnType<typeof this.fieldsOf>>,
  ): void {
    const { draft } = this;
    const wanted = basename(header).replace(/\.[^.]*$/, '');
    const node = draft.builder.addWithFreeName(wanted, { kind: 'config', header, ...fields, install: false });
    this.all.push({ node: node.name, path, header, folder: path.slice(0, -header.length - 1) });
    draft.portable.move(path, pathUnder('PROJECT_BINARY_DIR', `generated/${node.name}/${header}`));
    if (fixed.length > 0) draft.note(node, 'Checks kept as their results on this machine', ...fixed);
  }
}
