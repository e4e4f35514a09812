import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, lstatSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HEAD, cmakeProject } from './import-projects';

const main = (
  body: string,
  head = '',
): string => `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n${head}
int main(int argc, char **argv) { (void)argc; (void)argv; ${body} }\n`;

/** A library as most are written: a configured header, staged test data, scripts and install rules. */
const LIBRARY = {
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.12)
project(pantry VERSION 2.3.4 LANGUAGES C)
include(GNUInstallDirs)
include(CheckIncludeFile)
include(CheckSymbolExists)
include(CheckTypeSize)
include(GenerateExportHeader)
option(PANTRY_SALT "Add salt" ON)
option(PANTRY_PEPPER "Add pepper" OFF)
option(PANTRY_TOOLS "Build the tools" ON)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
check_include_file(unistd.h HAVE_UNISTD_H)
check_include_file(absent.h HAVE_ABSENT_H)
set(CMAKE_REQUIRED_DEFINITIONS -D_GNU_SOURCE)
check_symbol_exists(strdup string.h HAVE_STRDUP)
check_type_size("long long" SIZEOF_LONG_LONG)
set(SHELVES 3)
configure_file(cmake/config.h.in include/pantry/config.h)
set(libdir \${CMAKE_INSTALL_FULL_LIBDIR})
configure_file(pantry.pc.in pantry.pc @ONLY)
add_library(pantry SHARED src/pantry.c)
generate_export_header(pantry)
set_target_properties(pantry PROPERTIES VERSION 5.1.0 SOVERSION 5)
target_include_directories(pantry PUBLIC $<BUILD_INTERFACE:\${PROJECT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:\${PROJECT_BINARY_DIR}/include> $<BUILD_INTERFACE:\${PROJECT_BINARY_DIR}>)
target_link_options(pantry PRIVATE -Wl,--version-script=\${PROJECT_SOURCE_DIR}/src/pantry.map)
if(PANTRY_PEPPER)
  target_compile_definitions(pantry PRIVATE PEPPER)
endif()
if(WIN32)
  target_link_libraries(pantry PRIVATE ws2_32)
else()
  target_link_libraries(pantry PRIVATE m)
endif()
if(PANTRY_TOOLS)
  add_executable(taste src/taste.c)
  target_link_libraries(taste pantry)
  install(TARGETS taste)
endif()
enable_testing()
add_subdirectory(tests checks)
install(TARGETS pantry EXPORT pantry)
install(FILES include/pantry/pantry.h \${PROJECT_BINARY_DIR}/include/pantry/config.h DESTINATION include/pantry)
install(FILES \${PROJECT_BINARY_DIR}/pantry_export.h TYPE INCLUDE)
install(FILES \${PROJECT_BINARY_DIR}/pantry.pc DESTINATION \${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
install(FILES README.md DESTINATION share/doc/pantry)
install(FILES taste.man DESTINATION \${CMAKE_INSTALL_MANDIR}/man1 RENAME taste.1)
install(DIRECTORY tests/data DESTINATION share/pantry)
install(CODE "file(TOUCH \\"\\\${CMAKE_INSTALL_PREFIX}/share/pantry/stamp\\")")
`,
  'cmake/config.h.in': `#cmakedefine HAVE_UNISTD_H\n#cmakedefine HAVE_ABSENT_H\n#cmakedefine01 HAVE_STRDUP
#cmakedefine01 PANTRY_SALT\n#define WIDE @SIZEOF_LONG_LONG@\n#define SHELVES \${SHELVES}\n#define VERSION "@PROJECT_VERSION@"\n`,
  'pantry.pc.in': 'libdir=@libdir@\nVersion: @PROJECT_VERSION@\nLibs: -L${libdir} -lpantry\n',
  'README.md': 'Pantry\n',
  'taste.man': '.TH TASTE 1\n',
  'include/Makefile.am': '',
  'include/pantry/private.h': '',
  'include/pantry/pantry.h': `#include "pantry/config.h"\n#include "pantry_export.h"
PANTRY_EXPORT const char *flavour(void);\nPANTRY_EXPORT double root(double);\n`,
  'src/pantry.map': 'PANTRY_5 { global: *; };\n',
  'src/pantry.c': `#include <math.h>\n#include <pantry/pantry.h>\nint hidden;\ndouble root(double x) { return cbrt(x); }
const char *flavour(void) {\n#ifdef PEPPER\n  return "pepper";\n#endif\n  return PANTRY_SALT ? "salt" : "plain"; }\n`,
  'src/taste.c': main('puts(flavour()); return 0;', '#include <pantry/pantry.h>'),
  'src/attic.c': 'this is not built',
  'tests/CMakeLists.txt': `file(COPY data/a.txt DESTINATION staged)
add_executable(opens opens.c)
target_compile_definitions(opens PRIVATE DATA="\${CMAKE_CURRENT_SOURCE_DIR}/data")
add_test(staged opens staged/a.txt)
add_test(NAME absolute COMMAND opens \${CMAKE_CURRENT_SOURCE_DIR}/data/b.txt)
add_test(NAME inside COMMAND opens b.txt WORKING_DIRECTORY \${CMAKE_CURRENT_SOURCE_DIR}/data)
add_test(NAME missing COMMAND opens {missing})
set_tests_properties(missing PROPERTIES WILL_FAIL ON)
add_executable(words words.c)
add_test(NAME words COMMAND words "" "a;b")
set_tests_properties(words PROPERTIES ENVIRONMENT "ONE=1;TWO=\${CMAKE_CURRENT_SOURCE_DIR}" PASS_REGULAR_EXPRESSION "\\\\[a.b\\\\]")
add_test(NAME beside COMMAND \${CMAKE_CURRENT_SOURCE_DIR}/beside.sh)
if(PANTRY_TOOLS)
  find_program(SHELL_PROGRAM sh)
  add_test(NAME tool COMMAND taste)
  add_test(NAME script COMMAND \${SHELL_PROGRAM} -c "'$<TARGET_FILE:taste>' | grep salt")
  add_test(NAME both COMMAND \${CMAKE_COMMAND} -E cat $<TARGET_FILE:pantry> $<TARGET_FILE:taste>)
endif()
`,
  'tests/data/a.txt': 'a',
  'tests/data/b.txt': 'b',
  'tests/opens.c': main('return !fopen(argv[1], "r") || !fopen(DATA "/a.txt", "r");'),
  'tests/words.c': main(
    'if (argc == 3 && !*argv[1] && getenv("ONE") && getenv("TWO")) printf("[%s]\\n", argv[2]); return 0;',
  ),
  'tests/beside.sh': '#!/bin/sh\nexec ./opens staged/a.txt\n',
};

/** An application with generated code, twin libraries, a plugin and names that a design cannot use. */
const APPLICATION = {
  'CMakeLists.txt': `${HEAD}project(mill C)
set(CMAKE_C_FLAGS "\${CMAKE_C_FLAGS} -std=c89 -Werror=implicit-function-declaration")
enable_testing()
add_executable(emit emit.c)
add_custom_command(OUTPUT one.c COMMAND emit one \${CMAKE_CURRENT_BINARY_DIR}/one.c DEPENDS emit VERBATIM)
add_custom_command(OUTPUT made/two.h COMMAND \${CMAKE_COMMAND} -E make_directory \${PROJECT_BINARY_DIR}/made
  COMMAND cat < two.txt > \${PROJECT_BINARY_DIR}/made/two.h DEPENDS two.txt WORKING_DIRECTORY \${PROJECT_SOURCE_DIR} VERBATIM)
file(WRITE \${PROJECT_BINARY_DIR}/three.c "int three(void) {\\n")
file(APPEND \${PROJECT_BINARY_DIR}/three.c "  return sizeof \\"\\\\n$\\"; }\\n")
execute_process(COMMAND echo "#define FOUR 4" OUTPUT_FILE \${PROJECT_BINARY_DIR}/four.h)
add_library(parts OBJECT parts.c one.c \${PROJECT_BINARY_DIR}/three.c)
set_target_properties(parts PROPERTIES POSITION_INDEPENDENT_CODE ON)
set_source_files_properties(parts.c PROPERTIES COMPILE_DEFINITIONS FIVE=5 INCLUDE_DIRECTORIES \${PROJECT_BINARY_DIR}
  OBJECT_DEPENDS \${PROJECT_BINARY_DIR}/made/two.h)
add_library(mill SHARED $<TARGET_OBJECTS:parts>)
add_library(mill_static STATIC $<TARGET_OBJECTS:parts>)
set_target_properties(mill_static PROPERTIES OUTPUT_NAME mill)
add_library(starts STATIC starts.c)
add_executable(mill-app app.c)
add_executable(mill_app app.c)
target_link_libraries(mill-app PRIVATE mill -Wl,--whole-archive starts -Wl,--no-whole-archive)
option(MILL_SLIM "Link the small library" OFF)
add_library(slim STATIC $<TARGET_OBJECTS:parts>)
if(MILL_SLIM)
  target_link_libraries(mill_app PRIVATE slim)
else()
  target_link_libraries(mill_app PRIVATE mill_static)
endif()
add_custom_command(TARGET mill_app POST_BUILD COMMAND \${CMAKE_COMMAND} -E copy $<TARGET_FILE:mill_app> copied)
add_executable(selftest starts.c)
target_compile_definitions(selftest PRIVATE SELFTEST)
add_executable(broken EXCLUDE_FROM_ALL broken.c)
add_executable(host host.c)
set_target_properties(host PROPERTIES ENABLE_EXPORTS ON)
target_link_libraries(host PRIVATE \${CMAKE_DL_LIBS})
add_library(addon MODULE addon.c)
target_link_libraries(addon PRIVATE host)
add_custom_target(manual ALL COMMAND echo manual > mill.txt COMMAND echo more >> mill.txt)
add_test(NAME shared COMMAND mill-app)
set_tests_properties(shared PROPERTIES PASS_REGULAR_EXPRESSION "started.15")
add_test(NAME static COMMAND ./copied)
add_test(NAME selftest COMMAND selftest)
add_test(NAME plugin COMMAND host ./libaddon.so)
install(TARGETS mill mill_static slim mill_app)
install(TARGETS addon host DESTINATION libexec/mill)
install(FILES \${PROJECT_BINARY_DIR}/mill.txt DESTINATION share/mill)
`,
  'emit.c': main('return fprintf(fopen(argv[2], "w"), "int %s(void) { return 1; }\\n", argv[1]) < 0;'),
  'two.txt': '#define TWO 2\n',
  'parts.c': `#include "made/two.h"\n#include "four.h"\n#ifdef __STDC_VERSION__\n#error not C89\n#endif
int one(void), three(void);\nint sum(void) { return one() + TWO + three() + FOUR + FIVE; }\n`,
  'starts.c': `#include <stdio.h>\n__attribute__((constructor)) static void start(void) { puts("started"); }
#ifdef SELFTEST\nint main(void) { return 0; }\n#endif\n`,
  'app.c': main('printf("%d\\n", sum()); return sum() != 15;', 'int sum(void);'),
  'broken.c': 'this is not built',
  'host.c': main(
    'void *addon = dlopen(argv[1], RTLD_NOW); return !addon || !dlsym(addon, "ask");',
    '#include <dlfcn.h>\nint answer(void) { return 42; }',
  ),
  'addon.c': 'int answer(void);\nint ask(void) { return answer(); }\n',
};

/** A program whose dependencies come by a Find module, by hand, from an archive and from an external project. */
const DEPENDENT = {
  'CMakeLists.txt': `${HEAD}project(needs C)
list(APPEND CMAKE_MODULE_PATH \${PROJECT_SOURCE_DIR}/cmake)
set(Squeeze_LEVEL ON)
find_package(Squeeze REQUIRED)
find_library(MATH m)
add_library(by::hand UNKNOWN IMPORTED)
set_target_properties(by::hand PROPERTIES IMPORTED_LOCATION \${MATH} INTERFACE_COMPILE_DEFINITIONS HAND=2)
include(FetchContent)
FetchContent_Declare(near URL \${PROJECT_SOURCE_DIR}/near)
FetchContent_MakeAvailable(near)
include(ExternalProject)
ExternalProject_Add(outer SOURCE_DIR \${PROJECT_SOURCE_DIR}/near CONFIGURE_COMMAND "" INSTALL_COMMAND ""
  BUILD_COMMAND \${CMAKE_COMMAND} -E copy <SOURCE_DIR>/outer.txt \${PROJECT_BINARY_DIR}/outer/outer.h)
add_executable(app app.c)
add_dependencies(app outer)
target_include_directories(app PRIVATE \${PROJECT_BINARY_DIR}/outer)
target_link_libraries(app PRIVATE Squeeze::Squeeze by::hand near)
enable_testing()
add_test(NAME app COMMAND app)
install(TARGETS app)
`,
  'cmake/FindSqueeze.cmake': `add_library(Squeeze::Squeeze INTERFACE IMPORTED)
target_compile_definitions(Squeeze::Squeeze INTERFACE SQUEEZE=$<BOOL:\${Squeeze_LEVEL}>)\nset(Squeeze_FOUND ON)\n`,
  'near/CMakeLists.txt': 'add_library(near INTERFACE)\ntarget_compile_definitions(near INTERFACE NEAR=4)\n',
  'near/outer.txt': '#define OUTER 8\n',
  'app.c': main(
    'return SQUEEZE + HAND + NEAR + OUTER != 15 * cbrt(argc);',
    '#include <math.h>\n#include <outer.h>',
  ),
};

/** A library with a postfix, installed objects, and two optional packages, one of which reaches a template. */
const OPTIONAL = {
  'CMakeLists.txt': `${HEAD}project(spare C)
list(APPEND CMAKE_MODULE_PATH \${PROJECT_SOURCE_DIR}/cmake)
set(CMAKE_DEBUG_POSTFIX _d)
find_package(ZLIB)
find_package(Kit)
configure_file(kit.h.in kit.h)
add_library(parts OBJECT parts.c)
add_library(spare STATIC parts.c)
add_library(empty OBJECT empty.h)
set_target_properties(empty PROPERTIES LINKER_LANGUAGE C)
target_link_libraries(spare PRIVATE $<BUILD_INTERFACE:empty>)
add_executable(app app.c)
if(ZLIB_FOUND)
  target_compile_definitions(app PRIVATE PACKS)
  target_link_libraries(app PRIVATE ZLIB::ZLIB)
  add_executable(pack app.c)
  target_link_libraries(pack PRIVATE ZLIB::ZLIB)
else()
  target_compile_definitions(app PRIVATE PLAIN)
endif()
if(Kit_FOUND)
  target_link_libraries(app PRIVATE Kit::Kit)
endif()
set_target_properties(spare PROPERTIES PUBLIC_HEADER "kit.h.in;$<0:absent.h>")
install(TARGETS spare parts OBJECTS DESTINATION lib PUBLIC_HEADER DESTINATION include/spare)
install(FILES \${PROJECT_BINARY_DIR}/kit.h TYPE INCLUDE)
`,
  'cmake/FindKit.cmake': 'add_library(Kit::Kit INTERFACE IMPORTED)\nset(Kit_FOUND ON)\n',
  'kit.h.in': '#cmakedefine Kit_FOUND\n',
  'parts.c': 'int part;\n',
  'empty.h': '',
  'app.c': main(
    'puts(WORD); return 0;',
    '#if PACKS\n#define WORD "packs"\n#elif PLAIN\n#define WORD "plain"\n#else\n#define WORD ""\n#endif',
  ),
};

/** Imports a project, moves its tree, and adopts it there. `build` gives what a build of either tree achieves. */
export function rebuilt(project, cmake: string, ...args: string[]) {
  const run = (program: string, ...words: string[]): string => {
    const { status, stdout, stderr } = spawnSync(program, words, { cwd: project.dir, encoding: 'utf8' });
    expect(status, `${program} ${words.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
  const imported = project.imported('project', ...args);
  expect(project.read('design.json').toString()).not.toMatch(/targetry cli|\/usr\//);
  expect(
    project.problems().filter(({ severity, code }) => severity === 'error' || code === 'import-loss'),
  ).toEqual([]);
  cpSync(project.path('project'), project.path('own'), { recursive: true });
  renameSync(project.path('project'), project.path('moved'));
  const adopted = project.targetry(['generate', 'design.json', '--out', 'moved', '--adopt']);
  expect(adopted.status, adopted.stderr).toBe(0);
  const ctest = cmake.replace(/cmake$/, 'ctest');
  const configure = (tree: string, ...more: string[]): string =>
    run(cmake, '-S', tree, '-B', `${tree}-build`, '-GNinja', ...more);
  const testNames = (tree: string): string[] =>
    JSON.parse(run(ctest, '--test-dir', `${tree}-build`, '--show-only=json-v1'))
      .tests.map(({ name }) => name)
      .sort();
  const installed = (tree: string): string[] => {
    run(cmake, '--install', `${tree}-build`, '--prefix', project.path(`${tree}-prefix`));
    const prefix = project.path(`${tree}-prefix`);
    // The new build has a CMake package of its own.
    return (readdirSync(prefix, { recursive: true }) as string[])
      .filter((file) => !lstatSync(join(prefix, file)).isDirectory() && !file.endsWith('.cmake'))
      .sort();
  };
  const build = (tree: string) => {
    configure(tree, `-DCMAKE_INSTALL_PREFIX=${project.path(`${tree}-prefix`)}`);
    run(cmake, '--build', `${tree}-build`);
    run(ctest, '--test-dir', `${tree}-build`, '--output-on-failure');
    return { tests: testNames(tree), files: installed(tree) };
  };
  return { ...imported, run, ctest, configure, testNames, installed, build };
}

export function describeRebuilds(cmake: string): void {
  test('a library keeps its tests, installed files, symbols and options after import and adopt', () => {
    const project = cmakeProject(LIBRARY, cmake);
    chmodSync(project.path('project/tests/beside.sh'), 0o755);
    const { design, node, edges, run, configure, build } = rebuilt(project, cmake);
    const own = build('own');
    expect(own.tests).toHaveLength(9);
    expect(own.files).toContain('lib/libpantry.so.5.1.0');
    expect(build('moved')).toEqual(own);
    const symbols = (tree: string): string =>
      run('nm', '-D', '--defined-only', '-j', `${tree}-prefix/lib/libpantry.so`);
    expect(symbols('moved')).toBe(symbols('own'));
    const text = (tree: string, file: string): string =>
      project.read(`${tree}-prefix/${file}`).toString().replaceAll(`${tree}-prefix`, 'PREFIX');
    for (const file of ['include/pantry/config.h', 'lib/pkgconfig/pantry.pc'])
      expect(text('moved', file)).toBe(text('own', file));

    expect(design.project).toMatchObject({ cStandard: 99, extensions: false, ignore: ['src/attic.c'] });
    expect(node('config')).toMatchObject({
      template: 'cmake/config.h.in',
      values: { SHELVES: '3' },
      checks: [
        { define: 'HAVE_UNISTD_H', header: 'unistd.h' },
        { define: 'HAVE_ABSENT_H', header: 'absent.h' },
        { define: 'HAVE_STRDUP', symbol: 'strdup', headers: ['string.h'], defines: ['_GNU_SOURCE'] },
        { define: 'SIZEOF_LONG_LONG', sizeOf: 'long long' },
      ],
    });
    expect(edges('pantry')).toEqual(['config public', 'libm private unix', 'libws2_32 private windows']);
    expect(node('taste').when).toEqual({ option: { PANTRY_TOOLS: true } });

    for (const [option, flavour] of [
      ['-DPANTRY_SALT=OFF', 'plain\n'],
      ['-DPANTRY_PEPPER=ON', 'pepper\n'],
    ]) {
      configure('moved', option);
      run(cmake, '--build', 'moved-build', '--target', 'taste');
      expect(run(project.path('moved-build/taste'))).toBe(flavour);
    }
    configure('moved', '-DPANTRY_TOOLS=OFF');
    expect(project.read('moved-build/build.ninja').toString()).not.toContain('taste.c');
    expect(project.targetry(['status', 'moved']).status).toBe(0);
  });

  test('an application keeps its generated code, twin libraries and plugin after import and adopt', () => {
    const { node, build } = rebuilt(cmakeProject(APPLICATION, cmake), cmake);
    const own = build('own');
    expect(own.tests).toHaveLength(4);
    expect(own.files).toEqual(expect.arrayContaining(['lib/libmill.a', 'libexec/mill/libaddon.so']));
    expect(build('moved')).toEqual(own);
    expect(node('generate_one_c')).toMatchObject({
      kind: 'generator',
      command: ['{tool}', 'one', '{out}/one.c'],
    });
  });

  test('an optional package stays optional if the design holds both outcomes', () => {
    const project = cmakeProject(OPTIONAL, cmake);
    const { node, run, configure, installed } = rebuilt(project, cmake);
    expect([node('ZLIB').optional, node('pack').when]).toEqual([true, { found: { ZLIB: true } }]);
    expect([node('Kit').optional, node('Kit').note]).toEqual([
      undefined,
      expect.stringContaining('Required now'),
    ]);
    const outcome = (tree: string, isHidden: string) => {
      configure(tree, '-DCMAKE_BUILD_TYPE=Debug', `-DCMAKE_DISABLE_FIND_PACKAGE_ZLIB=${isHidden}`);
      run(cmake, '--build', `${tree}-build`);
      return [run(project.path(`${tree}-build/${tree === 'own' ? '' : 'bin/'}app`)), ...installed(tree)];
    };
    for (const [isHidden, word] of [
      ['OFF', 'packs\n'],
      ['ON', 'plain\n'],
    ]) {
      const own = outcome('own', isHidden);
      expect(own).toEqual(
        expect.arrayContaining([word, 'lib/libspare_d.a', 'lib/objects-Debug/parts/parts.c.o']),
      );
      expect(outcome('moved', isHidden)).toEqual(own);
    }
  });

  test('a program still finds what it needs from outside after import and adopt', () => {
    const { build } = rebuilt(cmakeProject(DEPENDENT, cmake), cmake);
    expect(build('moved')).toEqual({ tests: ['app'], files: ['bin/app'] });
  });
}
