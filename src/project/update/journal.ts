import { isInGit } from '../../check/path-conflicts';
import { FLAG, TEXT, choice, listOf, objectOf } from '../../design/schema/field-types';
import { FILES_FIELD } from '../../design/schema/fields';
import { decodeText } from '../../formats/decode-text';
import { fileAt, type Finder } from '../../formats/file-tree';
import { parseJson } from '../../formats/parse-json';
import { ReadError, quote } from '../../formats/read-error';
import { optional, required, validate } from '../../formats/validate';
import { contentBytes, toContent } from '../../util/content';
import { isAbsolute, joinPath, leavesRoot } from '../../util/paths';
import { isRemoval, type Change, type Step, type UpdatePlan } from '../draft/plan';
import { shortList } from '../folder/short-list';
import { fingerprint } from '../record/fingerprint';
import { RECORD_FILE, readRecord, writeRecord } from '../record/record';

/** This file exists only while an update runs. It lists the steps, so that the next run can finish them. */
export const JOURNAL_FILE = '.targetry/unfinished.json';

const STEP = objectOf({
  path: required(TEXT),
  expect: optional(TEXT),
  content: optional(FILES_FIELD.files.type.of),
  from: optional(TEXT),
  executable: optional(FLAG),
});
const JOURNAL = objectOf({ version: required(choice([1])), steps: required(listOf(STEP)) });

export function writeJournal(steps: Step[]): Uint8Array {
  return contentBytes(JSON.stringify({ version: 1, steps }));
}

function readJournal(bytes: Uint8Array): Step[] {
  try {
    const { steps } = validate(JOURNAL, parseJson(decodeText(bytes)));
    for (const path of steps.flatMap((step) => [step.path, step.from ?? step.path])) {
      if (path !== joinPath(path) || isAbsolute(path) || leavesRoot(path) || isInGit(path))
        throw new ReadError(`${quote(path)} is not a path in the project.`);
    }
    return steps;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new ReadError(
      `${JOURNAL_FILE}, from an interrupted update, is damaged. ${error.message} Delete it.`,
    );
  }
}

/** Removes the skipped files from the record, so that the next update reports a conflict and loses no change. */
function withoutBases(step: Step, paths: string[]): Step {
  if (step.path !== RECORD_FILE || step.content === undefined || paths.length === 0) return step;
  const record = readRecord(contentBytes(step.content));
  for (const path of paths) record.build.delete(path);
  return { ...step, content: writeRecord(record) };
}

/** Plans the remaining steps of an interrupted update, if any. Files edited since then are left alone. */
export async function resumedPlan(find: Finder): Promise<UpdatePlan | undefined> {
  const journal = await fileAt(find, JOURNAL_FILE);
  if (!journal) return undefined;
  const steps: Step[] = [];
  const changes: Change[] = [];
  const editedSince: string[] = [];
  for (const step of readJournal(await journal.read())) {
    const { path, from, content } = step;
    const bytes = await (await fileAt(find, path))?.read();
    const state = bytes && fingerprint(bytes);
    const isCopy = content === undefined && from !== undefined;
    const isDone =
      content === undefined ? isCopy === (state !== undefined) : state === fingerprint(contentBytes(content));
    if (isDone || (isCopy && !(await fileAt(find, from)))) continue;
    if (state !== step.expect) {
      editedSince.push(path);
      // The journal may hold the only copy of a file that was moving here.
      if (from !== undefined && !isCopy) steps.push({ path: `${path}.moved`, content });
      continue;
    }
    steps.push(withoutBases(step, editedSince));
    const kind = isRemoval(step) ? 'remove' : isCopy ? 'move' : bytes ? 'update' : 'create';
    if (path !== RECORD_FILE)
      changes.push({ kind, path, from, before: bytes && toContent(bytes), after: content });
  }
  const notes = ['An earlier update was interrupted. This finishes it.'];
  if (editedSince.length > 0)
    notes.push(`These were edited since, and are left as they are: ${shortList(editedSince)}.`);
  return { changes, conflicts: [], obstacles: [], notes, restorable: [], resumes: true, steps };
}
