import { isObject, type Values } from '../../design/schema/field-values';
import type { ReadFile } from '../../util/content';
import { dirname, joinPath } from '../../util/paths';
import { finding, type Finding } from './finding';

const PRESETS_FILE = 'CMakePresets.json';
const USER_PRESETS_FILE = 'CMakeUserPresets.json';
const KINDS = ['configure', 'build', 'test', 'package', 'workflow'];

/** A preset's kind and name, such as `configure preset "debug"`. Each kind has its own names. */
function label(kind: unknown, name: unknown): string {
  return `${kind} preset ${JSON.stringify(name)}`;
}

function objectsIn(list: unknown): Values[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
}

function parseObject(text: unknown): Values | undefined {
  try {
    const value: unknown = JSON.parse(String(text).replace(/^\uFEFF/, ''));
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a presets file and those that it includes, by path. The value is undefined for one that cannot be read. */
async function filesFrom(start: string, read: ReadFile): Promise<Map<string, Values | undefined>> {
  const files = new Map<string, Values | undefined>([[start, undefined]]);
  for (const path of files.keys()) {
    const file = parseObject(await read(path));
    files.set(path, file);
    for (const included of [file?.include ?? []].flat().map((each) => joinPath(dirname(path), String(each))))
      if (!files.has(included)) files.set(included, undefined);
  }
  return files;
}

/** Each preset in the files, with the presets that it refers to. */
function presetsIn(files: Iterable<Values | undefined>): { name: string; needs: string[] }[] {
  return [...files].flatMap((file) =>
    KINDS.flatMap((kind) =>
      objectsIn(file?.[`${kind}Presets`]).map(({ name, inherits = [], configurePreset = [], steps }) => ({
        name: label(kind, name),
        needs: [
          ...[inherits].flat().map((parent) => label(kind, parent)),
          ...[configurePreset].flat().map((each) => label('configure', each)),
          ...objectsIn(steps).map((step) => label(step.type, step.name)),
        ],
      })),
    ),
  );
}

/** Reports user presets that repeat a name or refer to a missing preset. CMake then rejects all presets. */
export async function brokenUserPresets(read: ReadFile): Promise<Finding[]> {
  const own = await filesFrom(USER_PRESETS_FILE, read);
  if (!own.get(USER_PRESETS_FILE)) return [];
  const shared = await filesFrom(PRESETS_FILE, read);
  for (const path of shared.keys()) own.delete(path);
  const mine = presetsIn(own.values());
  const taken = new Set(presetsIn(shared.values()).map(({ name }) => name));
  const known = new Set([...taken, ...mine.map(({ name }) => name)]);
  // An included file that lies outside the project may define any preset.
  const isAllRead = [...own, ...shared].every(([path, file]) => file || path === PRESETS_FILE);
  const faults = mine.flatMap(({ name, needs }) => [
    ...(taken.has(name) ? [`Its ${name} is in ${PRESETS_FILE} too. Rename yours.`] : []),
    ...needs
      .filter((needed) => isAllRead && !known.has(needed))
      .map(
        (needed) =>
          `Its ${name} needs the ${needed}, which ${PRESETS_FILE} lacks. Define it here, or name another.`,
      ),
  ]);
  return faults.map((fault) =>
    finding('user-presets', { path: USER_PRESETS_FILE }, `${fault} Until then, CMake refuses every preset.`),
  );
}
