# Reports every folder and target once the project's own code has run. CMake is tracing with --trace-expand, so
# the arguments of each set(_targetry_report) reach the importer as JSON, and nothing here needs escaping.
include_guard(GLOBAL)
if(CMAKE_VERSION VERSION_LESS 3.25)
  message(FATAL_ERROR "Importing needs CMake 3.25 or later, and this is ${CMAKE_VERSION}.")
endif()
cmake_policy(PUSH)
cmake_policy(VERSION 3.25)

# The trace does not show variables, so these two report the ones that a template or a check reads.
function(_targetry_report_template _targetry_file)
  cmake_path(ABSOLUTE_PATH _targetry_file)
  cmake_path(IS_PREFIX CMAKE_ROOT "${_targetry_file}" _targetry_is_cmakes)
  if(_targetry_is_cmakes OR NOT EXISTS "${_targetry_file}" OR IS_DIRECTORY "${_targetry_file}")
    return()
  endif()
  file(STRINGS "${_targetry_file}" _targetry_lines REGEX "[@$]|cmakedefine" ENCODING UTF-8)
  string(REGEX MATCHALL "@[A-Za-z0-9_./+-]+@|\\\${[A-Za-z0-9_./+-]+}|cmakedefine(01)?[ \t]+[A-Za-z0-9_]+"
    _targetry_names "${_targetry_lines}")
  if("@ONLY" IN_LIST ARGN)
    list(FILTER _targetry_names EXCLUDE REGEX "^[$]")
  endif()
  list(TRANSFORM _targetry_names REPLACE "cmakedefine(01)?[ \t]+|[@\${}]" "")
  list(REMOVE_DUPLICATES _targetry_names)
  set(_targetry_report template "")
  foreach(_targetry_name IN LISTS _targetry_names)
    set(_targetry_report variable "${_targetry_name}" value "${${_targetry_name}}")
  endforeach()
endfunction()

function(_targetry_report_check)
  set(_targetry_report check "" DEFINITIONS "${CMAKE_REQUIRED_DEFINITIONS}" LIBRARIES "${CMAKE_REQUIRED_LIBRARIES}"
    FLAGS "${CMAKE_REQUIRED_FLAGS}" OTHERS "${CMAKE_REQUIRED_INCLUDES}${CMAKE_REQUIRED_LINK_OPTIONS}"
    HEADERS "${CMAKE_EXTRA_INCLUDE_FILES}" C_FLAGS "${CMAKE_C_FLAGS}" CXX_FLAGS "${CMAKE_CXX_FLAGS}"
    C_STANDARD "${CMAKE_C_STANDARD}" CXX_STANDARD "${CMAKE_CXX_STANDARD}"
    C_EXTENSIONS "${CMAKE_C_EXTENSIONS}" CXX_EXTENSIONS "${CMAKE_CXX_EXTENSIONS}")
endfunction()

# CMake keeps a replaced command under its name with an underscore. That works only once, so if the project
# replaces this one too, the import runs again with TARGETRY_KEEP_COMMANDS.
if(NOT TARGETRY_KEEP_COMMANDS AND NOT COMMAND _configure_file)
  function(configure_file _targetry_input _targetry_output)
    if(NOT COPYONLY IN_LIST ARGN)
      _targetry_report_template("${_targetry_input}" ${ARGN})
    endif()
    _configure_file("${_targetry_input}" "${_targetry_output}" ${ARGN})
  endfunction()
endif()
# Each of CMake's check modules reads this variable just before it tries the compiler.
variable_watch(CMAKE_REQUIRED_QUIET _targetry_report_check)

# Properties that generator expressions ask for, which can have any name.
function(_targetry_report_asked target text)
  string(REGEX MATCHALL "\\$<TARGET_PROPERTY:[^$<>;]+>" questions "${text}")
  foreach(question IN LISTS questions)
    string(REGEX MATCH ":(([^,]+),)?([^,]+)>" _ "${question}")
    set(owner "${CMAKE_MATCH_2}")
    set(property "${CMAKE_MATCH_3}")
    if(owner STREQUAL "")
      set(owner "${target}")
    endif()
    if(TARGET "${owner}")
      get_property(_targetry_value TARGET "${owner}" PROPERTY "${property}")
      set(_targetry_report asked "${owner},${property}" value "${_targetry_value}")
    endif()
  endforeach()
endfunction()

