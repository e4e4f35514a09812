import { FILE_FIELDS, FORMAT, type Design, type FileNode } from '../design/schema';
import { objectOf } from '../design/schema/field-types';
import { isObject } from '../design/schema/field-values';
import { fromFileForm } from '../design/schema/file-form';
import { LIMITS } from '../design/schema/limits';
import { withSlashes } from '../util/paths';
import { decodeText, describePlace } from './decode-text';
import { DESIGN_VERSIONS } from './design-versions';
import { migrate } from './migrations';
import { nearest } from './nearest-word';
import { offsetOf, parseJson } from './parse-json';
import { NewerVersionError, ReadError, ValueError, mebibytes, quote } from './read-error';
import { validate } from './validate';

function upToDate(data: unknown): unknown {
  if (!isObject(data)) return data;
  if (['format', 'project', 'nodes'].some((key) => key in data))
    return migrate(DESIGN_VERSIONS, data, 'format');
  throw new ReadError(
    `This is not a Targetry design, which starts with { "format": ${FORMAT}, "project": … }.`,
  );
}

function checkDistinct(nodes: FileNode[]): void {
  const owners = new Map<string, number>();
  nodes.forEach(({ id, files = {} }, index) => {
    if (id !== undefined) {
      if (owners.has(id)) {
        const cause = `${quote(id)} is already the id of nodes[${owners.get(id)}]. Give each node its own.`;
        throw new ValueError(['nodes', index, 'id'], cause);
      }
      owners.set(id, index);
    }
    const spellings = new Map<string, string>();
    for (const path of Object.keys(files)) {
      // Paths that are one only after `.` and `..` are resolved still open, and show as a problem.
      const other = spellings.get(withSlashes(path));
      if (other !== undefined) {
        const cause = `this is the same file as ${quote(other)}. Remove one of the two.`;
        throw new ValueError(['nodes', index, 'files', path], cause, true);
      }
      spellings.set(withSlashes(path), path);
    }
  });
}

function checkEdgeEnds({ nodes, edges }: Design): void {
  const ids = new Set(nodes.map((node) => node.id));
  edges.forEach((edge, index) => {
    for (const end of ['from', 'to'] as const) {
      const typed = edge[end];
      if (ids.has(typed)) continue;
      const named = nodes.find((node) => node.name === typed);
      const close = named?.id ?? nearest(typed, ids);
      const fault = named
        ? `an edge refers to a node by its id, and ${quote(typed)} is a name.`
        : `there is no node ${quote(typed)}.`;
      const hint = close === undefined ? 'Add the node or remove the edge.' : `Did you mean ${quote(close)}?`;
      throw new ValueError(['edges', index, end], `${fault} ${hint}`);
    }
  });
}

/** The one reader: every way in ends here, with data of any shape. */
export function readDesignData(data: unknown): Design {
  const file = validate(objectOf(FILE_FIELDS), upToDate(data));
  checkDistinct(file.nodes ?? []);
  const design = fromFileForm(file);
  checkEdgeEnds(design);
  return design;
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new ReadError(`The design file is larger than ${mebibytes(LIMITS.fileBytes)}, which is the limit.`);
}

/** A design copied from a chat or a README may still be in its code fence. Its lines keep their numbers. */
function withoutFence(text: string): string {
  const body = text.trimEnd();
  return /^\s*```/.test(body) && body.endsWith('\n```') ? body.slice(0, -3).replace(/```.*/, '') : text;
}

/** Pass the bytes where you have them: only they show the encoding. */
export function readDesignFile(input: Uint8Array | string): Design {
  checkFileSize(input.length);
  const text = withoutFence((typeof input === 'string' ? input : decodeText(input)).replace(/^\uFEFF+/, ''));
  const data = parseJson(text);
  try {
    return readDesignData(data);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const place = describePlace(text, offsetOf(text, error));
    throw new ReadError(`${place}${error.path.length > 0 ? ', at' : ':'} ${error.message}`);
  }
}

/** Gives undefined for what is no design. A newer design still throws, so that no caller replaces it. */
export function tryDesignFile(input: Uint8Array | string): Design | undefined {
  try {
    return readDesignFile(input);
  } catch (error) {
    if (error instanceof ReadError && !(error instanceof NewerVersionError)) return undefined;
    throw error;
  }
}
