import { namesOf, type Definition } from '../../languages/c/facts';
import { activityWith, type Platforms } from '../../languages/c/guards';
import { sourceLanguage } from '../../languages/file-types';
import { reachable } from '../../util/collections';
import { withDefinitions } from './macros';
import { closeness, includedFiles, possibleOn, type SourceFile } from './source-files';

/** A file that includes more headers than this is assumed to include them all. That keeps a scan's time linear. */
const MAX_HEADERS_FOLLOWED = 300;
const MAX_FILES_PER_NAME = 50;
const MAX_CACHED_FILES = 2000;

/** Whether the file includes the header, at any depth. */
function includesTransitively(
  file: SourceFile,
  header: SourceFile,
  includeCache: Map<SourceFile, Set<SourceFile>>,
): boolean {
  if (file === header || file.included.includes(header)) return true;
  let seen = includeCache.get(file);
  if (!seen) {
    seen = new Set([file]);
    for (const each of seen) {
      if (seen.size > MAX_HEADERS_FOLLOWED) break;
      for (const next of each.included) seen.add(next);
    }
    if (includeCache.size >= MAX_CACHED_FILES) includeCache.clear();
    includeCache.set(file, seen);
  }
  return seen.size > MAX_HEADERS_FOLLOWED || seen.has(header);
}

/** What compiling the file defines: its own definitions, and those that it switches on in the files that it includes. */
export function definitionsOf(file: SourceFile): Definition[] {
  const own = file.facts.definitions.filter(({ guard }) => possibleOn(guard).may);
  if (file.facts.macros.length === 0 && !file.included.some(({ isSource }) => isSource)) return own;
  const isPart = ({ facts, isSource }: SourceFile): boolean =>
    facts.definitions.length > 0 && (isSource || file.facts.macros.length > 0);
  const parts = reachable([file], (each) =>
    each.includes.flatMap(({ resolved, active, form }) =>
      resolved && form !== 'module' && active.may && isPart(resolved) ? resolved : [],
    ),
  );
  parts.delete(file);
  const included = [...parts].flatMap((part) => {
    const activity = activityWith(withDefinitions(file.macros, part.facts.macros));
    // A header's definitions count only where this file turns them on, as with `#define STB_IMAGE_IMPLEMENTATION`.
    return part.facts.definitions.filter(
      ({ guard }) => activity(guard).may && (part.isSource || !part.activity(guard).may),
    );
  });
  return [...own, ...included];
}

/** The sources that define a name and the headers that declare it, up to `MAX_FILES_PER_NAME` of each. */
interface SymbolEntry {
  definers: { file: SourceFile; isQualified: boolean }[];
  declarers: { header: SourceFile; defining?: SourceFile[] }[];
}

/**
 * Resolves symbols as a linker does, but by name alone: it finds the source that defines each declared name that a
 * file uses.
 */
export class Symbols {
  /** Definitions and declarations share one table, because looking up names takes most of the time. */
  private readonly names = new Map<string, SymbolEntry>();
  private readonly defined = new Map<SourceFile, Set<string>>();
  private readonly includeCache = new Map<SourceFile, Set<SourceFile>>();

  constructor(headers: SourceFile[], sources: SourceFile[], programs: SourceFile[]) {
    const symbolNamed = (name: string): SymbolEntry => {
      let symbol = this.names.get(name);
      if (!symbol) this.names.set(name, (symbol = { definers: [], declarers: [] }));
      return symbol;
    };
    for (const header of headers)
      for (const name of header.facts.declarations) {
        const { declarers } = symbolNamed(name);
        if (declarers.length < MAX_FILES_PER_NAME && declarers.at(-1)?.header !== header)
          declarers.push({ header });
      }
    for (const file of programs) this.defined.set(file, new Set(definitionsOf(file).flatMap(namesOf)));
    for (const file of sources) {
      const definitions = definitionsOf(file);
      const plain = new Set(definitions.filter(({ qualifier }) => !qualifier).map(({ name }) => name));
      const all = plain.size === definitions.length ? plain : new Set(definitions.flatMap(namesOf));
      this.defined.set(file, all);
      for (const name of all) {
        const { definers } = symbolNamed(name);
        if (definers.length < MAX_FILES_PER_NAME) definers.push({ file, isQualified: !plain.has(name) });
      }
    }
  }

