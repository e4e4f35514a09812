# orbit_use_tool(<target> [REQUIRED])
#
# Gets a program of this project ready to run during the build. Sets `tool` to the command that
# starts it and `tool_file` to its file. A cross build takes a host copy, or else the emulator.
# REQUIRED stops a cross build that has neither.
function(orbit_use_tool target)
  string(MAKE_C_IDENTIFIER "${PROJECT_NAME}_${target}_EXECUTABLE" host_copy)
  string(TOUPPER "${host_copy}" host_copy)
  set(${host_copy} "" CACHE FILEPATH "A copy of ${target} that runs on the build machine")

  set(file "$<TARGET_FILE:${target}>")
  set(emulator "")
  if(${host_copy})
    set(file "${${host_copy}}")
  elseif(CMAKE_CROSSCOMPILING)
    set(emulator ${CMAKE_CROSSCOMPILING_EMULATOR})
    if(NOT emulator AND "REQUIRED" IN_LIST ARGN)
      message(FATAL_ERROR
        "This is a cross build, and it has to run ${target}. Set ${host_copy} to a copy that was "
        "built for this machine, or set CMAKE_CROSSCOMPILING_EMULATOR."
      )
    endif()
  endif()
  set(tool ${emulator} "${file}" PARENT_SCOPE)
  set(tool_file "${file}" PARENT_SCOPE)
endfunction()
