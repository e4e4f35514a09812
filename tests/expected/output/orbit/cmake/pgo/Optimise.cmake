# Builds <program> instrumented, trains it, builds it again with the profile, and copies it to <optimised>.
cmake_minimum_required(VERSION 3.25)

if(NOT compiler_id MATCHES "^(GNU|Clang|AppleClang)$")
  message(FATAL_ERROR "${program}_pgo needs GCC or Clang, and this build uses ${compiler_id}.")
endif()
if(config STREQUAL "" OR config STREQUAL "Debug")
  set(config Release)
endif()
set(tree "${work}/${config}")
set(profile "${tree}/profile")

# The nested build gets the settings of the outer one.
set(settings "set(CMAKE_C_COMPILER [==[${c_compiler}]==] CACHE FILEPATH \"\")\n")
string(APPEND settings "set(CMAKE_CXX_COMPILER [==[${cxx_compiler}]==] CACHE FILEPATH \"\")\n")
file(READ "${outer}/CMakeCache.txt" cache)
string(REGEX MATCHALL "\n[A-Za-z0-9_.+-]+:(BOOL|STRING|PATH|FILEPATH|UNINITIALIZED)=" entries "${cache}")
list(TRANSFORM entries REPLACE "\n([^:]+):.*" "\\1")
list(FILTER entries EXCLUDE REGEX "^(FETCHCONTENT_BASE_DIR|CMAKE_(C|CXX)_COMPILER|CMAKE_.*_OUTPUT_DIRECTORY)$")
load_cache("${outer}" READ_WITH_PREFIX outer_ ${entries})
foreach(name IN LISTS entries)
  string(APPEND settings "set(${name} [==[${outer_${name}}]==] CACHE STRING \"\" FORCE)\n")
endforeach()
# The optimised program is copied out of the nested tree, and must still find its libraries there.
string(APPEND settings "set(CMAKE_BUILD_RPATH_USE_ORIGIN OFF CACHE BOOL \"\" FORCE)\n")
string(APPEND settings "set(ORBIT_BUILD_TESTS OFF CACHE BOOL \"\" FORCE)\n")
string(APPEND settings "set(ORBIT_PGO_PROGRAM ${program} CACHE STRING \"\" FORCE)\n")
file(WRITE "${work}/settings.cmake" "${settings}")

function(build phase)
  set(choose_config "-DCMAKE_BUILD_TYPE=${config}")
  if(outer_CMAKE_CONFIGURATION_TYPES)
    set(choose_config "")
  endif()
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -S "${source}" -B "${tree}" -G "${generator}" -C "${work}/settings.cmake"
      ${choose_config} -DORBIT_PGO_PHASE=${phase}
    OUTPUT_QUIET
    COMMAND_ERROR_IS_FATAL ANY
  )
  execute_process(
    COMMAND "${CMAKE_COMMAND}" --build "${tree}" --config ${config} ${ARGN}
    COMMAND_ERROR_IS_FATAL ANY
  )
endfunction()

# Tools that run while the program is built leave profiles of their own.
build(generate --target ${program})
file(REMOVE_RECURSE "${profile}")
build(generate --target ${program}_train)

string(REGEX REPLACE "([[*?])" "[\\1]" pattern "${profile}")
file(GLOB_RECURSE counts "${pattern}/*.gcda" "${pattern}/*.profraw")
set(written 0)
foreach(file IN LISTS counts)
  file(SIZE "${file}" size)
  math(EXPR written "${written} + ${size}")
endforeach()
if(written EQUAL 0)
  message(FATAL_ERROR "The training run of ${program} wrote no profile. It must end by exit() or by returning from main().")
endif()

if(compiler_id STREQUAL "AppleClang")
  set(profdata xcrun llvm-profdata)
elseif(compiler_id STREQUAL "Clang")
  # Only the compiler's own version reads its raw profiles.
  file(REAL_PATH "${compiler}" compiler)
  cmake_path(GET compiler PARENT_PATH beside_compiler)
  find_program(profdata llvm-profdata HINTS "${beside_compiler}")
  if(NOT profdata)
    message(FATAL_ERROR "${program}_pgo needs llvm-profdata, which comes with LLVM.")
  endif()
endif()
if(profdata)
  execute_process(COMMAND ${profdata} merge -o "${profile}/merged.profdata" ${counts} COMMAND_ERROR_IS_FATAL ANY)
endif()

# All of it, so that no plugin stays instrumented and the tree can be installed.
build(use)
file(READ "${tree}/${program}-${config}.path" built)
file(COPY_FILE "${built}" "${optimised}")
