# myproject_run_time_path(<install destination> <result>)
#
# Programs find an installed folder by trying one relative path in each folder above themselves, so
# that the install can move. This gives that path. It starts at the install prefix, or further up
# if an absolute install folder puts the programs or the destination outside the prefix.
function(myproject_run_time_path destination result)
  set(base "${CMAKE_INSTALL_PREFIX}")
  set(programs "${CMAKE_INSTALL_BINDIR}")
  cmake_path(ABSOLUTE_PATH base NORMALIZE)
  cmake_path(ABSOLUTE_PATH programs BASE_DIRECTORY "${base}" NORMALIZE)
  cmake_path(ABSOLUTE_PATH destination BASE_DIRECTORY "${base}" NORMALIZE)
  cmake_path(GET destination ROOT_PATH root)
  foreach(path IN ITEMS "${programs}" "${destination}")
    cmake_path(IS_PREFIX base "${path}" inside)
    while(NOT inside AND NOT base STREQUAL root)
      cmake_path(GET base PARENT_PATH parent)
      if(parent STREQUAL base)
        set(parent "${root}") # The prefix is on another drive.
      endif()
      set(base "${parent}")
      cmake_path(IS_PREFIX base "${path}" inside)
    endwhile()
  endforeach()
  cmake_path(RELATIVE_PATH destination BASE_DIRECTORY "${base}")
  set(${result} "${destination}" PARENT_SCOPE)
endfunction()

# myproject_run_time_root(<result>)
#
# The folder below which the build lays out what programs look for above themselves. That is the build
# folder, unless CMAKE_RUNTIME_OUTPUT_DIRECTORY puts the programs outside it.
function(myproject_run_time_root result)
  # A part such as $<CONFIG> is not known yet, so the folder above it serves.
  string(REGEX REPLACE "/?[^/]*\\$<.*" "" programs "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  cmake_path(ABSOLUTE_PATH programs BASE_DIRECTORY "${CMAKE_BINARY_DIR}" NORMALIZE)
  cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${programs}" inside)
  if(inside)
    set(programs "${CMAKE_BINARY_DIR}")
  endif()
  set(${result} "${programs}" PARENT_SCOPE)
endfunction()
