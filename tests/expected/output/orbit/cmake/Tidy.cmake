# orbit_add_tidy(TARGETS <target>... [AFTER <target>...])
#
# Adds the target `tidy`, which runs clang-tidy on each source of TARGETS that changed, or whose
# headers did. AFTER names the targets that generate headers.
function(orbit_add_tidy)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "TARGETS;AFTER")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/tidy/TidyFile.cmake")
  find_program(ORBIT_CLANG_TIDY clang-tidy DOC "The clang-tidy that the tidy target runs")
  if(NOT ORBIT_CLANG_TIDY OR NOT CMAKE_GENERATOR MATCHES "Ninja|Makefiles")
    add_custom_target(tidy
      COMMAND "${CMAKE_COMMAND}" -E echo "The tidy target needs clang-tidy, and Ninja or Makefiles."
      COMMAND "${CMAKE_COMMAND}" -E false
      VERBATIM
    )
    return()
  endif()

  set(stamps "")
  foreach(target IN LISTS arg_TARGETS)
    if(NOT TARGET ${target})
      continue()
    endif()
    get_property(sources TARGET ${target} PROPERTY SOURCES)
    get_property(modules TARGET ${target} PROPERTY CXX_MODULE_SET)
    get_property(folder TARGET ${target} PROPERTY SOURCE_DIR)
    foreach(source IN LISTS sources modules)
      if(source MATCHES "^\\$<\\$<CONFIG:([^>]*)>:(.*)>$")
        set(source "${CMAKE_MATCH_2}")
        string(REPLACE "," ";" configs "${CMAKE_MATCH_1}")
        if(NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_BUILD_TYPE IN_LIST configs)
          continue()
        endif()
      endif()
      cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}" NORMALIZE)
      cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${source}" generated)
      file(RELATIVE_PATH name "${PROJECT_SOURCE_DIR}" "${source}")
      set(stamp "${PROJECT_BINARY_DIR}/generated/tidy/${name}.checked")
      if(generated OR stamp IN_LIST stamps OR NOT source MATCHES "\\.(c|cc|cpp|cxx|c\\+\\+|C|CPP|cppm|ixx|ccm|cxxm|c\\+\\+m|mpp)$")
        continue()
      endif()
      list(APPEND stamps "${stamp}")
      add_custom_command(
        OUTPUT "${stamp}"
        COMMAND "${CMAKE_COMMAND}" "-Dclang_tidy=${ORBIT_CLANG_TIDY}" "-Dbuild=${CMAKE_BINARY_DIR}"
          "-Dsource=${source}" "-Dstamp=${stamp}" "-Dmsvc=${MSVC}" -P "${script}"
        DEPENDS "${source}" "${PROJECT_SOURCE_DIR}/.clang-tidy"
        DEPFILE "${stamp}.d"
        COMMENT "clang-tidy ${name}"
        VERBATIM
      )
    endforeach()
  endforeach()

  add_custom_target(tidy DEPENDS ${stamps})
  foreach(target IN LISTS arg_AFTER)
    if(TARGET ${target})
      add_dependencies(tidy ${target})
    endif()
  endforeach()
endfunction()
