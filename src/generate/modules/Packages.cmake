include("${CMAKE_CURRENT_LIST_DIR}/LinkedTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/RequireTargets.cmake")

# myproject_add_package(<name> {FETCH <declared name> | FOLDER <folder>} TARGETS <target>...
#                       [INCLUDE_DIRS <folder>...] [FIND_ARGS <argument>...] [INSTALL] [KEEP_INSTALL_RULES])
#
# Adds a package that has CMake of its own. Only what we link is built, its headers raise no warnings,
# and its tests and install rules stay out of ours.
#
#   INCLUDE_DIRS        Where its headers are, if its targets do not say: in the download, or in this project.
#   FIND_ARGS           For find_package(), if an installed copy is used in place of a download.
#   INSTALL             Install its shared libraries, which installed programs need.
#   KEEP_INSTALL_RULES  Let it install itself, because users of our libraries need it too.
function(myproject_add_package myproject_package)
  # The package sees this function's variables, so their names are ones that it will not use.
  cmake_parse_arguments(PARSE_ARGV 1 myproject_package
    "INSTALL;KEEP_INSTALL_RULES" "FETCH;FOLDER" "TARGETS;INCLUDE_DIRS;FIND_ARGS")
  if(DEFINED myproject_package_FOLDER)
    cmake_path(ABSOLUTE_PATH myproject_package_FOLDER NORMALIZE)
    if(NOT EXISTS "${myproject_package_FOLDER}/CMakeLists.txt")
      message(FATAL_ERROR "The package ${myproject_package} has no CMakeLists.txt in ${myproject_package_FOLDER}. "
        "If it is a git submodule, run: git submodule update --init")
    endif()
  endif()

  set(myproject_package_exclude EXCLUDE_FROM_ALL)
  if(myproject_package_KEEP_INSTALL_RULES AND MYPROJECT_INSTALL)
    set(myproject_package_exclude "")
    set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME "${PROJECT_NAME}_Development")
  endif()
  # A parent project may have added the same package.
  string(REGEX REPLACE ";.*" "" myproject_package_first "${myproject_package_TARGETS}")
  if(NOT TARGET "${myproject_package_first}")
    add_subdirectory("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/packages" "_deps/${myproject_package}-package"
      ${myproject_package_exclude})
  endif()

  set(top "${PROJECT_SOURCE_DIR}")
  if(DEFINED myproject_package_FETCH)
    set(top "")
    FetchContent_GetProperties(${myproject_package_FETCH} POPULATED populated SOURCE_DIR top)
    if(populated AND NOT top)
      # An installed copy was found, but its targets are visible only in the folder that found it.
      find_package(${myproject_package_FETCH} ${myproject_package_FIND_ARGS})
    endif()
  endif()
  myproject_require_targets(${myproject_package} ${myproject_package_TARGETS})

  myproject_linked_targets(targets "LINK_LIBRARIES;INTERFACE_LINK_LIBRARIES" ${myproject_package_TARGETS})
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
    foreach(folder IN LISTS myproject_package_INCLUDE_DIRS)
      target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${top}/${folder}>")
    endforeach()
    if(type STREQUAL "SHARED_LIBRARY" AND myproject_package_INSTALL AND MYPROJECT_INSTALL)
      set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL OFF)
      install(TARGETS ${target}
        RUNTIME COMPONENT myproject_Runtime
        LIBRARY COMPONENT myproject_Runtime NAMELINK_SKIP
        ARCHIVE EXCLUDE_FROM_ALL
        PUBLIC_HEADER EXCLUDE_FROM_ALL
        PRIVATE_HEADER EXCLUDE_FROM_ALL
      )
    endif()
  endforeach()
endfunction()