  /**
   * Of the sources that define a name, picks those that implement this header's declaration of it. Sources that
   * include the header are preferred.
   */
  private definersFor(header: SourceFile, all: SymbolEntry['definers']): SourceFile[] {
    const direct = all.filter(({ file }) => file.included.includes(header));
    const isClass = direct.some(({ isQualified }) => isQualified);
    const including =
      direct.length === all.length || (direct.length > 0 && !isClass)
        ? direct
        : all.filter(({ file }) => includesTransitively(file, header, this.includeCache));
    return (including.length > 0 ? including : all.filter(({ isQualified }) => !isQualified)).map(
      ({ file }) => file,
    );
  }

  /** Whether some header declares a name that the source defines. */
  isDeclared(source: SourceFile): boolean {
    return source.facts.definitions.flatMap(namesOf).some((name) => this.names.get(name)?.declarers.length);
  }

  /** For each of the header's declarations, the source that defines it. */
  implementersOf(header: SourceFile): SourceFile[] {
    return header.facts.declarations.flatMap((name) =>
      this.choose(header, name, this.definersFor(header, this.names.get(name)?.definers ?? [])),
    );
  }

  /**
   * Picks the definition nearest to `user` on each platform. It may keep further ones, because overloads and a
   * class's members can be spread over several sources.
   */
  private choose(user: SourceFile, name: string, candidates: SourceFile[]): SourceFile[] {
    const ranked = candidates
      .filter((file) => file !== user && closeness(user, file) >= 0)
      .sort(
        (a, b) =>
          Number(a.isOutsideBuild) - Number(b.isOutsideBuild) || closeness(user, b) - closeness(user, a),
      );
    let covered: Platforms = 0;
    const isSure = ({ path, facts }: SourceFile): boolean =>
      path.endsWith('.c') && facts.definitions.some((each) => each.name === name && !each.guard);
    return ranked.filter((file) => {
      const isMember = file.facts.definitions.some(({ qualifier }) => qualifier === name);
      const adds = file.platforms & user.platforms & ~covered;
      covered |= file.platforms;
      if (adds || (isSure(file) && isSure(ranked[0]!) && !file.processor && !ranked[0]!.processor))
        return adds;
      return file.isOutsideBuild === ranked[0]!.isOutsideBuild && (file.dir === ranked[0]!.dir || isMember);
    });
  }

  /**
   * Fills in `file.needs`. With `followsBuild`, a file that the project's own build compiles can need only sources
   * which that build compiles too. The others are assumed to be for another configuration.
   */
  resolve(file: SourceFile, followsBuild: boolean): void {
    const own = this.defined.get(file);
    const declared = new Set(file.facts.declarations);
    const isC = sourceLanguage(file.path) === 'c';
    const definers = new Set<SourceFile>();
    for (const name of file.facts.uses) {
      const symbol = this.names.get(name);
      if (!symbol?.definers.length || (!file.isSource && declared.has(name))) continue;
      // A source that defines some members of a class, or one overload, may still need the others.
      if (isC && own?.has(name)) continue;
      const candidates: SourceFile[] = [];
      let isDeclared = false;
      for (const declarer of symbol.declarers) {
        const { header } = declarer;
        const defining = (declarer.defining ??= this.definersFor(header, symbol.definers));
        // Most names lead to a source that is known to be needed already.
        if (defining.every((each) => each === file || definers.has(each))) isDeclared ||= defining.length > 0;
        else if (includesTransitively(file, header, this.includeCache)) candidates.push(...defining);
      }
      if (candidates.length === 0 && (isDeclared || !declared.has(name))) continue;
      const withoutHeader =
        candidates.length === 0 && declared.has(name) && !own?.has(name)
          ? symbol.definers.filter((each) => !each.isQualified).map((each) => each.file)
          : [];
      const usable = [...new Set([...candidates, ...withoutHeader])].filter(
        (each) =>
          !followsBuild ||
          (file.isInDefaultBuild ? each.isInDefaultBuild : file.isOutsideBuild || !each.isOutsideBuild),
      );
      for (const definer of this.choose(file, name, usable))
        if (!definers.has(definer) && definers.add(definer)) file.needs.push({ name, definer });
    }
  }
}

/** Whether a C file needs a C++ source that has no `extern "C"`, so that the link would fail. */
export function crossesLanguages(user: SourceFile, definer: SourceFile): boolean {
  if (sourceLanguage(user.path) !== 'c' || sourceLanguage(definer.path) !== 'c++') return false;
  return ![...reachable([definer], includedFiles)].some(
    ({ facts }) => facts.hasExternC || facts.uses.includes('__BEGIN_DECLS'),
  );
}
