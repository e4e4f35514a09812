// Small projects to import, adopt and build.
import { HEAD } from './import-projects';

const main = (
  body: string,
  head = '',
): string => `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n${head}
int main(int argc, char **argv) { (void)argc; (void)argv; ${body} }\n`;

/** A library as most are written: a configured header, staged test data, scripts and install rules. */
export const LIBRARY = {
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
install(DIRECTORY src/ DESTINATION share/pantry/maps FILES_MATCHING PATTERN "*.map")
install(PROGRAMS tests/beside.sh DESTINATION bin)
install(FILES \${PROJECT_BINARY_DIR}/manual.pdf DESTINATION share/doc/pantry OPTIONAL)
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
export const APPLICATION = {
  'CMakeLists.txt': `${HEAD}project(mill VERSION 1.2.0 LANGUAGES C)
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
set_source_files_properties(parts.c PROPERTIES LANGUAGE C COMPILE_DEFINITIONS FIVE=5 INCLUDE_DIRECTORIES \${PROJECT_BINARY_DIR}
  OBJECT_DEPENDS \${PROJECT_BINARY_DIR}/made/two.h)
add_library(mill SHARED $<TARGET_OBJECTS:parts>)
set_target_properties(mill PROPERTIES VERSION 1.2.0 SOVERSION 1)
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
install(TARGETS broken OPTIONAL)
install(TARGETS emit CONFIGURATIONS MinSizeRel)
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
export const DEPENDENT = {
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
file(WRITE \${PROJECT_BINARY_DIR}/cases.cmake "add_test(listed [[\${PROJECT_BINARY_DIR}/app.run]])")
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES \${PROJECT_BINARY_DIR}/cases.cmake)
include(\${PROJECT_SOURCE_DIR}/../kit.cmake)
kit_program(app)
`,
  'cmake/FindSqueeze.cmake': `add_library(Squeeze::Squeeze INTERFACE IMPORTED)
target_compile_definitions(Squeeze::Squeeze INTERFACE SQUEEZE=$<BOOL:\${Squeeze_LEVEL}>)\nset(Squeeze_FOUND ON)\n`,
  'near/CMakeLists.txt': 'add_library(near INTERFACE)\ntarget_compile_definitions(near INTERFACE NEAR=4)\n',
  '../kit.cmake': `function(kit_program name)
set_target_properties(\${name} PROPERTIES SUFFIX .run)\ninstall(TARGETS \${name})\nendfunction()\n`,
  'near/outer.txt': '#define OUTER 8\n',
  'app.c': main(
    'return SQUEEZE + HAND + NEAR + OUTER != 15 * cbrt(argc);',
    '#include <math.h>\n#include <outer.h>',
  ),
};

/** A library with a postfix, installed objects, and two optional packages, one of which reaches a template. */
export const OPTIONAL = {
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
add_test(NAME idle COMMAND app)
if(CMAKE_BUILD_TYPE STREQUAL "MinSizeRel")
  target_compile_options(app PRIVATE -s)
endif()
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
