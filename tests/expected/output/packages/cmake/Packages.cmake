include("${CMAKE_CURRENT_LIST_DIR}/LinkedTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/RequireTargets.cmake")

# viewer_add_package(<name> {FETCH <declared name> | FOLDER <folder>} TARGETS <target>...
#                       [INCLUDE_DIRS <folder>...] [FIND_ARGS <argument>...] [INSTALL] [KEEP_INSTALL_RULES])
#
# Adds a package that has CMake of its own. Only what we link is built, its headers raise no warnings,
# and its tests and install rules stay out of ours.
#
#   INCLUDE_DIRS        Where its headers are, if its targets do not say: in the download, or in this project.
#   FIND_ARGS           For find_package(), if an installed copy is used in place of a download.
#   INSTALL             Install its shared libraries, which installed programs need.
#   KEEP_INSTALL_RULES  Let it install itself, because users of our libraries need it too.
function(viewer_add_package viewer_package)
  # The package sees this function's variables, so their names are ones that it will not use.
  cmake_parse_arguments(PARSE_ARGV 1 viewer_package
    "INSTALL;KEEP_INSTALL_RULES" "FETCH;FOLDER" "TARGETS;INCLUDE_DIRS;FIND_ARGS")
  if(DEFINED viewer_package_FOLDER)
    cmake_path(ABSOLUTE_PATH viewer_package_FOLDER NORMALIZE)
    if(NOT EXISTS "${viewer_package_FOLDER}/CMakeLists.txt")
      message(FATAL_ERROR "The package ${viewer_package} has no CMakeLists.txt in ${viewer_package_FOLDER}. "
        "If it is a git submodule, run: git submodule update --init")
    endif()
  endif()

  set(viewer_package_exclude EXCLUDE_FROM_ALL)
  if(viewer_package_KEEP_INSTALL_RULES AND VIEWER_INSTALL)
    set(viewer_package_exclude "")
    set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME "${PROJECT_NAME}_Development")
  endif()
  # A parent project may have added the same package.
  string(REGEX REPLACE ";.*" "" viewer_package_first "${viewer_package_TARGETS}")
  if(NOT TARGET "${viewer_package_first}")
    add_subdirectory("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/packages" "_deps/${viewer_package}-package"
      ${viewer_package_exclude})
  endif()

  set(top "${PROJECT_SOURCE_DIR}")
  if(DEFINED viewer_package_FETCH)
    set(top "")
    FetchContent_GetProperties(${viewer_package_FETCH} POPULATED populated SOURCE_DIR top)
    if(populated AND NOT top)
      # An installed copy was found, but its targets are visible only in the folder that found it.
      find_package(${viewer_package_FETCH} ${viewer_package_FIND_ARGS})
    endif()
  endif()
  viewer_require_targets(${viewer_package} ${viewer_package_TARGETS})

  viewer_linked_targets(targets "LINK_LIBRARIES;INTERFACE_LINK_LIBRARIES" ${viewer_package_TARGETS})
  foreach(target IN LISTS targets)
    if(NOT TARGET ${target})
      continue()
    endif()
    get_target_property(imported ${target} IMPORTED)
    get_target_property(aliased ${target} ALIASED_TARGET)
    get_target_property(type ${target} TYPE)
    if(imported OR aliased)
      continue()
    endif()
    # FetchContent's own SYSTEM option breaks the download in CMake 3.25.1.
    set_target_properties(${target} PROPERTIES SYSTEM ON)
    foreach(folder IN LISTS viewer_package_INCLUDE_DIRS)
      target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${top}/${folder}>")
    endforeach()
    if(type STREQUAL "SHARED_LIBRARY" AND viewer_package_INSTALL AND VIEWER_INSTALL)
      set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL OFF)
      install(TARGETS ${target}
        RUNTIME COMPONENT ${PROJECT_NAME}_Runtime
        LIBRARY COMPONENT ${PROJECT_NAME}_Runtime NAMELINK_SKIP
        ARCHIVE EXCLUDE_FROM_ALL
        PUBLIC_HEADER EXCLUDE_FROM_ALL
        PRIVATE_HEADER EXCLUDE_FROM_ALL
      )
    endif()
  endforeach()
endfunction()
