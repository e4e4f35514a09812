import { delimiter, join } from 'node:path';
import { condaPath } from '../../scripts/conda-packages.mjs';

export interface Toolchain {
  /** `clang-cl` stands in for MSVC and `macos` for Apple's Clang, with the files in tests/toolchains. */
  compiler: 'gcc' | 'clang' | 'mingw' | 'clang-cl' | 'macos';
  /** Takes conda-forge's GCC or Clang in place of the system's. */
  newest?: boolean;
  generator: 'Ninja' | 'Unix Makefiles' | 'Ninja Multi-Config';
  cmake: '3' | '4';
}

export const DEFAULT: Toolchain = { compiler: 'gcc', generator: 'Ninja', cmake: '3' };
export const MAKE: Toolchain = { ...DEFAULT, generator: 'Unix Makefiles' };
export const MULTI: Toolchain = { ...DEFAULT, generator: 'Ninja Multi-Config' };
export const CLANG_CL: Toolchain = { ...DEFAULT, compiler: 'clang-cl' };
export const MACOS: Toolchain = { ...DEFAULT, compiler: 'macos' };
export const NEW_GCC: Toolchain = { ...DEFAULT, newest: true, cmake: '4' };
export const NEW_CLANG: Toolchain = { ...NEW_GCC, compiler: 'clang' };

export const COMPILERS = {
  gcc: { c: 'gcc', cxx: 'g++' },
  clang: { c: 'clang', cxx: 'clang++' },
  mingw: { c: 'x86_64-w64-mingw32-gcc-posix', cxx: 'x86_64-w64-mingw32-g++-posix' },
};

const STAND_INS = join(import.meta.dirname, '../toolchains');

export function label({ compiler, newest, generator, cmake }: Toolchain) {
  return `${newest ? 'newest ' : ''}${compiler}, ${generator}, CMake ${cmake}`;
}

export function targetsWindows({ compiler }: Toolchain) {
  return compiler === 'mingw' || compiler === 'clang-cl';
}

/** Only the system's own compilers can use its libraries, such as the test frameworks. */
export function seesSystemLibraries({ compiler, newest }: Toolchain) {
  return !newest && (compiler === 'gcc' || compiler === 'clang');
}

/** `cmake`, `ctest` or `cpack` of the toolchain's version. */
export function cmakeTool({ cmake }: Toolchain, name = 'cmake') {
  return cmake === '3' ? name : condaPath('cmake', 'bin', name);
}

/** The environment variables with which the toolchain's programs find each other. */
export function environmentOf({ compiler, newest }: Toolchain): Record<string, string> {
  const path = (...folders: string[]) => [...folders, process.env.PATH].join(delimiter);
  if (compiler === 'macos')
    return {
      PATH: path(join(STAND_INS, compiler)),
      TARGETRY_DARWIN_LIBC: condaPath('macos', 'lib/zig/libc'),
    };
  if (!newest) return {};
  return {
    // Either compiler gets the newest Ninja and clang-tidy.
    PATH: path(condaPath('cmake', 'bin'), condaPath('tidy', 'bin')),
    // Conda's linker finds its own libstdc++ only with this flag, which activating the environment would set.
    LDFLAGS: `-Wl,-rpath-link,${condaPath(compiler, 'lib')}`,
  };
}

function compilerSettings({ compiler, newest }: Toolchain) {
  if (compiler === 'clang-cl' || compiler === 'macos')
    return ['--toolchain', join(STAND_INS, compiler, 'toolchain.cmake')];
  const prefix = compiler === 'gcc' ? 'x86_64-conda-linux-gnu-' : '';
  const program = (name: string) => (newest ? condaPath(compiler, 'bin', prefix + name) : name);
  return [
    `-DCMAKE_C_COMPILER=${program(COMPILERS[compiler].c)}`,
    `-DCMAKE_CXX_COMPILER=${program(COMPILERS[compiler].cxx)}`,
    ...(compiler === 'mingw' ? ['-DCMAKE_SYSTEM_NAME=Windows', '-DCMAKE_CROSSCOMPILING_EMULATOR=wine'] : []),
  ];
}

export function configureArguments(toolchain: Toolchain) {
  const warnings = toolchain.compiler === 'clang-cl' ? '/W4 /WX /EHsc' : '-Wall -Wextra -Wpedantic -Werror';
  return [
    '-G',
    toolchain.generator,
    // CMake 4.4 renamed these two.
    ...(toolchain.cmake === '3'
      ? ['--no-warn-unused-cli', '-Werror=dev']
      : ['-Wno-unused-cli', '-Werror=author']),
    ...compilerSettings(toolchain),
    `-DCMAKE_C_FLAGS=${warnings}`,
    `-DCMAKE_CXX_FLAGS=${warnings}`,
  ];
}
