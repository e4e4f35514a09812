import { namesOf, type Definition } from '../../languages/c/facts';
import { activityWith, type Platforms } from '../../languages/c/guards';
import { reachable } from '../../util/collections';
import { sourceLanguage } from '../../languages/file-types';
import { withDefinitions } from './macros';
import { closeness, includedFiles, possibleOn, type SourceFile } from './source-files';

/** Past this many headers, a file is taken to see every declaration. That keeps a scan linear. */
const MOST_FOLLOWED = 300;
const MOST_DEFINERS = 50;
const MOST_REMEMBERED = 2000;

/** Whether the file includes the header, at any depth. */
function sees(file: SourceFile, header: SourceFile, sights: Map<SourceFile, Set<SourceFile>>): boolean {
  if (file === header || file.included.includes(header)) return true;
  let seen = sights.get(file);
  if (!seen) {
    seen = new Set([file]);
    for (const each of seen) {
      if (seen.size > MOST_FOLLOWED) break;
      for (const next of each.included) seen.add(next);
    }
    if (sights.size >= MOST_REMEMBERED) sights.clear();
    sights.set(file, seen);
  }
  return seen.size > MOST_FOLLOWED || seen.has(header);
}

/** What compiling the file defines: its own definitions, and those that it switches on in the files that it includes. */
export function definitionsOf(file: SourceFile): Definition[] {
  const own = file.facts.definitions.filter(({ guard }) => possibleOn(guard).may);
  if (file.facts.macros.length === 0 && !file.included.some(({ isSource }) => isSource)) return own;
  const isPart = ({ facts, isSource }: SourceFile): boolean =>
    facts.definitions.length > 0 && (isSource || file.facts.macros.length > 0);
  const parts = reachable([file], (each) =>
    each.includes.flatMap(({ target, active, form }) =>
      target && form !== 'module' && active.may && isPart(target) ? target : [],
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

/** The first sources that define a name, and the first headers that declare it. */
interface Mentions {
  definers: { file: SourceFile; isQualified: boolean }[];
  declarers: { header: SourceFile; defining?: SourceFile[] }[];
}

/** Does a linker's work on names alone: it joins each declared name that a file uses to the source that defines it. */
export class Symbols {
  /** One table holds both sides, because looking names up is most of the work. */
  private readonly names = new Map<string, Mentions>();
  private readonly defined = new Map<SourceFile, Set<string>>();
  private readonly sights = new Map<SourceFile, Set<SourceFile>>();

  constructor(headers: SourceFile[], sources: SourceFile[], programs: SourceFile[]) {
    const mentionsOf = (name: string): Mentions => {
      let mentions = this.names.get(name);
      if (!mentions) this.names.set(name, (mentions = { definers: [], declarers: [] }));
      return mentions;
    };
    for (const header of headers)
      for (const name of header.facts.declarations) {
        const { declarers } = mentionsOf(name);
        if (declarers.length < MOST_DEFINERS && declarers.at(-1)?.header !== header)
          declarers.push({ header });
      }
    for (const file of programs) this.defined.set(file, new Set(definitionsOf(file).flatMap(namesOf)));
    for (const file of sources) {
      const definitions = definitionsOf(file);
      const plain = new Set(definitions.filter(({ qualifier }) => !qualifier).map(({ name }) => name));
      const all = plain.size === definitions.length ? plain : new Set(definitions.flatMap(namesOf));
      this.defined.set(file, all);
      for (const name of all) {
        const { definers } = mentionsOf(name);
        if (definers.length < MOST_DEFINERS) definers.push({ file, isQualified: !plain.has(name) });
      }
    }
  }

  /** The sources that define a name which this header declares. Those that include the header come before any others. */
  private definersFor(header: SourceFile, all: Mentions['definers']): SourceFile[] {
    const direct = all.filter(({ file }) => file.included.includes(header));
    const isClass = direct.some(({ isQualified }) => isQualified);
    const seeing =
      direct.length === all.length || (direct.length > 0 && !isClass)
        ? direct
        : all.filter(({ file }) => sees(file, header, this.sights));
    return (seeing.length > 0 ? seeing : all.filter(({ isQualified }) => !isQualified)).map(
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

  /** Of several definitions the nearest wins, on each platform. A class's members may be spread over several sources. */
  private choose(user: SourceFile, name: string, candidates: SourceFile[]): SourceFile[] {
    const ranked = candidates
      .filter((file) => file !== user && closeness(user, file) >= 0)
      .sort((a, b) => Number(a.isUnlisted) - Number(b.isUnlisted) || closeness(user, b) - closeness(user, a));
    let covered: Platforms = 0;
    const isSure = ({ path, facts }: SourceFile): boolean =>
      path.endsWith('.c') && facts.definitions.some((each) => each.name === name && !each.guard);
    return ranked.filter((file) => {
      const isMember = file.facts.definitions.some(({ qualifier }) => qualifier === name);
      const adds = file.platforms & user.platforms & ~covered;
      covered |= file.platforms;
      if (adds || (isSure(file) && isSure(ranked[0]!) && !file.processor && !ranked[0]!.processor))
        return adds;
      return file.isUnlisted === ranked[0]!.isUnlisted && (file.dir === ranked[0]!.dir || isMember);
    });
  }

  /** With `followsBuild`, a source that the project's own build does without is taken to be for another configuration. */
  resolve(file: SourceFile, followsBuild: boolean): void {
    const own = this.defined.get(file);
    const declared = new Set(file.facts.declarations);
    const isC = sourceLanguage(file.path) === 'c';
    const definers = new Set<SourceFile>();
    for (const name of file.facts.uses) {
      const mentions = this.names.get(name);
      if (!mentions?.definers.length || (!file.isSource && declared.has(name))) continue;
      // A source that defines some members of a class, or one overload, may still need the others.
      if (isC && own?.has(name)) continue;
      const candidates: SourceFile[] = [];
      let isDeclared = false;
      for (const declarer of mentions.declarers) {
        const { header } = declarer;
        const defining = (declarer.defining ??= this.definersFor(header, mentions.definers));
        // Most names lead to a source that is known to be needed already.
        if (defining.every((each) => each === file || definers.has(each))) isDeclared ||= defining.length > 0;
        else if (sees(file, header, this.sights)) candidates.push(...defining);
      }
      if (candidates.length === 0 && (isDeclared || !declared.has(name))) continue;
      const byHand =
        candidates.length === 0 && declared.has(name) && !own?.has(name)
          ? mentions.definers.filter((each) => !each.isQualified).map((each) => each.file)
          : [];
      const usable = [...new Set([...candidates, ...byHand])].filter(
        (each) => !followsBuild || (file.isPlain ? each.isPlain : file.isUnlisted || !each.isUnlisted),
      );
      for (const definer of this.choose(file, name, usable))
        if (!definers.has(definer) && definers.add(definer)) file.needs.push({ name, definer });
    }
  }
}

/** Whether C code needs a name that is compiled as C++, with nothing to give it C's linkage. */
export function crossesLanguages(user: SourceFile, definer: SourceFile): boolean {
  if (sourceLanguage(user.path) !== 'c' || sourceLanguage(definer.path) !== 'c++') return false;
  return ![...reachable([definer], includedFiles)].some(
    ({ facts }) => facts.hasExternC || facts.uses.includes('__BEGIN_DECLS'),
  );
}
