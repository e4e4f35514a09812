# The block keeps its variables from the rest of the build.
block()
  include(CheckIncludeFiles)
  include(CheckTypeSize)

  # CMake caches the results of checks, so they must be forgotten when this file changes.
  file(SHA256 "${CMAKE_CURRENT_LIST_FILE}" hash)
  if(DEFINED viewer_config_checked AND NOT viewer_config_checked STREQUAL hash)
    foreach(result HAVE_UNISTD_H SIZEOF_LONG HAVE_SIZEOF_LONG)
      unset(${result} CACHE)
    endforeach()
  endif()
  set(viewer_config_checked ${hash} CACHE INTERNAL "")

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

add_library(config INTERFACE)
add_library(viewer::config ALIAS config)
target_sources(config INTERFACE FILE_SET HEADERS
  BASE_DIRS "${PROJECT_BINARY_DIR}/generated/config"
  FILES "${PROJECT_BINARY_DIR}/generated/config/viewer/config.h"
)

if(VIEWER_INSTALL)
  install(TARGETS config EXPORT viewerTargets
    COMPONENT viewer_Development
    FILE_SET HEADERS
  )
endif()
