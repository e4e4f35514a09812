import { unique } from '../../util/collections';
import type { PackageNode } from '../graph';
import { CATALOGUE } from './catalogue';
import { isPlainCode, qtPackage } from './package-nodes';

/** Packages that come with the system or the compiler, or that are only programs. */
const WITHOUT_PORT = new Set(
  `X11 OpenMP OpenACC CUDAToolkit CUDA Backtrace Git Doxygen Perl PkgConfig BISON FLEX Java JNI Python Python2
  Python3 PythonInterp PythonLibs`.split(/\s+/),
);

/** CMake's find modules whose port has another name. */
// prettier-ignore
const RENAMED = new Map(
  Object.entries({
    GTest: 'gtest', Iconv: 'libiconv', Intl: 'gettext', GIF: 'giflib', PostgreSQL: 'libpq', Curses: 'ncurses',
    OpenAL: 'openal-soft', GLUT: 'freeglut', absl: 'abseil',
  }),
);

/** The components of Qt that are not in its base port, with the module that holds them. */
const QT_MODULES: [component: RegExp, module: string][] = [
  [/^(Qml|Quick)(?!3D)/, 'declarative'],
  [/^Svg/, 'svg'],
  [/^Multimedia/, 'multimedia'],
  [/^Charts$/, 'charts'],
  [/^WebSockets$/, 'websockets'],
  [/^SerialPort$/, 'serialport'],
  [/^(LinguistTools|UiTools|Designer|Help)$/, 'tools'],
];

export function portName(text: string): string {
  return (text.toLowerCase().match(/[a-z0-9]+/g) ?? ['project']).join('-');
}

/** The package's vcpkg ports. The list is empty if it needs none, and undefined if we do not know their names. */
function knownPorts(node: PackageNode): string[] | undefined {
  if (node.vcpkg) return node.vcpkg;
  if (
    node.source === 'system' ||
    node.source === 'vendored' ||
    node.source === 'prebuilt' ||
    isPlainCode(node)
  )
    return [];
  const qt = qtPackage(node);
  if (qt) {
    const modules = QT_MODULES.filter(([pattern]) => node.components.some((name) => pattern.test(name)));
    return unique(['base', ...modules.map(([, name]) => name)]).map((name) =>
      qt === 'Qt5' ? `qt5-${name}` : `qt${name}`,
    );
  }
  const wanted = node.package.toLowerCase();
  const entry = CATALOGUE.find(
    ({ name, fields }) => fields.package?.toLowerCase() === wanted || name === wanted,
  );
  if (entry) return entry.fields.vcpkg;
  const renamed = RENAMED.get(node.package);
  if (renamed) return [renamed];
  // A package that the project fetches needs no port, and may have none.
  return node.source === 'find' && !WITHOUT_PORT.has(node.package) ? undefined : [];
}

/**
 * The port's name if we had to guess it from the package's name. A wrong name makes vcpkg fail, so a check warns of
 * it.
 */
export function guessedPort(node: PackageNode): string | undefined {
  return knownPorts(node) ? undefined : portName(node.package);
}

export function portsOf(node: PackageNode): string[] {
  return knownPorts(node) ?? [portName(node.package)];
}
