# Reports every folder and target once the project's own code has run. CMake is tracing with --trace-expand, so
# the arguments of each set(_targetry_report) reach the importer as JSON, and nothing here needs escaping.
include_guard(GLOBAL)
if(CMAKE_VERSION VERSION_LESS 3.25)
  message(FATAL_ERROR "Importing needs CMake 3.25 or later, and this is ${CMAKE_VERSION}.")
endif()
cmake_policy(PUSH)
cmake_policy(VERSION 3.25)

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
  set(changed "")
  foreach(variable IN LISTS config_flags)
    get_directory_property(flags DIRECTORY "${folder}" DEFINITION ${variable})
    if(NOT flags STREQUAL "$CACHE{${variable}}")
      list(APPEND changed "${variable}=${flags}")
    endif()
  endforeach()
  set(_targetry_report folder "${source}" BINARY_DIR "${binary}" COMPILE_DEFINITIONS "${defines}"
    C_FLAGS "${c_flags}" CXX_FLAGS "${cxx_flags}" INCLUDE_CURRENT_DIR "${include_self}" CONFIG_FLAGS "${changed}"
    EXECUTABLE_FLAGS "${EXE_flags}" SHARED_LIBRARY_FLAGS "${SHARED_flags}" MODULE_LIBRARY_FLAGS "${MODULE_flags}")

  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    foreach(property IN LISTS properties)
      get_property(_targetry_${property} TARGET "${target}" PROPERTY ${property})
    endforeach()
    cmake_language(EVAL CODE "set(_targetry_report target \"\${target}\" ${fields})")
    if(_targetry_report MATCHES "\\$<TARGET_PROPERTY:")
      _targetry_report_asked("${target}" "${_targetry_report}")
    endif()
    foreach(name IN LISTS _targetry_HEADER_SETS _targetry_INTERFACE_HEADER_SETS)
      get_property(_targetry_value TARGET "${target}" PROPERTY HEADER_SET_${name})
      set(_targetry_report asked "${target},HEADER_SET_${name}" value "${_targetry_value}")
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
  )
  set(config_flags "")
  foreach(config IN ITEMS DEBUG RELEASE RELWITHDEBINFO MINSIZEREL)
    list(APPEND config_flags CMAKE_C_FLAGS_${config} CMAKE_CXX_FLAGS_${config})
  endforeach()
  set(fields "")
  foreach(property IN LISTS properties)
    string(APPEND fields " ${property} \"\${_targetry_${property}}\"")
  endforeach()
  _targetry_report_folder("${CMAKE_SOURCE_DIR}")

  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  set(_targetry_report project "${CMAKE_PROJECT_NAME}" VERSION "${CMAKE_PROJECT_VERSION}"
    DESCRIPTION "${CMAKE_PROJECT_DESCRIPTION}" LANGUAGES "${languages}"
    SOURCE_DIR "${CMAKE_SOURCE_DIR}" BINARY_DIR "${CMAKE_BINARY_DIR}" COMMAND "${CMAKE_COMMAND}"
    C_COMPILER_VERSION "${CMAKE_C_COMPILER_VERSION}" CXX_COMPILER_VERSION "${CMAKE_CXX_COMPILER_VERSION}")
endfunction()

cmake_policy(POP)
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _targetry_report_project)