function(_targetry_report_folder folder)
  get_directory_property(binary DIRECTORY "${folder}" BINARY_DIR)
  get_directory_property(defines DIRECTORY "${folder}" COMPILE_DEFINITIONS)
  get_directory_property(c_flags DIRECTORY "${folder}" DEFINITION CMAKE_C_FLAGS)
  get_directory_property(cxx_flags DIRECTORY "${folder}" DEFINITION CMAKE_CXX_FLAGS)
  get_directory_property(include_self DIRECTORY "${folder}" DEFINITION CMAKE_INCLUDE_CURRENT_DIR)
  get_directory_property(source DIRECTORY "${folder}" SOURCE_DIR)
  foreach(kind IN ITEMS EXE SHARED MODULE)
    get_directory_property(${kind}_flags DIRECTORY "${folder}" DEFINITION CMAKE_${kind}_LINKER_FLAGS)
  endforeach()
  get_directory_property(programs DIRECTORY "${folder}" DEFINITION EXECUTABLE_OUTPUT_PATH)
  get_directory_property(libraries DIRECTORY "${folder}" DEFINITION LIBRARY_OUTPUT_PATH)
  get_directory_property(excluded DIRECTORY "${folder}" EXCLUDE_FROM_ALL)
  foreach(variable IN LISTS config_flags)
    get_directory_property(flags DIRECTORY "${folder}" DEFINITION ${variable})
    string(STRIP "${${variable}_INIT}" initial)
    if(NOT flags STREQUAL initial)
      set(_targetry_report asked "${source},${variable}" value "${flags}")
      set(_targetry_report asked "${variable}_INIT" value "${initial}")
    endif()
  endforeach()
  foreach(language IN LISTS other_languages)
    get_directory_property(flags DIRECTORY "${folder}" DEFINITION CMAKE_${language}_FLAGS)
    set(_targetry_report asked "${source},CMAKE_${language}_FLAGS" value "${flags}")
  endforeach()
  set(_targetry_report folder "${source}" BINARY_DIR "${binary}" COMPILE_DEFINITIONS "${defines}"
    C_FLAGS "${c_flags}" CXX_FLAGS "${cxx_flags}" INCLUDE_CURRENT_DIR "${include_self}" EXCLUDED "${excluded}"
    EXECUTABLE_OUTPUT_PATH "${programs}" LIBRARY_OUTPUT_PATH "${libraries}"
    EXECUTABLE_FLAGS "${EXE_flags}" SHARED_LIBRARY_FLAGS "${SHARED_flags}" MODULE_LIBRARY_FLAGS "${MODULE_flags}")

  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    foreach(property IN LISTS properties)
      get_property(_targetry_${property} TARGET "${target}" PROPERTY ${property})
    endforeach()
    # A design lists C++20 modules among the sources.
    get_property(_targetry_sets TARGET "${target}" PROPERTY CXX_MODULE_SETS)
    foreach(name IN LISTS _targetry_sets)
      get_property(_targetry_value TARGET "${target}" PROPERTY CXX_MODULE_SET_${name})
      list(APPEND _targetry_SOURCES ${_targetry_value})
    endforeach()
    cmake_language(EVAL CODE "set(_targetry_report target \"\${target}\" ${fields})")
    if(_targetry_report MATCHES "\\$<TARGET_PROPERTY:")
      _targetry_report_asked("${target}" "${_targetry_report}")
    endif()
    foreach(name IN LISTS _targetry_HEADER_SETS _targetry_INTERFACE_HEADER_SETS)
      get_property(_targetry_value TARGET "${target}" PROPERTY HEADER_SET_${name})
      set(_targetry_report asked "${target},HEADER_SET_${name}" value "${_targetry_value}")
      get_property(_targetry_value TARGET "${target}" PROPERTY HEADER_DIRS_${name})
      set(_targetry_report asked "${target},HEADER_DIRS_${name}" value "${_targetry_value}")
    endforeach()
  endforeach()

  get_directory_property(children DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(child IN LISTS children)
    _targetry_report_folder("${child}")
  endforeach()
endfunction()

function(_targetry_report_project)
  # The project's own deferred calls come first, and may defer more.
  cmake_language(DEFER GET_CALL_IDS waiting)
  get_property(turns GLOBAL PROPERTY _targetry_turns)
  list(LENGTH turns count)
  if(NOT waiting STREQUAL "" AND count LESS 20)
    set_property(GLOBAL APPEND PROPERTY _targetry_turns turn)
    cmake_language(DEFER CALL _targetry_report_project)
    return()
  endif()

  set(properties
    TYPE SOURCE_DIR BINARY_DIR SOURCES INTERFACE_SOURCES HEADER_SETS INTERFACE_HEADER_SETS PUBLIC_HEADER
    LINK_LIBRARIES INTERFACE_LINK_LIBRARIES MANUALLY_ADDED_DEPENDENCIES
    COMPILE_DEFINITIONS INTERFACE_COMPILE_DEFINITIONS INCLUDE_DIRECTORIES INTERFACE_INCLUDE_DIRECTORIES
    COMPILE_OPTIONS INTERFACE_COMPILE_OPTIONS COMPILE_FLAGS LINK_OPTIONS INTERFACE_LINK_OPTIONS LINK_FLAGS
    COMPILE_FEATURES INTERFACE_COMPILE_FEATURES C_STANDARD CXX_STANDARD OUTPUT_NAME
    LINK_DIRECTORIES PRECOMPILE_HEADERS AUTOMOC UNITY_BUILD INTERPROCEDURAL_OPTIMIZATION EXCLUDE_FROM_ALL
    INTERFACE_LINK_DIRECTORIES INTERFACE_PRECOMPILE_HEADERS CXX_MODULE_SETS WIN32_EXECUTABLE MACOSX_BUNDLE
    PRIVATE_HEADER EXPORT_NAME C_EXTENSIONS CXX_EXTENSIONS C_VISIBILITY_PRESET CXX_VISIBILITY_PRESET VISIBILITY_INLINES_HIDDEN
    POSITION_INDEPENDENT_CODE WINDOWS_EXPORT_ALL_SYMBOLS ENABLE_EXPORTS DEBUG_POSTFIX AUTOUIC AUTORCC
    RUNTIME_OUTPUT_DIRECTORY LIBRARY_OUTPUT_DIRECTORY ARCHIVE_OUTPUT_DIRECTORY INTERPROCEDURAL_OPTIMIZATION_RELEASE
  )
  set(config_flags "")
  foreach(config IN ITEMS DEBUG RELEASE RELWITHDEBINFO MINSIZEREL)
    list(APPEND config_flags CMAKE_C_FLAGS_${config} CMAKE_CXX_FLAGS_${config})
  endforeach()
  set(fields "")
  foreach(property IN LISTS properties)
    string(APPEND fields " ${property} \"\${_targetry_${property}}\"")
  endforeach()
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  set(other_languages "${languages}")
  list(REMOVE_ITEM other_languages C CXX RC NONE)
  _targetry_report_folder("${CMAKE_SOURCE_DIR}")

  set(_targetry_report project "${CMAKE_PROJECT_NAME}" VERSION "${CMAKE_PROJECT_VERSION}"
    DESCRIPTION "${CMAKE_PROJECT_DESCRIPTION}" LANGUAGES "${languages}"
    SOURCE_DIR "${CMAKE_SOURCE_DIR}" BINARY_DIR "${CMAKE_BINARY_DIR}" COMMAND "${CMAKE_COMMAND}"
    C_COMPILER_VERSION "${CMAKE_C_COMPILER_VERSION}" CXX_COMPILER_VERSION "${CMAKE_CXX_COMPILER_VERSION}"
    C_STANDARD "${CMAKE_C_STANDARD_DEFAULT}" CXX_STANDARD "${CMAKE_CXX_STANDARD_DEFAULT}"
    C_FLAGS "${CMAKE_C_FLAGS_INIT}" CXX_FLAGS "${CMAKE_CXX_FLAGS_INIT}" EXECUTABLE_FLAGS "${CMAKE_EXE_LINKER_FLAGS_INIT}"
    SHARED_LIBRARY_FLAGS "${CMAKE_SHARED_LINKER_FLAGS_INIT}" MODULE_LIBRARY_FLAGS "${CMAKE_MODULE_LINKER_FLAGS_INIT}"
    INCLUDE_DIRS "${CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES};${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES}"
    LINK_DIRS "${CMAKE_C_IMPLICIT_LINK_DIRECTORIES};${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}"
    SYSTEM "${CMAKE_SYSTEM_NAME}" COMPILER "${CMAKE_C_COMPILER_ID};${CMAKE_CXX_COMPILER_ID}" MSVC "${MSVC}"
    PREFIX "${CMAKE_INSTALL_PREFIX}" ROOT "${CMAKE_ROOT}" CTEST "${CMAKE_CTEST_COMMAND}"
    C_COMPILER "${CMAKE_C_COMPILER}" CXX_COMPILER "${CMAKE_CXX_COMPILER}")
endfunction()

cmake_policy(POP)
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _targetry_report_project)
