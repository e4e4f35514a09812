include_guard()

# myproject_require_targets(<package> <target>...)
#
# Stops at a name that the package does not define. Left alone, CMake would take it for a library
# of the system, and only the linker would complain.
function(myproject_require_targets package)
  foreach(target IN LISTS ARGN)
    if(TARGET ${target})
      continue()
    endif()
    unset(system_library)
    find_library(system_library NAMES ${target} HINTS ${CMAKE_MYLANGUAGE_IMPLICIT_LINK_DIRECTORIES} NO_CACHE)
    if(NOT system_library)
      message(FATAL_ERROR "The package ${package} has no target called ${target}.")
    endif()
  endforeach()
endfunction()
