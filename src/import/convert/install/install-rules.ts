import { quote } from '../../../generate/cmake/quote';
import type { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { basename, isInside, relativePath } from '../../../util/paths';
import type { Target } from '../../read/configured-project';
import type { Call } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';
import { PACKAGE_FILE } from '../files/configured-files';
import type { InstalledFile } from './install-calls';
import { destinationOf, destinationWords, installArgs, installedPaths, optionsOf } from './install-calls';
import { TargetsRule } from './installed-targets';

/** What the project installs. Nodes claim the files that they install themselves. */
export class InstallRules {
  /** The targets that a node's `install` field can install, because they go to the usual place. */
  readonly targets = new Set<Target>();
  /** Every installed target, including those that need an install() line. */
  readonly allTargets = new Set<Target>();
  /** The rules that do more than copy single files. */
  readonly others: Call[] = [];
  private readonly draft: ImportDraft;
  private readonly files = new Map<string, InstalledFile>();

  constructor(draft: ImportDraft) {
    const { project } = draft;
    this.draft = draft;
    // A package's function may install for the project, but a generated build derives what its helpers install.
    const calls = project.isGenerated
      ? project.ownCalls('install')
      : project.calls('install').filter(({ search, folder }) => !search && !project.isFetched(folder));
    for (const call of calls.filter(({ folder }) => !project.isExcluded(folder))) {
      const [[mode], parsed] = [call.args, installArgs(call.args)];
      if (mode === 'TARGETS') this.readTargets(call);
      else if (project.isGenerated && call.args.some((word) => this.isOurs(word))) continue;
      else if (mode === 'EXPORT') this.noteExport(parsed);
      else if (mode !== 'FILES' || optionsOf(parsed).length > 0) this.others.push(call);
      else
        for (const path of installedPaths(project, call))
          this.addFile(call, { path, destination: destinationOf(draft, parsed) });
    }
  }

  /** Whether the word marks a rule that a generated build derives from its libraries. */
  private isOurs(word: string): boolean {
    return /^(EXPORT|REGEX)$|-sources\//.test(word) || this.draft.project.mapper.isInBuild(word);
  }

  private addFile(call: Call, file: InstalledFile): void {
    const key = `${file.path}|${file.destination}/${basename(file.path)}`;
    if (!PACKAGE_FILE.test(file.path) && !this.files.has(key))
      this.files.set(key, { ...file, when: this.draft.project.guards.of(call) });
  }

  private noteExport(parsed: KeywordArgs): void {
    const { draft } = this;
    const { name } = draft.project;
    const [place, namespace] = [destinationOf(draft, parsed), parsed.one('NAMESPACE')];
    if (place.toLowerCase() === `lib/cmake/${name.toLowerCase()}` && namespace === `${name}::`) return;
    draft.note(
      undefined,
      `CMake package replaced by lib/cmake/${name}, whose targets are ${name}::NAME`,
      namespace ? `${place}, as ${namespace}NAME` : place,
    );
  }

  private readTargets(call: Call): void {
    const { draft } = this;
    const { project } = draft;
    const rule = new TargetsRule(draft, call);
    for (const target of rule.targets) {
      const placement = project.isGenerated ? undefined : rule.placementOf(target);
      this.allTargets.add(target);
      // A design installs an object library's headers, and its objects get a rule of their own.
      if (!placement || placement.isUsual || placement.artifact === 'OBJECTS') this.targets.add(target);
      if (placement && !placement.isUsual) {
        const { artifact, destination, options } = placement;
        const words = [
          'TARGETS',
          quote(project.nameOf(target.name)),
          ...(artifact === 'OBJECTS' || options.includes('NAMELINK_SKIP') ? [artifact] : []),
          ...destinationWords(draft, destination),
          ...options.map(quote),
        ];
        const component = /ARCHIVE|OBJECTS/.test(artifact) ? 'Development' : 'Runtime';
        const when = project.guards.beyond(project.guards.of(call), target.when);
        draft.lines.addInstall(target.name, component, words, when);
      }
      for (const file of project.isGenerated ? [] : rule.headersOf(target)) this.addFile(call, file);
    }
  }

  /** The installed files that no node installs itself. */
  unclaimed(): InstalledFile[] {
    return [...this.files.values()];
  }

  /** The installed files that lie below `include`, each with the name that users include it by. */
  headers(): { path: string; name: string }[] {
    return this.unclaimed()
      .filter(({ destination }) => isInside(destination, 'include'))
      .map(({ path, destination }) => ({
        path,
        name: relativePath('include', `${destination}/${basename(path)}`),
      }));
  }

  /** Records that a node installs the header under this name, so that it needs no rule of its own. */
  claim(path: string, name: string): void {
    this.files.delete(`${path}|include/${name}`);
  }

  /** The files in the build tree that are installed. */
  builtFiles(): string[] {
    const { project } = this.draft;
    const listed = this.others.flatMap((call) =>
      call.args[0] === 'SCRIPT' ? call.args.slice(1) : installedPaths(project, call),
    );
    return [...this.unclaimed().map(({ path }) => path), ...listed].filter(
      (path) => project.mapper.isInBuild(path) && !PACKAGE_FILE.test(path),
    );
  }
}
