// What an install(TARGETS) rule does with each of its targets.
import { isOff } from '../../../languages/cmake/if-test';
import type { KeywordArgs } from '../../../languages/cmake/keyword-args';
import { splitList } from '../../../languages/cmake/values';
import { dirname, isInside, joinPath, relativePath } from '../../../util/paths';
import type { Target } from '../../read/configured-project';
import { absolute } from '../../read/path-mapper';
import type { Call } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';
import { destinationOf, installArgs, optionsOf, type InstalledFile } from './install-calls';

const ARTIFACTS =
  /^(ARCHIVE|LIBRARY|RUNTIME|OBJECTS|FRAMEWORK|BUNDLE|(PUBLIC|PRIVATE)_HEADER|RESOURCE|FILE_SET|INCLUDES|CXX_MODULES_BMI)$/;
const ARTIFACT_OF: Partial<Record<string, string>> = {
  EXECUTABLE: 'RUNTIME',
  STATIC_LIBRARY: 'ARCHIVE',
  SHARED_LIBRARY: 'LIBRARY',
  MODULE_LIBRARY: 'LIBRARY',
  OBJECT_LIBRARY: 'OBJECTS',
};

/** Where a target's built file goes. */
export interface Placement {
  /** The kind of file, such as RUNTIME. */
  artifact: string;
  destination: string;
  options: string[];
  /** Whether a node's `install` field gives the same result. */
  isUsual: boolean;
}

export class TargetsRule {
  readonly targets: Target[];
  private readonly draft: ImportDraft;
  /** The arguments that apply to all artifacts, and then one list for each keyword such as RUNTIME or LIBRARY. */
  private readonly sections: string[][] = [[]];
  private readonly general: KeywordArgs;

  constructor(draft: ImportDraft, call: Call) {
    this.draft = draft;
    for (const word of call.args) {
      if (ARTIFACTS.test(word)) this.sections.push([word]);
      else this.sections.at(-1)!.push(word);
    }
    this.general = installArgs(this.sections[0]!);
    this.targets = this.general.all('TARGETS').flatMap((name) => draft.project.find(name) ?? []);
  }

  private sectionOf(...head: string[]): KeywordArgs | undefined {
    const found = this.sections.filter((words) => head.every((word, index) => words[index] === word));
    return found.length > 0 ? installArgs(found.flatMap((words) => words.slice(head.length))) : undefined;
  }

  private placeOf(fallback: string, ...head: string[]): string {
    const section = this.sectionOf(...head);
    return destinationOf(this.draft, section?.has('DESTINATION') ? section : this.general, fallback);
  }

  /** Returns undefined if the rule installs no built file of the target. */
  placementOf(target: Target): Placement | undefined {
    const { project } = this.draft;
    const artifact = ARTIFACT_OF[target.type];
    if (!artifact) return undefined;
    const usual = artifact === 'RUNTIME' ? 'bin' : 'lib';
    const destination = this.placeOf(usual, artifact);
    const parts = [this.general, this.sectionOf(artifact) ?? []].flat();
    if (artifact === 'OBJECTS' && !parts.some((part) => part.has('DESTINATION'))) return undefined;
    const isBuilt = isOff(target.properties.EXCLUDE_FROM_ALL) && !project.isExcluded(target.sourceDir);
    // A project often pairs NAMELINK_SKIP with NAMELINK_ONLY to split components. Together they install everything, so
    // both are ignored.
    const isShared = project
      .callsWith('NAMELINK_ONLY', 'install')
      .some(({ args }) => args.includes(target.name));
    const hasEffect = ([keyword = '']: string[]): boolean => {
      if (keyword.startsWith('NAMELINK_')) return target.type === 'SHARED_LIBRARY' && !isShared;
      if (keyword === 'PERMISSIONS') return artifact === 'RUNTIME';
      return keyword !== 'OPTIONAL' || !isBuilt;
    };
    const options = parts.flatMap(optionsOf).filter(hasEffect).flat();
    const isUsual =
      destination === usual && options.length === 0 && !/^(MODULE|OBJECT)_LIBRARY$/.test(target.type);
    return { artifact, destination, options, isUsual };
  }

  headersOf(target: Target): InstalledFile[] {
    const { draft } = this;
    const pathsIn = (list: string | undefined): string[] =>
      [...draft.items(target, list).keys()].map((path) => absolute(target.sourceDir, path));
    const single = ['PUBLIC_HEADER', 'PRIVATE_HEADER'].flatMap((key) =>
      pathsIn(target.properties[key]).map((path) => ({ path, destination: this.placeOf('include', key) })),
    );
    const sets = splitList(target.properties.INTERFACE_HEADER_SETS).filter((set) =>
      this.sectionOf('FILE_SET', set),
    );
    const inSets = sets.flatMap((set) => {
      const listed = (key: string): string[] =>
        pathsIn(draft.project.trace.asked.get(`${target.name},${key}_${set}`));
      const [bases, place] = [listed('HEADER_DIRS'), this.placeOf('include', 'FILE_SET', set)];
      return listed('HEADER_SET').map((path) => {
        const base = bases.find((folder) => isInside(path, folder)) ?? dirname(path);
        return { path, destination: joinPath(place, relativePath(base, dirname(path))) };
      });
    });
    return [...single, ...inSets];
  }
}
