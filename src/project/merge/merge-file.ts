// Merges one build file, by the method that fits it. `mine` is the user's version, and `design` is the newly
// generated one.
import type { Content, Design } from '../../design/schema';
import { isObject } from '../../design/schema/field-values';
import { toFileForm, withoutFiles } from '../../design/schema/file-form';
import { writeDesign } from '../../design/schema/print-json';
import { tryDesignFile } from '../../formats/design-file';
import { parseJson } from '../../formats/parse-json';
import { patchDesignFile } from '../../formats/patch-design-file';
import { ReadError } from '../../formats/read-error';
import { contentBytes, toContent } from '../../util/content';
import { DESIGN_FILE } from '../folder/find-files';
import { isCMake } from '../folder/repo-files';
import type { ConflictPart } from './conflicts';
import { resolvedDesignFile, plainJson, withGeneratedSides } from './git-conflicts';
import { sameText, withEndingsOf, lineTexts } from './lines';
import { mergeCMake, sameScript, type CMakeMergeOptions } from './merge-cmake';
import { mergeLines, mergeWithoutBase, type Merged } from './three-way-merge';

export interface FileVersions extends CMakeMergeOptions {
  path: string;
  /** What Targetry last wrote, if that is known. */
  base?: string;
  mine: Content;
  design: string;
  /** Whether the design is already merged with the folder's design file, whose edits then need no keeping. */
  isMerged?: boolean;
  /** Rewrites a text's references to renamed targets and moved files. */
  rewrite(text: string): string;
}

export interface MergedFile {
  content: Content;
  /** Whether the user had changed the file. */
  edited: boolean;
  conflicts: ConflictPart[];
  note?: string;
}

