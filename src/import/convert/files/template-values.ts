// The variables that a configure_file() template reads.
import type { Word } from '../../../generate/cmake/syntax';
import { isInside } from '../../../util/paths';
import type { CMakeProject } from '../../read/configured-project';
import type { Properties } from '../../read/trace';
import type { ImportDraft } from '../draft/draft';

const INSTALL_FOLDERS = { LIBDIR: 'lib', INCLUDEDIR: 'include', BINDIR: 'bin' };
const PROVIDED =
  /^(WIN32|UNIX|APPLE|MSVC|MINGW|CMAKE_(SYSTEM\w*|HOST_\w+|SIZEOF_VOID_P|COMMAND|VERSION|BUILD_TYPE|AR|(C|CXX)_(COMPILER\w*|BYTE_ORDER)|\w+_(SUFFIX|PREFIX)|INSTALL_(FULL_)?[A-Z]+DIR))$/;

/** Whether the new build gives a template this variable by itself, so that it need not be written down. */
export function isSetByCMake(project: CMakeProject, name: string, value: string): boolean {
  if (project.guards.isOption(name))
    return /^(ON|OFF)$/.test(value) && value === project.cache.get(name)?.value;
  const [MAJOR, MINOR, PATCH] = project.version?.split('.') ?? [];
  const facts: Properties = {
    SOURCE_DIR: project.mapper.root,
    BINARY_DIR: project.trace.project.BINARY_DIR,
    VERSION: project.version,
    VERSION_MAJOR: MAJOR,
    VERSION_MINOR: MINOR,
    VERSION_PATCH: PATCH,
  };
  const owner = ['PROJECT_', `${project.name}_`].find((prefix) => name.startsWith(prefix));
  if (/^(CMAKE_)?PROJECT_NAME$/.test(name)) return value === project.name;
  if (/^CMAKE_(SOURCE|BINARY)_DIR$/.test(name)) return value === facts[name.slice('CMAKE_'.length)];
  return owner ? value === facts[name.slice(owner.length)] : PROVIDED.test(name);
}

/**
 * Writes a template variable's value. The project's version and install folders become references to their variables.
 */
export function templateValue(draft: ImportDraft, name: string, value: string): Word {
  const { project } = draft;
  if (/VERSION/i.test(name) && value === project.version) return '${PROJECT_VERSION}';
  const { portable } = draft;
  const { cache, trace } = project;
  const base = [trace.project.PREFIX, '${prefix}', '${exec_prefix}'].find((one) =>
    value.startsWith(`${one}/`),
  );
  for (const [variable, usual] of base ? Object.entries(INSTALL_FOLDERS) : []) {
    const folder = `${base}/${cache.get(`CMAKE_INSTALL_${variable}`)?.value ?? usual}`;
    if (!isInside(value, folder) || (variable !== 'LIBDIR' && folder !== `${base}/${usual}`)) continue;
    const start = base!.startsWith('$')
      ? `\\${base}/\${CMAKE_INSTALL_${variable}}`
      : `\${CMAKE_INSTALL_FULL_${variable}}`;
    return `"${start}${portable.escaped(value.slice(folder.length))}"`;
  }
  return portable.commandWord(value);
}
