// What Debian's debhelper, Nixpkgs' setup hook, vcpkg's vcpkg_cmake_configure and Conan's toolchain pass to CMake.
import { resolve } from '../../src/design/graph';
import { codeNodes, mayBeDynamic } from '../../src/design/graph/linking';
import type { Design } from '../../src/design/schema';
import type { Toolchain } from './toolchain';

export interface PackagerSetting {
  name: string;
  settings: string[];
  /** Left out, any design and toolchain must take the settings. */
  suits?: (design: Design, toolchain: Toolchain) => boolean;
}

function canBeStatic(design: Design) {
  const graph = resolve(design);
  return !graph.nodes.some(mayBeDynamic) && codeNodes(graph).every(({ framework }) => framework === 'none');
}

/** Any of these can be combined, and the install can still be given its prefix late and be moved. */
export const PACKAGER_SETTINGS: PackagerSetting[] = [
  { name: 'newer standards', settings: ['-DCMAKE_CXX_STANDARD=20', '-DCMAKE_C_STANDARD=17'] },
  { name: 'no extensions', settings: ['-DCMAKE_CXX_EXTENSIONS=OFF', '-DCMAKE_C_EXTENSIONS=OFF'] },
  { name: 'lib64', settings: ['-DCMAKE_INSTALL_LIBDIR=lib64'] },
  {
    name: 'multiarch',
    settings: ['-DCMAKE_INSTALL_PREFIX=/usr', '-DCMAKE_INSTALL_LIBDIR=lib/x86_64-linux-gnu'],
  },
  { name: 'versioned headers', settings: ['-DCMAKE_INSTALL_INCLUDEDIR=include/v1'] },
  { name: 'debug postfix', settings: ['-DCMAKE_DEBUG_POSTFIX=d'] },
  { name: 'position-independent code', settings: ['-DCMAKE_POSITION_INDEPENDENT_CODE=ON'] },
  { name: 'unity', settings: ['-DCMAKE_UNITY_BUILD=ON'] },
  {
    name: 'offline',
    settings: ['-DFETCHCONTENT_FULLY_DISCONNECTED=ON', '-DCMAKE_FIND_USE_PACKAGE_REGISTRY=OFF'],
  },
  { name: 'read-only sources', settings: ['-DCMAKE_DISABLE_SOURCE_CHANGES=ON'] },
  {
    name: 'link-time optimisation',
    settings: ['-DCMAKE_INTERPROCEDURAL_OPTIMIZATION=ON'],
    suits: (_design, { compiler }) => compiler === 'gcc',
  },
  {
    name: 'static programs',
    settings: ['-DCMAKE_EXE_LINKER_FLAGS=-static'],
    suits: (design, { compiler }) => compiler !== 'clang-cl' && canBeStatic(design),
  },
];

/** Nix gives every install folder as an absolute path, and puts headers and libraries in store paths of their own. */
export function nixSettings(store: string) {
  const folders = { PREFIX: 'out', BINDIR: 'out/bin', LIBDIR: 'lib/lib', INCLUDEDIR: 'dev/include' };
  return [
    ...Object.entries(folders).map(([name, path]) => `-DCMAKE_INSTALL_${name}=${store}/${path}`),
    '-DBUILD_TESTING=OFF',
  ];
}
