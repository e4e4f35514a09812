# The block keeps its variables from the rest of the build.
block()
  include(CheckIncludeFiles)
  include(CheckTypeSize)

  # CMake caches a result by its name. Forget one from before an edit of this file, or from another project.
  file(SHA256 "${CMAKE_CURRENT_LIST_FILE}" hash)
  foreach(result HAVE_UNISTD_H SIZEOF_LONG HAVE_SIZEOF_LONG)
    if(NOT DEFINED ${result} OR (DEFINED ${result}_CHECKED_BY AND NOT ${result}_CHECKED_BY STREQUAL hash))
      unset(${result} CACHE)
      set(${result}_CHECKED_BY ${hash} CACHE INTERNAL "")
    endif()
  endforeach()

  # A warning about the code of a check must not change its result.
  string(REGEX REPLACE "(-Werror|[-/]WX)( |$)" "" CMAKE_C_FLAGS "${CMAKE_C_FLAGS}")

  check_include_files(unistd.h HAVE_UNISTD_H LANGUAGE C)
  check_type_size("long" SIZEOF_LONG LANGUAGE C)

  set(VIEWER_TITLE "\"Viewer ${PROJECT_VERSION}\"")
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/config/viewer/config.h" @ONLY CONTENT [[
#pragma once

#define VIEWER_VERSION "@PROJECT_VERSION@"
#define VIEWER_VERSION_MAJOR @PROJECT_VERSION_MAJOR@
#define VIEWER_VERSION_MINOR @PROJECT_VERSION_MINOR@
#define VIEWER_VERSION_PATCH @PROJECT_VERSION_PATCH@

#cmakedefine01 VIEWER_WITH_JSON

#define VIEWER_TITLE @VIEWER_TITLE@

#cmakedefine HAVE_UNISTD_H 1
@SIZEOF_LONG_CODE@
]])
endblock()

add_library(viewer_config INTERFACE)
add_library(viewer::config ALIAS viewer_config)
target_sources(viewer_config INTERFACE FILE_SET HEADERS
  BASE_DIRS "${PROJECT_BINARY_DIR}/generated/config"
  FILES "${PROJECT_BINARY_DIR}/generated/config/viewer/config.h"
)
set_target_properties(viewer_config PROPERTIES EXPORT_NAME config)

if(VIEWER_INSTALL)
  install(TARGETS viewer_config EXPORT viewerTargets
    COMPONENT viewer_Development
    FILE_SET HEADERS
  )
endif()