/** Prints JSON without its layout, for comparing. Returns undefined if the text is not JSON. */
function compactJson(text: string): string | undefined {
  try {
    return JSON.stringify(parseJson(text.replace(/^\uFEFF/, '')));
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

function mergeTexts(versions: FileVersions, base: string, mine: string): Merged {
  const { path, design, choice } = versions;
  const byCommands = isCMake(path) && mergeCMake({ base, mine, design }, versions);
  if (byCommands) return byCommands;
  const isJson = path.endsWith('.json') && compactJson(mine) !== undefined;
  // Joining changes to adjacent lines can break JSON. The second, strict try makes them conflicts instead.
  for (const strict of [false, true]) {
    const merged = mergeLines(base, mine, design, { choice, strict });
    if (merged.conflicts.length === 0 && (!isJson || compactJson(merged.text) !== undefined)) return merged;
    if (merged.conflicts.length === 0) continue;
    // JSON that the user has only reformatted has no edit to keep.
    const isReformatted = isJson && compactJson(mine) === compactJson(base) && !/^\s*\/[/*]/m.test(mine);
    return isReformatted ? { text: withEndingsOf(mine, design), conflicts: [] } : merged;
  }
  return mergeWithoutBase(mine, design, choice);
}

function mergeEdited(versions: FileVersions, base: string, mine: string): MergedFile {
  const { path, rewrite } = versions;
  // Renames are applied before the merge, because the user's own commands may name the old target too.
  const { text, conflicts } = mergeTexts(versions, rewrite(base), rewrite(mine));
  const [generated, result] = [new Set(lineTexts(base)), new Set(lineTexts(text))];
  const rewrittenLines = lineTexts(rewrite(mine));
  const rewroteOwnLine = lineTexts(mine).some(
    (line, index) =>
      line !== rewrittenLines[index] && !generated.has(line) && result.has(rewrittenLines[index]!),
  );
  const note = rewroteOwnLine
    ? `Your lines in ${path} now use the new names of targets and files.`
    : undefined;
  return { content: text, edited: true, conflicts, note };
}

/** Maps each byte to one character, so that text in a legacy code page survives a merge unchanged. */
function asBytes(content: Content): string {
  return Array.from(contentBytes(content), (byte) => String.fromCharCode(byte)).join('');
}

function fromBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Applies `change` to a file's text, in UTF-8 or any other ASCII-compatible encoding. */
export function changeText(content: Content, change: (text: string) => string): Content {
  return typeof content === 'string' ? change(content) : toContent(fromBytes(change(asBytes(content))));
}

function mergeOtherEncoding(versions: FileVersions): MergedFile {
  const { base, mine, design, choice } = versions;
  const bytes = asBytes(mine);
  if (bytes.includes('\0')) {
    const conflicts = [
      { line: 1, mine: ['(UTF-16 or binary data, which cannot be merged)'], design: lineTexts(design) },
    ];
    return { content: choice === 'design' ? design : mine, edited: true, conflicts };
  }
  const merged = mergeBuildFile({
    ...versions,
    base: base && asBytes(base),
    mine: bytes,
    design: asBytes(design),
  });
  const readable = (lines: string[]): string[] =>
    lines.map((line) => new TextDecoder().decode(fromBytes(line)));
  return {
    ...merged,
    content: toContent(fromBytes(merged.content as string)),
    conflicts: merged.conflicts.map((part) => ({
      ...part,
      mine: readable(part.mine),
      design: readable(part.design),
    })),
  };
}

function mergeBuildFile(versions: FileVersions): MergedFile {
  const { base, mine, design, choice, rewrite } = versions;
  const untouched = { content: mine, edited: false, conflicts: [] };
  if (typeof mine !== 'string') return base === design ? untouched : mergeOtherEncoding(versions);
  if (sameText(mine, design)) return untouched;
  if (base === undefined) {
    if (isCMake(versions.path) && sameScript(mine, design)) return untouched;
    const { text, conflicts } = mergeWithoutBase(mine, design, choice);
    return { content: choice === 'mine' ? mine : text, edited: true, conflicts };
  }
  if (sameText(mine, base)) return { ...untouched, content: withEndingsOf(mine, design) };
  if (base === design && rewrite(mine) === mine) return untouched;
  return mergeEdited(versions, base, mine);
}

/** Flattens a design into `path=value` strings, so that the order of its lists does not matter. */
function flattenDesign(design: Design): Set<string> {
  const facts = new Set<string>();
  const add = (place: string, value: unknown): void => {
    if (Array.isArray(value)) for (const item of value) facts.add(`${place}=${JSON.stringify(item)}`);
    else if (isObject(value)) for (const [key, item] of Object.entries(value)) add(`${place}.${key}`, item);
    else facts.add(`${place}=${JSON.stringify(value)}`);
  };
  const { project, nodes, edges } = toFileForm(design);
  add('', { project, edges });
  // Positions are left out: they are not worth a conflict.
  nodes.forEach((node, index) => add(`#${design.nodes[index]!.id}`, { ...node, position: 0 }));
  return facts;
}

/** Whether `design` has every change that the user made from `base` to `mine`. */
function containsEdits(base: Design, mine: Design, design: Design): boolean {
  const [inBase, inMine, inDesign] = [flattenDesign(base), flattenDesign(mine), flattenDesign(design)];
  return [...inBase, ...inMine].every(
    (fact) => inBase.has(fact) === inMine.has(fact) || inDesign.has(fact) === inMine.has(fact),
  );
}

/** Merges the design file. It is compared as a design and not as text, because people and tools reformat it. */
function mergeDesignFile(versions: FileVersions): MergedFile {
  const read = (content?: Content): Design | undefined =>
    content === undefined ? undefined : tryDesignFile(contentBytes(content));
  const [base, mine, design] = [read(versions.base), read(versions.mine), read(versions.design)];
  const equalsNewDesign = (other?: Design): boolean =>
    !!other && !!design && writeDesign(withoutFiles(other)) === writeDesign(design);
  if (equalsNewDesign(mine)) return { content: versions.mine, edited: true, conflicts: [] };
  const merged = mergeBuildFile(versions);
  if (merged.conflicts.length === 0 && equalsNewDesign(read(merged.content))) return merged;
  const text = versions.mine;
  const losesNoEdit = versions.isMerged || (base && mine && design && containsEdits(base, mine, design));
  if (losesNoEdit && typeof text === 'string' && plainJson(text))
    return { content: withEndingsOf(text, versions.design), edited: true, conflicts: [] };
  if (equalsNewDesign(read(merged.content))) return merged;
  const patched =
    losesNoEdit && typeof text === 'string' && mine && design && patchDesignFile(text, mine, design);
  if (patched && equalsNewDesign(read(patched))) return { content: patched, edited: true, conflicts: [] };
  const note = `${DESIGN_FILE} has edits that this design lacks. They are kept, and take effect when you generate from that file.`;
  return { ...merged, note };
}

/** Merges the user's edits to a build file with the design's changes to it. */
export function mergeFile(versions: FileVersions): MergedFile {
  const { path, base = '', mine, design } = versions;
  const merge = path === DESIGN_FILE ? mergeDesignFile : mergeBuildFile;
  const resolved =
    typeof mine === 'string' &&
    (path === DESIGN_FILE ? resolvedDesignFile(mine) : withGeneratedSides(mine, base, design));
  if (!resolved) return merge(versions);
  const merged = merge({ ...versions, mine: resolved });
  const note = `${path} held conflict markers from git, and now has the changes of both sides.`;
  return { ...merged, note: merged.note ? `${note} ${merged.note}` : note };
}
